"""Clique Lab: local search for the maximum weight clique problem."""
