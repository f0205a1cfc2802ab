"""The arguments of `cliquelab experiment`.

The work is in `experiment_run.py`, which imports numba and so would slow `--help`.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from typing import Any

from solver.algorithms import SETTINGS, names_text
from solver.algorithms.settings import SEED
from solver.commands.console import help_of
from solver.commands.wildcards import input_files, input_folder, output_file


def add_arguments(parser: ArgumentParser) -> None:
    parser.description = (
        "Run every setting on every graph with every seed. Flags override the experiment file."
    )
    graphs = parser.add_argument_group("the graphs").add_argument
    graphs(
        "files",
        nargs="*",
        type=input_files,
        metavar="FILE",
        help="graph files, and at most one experiment file (.toml)",
    )
    graphs("--sample", action="append", default=[], metavar="KEY", help="one of the app's samples")
    graphs(
        "--generate",
        action="append",
        default=[],
        type=_generator,
        metavar="NAME,SETTING=N",
        help="a generated graph, such as gnp,n=500,p=0.9,seed=2",
    )
    graphs(
        "--graphs",
        dest="folder",
        type=input_folder,
        metavar="DIR",
        help="the folder with the graphs that the experiment file lists as instances",
    )
    graphs(
        "--weights",
        metavar="SCHEME",
        help="the weights of files and generated graphs (default: auto)",
    )
    graphs(
        "--complement",
        action="store_true",
        help="use the complement of each graph file in this command",
    )
    graphs(
        "--threshold",
        type=float,
        metavar="X",
        help="in graph files, keep the edges whose value is above X",
    )
    graphs("--value-column", metavar="NAME", help="the column or attribute with those values")
    plan = parser.add_argument_group("the plan", "Give either --cutoff or --steps.").add_argument
    known = names_text()
    plan("--algorithms", type=_words, metavar="A,B", help=f"{known} (default: lcc,lscc,lscc+bms)")
    for setting in SETTINGS:
        if setting != SEED:
            numbers = partial(_numbers, type(setting.default))
            plan(setting.flag, type=numbers, metavar="N,N", help=help_of(setting))
    plan("--seeds", type=int, metavar="N", help="use the seeds 1 to N (default: 10)")
    plan("--cutoff", type=float, metavar="SECONDS", help="the time for each run")
    plan(
        "--steps",
        type=int,
        metavar="N",
        help="the steps for each run, which give the same weights on any machine",
    )
    running = parser.add_argument_group("running it").add_argument
    running(
        "--out", type=output_file, metavar="OUT.jsonl", help="the results file to write or resume"
    )
    running(
        "--threads",
        type=int,
        metavar="N",
        help="how many runs go at once (default: one for each core)",
    )
    running("--scheduler", metavar="ADDRESS", help="run on a Dask cluster")
    running(
        "--dry-run", action="store_true", help="only check the graphs and estimate the duration"
    )
    running("--how-sure", action="store_true", help="also print the tests and their p-values")
    running("--json", action="store_true", help="print the results and warnings as JSON")


def run(options: Namespace) -> int:
    from solver.commands.experiment_run import run_experiment_command

    options.files = [path for matches in options.files for path in matches]
    return run_experiment_command(options)


def _words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",")]


def _numbers(kind: type, text: str) -> list[Any]:
    try:
        return [kind(word) for word in _words(text)]
    except ValueError:
        wanted = "whole numbers" if kind is int else "numbers"
        raise ArgumentTypeError(f"{text!r} is not a list of {wanted}") from None


def _generator(text: str) -> dict[str, Any]:
    name, *pairs = _words(text)
    try:
        split = [pair.split("=") for pair in pairs]
        settings = {key: int(value) if value.isdecimal() else float(value) for key, value in split}
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is not of the form gnp,n=500,p=0.9") from None
    return {"generator": name, "seed": settings.pop("seed", 1), "settings": settings}
