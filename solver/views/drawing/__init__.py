"""Drawings of a graph: what is shown, where each vertex goes, and the page that paints it."""
