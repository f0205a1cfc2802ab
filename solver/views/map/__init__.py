"""The map of a whole graph: a layout if it is sparse, and an ordered matrix if it is dense."""
