"""The lesson in a notebook: the Learn page's prose, with figures that need no widgets."""

import inspect
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape
from typing import assert_never

from markdown_it import MarkdownIt

from solver.languages import Catalogue
from solver.lesson.figures import BmsPicture, Builder, Chart, Code, GridView, Playable, Quiz
from solver.lesson.prose import FIRST_PART_WITH_CARD, Answer, Block, Part, read_card
from solver.lesson.quiz import Question
from solver.views.lesson.charts import chart_figure
from solver.views.lesson.pictures import page_of, player_of, sliders_of
from solver.views.notebook.output import Picture, folded, on_paper, paragraph

_MARKDOWN = MarkdownIt().enable("table")
_ON_PAPER = "background: white; color: #1B1F27; font: 18px sans-serif"


@dataclass(frozen=True, repr=False)
class LessonPart:
    number: int
    part: Part

    def outputs(self) -> Iterator[object]:
        say = self.part.say
        for index, screen in enumerate(self.part.screens()):
            yield _Markdown(f"### {screen.title}" if index else f"## {self.number}. {screen.title}")
            if index == 0:
                yield from self._aids()
            for block in screen.blocks():
                yield _Markdown(block) if isinstance(block, str) else _Html(_html([block], say))

    def _aids(self) -> Iterator[object]:
        say = self.part.say
        if origin := say("lesson.origin"):
            yield _Markdown(f"*{origin}*")
        # The part that brings in the card shows it in its text.
        if self.number > FIRST_PART_WITH_CARD:
            card = read_card(say)
            yield _Html(folded(card.title, _html(card.blocks(), say)))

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

    def __repr__(self) -> str:
        """Jupyter stores this text beside the HTML, which need not be there twice."""
        return "<A figure or an answer of the lesson>"


def _html(blocks: Iterable[Block], say: Catalogue) -> str:
    """One output, since a fold cannot reach over several."""
    return "".join(_block_html(block, say) for block in blocks)


def _block_html(block: Block, say: Catalogue) -> str:
    match block:
        case str():
            return _MARKDOWN.render(block)
        case Answer(label, blocks):
            return folded(label, _html(blocks(), say))
        case Playable():
            return player_of(block, say)._repr_html_()
        case Builder() | BmsPicture():
            return Picture(page_of(block, say), block.title, block.height)._repr_html_()
        case Chart():
            return _chart(block, say)
        case GridView():
            return sliders_of(block, say)._repr_html_()
        case Quiz(questions):
            return "".join(_question(question, say) for question in questions())
        case Code(module):
            source = escape(inspect.getsource(module))
            return folded(say("lesson.show_code"), f"<pre>{source}</pre>")
        case _:
            assert_never(block)


def _chart(chart: Chart, say: Catalogue) -> str:
    """A frame with its own copy of Plotly, which draws offline and also inside a fold."""
    figure = on_paper(chart_figure(chart, say))
    drawn = figure.to_html({"displayModeBar": False}, full_html=False)
    page = f'<!doctype html><meta charset="utf-8"><body style="{_ON_PAPER}">{drawn}'
    return Picture(page, chart.description, figure.layout.height + 16)._repr_html_()


def _question(question: Question, say: Catalogue) -> str:
    html = paragraph("", lead=question.text)
    for choice, reason in question.choices.items():
        verdict = say("lesson.right" if choice == question.answer else "lesson.wrong")
        html += folded(choice, paragraph(reason, verdict))
    return html
