"""The machinery between a page's settings and its packed scene. It knows no particular page."""
