"""What can be read off a search or a clique."""
