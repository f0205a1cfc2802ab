"""The sections of the Inspect page. Only the chosen one is computed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from solver.analysis.inspection.neighbors import check_set, near_misses
from solver.errors import InputError
from solver.search.result import Result
from solver.text import counted
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.graph_map import graph_map
from solver.ui.inspect.explorer import explorer_section
from solver.ui.inspect.heaviest import heaviest_section
from solver.ui.inspect.selection import selection_of
from solver.ui.proofs import Proofs
from solver.ui.widgets import segments
from solver.views.inspect import tables

MOST_NEAR_MISSES = 200
CHECK_HELP = (
    "Separate the names by spaces, commas or lines. If a name is misread, put it in double quotes."
)


@st.fragment
def sections(result: Result, clique: Sequence[int], proofs: Proofs) -> None:
    shows: dict[str, Callable[[Result, Sequence[int]], None]] = {
        "Explore": partial(explorer_section, proofs=proofs),
        "Map": lambda result, clique: graph_map(result.graph, clique, result),
        "Heaviest cliques": lambda result, _: heaviest_section(result, proofs),
        "Near misses": _near_misses,
        "Check a set": _check,
    }
    selection, titles = selection_of(result), {title: title for title in shows}
    store = partial(setattr, selection, "section")
    segments("Section", "inspect_section", titles, selection.section, store)
    with st.container(gap="xsmall", key="section"):
        shows[selection.section](result, clique)


def _near_misses(result: Result, clique: Sequence[int]) -> None:
    misses, count = near_misses(result.graph, clique, MOST_NEAR_MISSES)
    if not misses:
        html_text.note(
            "There is no near miss. Each neighbour lacks at least three edges to the clique."
        )
        return
    cut = f" The best {len(misses)} are listed." * (count > len(misses))
    html_text.note(
        "To swap a vertex in, the members that have no edge to it must leave. "
        f"The gain is its weight minus theirs.{cut}",
        lead=(
            f"{counted(count, 'neighbour')} would fit into the clique with at most two more edges."
        ),
    )
    st.dataframe(tables.near_miss_table(result.graph, misses), hide_index=True)


def _check(result: Result, clique: Sequence[int]) -> None:
    selection = selection_of(result)
    typed, store = selection.typed_set, partial(setattr, selection, "typed_set")
    field = binding("typed_set", typed, store, of=lambda: selection.result.graph)
    st.text_area("Vertices to check", help=CHECK_HELP, **field)
    st.button("Check")  # pressing it leaves the field, which sends the text
    if not typed.strip():
        return
    try:
        check = check_set(result.graph, typed)
    except InputError as error:
        html_text.problem(str(error))
        return
    if check.unknown:
        html_text.problem(tables.unknown_vertices(check))
    if check.vertices:
        html_text.heading(tables.check_verdict(result.graph, check))
