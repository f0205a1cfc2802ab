"""Graphs: the data structure, readers, weights, generators and samples."""
