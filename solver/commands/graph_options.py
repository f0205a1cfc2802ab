"""The arguments that say which graph to read, and how."""

import csv
from argparse import ArgumentParser, Namespace

from solver.commands.wildcards import input_file
from solver.formats.loading import FORMATS, load_file
from solver.graphs.graph import Graph
from solver.graphs.weights import SCHEMES


def add_graph_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=input_file, metavar="FILE", help="a graph file")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_reading_options(parser)


def add_reading_options(parser: ArgumentParser) -> None:
    option = parser.add_argument_group("reading the file").add_argument
    option(
        "--weights", default="auto", metavar="SCHEME", help=f"{', '.join(SCHEMES)} (default: auto)"
    )
    option("--complement", action="store_true", help="use the complement graph")
    option("--format", metavar="F", help=f"{', '.join(FORMATS)} (default: decide by content)")
    option("--part", metavar="NAME", help="the file of an archive, or the sheet of a workbook")
    option("--encoding", metavar="NAME", help="the text encoding, such as utf-8, cp1252 or gbk")
    option("--header", choices=("yes", "no"), help="whether a table's first row holds titles")
    option("--columns", metavar="A,B", help="the two columns of an edge, by title or number from 1")
    option("--threshold", type=float, metavar="X", help="keep the edges whose value is above X")
    option("--value-column", metavar="NAME", help="the column or attribute with those values")
    option(
        "--vertices",
        type=input_file,
        metavar="FILE",
        help="a table of the vertices' names, weights or other numbers",
    )


def labels(text: str) -> tuple[str, ...]:
    """Labels split at commas. One that holds a comma goes in double quotes."""
    return tuple(label.strip() for label in next(csv.reader([text], skipinitialspace=True), []))


def load_graph(options: Namespace) -> Graph:
    columns = options.columns
    return load_file(
        options.file,
        weights=options.weights,
        complement=options.complement,
        format=options.format,
        encoding=options.encoding,
        header=None if options.header is None else options.header == "yes",
        columns=None if columns is None else [column.strip() for column in columns.split(",")],
        vertices=options.vertices,
        part=options.part,
        threshold=options.threshold,
        value_column=options.value_column,
    )
