"""The graphs of an experiment: finding their files, and loading them a batch at a time."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from solver.errors import InputError
from solver.experiments.records import GraphInfo
from solver.formats.spec import GraphSpec
from solver.graphs.graph import Graph
from solver.text import excerpt

# Graphs share the memory up to this many vertices and edges in all: about 250 MB.
BATCH_SIZE = 30_000_000

_NOT_GRAPHS = {".sol", ".md", ".html", ".pdf", ".png", ".jsonl", ".toml", ".log"}


def find_instances(names: Iterable[str], folder: Path, weights: str) -> dict[str, GraphSpec]:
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
            found[name] = GraphSpec.from_entry(entry, weights=weights)
    return found


class GraphStore:
    """Graphs by name, of which only one batch is in memory at a time."""

    def __init__(self) -> None:
        self.infos: dict[str, GraphInfo] = {}
        self._specs: dict[str, GraphSpec] = {}
        self._loaded: dict[str, Graph] = {}

    def add(self, spec: GraphSpec) -> tuple[str, Graph]:
        """Load a graph now, so that a bad file is refused before hours of runs and not after."""
        graph = spec.load()
        name = (spec.name or graph.name).encode(errors="replace").decode()
        if graph.n == 0:
            raise InputError(f"The graph {excerpt(name)} has no vertices.")
        if name in self.infos:
            raise InputError(
                f"Two graphs are called {excerpt(name)}. In an experiment file, give one a name."
            )
        self.infos[name], self._specs[name] = GraphInfo.of(name, graph, spec.entry()), spec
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
        graph = self._specs[name].load()
        if graph.fingerprint != self.infos[name].fingerprint:
            raise InputError(f"The graph {excerpt(name)} has changed since the experiment began.")
        return graph
