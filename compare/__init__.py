"""Runs a released commit beside the working tree on generated cases, and lists what differs."""
