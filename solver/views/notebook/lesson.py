"""The lesson in a notebook: the Learn page's prose, with figures that need no widgets."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from html import escape

import plotly.graph_objects as go

from solver.graphs.samples import load_sample
from solver.lesson import studies
from solver.lesson.examples import first_graph, first_moves, on_trap
from solver.lesson.facts import FACTS
from solver.lesson.prose import Part, Text
from solver.lesson.quiz import read_quiz
from solver.search import reference
from solver.views.labels import graph_size
from solver.views.lesson.builder import builder_html
from solver.views.lesson.figures import restart_figure, study_figure
from solver.views.notebook.output import Picture, on_paper, paragraph
from solver.views.player import Player

BUILDER_HEIGHT = 480


@dataclass(frozen=True, repr=False)
class LessonPart:
    number: int
    part: Part

    def outputs(self) -> Iterator[object]:
        yield _Markdown(f"## {self.number}. {self.part.title}")
        for block in self.part.blocks(FACTS, FIGURES):
            if isinstance(block, Text):
                yield _Markdown(block.markdown)
            else:
                yield from FIGURES[block.name]()

    def __repr__(self) -> str:
        return f"<Part {self.number} of the lesson: {self.part.title}>"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        for output in self.outputs():
            display(on_paper(output) if isinstance(output, go.Figure) else output)


class _Markdown(str):
    def _repr_markdown_(self) -> str:
        return str(self)


class _Html(str):
    def _repr_html_(self) -> str:
        return str(self)


def _on_trap(*algorithms: str) -> list[object]:
    return [Player(*map(on_trap, algorithms), compact=True)]


def _restarts() -> Iterator[object]:
    study = studies.depth_study()
    for L in reversed(studies.DEPTHS):
        yield _Markdown(f"**One run with L = {L}**")
        yield restart_figure(studies.depth_run(L), study.best)
    yield study_figure(study)


def _bms_studies() -> Iterator[object]:
    for title, sample in studies.BMS_GRAPHS.items():
        yield _Markdown(f"**{title}:** the sample {sample}, {graph_size(load_sample(sample))}")
        yield study_figure(studies.bms_study(sample))


def _quiz() -> Iterator[object]:
    for question in read_quiz():
        choices = [
            _folded(choice, paragraph(reason, "Right." if choice == question.answer else "No."))
            for choice, reason in question.choices.items()
        ]
        yield _Html(paragraph("", lead=question.text) + "".join(choices))


def _source() -> list[object]:
    code = f"<pre>{escape(inspect.getsource(reference))}</pre>"
    return [_Html(_folded("Show the code", code))]


def _folded(summary: str, html: str) -> str:
    return f"<details><summary>{escape(summary)}</summary>{html}</details>"


FIGURES: dict[str, Callable[[], Iterator[object] | list[object]]] = {
    "builder": lambda: [Picture(builder_html(first_graph()), "Build a clique", BUILDER_HEIGHT)],
    "moves": lambda: [Player(first_moves())],
    "plain-on-trap": lambda: _on_trap("plain"),
    "cc-on-trap": lambda: _on_trap("lcc"),
    "cc-beside-scc": lambda: _on_trap("lcc", "lscc"),
    "memory-study": lambda: [study_figure(studies.memory_study())],
    "restarts": _restarts,
    "bms-study": _bms_studies,
    "quiz": _quiz,
    "source": _source,
}
