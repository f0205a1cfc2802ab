"""Where a graph comes from: a sample, a file, a generator or a drawing."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.formats.archive_members import is_vertex_table, part_names
from solver.formats.archives import File
from solver.formats.loading import load_bytes, load_file
from solver.formats.samples import SAMPLES, load_sample
from solver.graphs.editing import Sketch
from solver.graphs.generators import GENERATORS, generate
from solver.graphs.graph import Graph
from solver.graphs.weights import COMPUTED_SCHEMES
from solver.text import excerpt

# The keyword arguments of `load`, with the type that each has in an entry.
READ_OPTIONS: dict[str, type] = {
    **dict.fromkeys(("weights", "format", "encoding", "vertices", "part"), str),
    **{"complement": bool, "header": bool, "columns": list},
    **{"threshold": float, "value_column": str},
}
# For each kind of entry, the keys that may stand beside the kind's own.
ENTRY_OPTIONS: dict[str, dict[str, type]] = {
    "sample": {},
    "generator": {"settings": dict, "seed": int, "weights": str},
    "file": READ_OPTIONS,
}
# The largest whole number that a browser holds exactly.
LARGEST_SEED = 2**53 - 1
_ALWAYS_STORED = {"weights": "auto", "complement": False}


@dataclass(frozen=True)
class Upload:
    """A file's name and content. The name is never opened."""

    name: str
    data: bytes = field(repr=False)

    @cached_property
    def parts(self) -> list[str]:
        """The files or sheets inside that may be the graph. Listing them unpacks them all."""
        try:
            return part_names(File(self.data, self.name))
        except InputError:  # loading reports it
            return []

    @property
    def is_vertex_table(self) -> bool:
        return is_vertex_table(File(self.data, self.name))


@dataclass(frozen=True)
class GraphSpec:
    """How to get a graph. Its JSON form, an entry, is described in docs/experiments.md.

    `kind` is sample, file, generator or drawing, and says which group of fields counts. The other
    groups keep their values, so that the app can switch back to a kind and lose nothing.
    """

    kind: str = "sample"
    name: str | None = None  # in an experiment, in place of the graph's own

    sample: str = "classroom"

    path: Path | None = None  # only `from_entry` sets it
    upload: Upload | None = None
    pasted: str = field(default="", repr=False)  # read while there is no upload
    read_options: Mapping[str, Any] = field(default_factory=_ALWAYS_STORED.copy)

    generator: str = next(iter(GENERATORS))
    settings: Mapping[str, float] = field(default_factory=dict)
    seed: int = 1
    weights: str = "random"

    sketch: Sketch = field(default_factory=Sketch)

    @classmethod
    def from_entry(cls, entry: Any, folder: Path = Path(), weights: str = "auto") -> GraphSpec:
        """Read an entry of the user's own experiment file, whose paths start at `folder`.

        `weights` applies if the entry names none. For a visitor's data, use `with_stored`.
        """
        kind = _checked_kind(entry)
        if kind != "file":
            return cls(kind, **{"weights": weights, **entry})
        options = _ALWAYS_STORED | {"weights": weights}
        options |= {key: entry[key] for key in entry if key in READ_OPTIONS}
        if "vertices" in options:
            options["vertices"] = folder / entry["vertices"]
        return cls(kind, entry.get("name"), path=folder / entry[kind], read_options=options)

    def with_stored(self, entry: Mapping[str, Any]) -> GraphSpec:
        """Switch to the sample or generated graph that a link or a results file names.

        Any other entry raises InputError, so no path in a visitor's file is ever opened.
        Unknown keys are ignored. The caller has checked the types of the known ones.
        """
        if entry.get("sample") in SAMPLES:
            return replace(self, kind="sample", sample=entry["sample"])
        name, seed, given = entry.get("generator"), entry.get("seed", 1), entry.get("settings", {})
        weights = "mod200" if entry.get("weights", "auto") == "auto" else entry["weights"]
        if name not in GENERATORS or weights not in COMPUTED_SCHEMES or seed > LARGEST_SEED:
            raise InputError("It names a graph that this Clique Lab cannot make.")
        known = (each for each in GENERATORS[name].settings if each.name in given)
        settings = {each.name: each.checked(given[each.name]) for each in known}
        return replace(
            self, kind="generator", generator=name, settings=settings, seed=seed, weights=weights
        )

    def entry(self) -> dict[str, Any]:
        """The JSON form. It names files without their folders, and is empty for a drawing."""
        if self.kind in ("sample", "generator"):
            return {key: getattr(self, key) for key in (self.kind, *ENTRY_OPTIONS[self.kind])}
        if self.kind != "file" or not (file := self.path or self.content):
            return {}
        entry = {"file": file, **self.read_options}
        if not self.path and (columns := _column_pair(entry.pop("columns", ""))):
            entry["columns"] = list(columns)
        return entry | {key: entry[key].name for key in ("file", "vertices") if key in entry}

    def load(self) -> Graph:
        """The graph, or InputError if it cannot be made."""
        if self.kind == "sample":
            return load_sample(self.sample)
        if self.kind == "drawing":
            return self.sketch.graph()
        if self.kind == "generator":
            if misplaced := self.settings.keys() & {"name", "seed", "weights"}:
                key = min(misplaced)
                raise InputError(f"Give a generator's {key} beside its settings, not in them.")
            return generate(self.generator, seed=self.seed, weights=self.weights, **self.settings)
        if self.path:
            return load_file(self.path, **self.read_options)
        file, options = self.content, dict(self.read_options)
        if file is None:
            raise InputError("No file is chosen.")
        if table := options.get("vertices"):
            options["vertices"] = table.data, table.name
        if self.upload is None:
            options["encoding"] = "utf-8"
        options["columns"] = _column_pair(options.get("columns", ""))
        return load_bytes(file.data, file.name, **options)

    @property
    def content(self) -> Upload | None:
        """The upload or else the pasted text, if that is what the graph is read from."""
        if self.kind != "file":
            return None
        pasted = Upload("pasted text", self.pasted.encode()) if self.pasted.strip() else None
        return self.upload or pasted

    @property
    def is_blank(self) -> bool:
        """Whether it is a drawing without a vertex."""
        return self.kind == "drawing" and not self.sketch.labels

    def with_options(self, **changes: Any) -> GraphSpec:
        """Change read options, where None removes one.

        For an upload, `vertices` is an `Upload` too, and `columns` is the text as it was typed.
        """
        options = {**self.read_options, **changes}
        return replace(self, read_options={k: v for k, v in options.items() if v is not None})

    def with_file(self, **changes: Any) -> GraphSpec:
        """Change `upload` or `pasted`, and drop the options that described the file before."""
        # A vertex table that came before any file was meant for this one.
        table = None if self.content else self.read_options.get("vertices")
        fresh = replace(self, kind="file", read_options=_ALWAYS_STORED, **changes)
        return fresh.with_options(vertices=table)

    def with_dropped(self, before: tuple[Upload, ...], now: tuple[Upload, ...]) -> GraphSpec:
        """Follow an uploader's list. A vertex table joins the graph, and a graph replaces it."""
        if len(now) < len(before):
            if self.upload in now or self.upload not in before:
                return self.with_options(vertices=None, weights="auto")
            return self.with_file(upload=None).with_dropped((), now)
        spec, added = self, now[len(before) :] if now[: len(before)] == before else now
        if len(added) == 1 and self.content is None:
            return self.with_file(upload=added[0])
        tables = [file for file in added if file.is_vertex_table]
        if graphs := [file for file in added if file not in tables]:
            spec = self.with_file(upload=graphs[-1])
            if self.upload and self.upload in before and self.upload.is_vertex_table:
                tables.insert(0, self.upload)  # it came first, and was read as the graph
        return spec.with_options(vertices=tables[-1], weights="auto") if tables else spec

    def with_text(self, text: str) -> GraphSpec:
        """Take pasted text. A corrected text keeps its options, and a different one drops them."""
        if not text.strip():
            return replace(self, pasted=text) if self.upload else self.with_file(pasted=text)
        before = set(self.pasted.splitlines())
        is_correction = 2 * len(before.intersection(text.splitlines())) >= len(before)
        if is_correction and self.upload is None:
            return replace(self, pasted=text)
        return self.with_file(pasted=text, upload=None)


def _checked_kind(entry: Any) -> str:
    kinds = [kind for kind in ENTRY_OPTIONS if kind in entry] if isinstance(entry, Mapping) else []
    if len(kinds) != 1:
        raise InputError(f"A graph needs one of file, sample and generator, not {excerpt(entry)}.")
    types = {kinds[0]: str, "name": str, **ENTRY_OPTIONS[kinds[0]]}
    for key, value in entry.items():
        if key not in types:
            raise InputError(f"A {kinds[0]} takes {', '.join(types)}, but not {excerpt(key)}.")
        is_alike = type(value) is int and key in ("threshold", "value_column")
        if not (type(value) is types[key] or is_alike) or "\0" in str(value):
            raise InputError(f"A graph's {key} cannot be {excerpt(value)}.")
    return kinds[0]


def _column_pair(typed: str) -> tuple[str | int, ...] | None:
    if not typed.strip():
        return None
    names = [name.strip() for name in typed.split(",")]
    if len(names) != 2 or not all(names):
        raise InputError(f"Give two columns with a comma between them, not {excerpt(typed)}.")
    return tuple(int(name) if name.isdecimal() and len(name) < 9 else name for name in names)
