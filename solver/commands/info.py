"""`cliquelab info`: what a graph file holds."""

from argparse import Namespace
from decimal import Decimal

from solver.commands.console import answer, print_json, tell_notes
from solver.commands.graph_options import add_graph_options, load_graph

add_arguments = add_graph_options


def run(options: Namespace) -> int:
    graph = load_graph(options)
    total = graph.weight_text(graph.weights.sum())
    tell_notes(graph.notes)
    if options.json:
        print_json(
            {
                "vertices": graph.n,
                "edges": graph.m,
                "density": graph.density,
                "total_weight": Decimal(total),
                "notes": graph.notes,
                "warnings": graph.warnings,
            }
        )
    else:
        answer(f"vertices      {graph.n:,}\nedges         {graph.m:,}")
        answer(f"density       {graph.density:.4g}\ntotal weight  {total}")
    return 0
