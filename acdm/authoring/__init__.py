"""What pages and chapters are written with."""
