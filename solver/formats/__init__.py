"""Getting graphs from files, archives and Python objects, and writing them."""
