"""Links and run files in the app."""
