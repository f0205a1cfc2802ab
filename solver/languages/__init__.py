"""The sentences of the lesson and the player, with one folder of TOML files for each language."""

from __future__ import annotations

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.text import excerpt

FOLDER = Path(__file__).parent


def languages() -> dict[str, str]:
    """By its code, each language's name for itself."""
    codes = sorted(path.parent.name for path in FOLDER.glob("*/language.toml"))
    return {code: Catalogue(code)("language.name") for code in codes}


@dataclass(frozen=True)
class Catalogue:
    """`say("narration.add", v="Q")` is the entry `add` of narration.toml, with {v} filled in.

    A file is read when it is first needed, so a new catalogue sees a teacher's edits.
    """

    language: str = "en"
    _tables: dict[str, dict[str, Any]] = field(default_factory=dict, compare=False, repr=False)

    def __post_init__(self) -> None:
        known = [path.parent.name for path in FOLDER.glob("*/language.toml")]
        if self.language not in known:
            raise InputError(
                f"There is no language {excerpt(self.language)}. "
                f"Choose from {', '.join(sorted(known))}."
            )

    @property
    def folder(self) -> Path:
        return FOLDER / self.language

    def __call__(self, key: str, /, **values: object) -> str:
        """With `count=1`, an entry whose name ends in `_one` is taken if there is one."""
        file, _, name = key.partition(".")
        table = self._tables.get(file) or self.table(file)
        if values.get("count") == 1 and f"{name}_one" in table:
            name += "_one"
        if not isinstance(sentence := table.get(name), str):
            raise InputError(f"{self.language}/{file}.toml lacks the sentence {name}.")
        for blank, value in values.items():
            if type(value) is int:
                values[blank] = f"{value:,}"
        try:
            return sentence.format_map(values)
        except (LookupError, ValueError, AttributeError):
            fields = ", ".join(f"{{{each}}}" for each in values) or "nothing"
            raise InputError(
                f"In {self.language}/{file}.toml, {name} may have only {fields} in braces."
            ) from None

    def table(self, file: str) -> dict[str, Any]:
        if file not in self._tables:
            try:
                text = (self.folder / f"{file}.toml").read_text(encoding="utf-8-sig")
                self._tables[file] = tomllib.loads(text)
            except (OSError, ValueError) as error:
                cause = getattr(error, "strerror", None) or error
                raise InputError(f"Cannot read {self.language}/{file}.toml: {cause}.") from None
        return self._tables[file]

    def translated(self, english: str) -> str:
        """Text from an algorithm's declaration, which stays English until it is translated."""
        return self.table("language").get("declared", {}).get(english, english)

    def sentences(self, *sentences: str) -> str:
        return self("language.between_sentences").join(filter(None, sentences))

    def listing(self, items: Sequence[str], joint: str = "and") -> str:
        """Such as "4, 5 and 7". The joint is "and" or "or"."""
        if len(items) < 2:
            return "".join(items)
        first = self("language.between_items").join(items[:-1])
        return self(f"language.{joint}", first=first, last=items[-1])


ENGLISH = Catalogue()
