"""The step player: Python writes the script of a trace, and the browser plays it."""

from solver.views.player.page import Player

__all__ = ["Player"]
