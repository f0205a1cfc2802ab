"""The lesson in a notebook: the Learn page's prose, with figures that need no widgets."""

import inspect
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import assert_never

from solver.lesson.facts import FACTS
from solver.lesson.figures import FIGURES, Builder, Chart, Choice, Code, Figure, Playable, Quiz
from solver.lesson.prose import Part
from solver.lesson.quiz import Question
from solver.views.lesson.builder import builder_html
from solver.views.lesson.charts import chart_caption, chart_figure
from solver.views.notebook.output import Picture, on_paper, paragraph
from solver.views.player import Player


@dataclass(frozen=True, repr=False)
class LessonPart:
    number: int
    part: Part

    def outputs(self) -> Iterator[object]:
        yield _Markdown(f"## {self.number}. {self.part.title}")
        for block in self.part.blocks(FACTS, FIGURES):
            yield from _outputs(block)

    def __repr__(self) -> str:
        return f"<Part {self.number} of the lesson: {self.part.title}>"

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(*self.outputs())


class _Markdown(str):
    def _repr_markdown_(self) -> str:
        return str(self)


class _Html(str):
    def _repr_html_(self) -> str:
        return str(self)


def _outputs(block: str | Figure) -> Iterator[object]:
    match block:
        case str():
            yield _Markdown(block)
        case Playable(traces, compact):
            yield Player(*(trace() for trace in traces), compact=compact)
        case Builder(graph, title, height):
            yield Picture(builder_html(graph()), title, height)
        case Chart():
            if block.sample:
                yield _Markdown(chart_caption(block))
            yield on_paper(chart_figure(block))
        case Choice(_, charts, below):
            for title, chart in charts.items():
                yield _Markdown(f"**{title}**")
                yield from _outputs(chart)
            if below:
                yield from _outputs(below)
        case Quiz(questions):
            yield from map(_question, questions())
        case Code(module):
            yield _Html(_folded("Show the code", f"<pre>{escape(inspect.getsource(module))}</pre>"))
        case _:
            assert_never(block)


def _question(question: Question) -> _Html:
    choices = [
        _folded(choice, paragraph(reason, "Right." if choice == question.answer else "No."))
        for choice, reason in question.choices.items()
    ]
    return _Html(paragraph("", lead=question.text) + "".join(choices))


def _folded(summary: str, html: str) -> str:
    return f"<details><summary>{escape(summary)}</summary>{html}</details>"
