"""`cliquelab solve`: search a graph file."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import TYPE_CHECKING

from solver.algorithms import SETTINGS, names_text
from solver.commands import console
from solver.commands.graph_options import add_graph_options, labels, load_graph
from solver.commands.wildcards import output_file
from solver.errors import InputError
from solver.files import check_writable, written_whole
from solver.search.parameters import DEFAULT_CUTOFF, Parameters

if TYPE_CHECKING:
    from solver.search.result import Result


def add_arguments(parser: ArgumentParser) -> None:
    add_graph_options(parser)
    search = parser.add_argument_group("the search").add_argument
    default = " (default: %(default)s)"
    search("--algorithm", default=Parameters.algorithm, help=names_text() + default)
    for setting in SETTINGS:
        about = console.help_of(setting)
        search(
            setting.flag,
            type=type(setting.default),
            default=setting.default,
            metavar="N",
            help=about,
        )
    search(
        "--threads", type=int, default=1, metavar="N", help="how many rounds run at once" + default
    )
    search("--start", type=labels, metavar="A,B,C", help="the first round's start clique")
    search("--trace", type=output_file, metavar="OUT.csv", help="write every move to a file")
    search(
        "--save",
        type=output_file,
        metavar="FILE",
        help="save the run, to open it in the app or in Python",
    )
    limit = parser.add_argument_group(
        "limits",
        f"The run ends at the first limit that it reaches. Without --cutoff, --rounds or --steps, "
        f"the cutoff is {DEFAULT_CUTOFF} s.",
    ).add_argument
    limit("--cutoff", type=float, metavar="SECONDS", help="stop after this time")
    limit("--rounds", type=int, metavar="N", help="stop after N rounds")
    limit("--steps", type=int, metavar="N", help="stop after N steps, and use one thread")
    limit("--target", type=_weight, metavar="WEIGHT", help="stop at this weight or more")


def run(options: Namespace) -> int:
    names = [*Parameters().settings, "cutoff", "rounds", "steps", "target", "start", "threads"]
    parameters = Parameters(**{name: vars(options)[name] for name in names})
    graph = load_graph(options)
    for what, path in (("trace", options.trace), ("run", options.save)):
        if path:
            _check_output(what, path, options)
    if options.save and options.trace and options.save.resolve() == options.trace.resolve():
        raise InputError("The trace and the run need different files.")

    from solver.search.replay import start_vertices
    from solver.search.run import run_search

    start_vertices(graph, parameters)  # a bad start gets its one message before any note
    console.tell_notes(graph.notes)
    shown = console.search_progress(lambda now: f"best {now.weight}", parameters.cutoff)
    with console.without_blas(), console.cancelled_by_ctrl_c() as cancel, shown as progress:
        result = run_search(graph, parameters, progress=progress, cancel=cancel)
    try:
        if options.json:
            console.print_json(_fields(result))
        else:
            console.answer(result)
    finally:
        if options.save:
            result.save(options.save)
    if options.trace:
        _write_trace(result, options.trace)
    console.repeat_warnings(graph.warnings, result.seconds)
    return console.INTERRUPTED if cancel.is_set() else 0


def _weight(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:
        raise ArgumentTypeError(f"{text!r} is not a number") from None


def _check_output(what: str, path: Path, options: Namespace) -> None:
    """Refuse a path that cannot be written now, and not after a long search."""
    if str(path) == "-":
        raise InputError(f"The {what} needs a file name, not -.")
    check_writable(path, f"the {what}")
    for kind, source in (("graph file", options.file), ("vertex table", options.vertices)):
        if source is not None and path.exists() and path.samefile(source):
            raise InputError(f"The {what} would overwrite the {kind} {path}.")


def _write_trace(result: Result, path: Path) -> None:
    from solver.analysis.trace_table import write_trace

    console.tell(f"Writing {result.steps:,} steps to {path}")
    with written_whole(path, "the trace") as file:
        write_trace(result, file)


def _fields(result: Result) -> dict[str, object]:
    names = "clique maximal steps rounds seconds seconds_to_best best_round best_step stopped_by"
    return {
        "weight": Decimal(result.graph.weight_text(result.units)),
        **{name: getattr(result, name) for name in [*names.split(), "sampled_share"]},
        **result.parameters.settings,
        "notes": result.graph.notes,
        "warnings": result.graph.warnings,
    }
