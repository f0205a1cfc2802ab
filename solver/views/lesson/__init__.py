"""The lesson's own pictures."""
