"""`cliquelab exact`: prove which clique of a graph file is the heaviest."""

from argparse import ArgumentParser, Namespace
from decimal import Decimal

from solver.commands import console
from solver.commands.graph_options import add_graph_options, load_graph
from solver.search.parameters import positive_seconds


def add_arguments(parser: ArgumentParser) -> None:
    add_graph_options(parser)
    parser.add_argument(
        "--cutoff",
        type=float,
        metavar="SECONDS",
        help="then give the best clique and an upper bound (default: run until proven, or Ctrl-C)",
    )


def run(options: Namespace) -> int:
    cutoff = None if options.cutoff is None else positive_seconds(options.cutoff)
    graph = load_graph(options)
    console.tell_notes(graph.notes)

    from solver.proof.proving import prove

    shown = console.search_progress(
        lambda now: f"best {now.weight}, at most {now.upper_bound}", cutoff
    )
    with console.without_blas(), console.cancelled_by_ctrl_c() as cancel, shown as progress:
        proof = prove(graph, cutoff=cutoff, progress=progress, cancel=cancel)
    if options.json:
        console.print_json(
            {
                "weight": Decimal(graph.weight_text(proof.units)),
                "clique": proof.clique,
                "proven": proof.proven,
                "upper_bound": Decimal(graph.weight_text(proof.bound_units)),
                "seconds": proof.seconds,
                "notes": graph.notes,
                "warnings": graph.warnings,
            }
        )
    else:
        console.answer(proof)
    console.repeat_warnings(graph.warnings, proof.seconds)
    return console.INTERRUPTED if cancel.is_set() else 0
