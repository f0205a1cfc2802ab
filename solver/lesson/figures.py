"""What each <!-- figure: name --> in the prose stands for. Each front end draws them by kind.

Graphs, traces and studies are given as functions, so that none is computed before it is shown.
solver/views/lesson/pictures.py turns a figure into a player or a page, and charts.py into a chart.
"""

from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Literal, NamedTuple

from solver.algorithms import round as plain_round
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.grid import Grid
from solver.graphs.graph import Graph
from solver.languages import ENGLISH, Catalogue
from solver.lesson import studies
from solver.lesson.examples import diamond, first_graph
from solver.lesson.quiz import Question, read_quiz
from solver.search.parameters import Parameters
from solver.search.replay import Trace


class Playable(NamedTuple):
    """The stage, with one of examples.SEARCHES or a trace, or with two side by side."""

    searches: tuple[str | Trace, ...]
    predict: bool = True
    point_step: int | None = None  # the step after which a clicker leads on, if not the last


class Builder(NamedTuple):
    """A page on which the student builds a clique by clicking."""

    title: str
    graph: Callable[[], Graph]
    shows_moves: bool
    height: int = 480


class BmsPicture(NamedTuple):
    """A page on which the student samples k swaps, or sees the vertices that two searches visit."""

    title: str
    shows: Literal["draws", "tours"] = "draws"
    height: int = 520


class Chart(NamedTuple):
    """The best weights of a study's runs."""

    description: str
    study: Callable[[], RunsAtCutoff]


class GridView(NamedTuple):
    """Some panels of the view with sliders, which open at this L and k."""

    grid: Callable[[], Grid]
    panels: tuple[str, ...]
    L: int = Parameters.L
    k: int = Parameters.k
    search: int | None = None  # the index of the algorithm to open at, if not that with BMS


class Quiz(NamedTuple):
    questions: Callable[[], list[Question]]


class Code(NamedTuple):
    module: ModuleType


Figure = Playable | Builder | BmsPicture | Chart | GridView | Quiz | Code


def figures(say: Catalogue = ENGLISH) -> dict[str, Figure]:
    """By name, with their titles in this language."""
    return {
        "builder": Builder(say("builder.title"), first_graph, shows_moves=False),
        "moves": Builder(say("builder.title"), diamond, shows_moves=True),
        "first-steps": Playable(("first",)),
        "plain": Playable(("plain",)),
        "cc": Playable(("cc",)),
        "scc": Playable(("scc",)),
        "cc-beside-scc": Playable(("cc", "scc"), predict=False, point_step=4),
        "trap": Playable(("trap-cc", "trap-scc"), predict=False),
        "scc-trap": Playable(("beaten-scc", "drop-only"), predict=False, point_step=4),
        "memory-study": Chart(say("lesson.many_runs"), studies.memory_study),
        "depth-study": GridView(studies.depth_grid, ("weight", "success", "heat"), L=100),
        "restarts": GridView(studies.depth_grid, ("run",)),
        "bms": BmsPicture(say("lesson.bms_picture")),
        "bms-study": GridView(studies.bms_grid, ("weight", "swaps", "heat"), k=1),
        "tours": BmsPicture(say("tours.title"), "tours", height=440),
        "quiz": Quiz(partial(read_quiz, say)),
        "source": Code(plain_round),
    }
