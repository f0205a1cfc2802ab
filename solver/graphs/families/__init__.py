"""How each generator draws its graph. `solver.graphs.generators` lists them."""
