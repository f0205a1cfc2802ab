"""A recipe for a graph: a sample, an upload, a generator or a drawing, with its options."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from solver.errors import InputError
from solver.graphs.archive_members import part_names
from solver.graphs.archives import File
from solver.graphs.editing import Sketch
from solver.graphs.generators import GENERATORS, generate
from solver.graphs.graph import Graph
from solver.graphs.loading import load_bytes
from solver.graphs.samples import SAMPLES, load_sample
from solver.search.run_file import is_run_file, read_run
from solver.text import excerpt

SOURCES = ("Sample", "Upload", "Generate", "Draw")
_READING_OPTIONS = (
    *("part", "format", "encoding", "header", "columns"),
    *("upload_weights", "complement", "vertex_table"),
)


@dataclass(frozen=True)
class Upload:
    name: str
    data: bytes = field(repr=False)

    @cached_property
    def parts(self) -> list[str]:
        """The files or sheets inside that may be the graph. It takes unpacking them all."""
        try:
            return [] if is_run_file(self.data) else part_names(File(self.data, self.name))
        except InputError:  # loading reports it
            return []


@dataclass(frozen=True)
class GraphChoice:
    """It remembers the options of every source, so that switching back loses nothing."""

    source: str = "Sample"
    sample: str = "classroom"
    upload: Upload | None = None
    pasted: str = field(default="", repr=False)  # read while there is no upload
    vertex_table: Upload | None = None
    part: str | None = None
    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    columns: str = ""  # as typed: two names or numbers with a comma between
    upload_weights: str = "auto"
    complement: bool = False
    generator: str = next(iter(GENERATORS))
    generator_settings: Mapping[str, float] = field(default_factory=dict)
    generator_weights: str = "random"
    generator_seed: int = 1
    sketch: Sketch = field(default_factory=Sketch)

    @property
    def file(self) -> Upload | None:
        if self.upload is None and self.pasted.strip():
            return Upload("pasted text", self.pasted.encode())
        return self.upload

    @property
    def is_blank(self) -> bool:
        return self.source == "Draw" and not self.sketch.labels

    def reading_anew(self, **changes: Any) -> GraphChoice:
        """With another file or text, and without the options that described the one before."""
        fresh = {option: getattr(GraphChoice, option) for option in _READING_OPTIONS}
        if self.file is None:  # a table that came first was meant for this graph
            del fresh["vertex_table"]
        return replace(self, **fresh | changes)

    def pasting(self, text: str) -> GraphChoice:
        """With this text. A corrected text keeps its options, and another one starts anew."""
        if not text.strip():
            return replace(self, pasted=text) if self.upload else self.reading_anew(pasted=text)
        before = set(self.pasted.splitlines())
        is_correction = 2 * len(before.intersection(text.splitlines())) >= len(before)
        if is_correction and self.upload is None:
            return replace(self, pasted=text)
        return self.reading_anew(pasted=text, upload=None)

    def suggestions(self) -> dict[str, Any]:
        """The search settings that come with the graph."""
        if self.source == "Sample":
            return {"start": SAMPLES[self.sample].start, "steps": SAMPLES[self.sample].steps}
        start = self.sketch.start_labels if self.source == "Draw" else ()
        return {"start": start or None, "steps": None}

    def load(self) -> Graph | None:
        """The chosen graph, or None while there is nothing to read and nothing drawn."""
        if self.source == "Sample":
            return load_sample(self.sample)
        if self.source == "Generate":
            return generate(
                self.generator,
                seed=self.generator_seed,
                weights=self.generator_weights,
                **self.generator_settings,
            )
        if self.source == "Draw":
            return None if self.is_blank else self.sketch.graph()
        file, table = self.file, self.vertex_table
        if file is None:
            return None
        if is_run_file(file.data):
            return read_run(file.data).graph
        return load_bytes(
            file.data,
            file.name,
            weights=self.upload_weights,
            complement=self.complement,
            part=self.part,
            format=self.format,
            encoding=self.encoding if self.upload else "utf-8",
            header=self.header,
            columns=self._column_pair(),
            vertices=(table.data, table.name) if table else None,
        )

    def _column_pair(self) -> tuple[str | int, str | int] | None:
        if not self.columns.strip():
            return None
        names = [name.strip() for name in self.columns.split(",")]
        if len(names) != 2 or not all(names):
            raise InputError(
                f"Give two columns with a comma between them, not {excerpt(self.columns)}."
            )
        first, second = (
            int(name) if name.isdecimal() and len(name) < 9 else name for name in names
        )
        return first, second
