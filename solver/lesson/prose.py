"""Reads a language's Markdown files. docs/teaching.md tells a teacher how to edit them."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from solver.errors import InputError
from solver.languages import ENGLISH, Catalogue
from solver.lesson.facts import fact
from solver.lesson.figures import Figure, figures

FIRST_PART_WITH_CARD = 2

_PLACEHOLDER = re.compile(r"\{\{\s*(.*?)\s*\}\}")
_MARKER = re.compile(r"<!--\s*(figure:.*?|answer|end|card)\s*-->")
_SCREEN = re.compile(r"^## +(.*)$", re.MULTILINE)


class Answer(NamedTuple):
    """Text and figures that stay folded until the student asks for them."""

    label: str
    blocks: Callable[[], Iterator[Block]]


Block = str | Answer | Figure  # a str is Markdown, which may hold tables


class Part(NamedTuple):
    """A part of the lesson, one of a part's screens, or the card."""

    file: str
    title: str
    body: str
    say: Catalogue
    own_figures: Mapping[str, Figure] = MappingProxyType({})  # beside those that all parts have

    def screens(self) -> list[Part]:
        """One idea each. The first has the part's title, and each "## Title" begins another."""
        pieces = [self.title, *_SCREEN.split(self.body)]
        pairs = zip(pieces[::2], pieces[1::2], strict=True)
        return [self._replace(title=title.strip(), body=body) for title, body in pairs]

    def blocks(self) -> Iterator[Block]:
        """All that it shows, in order. No fact is computed before its block is asked for."""
        rest = self.body
        while marker := _MARKER.search(rest):
            yield from self._text(rest[: marker.start()])
            rest = rest[marker.end() :]
            if marker[1] == "answer":
                answer, rest = self._cut_answer(rest)
                yield Answer(self.say("lesson.show_answer"), self._replace(body=answer).blocks)
            elif marker[1] == "card":
                yield from read_card(self.say).blocks()
            elif marker[1] == "end":
                raise InputError(f"{self.file} has an <!-- end --> without an <!-- answer -->.")
            else:
                yield self._figure(marker[1].removeprefix("figure:").strip())
        yield from self._text(rest)

    def _cut_answer(self, text: str) -> tuple[str, str]:
        end = next((found for found in _MARKER.finditer(text) if found[1] == "end"), None)
        if end is None or _SCREEN.search(text[: end.start()]):
            raise InputError(f"{self.file} has an <!-- answer --> without an <!-- end -->.")
        return text[: end.start()], text[end.end() :]

    def _text(self, text: str) -> Iterator[str]:
        try:
            filled = _PLACEHOLDER.sub(lambda found: fact(found[1], self.say), text.strip())
        except InputError as error:
            raise InputError(f"{self.file}: {error}") from None
        if filled:
            yield filled

    def _figure(self, name: str) -> Figure:
        known = {**figures(self.say), **self.own_figures}
        if name not in known:
            raise InputError(
                f'{self.file} uses the unknown figure "{name}". '
                f"Choose from {', '.join(sorted(known))}."
            )
        return known[name]


def read_parts(say: Catalogue = ENGLISH) -> list[Part]:
    """In the order of their file names, and read afresh, so that an edit shows at once."""
    parts = [_read(path, say) for path in sorted((say.folder / "parts").glob("*.md"))]
    if not parts:
        raise InputError(f"The lesson has no Markdown files in {say.language}/parts/.")
    return parts


def read_card(say: Catalogue = ENGLISH) -> Part:
    """The whole rule for choosing a move, to keep within reach from FIRST_PART_WITH_CARD on."""
    return _read(say.folder / "card.md", say)


def _read(path: Path, say: Catalogue) -> Part:
    name = f"{say.language}/{path.relative_to(say.folder).as_posix()}"
    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{name} must be saved as UTF-8.") from None
    except FileNotFoundError:
        raise InputError(f"{name} is missing. Copy it from en/, and translate it.") from None
    heading, _, body = text.lstrip().partition("\n")
    if not heading.startswith("# "):
        raise InputError(f'{name} must begin with a title, such as "# Restarts".')
    return Part(name, heading[2:].strip(), body, say)
