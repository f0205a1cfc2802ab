"""`cliquelab lesson`: the lesson as a static site."""

from argparse import ArgumentParser, Namespace
from os.path import expanduser
from pathlib import Path

from solver.commands.console import answer, tell
from solver.errors import InputError
from solver.languages import Catalogue


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--out", required=True, metavar="DIR", help="the folder in which to write index.html"
    )
    parser.add_argument(
        "--language", default="en", metavar="CODE", help="such as en or zh (default: en)"
    )


def run(options: Namespace) -> int:
    say = Catalogue(options.language)
    if not options.out.strip():
        raise InputError("--out needs the name of a folder. Use . for the current one.")
    # Imported here, so that the other commands start without Plotly.
    from solver.views.site.page import prepare_index, write_site

    # A shell leaves the ~ in --out=~/site. Path.expanduser would raise for an unknown user.
    index = prepare_index(Path(expanduser(options.out)))  # noqa: PTH111
    tell("Running the lesson's searches…")
    write_site(index, say)
    answer(f"Wrote {index} ({index.stat().st_size / 1e6:.1f} MB). Open it in a browser.")
    return 0
