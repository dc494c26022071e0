"""What leaves the server: a scene with its slider, the tour and its file, and the site."""
