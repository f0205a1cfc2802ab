"""From the vertex numbers in a file to the positions 0..n-1."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError
from solver.formats.readers.lines import MAX_DIGITS, Line, Pairs, is_whole_number
from solver.graphs import limits
from solver.graphs.draft import Draft

BULK_NUMBERS = 1_000_000  # from here on, hashing with Arrow beats sorting

# How numpy.savetxt, pandas and spreadsheets write whole numbers: 7.0, 7,00, 7.000e+00, 7E+00.
_FLOAT = re.compile(r"(0|[1-9]\d{0,17})(\.0{1,30}|,00?|([.,]\d{1,30})?[eE]\+\d\d)")
_FROM_ZERO = "The vertices are numbered from 0 (for mod200, vertex 0 counts as i = 1)."


def vertex_number(line: Line, field: str, n: int | None) -> int:
    """The number in this field, which must lie within the `n` that the header declares."""
    number = line.whole_number(field)
    if n is not None and number > n:
        raise line.error(f"there is no vertex {number}, as the header declares only {n:,}")
    return number


def declared_vertices(n: int, pairs: Pairs, weights: Mapping[int, object] | None = None) -> Draft:
    """The graph on 1..n, or on 0..n-1 if the file has a vertex 0. Renumbers `pairs` in place."""
    limits.VERTICES.check(n, "The header declares")
    weights = weights or {}
    first = 0 if 0 in weights or pairs.min(initial=1) == 0 else 1
    if first == 0 and (n in weights or pairs.max(initial=0) == n):
        raise InputError(
            f"The file has both a vertex 0 and a vertex {n}, "
            f"but its header declares only {n:,} vertices."
        )
    pairs -= first
    own = {number - first: weight for number, weight in weights.items()}
    draft = Draft(range(first, first + n), pairs, {"weight": own})
    if first == 0:
        draft.notes.append(_FROM_ZERO)
    return draft


def mentioned_vertices(pairs: Pairs) -> Draft:
    """The graph on just the numbers that occur, in ascending order."""
    if len(pairs) == 0:
        raise InputError("The file has no edges and declares no vertices.")
    numbers, edges = ranked(pairs)
    smallest, largest = int(numbers[0]), int(numbers[-1])
    gapless = len(numbers) == largest - smallest + 1
    labels = range(smallest, largest + 1) if gapless else tuple(numbers.tolist())
    draft = Draft(labels, edges, numbers=numbers + (smallest == 0))
    if smallest == 0:
        draft.notes.append(_FROM_ZERO)
    return draft


def ranked(numbers: Pairs) -> tuple[NDArray[np.int64], NDArray[np.int32]]:
    """The distinct numbers in ascending order, and the position of each number among them."""
    largest = int(numbers.max(initial=0))
    if largest <= 4 * numbers.size:  # a table by number is much faster than sorting
        occurs = np.zeros(largest + 1, dtype=bool)
        occurs[numbers] = True
        return np.flatnonzero(occurs), (np.cumsum(occurs, dtype=np.int32) - 1)[numbers]
    if numbers.size < BULK_NUMBERS:
        distinct, positions = np.unique(numbers, return_inverse=True)
        return distinct, positions.reshape(numbers.shape).astype(np.int32)

    from solver.formats.readers.tables import interning

    unsorted, appearances = interning.intern_numbers(numbers)
    distinct, ranks = np.unique(unsorted, return_inverse=True)
    return distinct, ranks.astype(np.int32)[appearances]


def as_number(vertex: str) -> int:
    """The vertex's number, or -1 for a name. 007 is a name, and not the same as 7."""
    if not vertex[:1].isdecimal():
        return -1
    if not vertex.isascii() and vertex.isdecimal():  # full-width digits
        vertex = unicodedata.normalize("NFKC", vertex)
    if is_whole_number(vertex):
        return int(vertex) if vertex == "0" or vertex[0] != "0" else -1
    if vertex.isdecimal():  # too long
        return -1
    if _FLOAT.fullmatch(vertex) and (number := Decimal(vertex.replace(",", "."))) < 10**MAX_DIGITS:
        return int(number) if number % 1 == 0 else -1
    return -1


def labelled_vertices(names: Sequence[str]) -> tuple[Sequence[Hashable], NDArray[np.int64] | None]:
    """The labels, as numbers if all are, and then their i for mod200."""
    numbers = [as_number(name) for name in names]
    if -1 in numbers or len(set(numbers)) < len(numbers):
        return tuple(names), None
    return tuple(numbers), np.array(numbers) + (0 in numbers)


def add_vertices(draft: Draft, labels: Sequence[Hashable]) -> list[int]:
    """The positions of these labels. Those that the draft lacks go to its end."""
    positions = {str(label): position for position, label in enumerate(draft.labels)}
    if new := [label for label in labels if str(label) not in positions]:
        positions.update((str(label), at) for at, label in enumerate(new, len(draft.labels)))
        names = [str(label) for label in (*draft.labels, *new)]
        draft.labels, draft.numbers = labelled_vertices(names)
    return [positions[str(label)] for label in labels]
