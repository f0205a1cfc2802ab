"""The first rows of a table as they were read, so that the user can see and correct the reading."""

from typing import NamedTuple

PREVIEW_ROWS = 6


class Preview(NamedTuple):
    """Columns count from 0 here, but from `first_number` in the options that choose them."""

    titles: tuple[str, ...]  # empty if the table has none
    rows: tuple[tuple[str, ...], ...]
    ends: tuple[int, int] | None = None  # the columns of an edge's two vertices
    values: int | None = None  # the column that a threshold applies to
    ids: int | None = None  # in a table of vertices: the column that the edges refer to
    weights: int | None = None  # in a table of vertices: the column of their weights
    first_number: int = 1  # more, if the table has empty columns on its left
