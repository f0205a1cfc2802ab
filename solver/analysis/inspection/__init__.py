"""Examining a clique: its neighbours, its rivals in a run, and its files."""
