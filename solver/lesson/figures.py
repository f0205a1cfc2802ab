"""What each <!-- figure: name --> in the prose stands for. Each front end draws them by kind.

Graphs, traces and studies are given as functions, so that none is computed before it is shown.
solver/views/lesson/pictures.py turns a figure into a player or a page, and charts.py into a chart.
"""

from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Literal, NamedTuple

from solver.graphs.graph import Graph
from solver.languages import ENGLISH, Catalogue
from solver.lesson import studies
from solver.lesson.examples import diamond, first_graph
from solver.lesson.quiz import Question, read_quiz
from solver.search import reference


class Playable(NamedTuple):
    """The stage, with one of examples.SEARCHES, or two side by side."""

    searches: tuple[str, ...]
    predict: bool = True


class Builder(NamedTuple):
    """A page on which the student builds a clique by clicking."""

    title: str
    graph: Callable[[], Graph]
    shows_moves: bool
    height: int = 480


class BmsPicture(NamedTuple):
    """A page on which the student draws k swaps, or sees the vertices that two searches visit."""

    title: str
    shows: Literal["draws", "tours"] = "draws"
    height: int = 520


class Chart(NamedTuple):
    """The best weights of a study's runs. With an `L`, w(C) during one run of that depth."""

    description: str
    study: Callable[[], studies.Study]
    L: int | None = None
    sample: str = ""  # which a caption names


class Choice(NamedTuple):
    """Charts of which the student picks one by its title."""

    label: str
    charts: dict[str, Chart]


class Quiz(NamedTuple):
    questions: Callable[[], list[Question]]


class Code(NamedTuple):
    module: ModuleType


Figure = Playable | Builder | BmsPicture | Chart | Choice | Quiz | Code

_BMS_STUDIES = {name: partial(studies.bms_study, name) for name in studies.BMS_GRAPHS.values()}


def figures(say: Catalogue = ENGLISH) -> dict[str, Figure]:
    """By name, with their titles in this language."""
    many_runs, one_run = say("lesson.many_runs"), say("lesson.one_run")
    return {
        "builder": Builder(say("builder.title"), first_graph, shows_moves=False),
        "moves": Builder(say("builder.title"), diamond, shows_moves=True),
        "first-steps": Playable(("first",)),
        "plain": Playable(("plain",)),
        "cc": Playable(("cc",)),
        "scc": Playable(("scc",)),
        "cc-beside-scc": Playable(("cc", "scc"), predict=False),
        "trap": Playable(("trap-cc", "trap-scc"), predict=False),
        "scc-trap": Playable(("beaten-scc", "drop-only"), predict=False),
        "memory-study": Chart(many_runs, studies.memory_study),
        "depth-study": Chart(many_runs, studies.depth_study),
        "restarts": Choice(
            "L",
            {f"L = {L}": Chart(one_run, studies.depth_study, L) for L in reversed(studies.DEPTHS)},
        ),
        "bms": BmsPicture(say("lesson.bms_picture")),
        "bms-study": Choice(
            say("lesson.graph"),
            {
                say(f"lesson.{kind}"): Chart(many_runs, _BMS_STUDIES[name], sample=name)
                for kind, name in studies.BMS_GRAPHS.items()
            },
        ),
        "tours": BmsPicture(say("tours.title"), "tours", height=440),
        "quiz": Quiz(partial(read_quiz, say)),
        "source": Code(reference),
    }
