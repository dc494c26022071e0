"""This package packs scenes for the browser's player, links its script, and exports files."""
