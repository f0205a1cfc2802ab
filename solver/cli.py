"""The `cliquelab` command. Each subcommand has its module in `solver.commands`."""

import argparse
import gc
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from solver import __version__
from solver.commands.console import INTERRUPTED, tell
from solver.errors import InputError

BAD_INPUT = 2
COMMANDS = {
    "app": "start the app (the default)",
    "solve": "search a graph file for a heavy clique",
    "exact": "find the heaviest clique, and prove that it is",
    "info": "describe a graph file",
    "experiment": "compare algorithms and settings over many seeds",
    "lesson": "write the lesson as a web page that needs no server",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation would change its meaning with a new flag, and --seed would mean --seeds.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def _parser(arguments: Sequence[str]) -> _Parser:
    """Only a command that is named gets imported, which is most of the time before it starts."""
    parser = _Parser(
        prog="cliquelab",
        description="Search for the maximum weight clique. With no command, the app starts.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary)
        if name in arguments:
            module = import_module(f"solver.commands.{name}")
            module.add_arguments(command)
            command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # labels that the console cannot show
    arguments = (sys.argv[1:] if arguments is None else arguments) or ["app"]
    try:
        options = _parser(arguments).parse_args(arguments)
        return options.run(options)
    except InputError as error:
        tell(f"error: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


def run() -> NoReturn:
    """Run `main` as a process of its own, without the time that collecting garbage would take."""
    if sys.argv[1:2] in (["solve"], ["exact"]):
        gc.set_threshold(100_000)  # numba creates many objects, and hardly any garbage
    status = main()
    gc.freeze()
    sys.exit(status)
