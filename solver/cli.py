"""The `cliquelab` command. Each subcommand has its module in `solver.commands`."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from solver.commands import app, exact, experiment, info, solve
from solver.commands.console import INTERRUPTED, tell
from solver.errors import InputError

BAD_INPUT = 2


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")


def main(arguments: Sequence[str] | None = None) -> int:
    parser = _Parser(
        prog="cliquelab",
        description="Local search for the maximum weight clique. With no command, start the app.",
    )
    commands = parser.add_subparsers(metavar="COMMAND")
    for command in (app, solve, exact, info, experiment):
        command.register(commands)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # labels that the console cannot show
    try:
        options = parser.parse_args((sys.argv[1:] if arguments is None else arguments) or ["app"])
        return options.run(options)
    except InputError as error:
        tell(f"error: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _spare_numba_its_detours() -> None:
    """Each costs a tenth of a second or so of a short run."""
    gc.set_threshold(100_000)  # loading numba makes many objects, and no garbage
    # numba imports all of scipy.linalg just to see if there is a BLAS, which no search uses.
    sys.modules.setdefault("scipy.linalg.cython_blas", None)  # type: ignore[arg-type]


def run() -> NoReturn:
    """The program: `main`, and an exit that does not wait for numba's objects to be collected."""
    if sys.argv[1:2] in (["solve"], ["exact"]):
        _spare_numba_its_detours()
    status = main()
    gc.freeze()
    sys.exit(status)
