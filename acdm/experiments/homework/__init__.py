"""A student's own update rule: running it, comparing it with a method, and saying what is wrong."""
