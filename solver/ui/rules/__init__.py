"""The Rules page: invent a rule of the family, watch it and race it."""
