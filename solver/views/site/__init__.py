"""The lesson as a static site."""
