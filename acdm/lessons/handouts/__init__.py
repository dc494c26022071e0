"""What leaves the server: a scene with its slider, the tour as one file, and the site."""
