"""What a file can show: a scene at one moment, or the steps of one or two searches."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from solver.languages import ENGLISH, Catalogue
from solver.views.drawing.layout import Edges
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment


@dataclass(frozen=True)
class Drawing:
    """`freeing` and `withheld` are edges from a vertex that moved, in vertex indices."""

    scene: Scene
    moment: Moment | None = None
    shows_candidates: bool = True
    freeing: Edges = ()
    withheld: Edges = ()


@dataclass(frozen=True)
class Step:
    """The state after a step, and the words for it."""

    number: int
    drawing: Drawing
    units: int
    move: str
    change: str
    forbidden: str
    freed: str
    freed_and_why: str
    remark: str
    has_ended: bool = False  # while the search beside it goes on


@dataclass(frozen=True)
class Lane:
    title: str
    colour: str
    ban: str  # such as "Tabu", and empty for a rule that forbids nobody
    steps: Sequence[Step]


@dataclass(frozen=True)
class Playback:
    """One lane or two, with the same step numbers. The `optimum` is in units."""

    lanes: Sequence[Lane]
    optimum: int | None = None
    say: Catalogue = ENGLISH
