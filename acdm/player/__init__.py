"""What the browser's player needs from Python: packed scenes, its script, and exports."""
