"""Pictures of the app, for review, for the home page and for the docs: ``make gallery``."""
