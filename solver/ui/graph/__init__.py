"""Choosing, editing and describing the graph."""
