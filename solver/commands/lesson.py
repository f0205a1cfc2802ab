"""`cliquelab lesson`: the lesson as a static site."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from os.path import expanduser
from pathlib import Path
from typing import TYPE_CHECKING

from solver.commands.console import answer, tell, tell_notes
from solver.commands.graph_options import add_reading_options, load_graph
from solver.commands.wildcards import input_file
from solver.errors import InputError
from solver.graphs.graph import Graph
from solver.languages import Catalogue

if TYPE_CHECKING:
    from solver.analysis.traps import Trap


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--out", required=True, metavar="DIR", help="the folder in which to write index.html"
    )
    parser.add_argument(
        "--language", default="en", metavar="CODE", help="such as en or zh (default: en)"
    )
    parser.add_argument(
        "--graph",
        dest="file",
        type=input_file,
        metavar="FILE",
        help="add a part with a player and sliders for this graph",
    )
    add_reading_options(parser)


def run(options: Namespace) -> int:
    say = Catalogue(options.language)
    if not options.out.strip():
        raise InputError("--out needs the name of a folder. Use . for the current one.")
    graph = None if options.file is None else load_graph(options)
    # Imported here, so that the other commands start without Plotly.
    from solver.lesson.own_graph import own_graph_part
    from solver.views.site.page import prepare_index, write_site

    # A shell leaves the ~ in --out=~/site. Path.expanduser would raise for an unknown user.
    index = prepare_index(Path(expanduser(options.out)))  # noqa: PTH111
    tell("Running the lesson's searches…")
    write_site(index, say, [own_graph_part(graph, _trap_of(graph), say)] if graph else [])
    answer(f"Wrote {index} ({index.stat().st_size / 1e6:.1f} MB). Open it in a browser.")
    return 0


def _trap_of(graph: Graph) -> Trap | None:
    """From the graph's clearest start. Tell the user what was found."""
    from solver.analysis.starts import find_starts, find_weight_change, no_start_text
    from solver.lesson.own_graph import RULES
    from solver.views.board.page import unedited_sketch

    tell_notes(graph.notes)
    try:
        starts = find_starts(unedited_sketch(graph), *RULES)
    except InputError as error:
        reason = str(error)
    else:
        if starts.escapes:
            tell(f"{starts.summary} The player opens at the clearest start.")
            return starts.trap()
        reason = no_start_text(starts, find_weight_change(starts))
    tell(f"{reason} The player opens at a random start.")
    return None
