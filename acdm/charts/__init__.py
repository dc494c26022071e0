"""Plotly figures, for what is studied at rest, turned in three dimensions, or used in Python."""
