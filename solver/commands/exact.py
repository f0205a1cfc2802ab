"""`cliquelab exact`: prove which clique of a graph file is the heaviest."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from decimal import Decimal
from typing import TYPE_CHECKING

from solver.commands import console
from solver.commands.graph_options import add_graph_options, labels, load_graph

if TYPE_CHECKING:
    from solver.proof.result import ProofProgress


def add_arguments(parser: ArgumentParser) -> None:
    add_graph_options(parser)
    option = parser.add_argument_group("the search").add_argument
    option("--top", type=int, metavar="N", help="list the N heaviest maximal cliques, up to 1,000")
    for flag, about in (("--include", "that must be in the clique"), ("--exclude", "to leave out")):
        option(flag, type=labels, action="extend", metavar="A,B", help=f"vertices {about}")
    option("--threads", type=int, default=1, metavar="N", help="threads to use (default: 1)")
    option(
        "--cutoff",
        type=float,
        metavar="SECONDS",
        help="stop after this time with the best clique and an upper bound (default: no limit)",
    )


def run(options: Namespace) -> int:
    from solver.proof.query import best_cliques, checked_settings, checked_vertices

    top, cutoff, threads = checked_settings(options.top, options.cutoff, options.threads)
    graph = load_graph(options)
    checked_vertices(graph, options.include, options.exclude)  # its one message precedes any note
    console.tell_notes(graph.notes)
    shown = console.search_progress(_describe, cutoff)
    with console.without_blas(), console.cancelled_by_ctrl_c() as cancel, shown as progress:
        proof = best_cliques(
            graph,
            top=top,
            include=options.include,
            exclude=options.exclude,
            cutoff=cutoff,
            threads=threads,
            progress=progress,
            cancel=cancel,
        )
    if options.json:
        console.print_json(
            {
                "weight": Decimal(graph.weight_text(proof.units)),
                "clique": proof.clique,
                "proven": proof.proven,
                "upper_bound": Decimal(graph.weight_text(proof.bound_units)),
                "cliques": [
                    {"weight": Decimal(weight), "clique": found.clique}
                    for weight, found in zip(proof.weight_texts, proof.cliques, strict=True)
                ],
                "cliques_proven": proof.cliques_proven,
                "more_tied": proof.more_tied,
                "seconds": proof.seconds,
                "notes": graph.notes,
                "warnings": graph.warnings,
            }
        )
    else:
        console.answer(proof)
    console.repeat_warnings(graph.warnings, proof.seconds)
    return console.INTERRUPTED if cancel.is_set() else 0


def _describe(now: ProofProgress) -> str:
    percent = min(int(100 * now.fraction), 99)
    return f"best {now.weight}, upper bound {now.upper_bound}, about {percent}% done"
