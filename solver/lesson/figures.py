"""What each <!-- figure: name --> in the prose stands for. Each front end draws them by kind.

Graphs, traces and studies are given as functions, so that none is computed before it is shown.
"""

from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import NamedTuple

from solver.graphs.graph import Graph
from solver.lesson import studies
from solver.lesson.examples import first_graph, first_moves, on_trap
from solver.lesson.quiz import Question, read_quiz
from solver.search import reference
from solver.search.replay import Trace


class Playable(NamedTuple):
    """The step player, with one trace or two side by side."""

    traces: tuple[Callable[[], Trace], ...]
    compact: bool = True


class Builder(NamedTuple):
    """A page on which the student builds a clique by clicking."""

    graph: Callable[[], Graph]
    title: str = "Build a clique"
    height: int = 480


class Chart(NamedTuple):
    """The best weights of a study's runs. With an `L`, w(C) during one run of that depth."""

    description: str
    study: Callable[[], studies.Study]
    L: int | None = None
    sample: str = ""  # which a caption names
    row_height: int = 54


class Choice(NamedTuple):
    """Charts of which the student picks one by its title, and one that stays below them."""

    label: str
    charts: dict[str, Chart]
    below: Chart | None = None


class Quiz(NamedTuple):
    questions: Callable[[], list[Question]]


class Code(NamedTuple):
    module: ModuleType


Figure = Playable | Builder | Chart | Choice | Quiz | Code

_SEEDS = "The best weights over many seeds"
_ONE_RUN = "The weight of the clique during one run"
_PLAIN, _CC, _SCC = (partial(on_trap, name) for name in ("plain", "lcc", "lscc"))

FIGURES: dict[str, Figure] = {
    "builder": Builder(first_graph),
    "moves": Playable((first_moves,), compact=False),
    "plain-on-trap": Playable((_PLAIN,)),
    "cc-on-trap": Playable((_CC,)),
    "cc-beside-scc": Playable((_CC, _SCC)),
    "memory-study": Chart(f"{_SEEDS}, for LCC and LSCC", studies.memory_study),
    "restarts": Choice(
        "L",
        {f"L = {L}": Chart(_ONE_RUN, studies.depth_study, L) for L in reversed(studies.DEPTHS)},
        below=Chart(f"{_SEEDS}, for each L", studies.depth_study, row_height=36),
    ),
    "bms-study": Choice(
        "Graph",
        {
            title: Chart(f"{_SEEDS}, for each k", partial(studies.bms_study, name), sample=name)
            for title, name in studies.BMS_GRAPHS.items()
        },
    ),
    "quiz": Quiz(read_quiz),
    "source": Code(reference),
}
