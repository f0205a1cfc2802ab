"""The exact solver. It is no part of the paper, and shares only a first clique with it."""
