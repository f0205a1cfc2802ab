"""METIS graphs: a header "VERTICES EDGES [FMT [NCON]]", then a line for each vertex."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from solver.errors import InputError
from solver.formats.readers.edge_values import SAMPLE_EDGES, as_value
from solver.formats.readers.lines import Line, Pairs, blocks, is_whole_number
from solver.formats.source import HEAD_BYTES, Source
from solver.graphs import limits
from solver.graphs.draft import Draft
from solver.graphs.threshold import Values
from solver.text import counted

_SUFFIXES = (".graph", ".mgraph", ".metis")
_FMT = re.compile(r"0*[01]{1,3}")


@dataclass(frozen=True)
class _Header:
    n: int
    m: int
    sizes: int  # how many numbers of each kind open a vertex's line
    weights: int
    stride: int  # 2 if an edge weight follows each neighbour

    @classmethod
    def parse(cls, line: Line) -> _Header:
        fields = line.text.split()
        if not 2 <= len(fields) <= 4 or not all(map(_FMT.fullmatch, fields[2:3])):
            raise line.error("expected the METIS header 'VERTICES EDGES [FMT [NCON]]'")
        n, m, fmt, ncon = map(line.whole_number, [*fields, "0", "0"][:4])
        limits.VERTICES.check(n, "The header declares")
        limits.EDGES.check(m, "The header declares")
        return cls(n, m, fmt // 100, fmt // 10 % 10 * max(ncon, 1), 1 + fmt % 10)

    def split(self, line: Line) -> tuple[list[str], list[int]]:
        """A vertex's own numbers, and its neighbours."""
        fields, own = line.text.split(), self.sizes + self.weights
        if 0 < len(fields) < own:
            raise line.error(f"the header promises {counted(own, 'number')} before the neighbours")
        if len(fields[own:]) % self.stride:
            raise line.error("the header promises an edge weight after each neighbour")
        neighbours = [line.whole_number(field) for field in fields[own :: self.stride]]
        if neighbours and not 1 <= min(neighbours) <= max(neighbours) <= self.n:
            raise line.error(f"METIS numbers these vertices from 1 to {self.n:,}")
        return fields[:own], neighbours

    def title(self, column: int) -> str:
        number = column - self.sizes + 1
        return {0: "size", 1: "weight"}.get(number, f"weight{number}")


def is_metis(source: Source) -> bool:
    """Without the suffix, both ends must list each edge, since bare numbers could be anything."""
    cut = len(source.text) > HEAD_BYTES
    head = source.head.rpartition("\n")[0] if cut else source.head
    rows = list(_rows(head.rstrip().encode()))
    counts = rows[0].text.split() if rows else []
    if len(counts) < 2 or not all(map(is_whole_number, counts)) or "MatrixMarket" in head[:20]:
        return False
    n, lines = int(counts[0]), source.text.count(b"\n") if cut else len(rows) - 1
    widths = {len(row.text.split()) for row in rows[1:]}
    if source.suffix in _SUFFIXES:  # which some give to a list of edges
        if not (widths - {0} in ({2}, {3}) and lines > n):
            return True
    elif cut and not n <= lines <= n + 1000:
        return False
    try:
        return _is_consistent(rows, cut)
    except InputError:
        return False


def _is_consistent(rows: list[Line], cut: bool) -> bool:
    header = _Header.parse(rows[0])
    seen = len(rows) - 1
    if seen > header.n:
        return False
    arcs = [(u, v) for u, row in enumerate(rows[1:], 1) for v in header.split(row)[1]]
    among = {(u, v) for u, v in arcs if v <= seen or not cut}
    mutual = all(u != v and (v, u) in among for u, v in among)
    return mutual and bool(among) and (cut or len(arcs) == 2 * header.m)


def read(source: Source) -> Draft:
    rows = _rows(source.text)
    first = next(rows, None)
    if first is None:
        raise InputError("A METIS file starts with the header 'VERTICES EDGES'.")
    header = _Header.parse(first)
    attributes: dict[str, dict[int, object]] = {}
    degrees, targets = array("i"), array("i")
    values, needs_all = array("d"), source.choices.threshold is not None
    for position, line in enumerate(islice(rows, header.n)):
        own, neighbours = header.split(line)
        for column, value in enumerate(own):
            attributes.setdefault(header.title(column), {})[position] = value
        degrees.append(len(neighbours))
        targets.extend(neighbours)
        if header.stride == 2 and (needs_all or len(values) < SAMPLE_EDGES):
            values.extend(map(as_value, line.text.split()[len(own) + 1 :: 2]))
    if extra := next((line for line in rows if line.text.strip()), None):
        raise extra.error(f"the header declares only {counted(header.n, 'vertex', 'vertices')}")

    sources, ends = np.repeat(np.arange(len(degrees)), degrees), np.asarray(targets) - 1
    edges, mutual = _edges(sources, ends)
    draft = Draft(range(1, header.n + 1), edges, attributes, declared_edges=header.m)
    draft.directed, draft.has_edge_values = not mutual, header.stride == 2
    if values:
        arcs = _keys(sources[: len(values)], ends[: len(values)])
        draft.edge_values = _edge_values(edges, arcs, np.asarray(values))
    if missing := header.n - len(degrees):
        if len(targets) != 2 * header.m:
            raise InputError(
                f"The METIS header in line {first.number} declares {header.n:,} vertices, but "
                f"only {len(degrees):,} have a line. The file may have been cut off."
            )
        draft.notes.append(f"Took {counted(missing, 'missing line')} at the end as blank.")
    if source.suffix not in _SUFFIXES:
        draft.notes.append("Read the numbers as METIS: each line lists the neighbours of a vertex.")
    if header.weights > 1:
        draft.notes.append(
            f"Each vertex has {header.weights} weights: the first is its own, "
            "and the next is attr:weight2."
        )
    return draft


def _rows(text: bytes) -> Iterator[Line]:
    """The header and all later lines but comments: a blank one is a vertex without neighbours."""
    started = False
    for block in blocks(text):
        texts = block.text.decode().removesuffix("\n").split("\n")
        for line in map(Line._make, enumerate(texts, block.first_line)):
            if not line.is_comment and (started or line.text.strip()):
                started = True
                yield line


def _edges(sources: Pairs, targets: Pairs) -> tuple[Pairs, bool]:
    """Each edge once though both of its ends list it, and whether they all do."""
    arcs = _keys(sources, targets)
    up, down = np.sort(arcs[sources < targets]), np.sort(arcs[sources > targets])
    mutual = np.array_equal(up, down)
    kept = np.concatenate(
        [up, arcs[sources == targets], down[:0] if mutual else np.setdiff1d(down, up)]
    )
    return np.column_stack([kept >> 32, kept & 0xFFFFFFFF]), mutual


def _keys(sources: Pairs, targets: Pairs) -> Pairs:
    """A number for each pair, the same in both directions."""
    keys: Pairs = np.minimum(sources, targets).astype(np.int64) << 32 | np.maximum(sources, targets)
    return keys


def _edge_values(edges: Pairs, arcs: Pairs, values: Values) -> Values:
    """For the first edges that are among these arcs, the larger value of the two directions."""
    order = np.lexsort((-values, arcs))
    wanted = _keys(*edges[: len(arcs)].T)
    found = order[np.searchsorted(arcs[order], wanted).clip(max=len(arcs) - 1)]
    return values[found[np.logical_and.accumulate(arcs[found] == wanted)]]
