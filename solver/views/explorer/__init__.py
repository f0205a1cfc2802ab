"""The explorer: a clique and the vertices around it, in a drawing that answers clicks."""
