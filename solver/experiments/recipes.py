"""The graphs of an experiment, as recipes that are loaded only when their turn comes."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from solver.errors import InputError
from solver.experiments.records import GraphInfo
from solver.graphs.generators import generate
from solver.graphs.graph import Graph
from solver.graphs.loading import load
from solver.graphs.samples import load_sample
from solver.text import excerpt

# Graphs share the memory up to this many vertices and edges in all: about 250 MB.
BATCH_SIZE = 30_000_000

_OPTIONS: dict[str, dict[str, type]] = {
    "sample": {},
    "generator": {"settings": dict, "seed": int, "weights": str},
    "file": {
        **dict.fromkeys(("weights", "format", "encoding", "vertices", "part"), str),
        **{"complement": bool, "header": bool, "columns": list},
    },
}
_NOT_GRAPHS = {".sol", ".md", ".html", ".pdf", ".png", ".jsonl", ".toml", ".log"}


@dataclass(frozen=True)
class Recipe:
    source: Mapping[str, Any]  # as in `GraphInfo`
    load: Callable[[], Graph]
    name: str | None = None  # by default the graph's own


def recipe(entry: Mapping[str, Any], folder: Path = Path(), weights: str = "auto") -> Recipe:
    """From an entry of an experiment file's `graphs`. Its paths start at `folder`."""
    kind = _checked_kind(entry)
    what, name = entry[kind], entry.get("name")
    options: dict[str, Any] = {key: entry[key] for key in entry if key in _OPTIONS[kind]}
    if kind == "sample":
        return Recipe({kind: what}, partial(load_sample, what), name)
    if kind == "generator":
        options = {"settings": {}, "seed": 1, "weights": weights, **options}
        return Recipe({kind: what, **options}, partial(_generate, what, **options), name)
    options = {"weights": weights, "complement": False, **options}
    paths = {"vertices": folder / options["vertices"]} if "vertices" in options else {}
    source = {kind: Path(what).name, **options, **{key: path.name for key, path in paths.items()}}
    return Recipe(source, partial(load, folder / what, **options | paths), name)


def _checked_kind(entry: Mapping[str, Any]) -> str:
    kinds = [kind for kind in _OPTIONS if kind in entry] if isinstance(entry, Mapping) else []
    if len(kinds) != 1:
        raise InputError(f"A graph needs one of file, sample and generator, not {excerpt(entry)}.")
    types = {kinds[0]: str, "name": str, **_OPTIONS[kinds[0]]}
    for key, value in entry.items():
        if key not in types:
            raise InputError(f"A {kinds[0]} takes {', '.join(types)}, but not {excerpt(key)}.")
        if type(value) is not types[key] or "\0" in str(value):
            raise InputError(f"A graph's {key} cannot be {excerpt(value)}.")
    return kinds[0]


def _generate(name: str, settings: dict[str, float], seed: int, weights: str) -> Graph:
    if misplaced := settings.keys() & {"name", "seed", "weights"}:
        raise InputError(f"Give a generator's {min(misplaced)} beside its settings, not in them.")
    return generate(name, seed=seed, weights=weights, **settings)


def find_instances(names: Iterable[str], folder: Path, weights: str) -> dict[str, Recipe]:
    """The benchmark instances that have a file anywhere under the folder."""
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder.")
    files = [p for p in sorted(folder.rglob("*")) if p.suffix not in _NOT_GRAPHS and p.is_file()]
    found = {}
    for name in names:
        # Collections differ in punctuation: C2000.9.clq is also C2000-9.mtx.
        stem = "[._-]".join(map(re.escape, re.split("[._-]", name)))
        pattern = re.compile(stem + r"(\.[A-Za-z]\w*)*")
        if matches := [path for path in files if pattern.fullmatch(path.name)]:
            path = min(matches, key=lambda path: (path.suffix == ".zip", len(path.name)))
            entry = {"file": str(path), "name": name, "complement": ".mis" in path.suffixes}
            found[name] = recipe(entry, weights=weights)
    return found


class Shelf:
    """Graphs by name, of which only one batch is in memory at a time."""

    def __init__(self) -> None:
        self.infos: dict[str, GraphInfo] = {}
        self._recipes: dict[str, Recipe] = {}
        self._loaded: dict[str, Graph] = {}

    def add(self, recipe: Recipe) -> tuple[str, Graph]:
        """Load a graph now, so that a bad file is refused before hours of runs and not after."""
        graph = recipe.load()
        name = (recipe.name or graph.name).encode(errors="replace").decode()
        if graph.n == 0:
            raise InputError(f"The graph {excerpt(name)} has no vertices.")
        if name in self.infos:
            raise InputError(
                f"Two graphs are called {excerpt(name)}. In an experiment file, give one a name."
            )
        self.infos[name], self._recipes[name] = GraphInfo.of(name, graph, recipe.source), recipe
        if self._size(self.infos) <= BATCH_SIZE:
            self._loaded[name] = graph
        return name, graph

    def batches(self, names: Sequence[str]) -> Iterator[Mapping[str, Graph]]:
        """These graphs, as many at a time as fit. Asking for a batch empties the one before."""
        waiting = list(names)
        while waiting:
            batch = [waiting.pop(0)]
            while waiting and self._size([*batch, waiting[0]]) <= BATCH_SIZE:
                batch.append(waiting.pop(0))
            for name in self._loaded.keys() - batch:
                del self._loaded[name]
            for name in batch:
                if name not in self._loaded:
                    self._loaded[name] = self._reload(name)
            yield self._loaded

    def _size(self, names: Iterable[str]) -> int:
        return sum(self.infos[name].n + self.infos[name].m for name in names)

    def _reload(self, name: str) -> Graph:
        graph = self._recipes[name].load()
        if graph.fingerprint != self.infos[name].fingerprint:
            raise InputError(f"The graph {excerpt(name)} has changed since the experiment began.")
        return graph
