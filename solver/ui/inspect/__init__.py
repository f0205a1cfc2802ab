"""The Inspect page: what the clique is, and how sure it is."""
