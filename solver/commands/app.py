"""`cliquelab app`, or `cliquelab` alone: start the Streamlit app."""

from argparse import Namespace
from typing import Any

from solver.errors import InputError
from solver.paths import APP_ROOT


def register(commands: Any) -> None:
    parser = commands.add_parser("app", help="start the app (the default)")
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from streamlit.web import cli as streamlit

    # Streamlit takes the rest from .streamlit/config.toml beside app.py.
    flags = []
    if options.port is not None:
        if not 1 <= options.port <= 65535:
            raise InputError(f"The port must be from 1 to 65535, not {options.port}.")
        flags.append(f"--server.port={options.port}")
    streamlit.main(["run", str(APP_ROOT / "app.py"), *flags], standalone_mode=False)
    return 0
