"""Weight schemes, and exact conversion of the user's numbers to integer units."""

from __future__ import annotations

import re
from collections.abc import Hashable, Mapping, Sequence
from decimal import Context, Decimal, InvalidOperation
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.errors import InputError, Message, Option, WarningNote, with_option_hint
from solver.graphs.limits import MAX_DECIMALS, MAX_TOTAL_WEIGHT
from solver.text import counted, excerpt, listed

RANDOM_SEED = 1
MISSING_WEIGHT = 1
USUAL_DECIMALS = 18
# If even the heaviest weight is below this, the usual decimals would lose most of its digits.
TINY = Decimal("1e-6")

SCHEMES = {
    "auto": "the file's own; without any, mod200 for DIMACS and Matrix Market files, else unit",
    "file": "the graph's own vertex weights",
    "mod200": "(i mod 200) + 1 for vertex number i, as in the paper",
    "unit": "1 for every vertex, so the heaviest clique is the largest",
    "degree": "each vertex's number of neighbours",
    "random": f"random whole numbers from 1 to 200, fixed by seed {RANDOM_SEED}",
    "attr:NAME": "the numeric vertex attribute NAME",
}
# The schemes that need nothing from a file, and so apply to any graph.
COMPUTED_SCHEMES = ("mod200", "unit", "degree", "random")

# "0,25" can only be a decimal, but "1,250" could be a thousand and more.
DECIMAL_COMMA = re.compile(r"(?![1-9]\d{0,2},\d{3}$)-?\d+,\d+")
_NUMERIC = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?")
_MISSING = frozenset(["nan", "na", "n/a", "<na>", "#n/a", "none", "null", ""])
# Numbers under these names are ids, places or classes, so nobody means them as weights.
_NO_WEIGHT = re.compile(
    r"[xyz]|(node)?id|(igraph)?index|nxname|label|name|type|kind|group|bipartite|block|layer|level|colou?r|part(ition)?"
    r"|community|cluster|(modularity)?class|category|year"
)
_EXACT = Context(prec=100)
_OTHER_WEIGHTS = Message(". Or choose other weights", Option("weights", "unit"))


class Vertices(NamedTuple):
    """All that a scheme may depend on."""

    labels: Sequence[Hashable]
    numbers: NDArray[np.int64]
    degrees: NDArray[np.int64]
    attributes: Mapping[str, Mapping[int, object]]
    styling: tuple[str, ...]


class Weights(NamedTuple):
    units: NDArray[np.int64]
    decimals: int
    notes: list[str]
    origin: str  # such as "unit weights"


def check_scheme(scheme: str) -> None:
    if not isinstance(scheme, str) or not (scheme in SCHEMES or scheme.startswith("attr:")):
        raise InputError(f"Unknown weights {excerpt(scheme)}. Choose from {', '.join(SCHEMES)}.")


def weigh(vertices: Vertices, scheme: str, default: str) -> Weights:
    """The weights under a scheme. `default` stands in for "auto" if the graph brings none."""
    check_scheme(scheme)
    own = vertices.attributes.get("weight", {})
    has_own = not all(map(_is_missing, own.values()))
    if scheme == "file" and not has_own:
        raise InputError(
            f"The graph has no vertex weights. Choose from {', '.join(COMPUTED_SCHEMES)}."
        )
    if scheme in ("auto", "file") and has_own:
        return _from_attribute(vertices, "weight", SCHEMES["file"])
    if scheme.startswith("attr:"):
        name = scheme.removeprefix("attr:")
        return _from_attribute(vertices, name, f"the vertex attribute {excerpt(name)}")
    chosen = default if scheme == "auto" else scheme
    note = f"Weights ({chosen}): {SCHEMES[chosen]}."
    if has_own:
        note += " The graph's own vertex weights are not used."
    elif scheme == "auto":
        note += " The graph has no vertex weights of its own."
    warnings = _unused_attribute(vertices) if scheme == "auto" else []
    return Weights(
        _computed(vertices, chosen).astype(np.int64), 0, [note, *warnings], f"{chosen} weights"
    )


def _is_missing(value: object) -> bool:
    return type(value) is not int and str(value).strip().lower() in _MISSING


def possible_weights(attributes: Mapping[str, Mapping[int, object]]) -> list[str]:
    """The numeric attributes that could be meant as weights: no ids, places or classes."""
    return [
        name
        for name in numeric_attributes(attributes)
        if not _NO_WEIGHT.fullmatch(re.sub(r"[\W_]", "", name.lower()))
    ]


def _unused_attribute(vertices: Vertices) -> list[str]:
    names = [name for name in possible_weights(vertices.attributes) if name not in vertices.styling]
    if len(names) != 1 or _numbers_classes(vertices.attributes[names[0]]):
        return []
    cause = WarningNote(
        f"The vertices have no 'weight', and their attribute {excerpt(names[0])} is not used. "
    )
    return [cause + with_option_hint("If it is the weight, say so", "weights", f"attr:{names[0]}")]


def _numbers_classes(values: Mapping[int, object]) -> bool:
    """Whether the values are 0, 1, 2 and so on, each for many vertices."""
    distinct = set(map(str, values.values()))
    return 3 * len(distinct) <= len(values) and distinct == set(map(str, range(len(distinct))))


def numeric_attributes(attributes: Mapping[str, Mapping[int, object]]) -> tuple[str, ...]:
    """The attributes whose first values are mostly numbers."""
    samples = {name: list(islice(values.values(), 200)) for name, values in attributes.items()}
    return tuple(
        name
        for name, sample in samples.items()
        if 2 * sum(bool(_NUMERIC.fullmatch(str(value).strip())) for value in sample) > len(sample)
    )


def _computed(vertices: Vertices, scheme: str) -> NDArray[np.integer]:
    n = len(vertices.labels)
    if scheme == "mod200":
        return vertices.numbers % 200 + 1
    if scheme == "degree":
        return vertices.degrees
    if scheme == "random":
        # NumPy promises that the raw stream never changes; its distributions may.
        return np.random.PCG64(RANDOM_SEED).random_raw(n) % np.uint64(200) + np.uint64(1)
    return np.ones(n, dtype=np.int64)


def _from_attribute(vertices: Vertices, name: str, description: str) -> Weights:
    labels, column = vertices.labels, vertices.attributes.get(name, {})
    given = {index: value for index, value in column.items() if not _is_missing(value)}
    if not given:
        names = [excerpt(key) for key, values in vertices.attributes.items() if values]
        known = f"It has {listed(names)}." if names else "It has none."
        raise InputError(f"The graph has no vertex attribute {excerpt(name)}. {known}")
    values = [exact_weight(value, labels[index], _OTHER_WEIGHTS) for index, value in given.items()]
    missing = len(labels) - len(given)
    total = missing * MISSING_WEIGHT + sum(values)
    if total > MAX_TOTAL_WEIGHT:
        heaviest = labels[list(given)[values.index(max(values))]]
        raise InputError(
            f"The weights add up to more than the limit of {MAX_TOTAL_WEIGHT:,}. "
            f"The heaviest is vertex {_named(heaviest)}, with {max(values)}."
        )
    needed = max(map(_decimal_places, values))
    heaviest_given = max(values)
    # A tiny weight's own digits start after its leading zeros.
    is_tiny = 0 < heaviest_given < TINY and not missing
    most = USUAL_DECIMALS - (Decimal(heaviest_given).adjusted() if is_tiny else 0)
    decimals, scaled = _scale(values, missing, min(needed, most, MAX_DECIMALS))
    if heaviest_given and not any(scaled):
        cause = (
            f"beside the {MISSING_WEIGHT} of a vertex without a weight" if missing else "to store"
        )
        raise InputError(
            f"The weights are too small {cause}: the heaviest is {heaviest_given}. "
            "Multiply them all by one large number."
        )
    units = np.full(len(labels), missing and MISSING_WEIGHT * 10**decimals, dtype=np.int64)
    units[list(given)] = scaled
    notes: list[str] = [f"Weights: {description}."]
    if missing:
        first = next(label for index, label in enumerate(labels) if index not in given)
        notes.append(
            f"Gave the weight {MISSING_WEIGHT} to {counted(missing, 'vertex', 'vertices')} "
            f"without one (the first is {_named(first)})."
        )
        if heaviest_given < MISSING_WEIGHT:
            notes.append(
                WarningNote(
                    f"The default weight {MISSING_WEIGHT} of vertex {_named(first)} is more than "
                    f"any given weight (at most {heaviest_given}), so it may decide the result. "
                    "Give every vertex a weight."
                )
            )
    if decimals < needed:
        notes.append(f"Rounded the weights to {counted(decimals, 'decimal')}, to fit 64 bits.")
        if lost := sum(
            bool(value) and not unit for value, unit in zip(values, scaled, strict=True)
        ):
            notes.append(f"That made {counted(lost, 'weight')} 0.")
    origin = "its own weights" if name == "weight" else f"weights from {excerpt(name)}"
    return Weights(units, decimals, notes, origin)


def _scale(values: list[int | Decimal], missing: int, most: int) -> tuple[int, list[int]]:
    """The most decimals at which the total still fits, and the values in those units."""
    for decimals in range(most, -1, -1):
        factor = 10**decimals
        scaled = [
            value * factor if isinstance(value, int) else round(_EXACT.multiply(value, factor))
            for value in values
        ]
        if sum(scaled) + missing * MISSING_WEIGHT * factor <= MAX_TOTAL_WEIGHT:
            return decimals, scaled
    raise InputError(f"The weights add up to more than the limit of {MAX_TOTAL_WEIGHT:,}.")


def _decimal_places(value: int | Decimal) -> int:
    if isinstance(value, int):
        return 0
    return max(0, -int(value.normalize(_EXACT).as_tuple().exponent))


def exact_weight(value: object, label: Hashable, if_negative: str = "") -> int | Decimal:
    """A weight exactly as it prints: the float 0.1 is one tenth. `if_negative` is more advice."""
    text = str(value).strip()
    if text.isdecimal() and len(text) <= 18:
        return int(text)
    try:
        number = Decimal(text.replace(",", ".") if DECIMAL_COMMA.fullmatch(text) else text)
    except InvalidOperation:
        number = Decimal("NaN")
    if number.is_nan():
        problem = "is not a plain number such as 1250 or 0.25"
    elif number < 0:
        problem = (
            "is negative. Such a vertex never makes a clique heavier, so remove it or give it the "
            "weight 0"
        ) + if_negative
    elif number > MAX_TOTAL_WEIGHT:
        problem = f"is above the limit of {MAX_TOTAL_WEIGHT:,}"
    else:
        return number
    raise InputError(f"The weight {excerpt(text)} of vertex {_named(label)} " + problem + ".")


def _named(label: Hashable) -> str:
    return str(label) if isinstance(label, int) else excerpt(label)
