"""Turns each kind of block in the lesson into HTML. The markup is in blocks.html."""

import inspect
from collections.abc import Iterable
from itertools import count
from pathlib import Path
from typing import Any, assert_never

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from solver.languages import Catalogue
from solver.lesson.figures import BmsPicture, Builder, Chart, Code, GridView, Playable, Quiz
from solver.lesson.prose import Answer, Block, Part
from solver.views.lesson.charts import chart_figure
from solver.views.lesson.pictures import page_of, player_of, sliders_of

TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined
)
# As in the app, there are tables, and HTML in the prose stays text.
_MARKDOWN = MarkdownIt("js-default")
TEMPLATES.filters["inline"] = lambda text: Markup(_MARKDOWN.renderInline(text))


class BlockRenderer:
    """Renders the blocks of one page, in which each group of radio buttons needs its own name."""

    def __init__(self, say: Catalogue) -> None:
        self._say = say
        shared = {"say": say, "numbers": count(1)}
        self._markup: Any = TEMPLATES.get_template("blocks.html").make_module(shared)

    def screen(self, screen: Part) -> Markup:
        """The first framed figure fills what the text above it leaves of the window."""
        blocks = list(screen.blocks())
        framed = (isinstance(block, Playable | Builder | BmsPicture) for block in blocks)
        end = next((place for place, is_framed in enumerate(framed, 1) if is_framed), 0)
        if not end:
            return self.blocks(blocks)
        return self._markup.window(self.blocks(blocks[:end])) + self.blocks(blocks[end:])

    def blocks(self, blocks: Iterable[Block]) -> Markup:
        return Markup().join(map(self._block, blocks))

    def _block(self, block: Block) -> Markup:
        say, markup = self._say, self._markup
        match block:
            case str():
                return Markup(_MARKDOWN.render(block))
            case Answer(label, blocks):
                return markup.answer(label, self.blocks(blocks()))
            case Playable():
                return markup.frame("stage", say("site.stage"), player_of(block, say).html())
            case Builder() | BmsPicture():
                return markup.frame("picture", block.title, page_of(block, say), block.height)
            case Chart():
                return markup.chart(block.description, chart_figure(block, say).to_json())
            case GridView():
                page = sliders_of(block, say).html()
                return markup.frame("stage sliders", say("sliders.title"), page)
            case Quiz(questions):
                return markup.quiz(questions())
            case Code(module):
                formatter = HtmlFormatter(cssclass="code", linenos="inline")
                return Markup(highlight(inspect.getsource(module), PythonLexer(), formatter))
            case _:
                assert_never(block)


def code_style() -> str:
    styles = {"light": "default", "dark": "github-dark"}
    return "\n".join(
        rule
        for theme, style in styles.items()
        for rule in HtmlFormatter(style=style).get_token_style_defs(f"[data-theme={theme}] .code")
    )
