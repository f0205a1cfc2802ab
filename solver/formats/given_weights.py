"""Vertex weights that a program gives as a sequence, a dict or a pandas Series."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral
from typing import Any

from solver.errors import InputError, WarningNote
from solver.formats.networkx_graphs import numbers_of
from solver.formats.objects import is_instance_of
from solver.graphs.draft import Draft
from solver.text import counted, excerpt

_USE_A_DICT = "Give the weights as a dict from each vertex to its weight."


def attach_weights(draft: Draft, weights: Any, has_all_vertices: bool) -> None:
    """Make them the draft's own weights. They may add vertices that are on no edge."""
    if is_instance_of(weights, "pandas", "Series"):
        if not weights.index.is_unique:
            twice = excerpt(weights.index[weights.index.duplicated()][0])
            raise InputError(f"The weights name the vertex {twice} twice.")
        weights = dict(zip(weights.index.tolist(), weights.array, strict=True))
    elif is_instance_of(weights, "pandas", "DataFrame") or not isinstance(weights, Iterable):
        raise InputError(
            "The weights must be the name of a scheme, a sequence, a dict or a Series, "
            f"not a {type(weights).__name__}."
        )
    elif not isinstance(weights, Mapping):
        weights = _by_label(draft, weights, has_all_vertices)
    positions = _positions(draft, weights)
    if unknown := [label for label in weights if label not in positions]:
        _add_vertices(draft, unknown, len(positions), has_all_vertices)
        positions = _positions(draft, weights)
    given = {positions[label]: weight for label, weight in weights.items()}
    if len(given) < len(weights):
        raise InputError("The weights name a vertex twice, as a number and as text.")
    draft.attributes = {**draft.attributes, "weight": given}


def _by_label(draft: Draft, weights: Iterable[Any], has_all_vertices: bool) -> dict[Hashable, Any]:
    """A sequence is taken only where the order of the vertices is beyond doubt."""
    if isinstance(weights, set | frozenset):
        raise InputError(f"A set has no order. {_USE_A_DICT}")
    values, labels = list(weights), list(draft.labels)
    is_numbered = all(isinstance(label, Integral) for label in labels)
    if has_all_vertices:
        if len(values) != len(labels):
            count = counted(len(labels), "vertex", "vertices")
            raise InputError(f"The graph has {count}, but there are {len(values):,} weights.")
        if is_numbered and labels != sorted(labels):  # type: ignore[type-var]
            raise InputError(
                f"The graph's vertices are not in the order of their numbers. {_USE_A_DICT}"
            )
        return dict(zip(labels, values, strict=True))
    numberings = [range(first, first + len(values)) for first in (0, 1)]
    fitting = [each for each in numberings if is_numbered and all(v in each for v in labels)]
    if len(fitting) != 1:
        raise InputError(
            f"The edges do not tell which weight belongs to which vertex. {_USE_A_DICT}"
        )
    return dict(zip(fitting[0], values, strict=True))


def _positions(draft: Draft, weights: Mapping[Hashable, Any]) -> dict[Hashable, int]:
    """Where each key is among the vertices. The key "7" also names the vertex 7."""
    exact = {label: position for position, label in enumerate(draft.labels)}
    by_text = {str(label): position for label, position in exact.items()}
    found = {label: exact.get(label, by_text.get(str(label))) for label in weights}
    return {label: position for label, position in found.items() if position is not None}


def _add_vertices(draft: Draft, new: list[Hashable], matched: int, has_all_vertices: bool) -> None:
    first = excerpt(new[0])
    if has_all_vertices or (draft.labels and not matched):
        raise InputError(
            f"The weights name the vertex {first}, which the graph does not have. "
            f"It has for example {excerpt(draft.labels[0])}."
        )
    note = f"Added {counted(len(new), 'vertex', 'vertices')} without edges (the first is {first})."
    if matched < len(draft.labels):
        note = WarningNote(f"{note} Others have no weight, so the names or numbers may not match.")
    draft.labels = (*draft.labels, *new)
    draft.numbers = numbers_of(draft.labels)
    draft.notes.append(note)
