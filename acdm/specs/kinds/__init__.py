"""The kinds of problem that the app can build, with a module for each family."""
