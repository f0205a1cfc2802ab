"""The board on which a graph is edited. It draws the graph and reports each edit to Python."""
