"""The app's computing, in processes apart from the server, where it can be bounded and stopped."""
