"""The step player: Python turns a trace into data and sentences, and JavaScript draws them."""

from solver.views.player.page import Player

__all__ = ["Player"]
