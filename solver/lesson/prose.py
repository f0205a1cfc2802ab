"""Reads the Markdown files in parts/. docs/teaching.md tells a teacher how to edit them."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple, TypeVar

from solver.errors import InputError

T = TypeVar("T")
HERE = Path(__file__).parent
PARTS = HERE / "parts"

_PLACEHOLDER = re.compile(r"\{\{\s*(.*?)\s*\}\}")
_FIGURE = re.compile(r"<!--\s*figure:\s*(.*?)\s*-->")


class Part(NamedTuple):
    file: str
    title: str
    body: str

    def blocks(
        self, facts: Mapping[str, Callable[[], object]], figures: Mapping[str, T]
    ) -> Iterator[str | T]:
        """Markdown and figures in turn. A text's facts are not computed until it is asked for."""
        self._check("placeholder", _PLACEHOLDER, facts)
        self._check("figure", _FIGURE, figures)
        for index, piece in enumerate(_FIGURE.split(self.body)):
            if index % 2:
                yield figures[piece]
            elif piece.strip():
                yield _PLACEHOLDER.sub(lambda found: str(facts[found[1]]()), piece.strip())

    def _check(self, kind: str, pattern: re.Pattern[str], known: Collection[str]) -> None:
        for name in pattern.findall(self.body):
            if name not in known:
                raise InputError(
                    f'{self.file} uses the unknown {kind} "{name}". '
                    f"Choose from {', '.join(sorted(known))}."
                )


def read_parts(folder: Path = PARTS) -> list[Part]:
    """In the order of their file names, and read afresh, so that an edit shows at once."""
    parts = [_read_part(path) for path in sorted(folder.glob("*.md"))]
    if not parts:
        raise InputError(f"The lesson has no Markdown files in {folder.name}/.")
    return parts


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{path.name} must be saved as UTF-8.") from None


def _read_part(path: Path) -> Part:
    heading, _, body = read_text(path).lstrip().partition("\n")
    if not heading.startswith("# "):
        raise InputError(f'{path.name} must begin with a title, such as "# Cycling".')
    return Part(path.name, heading[2:].strip(), body)
