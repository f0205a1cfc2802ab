"""The arguments that say which graph to read, and how."""

from argparse import ArgumentParser, Namespace

from solver.graphs.graph import Graph
from solver.graphs.loading import FORMATS, load
from solver.graphs.weights import SCHEMES


def add_graph_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph file")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    reading = parser.add_argument_group("reading the file")
    reading.add_argument(
        "--weights", default="auto", metavar="SCHEME", help=f"{', '.join(SCHEMES)} (default: auto)"
    )
    reading.add_argument("--complement", action="store_true", help="use the complement graph")
    reading.add_argument(
        "--format", metavar="F", help=f"{', '.join(FORMATS)} (default: decide by content)"
    )


def load_graph(options: Namespace) -> Graph:
    return load(
        options.file, weights=options.weights, complement=options.complement, format=options.format
    )
