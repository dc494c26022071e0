"""Readers of text that declares no format: edge lists, printouts and typed matrices."""
