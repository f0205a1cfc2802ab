"""`cliquelab exact`: prove which clique of a graph file is the heaviest."""

from argparse import Namespace
from decimal import Decimal
from typing import Any

from solver.commands.console import (
    INTERRUPTED,
    ProgressPrinter,
    answer,
    cancelled_by_ctrl_c,
    print_json,
    tell_notes,
)
from solver.commands.graph_options import add_graph_options, load_graph
from solver.commands.quick_start import without_blas
from solver.search.parameters import positive_seconds


def register(commands: Any) -> None:
    parser = commands.add_parser("exact", help="find the heaviest clique, with proof")
    add_graph_options(parser)
    parser.add_argument(
        "--cutoff",
        type=float,
        metavar="SECONDS",
        help="then give the best clique and an upper bound (default: run until proven, or Ctrl-C)",
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    cutoff = None if options.cutoff is None else positive_seconds(options.cutoff)
    graph = load_graph(options)
    tell_notes(graph.notes)

    from solver.proof.proving import prove

    printer = ProgressPrinter(lambda now: f"best {now.weight}, at most {now.upper_bound}")
    with without_blas(), cancelled_by_ctrl_c() as cancel:
        proof = prove(graph, cutoff=cutoff, progress=printer, cancel=cancel)
    if options.json:
        print_json(
            {
                "weight": Decimal(graph.weight_text(proof.units)),
                "clique": proof.clique,
                "proven": proof.proven,
                "upper_bound": Decimal(graph.weight_text(proof.bound_units)),
                "seconds": proof.seconds,
                "notes": graph.notes,
            }
        )
    else:
        answer(proof)
    return INTERRUPTED if cancel.is_set() else 0
