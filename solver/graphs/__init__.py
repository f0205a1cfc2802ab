"""The graph itself, its weights, generators and editing. Nothing here knows a file format."""
