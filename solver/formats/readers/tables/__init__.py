"""Readers of tables: edge lists, matrices and tables of vertices."""
