"""`cliquelab app`, or `cliquelab` alone: start the Streamlit app."""

import gc
import os
import runpy
import socket
import sys
from argparse import ArgumentParser, Namespace

from solver.errors import InputError
from solver.paths import APP_ROOT


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="the port (default: 8501, or the next free one)")
    parser.add_argument(
        "--host",
        metavar="ADDRESS",
        help="let other devices open the app at this address, with no login (turns on --class)",
    )
    parser.add_argument(
        "--class", dest="is_class", action="store_true", help="limit each visitor's work"
    )


def run(options: Namespace) -> int:
    from solver.ui.server import internals
    from solver.ui.server.addresses import CLASS_VARIABLE, is_shared_server

    # Streamlit takes the rest from .streamlit/config.toml beside app.py.
    flags = []
    if options.port is not None:
        if not 1 <= options.port <= 65535:
            raise InputError(f"The port must be from 1 to 65535, not {options.port}.")
        flags.append(f"--server.port={options.port}")
    if options.host is not None:
        flags += _open_to_room(options.host)
    if options.host is not None or options.is_class:
        os.environ[CLASS_VARIABLE] = "1"
    if is_shared_server("localhost"):
        from solver.ui.server.quotas import IN_CLASS

        print(f"Each visitor may have {IN_CLASS}.", flush=True)
        flags.append("--server.headless=true")
        _shorten_collections()
    internals.forbid_address_lookup()
    sys.argv = ["streamlit", "run", str(APP_ROOT / "app.py"), *flags]
    runpy.run_module("streamlit", run_name="__main__")
    return 0


def _shorten_collections() -> None:
    """Collecting garbage holds up the whole class. It still happens whenever tabs have closed."""
    from solver.ui.server.imports import import_libraries

    gc.set_threshold(50_000)
    import_libraries(first=lambda: None)
    # Collections skip all that exists now, so this must come before any visitor's state.
    gc.freeze()


def _open_to_room(host: str) -> list[str]:
    from solver.ui.server.addresses import reachable_addresses

    if not host.strip():
        raise InputError("--host needs an address of this machine, or 0.0.0.0 for all of them.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, 0), family=family).close()
    except (OSError, TypeError):
        raise InputError(f"Cannot listen on {host}. Give an address of this machine.") from None
    print("There is no login: anyone who can reach this address can use the app.", flush=True)
    addresses = reachable_addresses(host)
    if not addresses:
        print("This machine is on no network, so no other device can reach it yet.", flush=True)
    elif len(addresses) > 1:
        print(
            f"This machine has the addresses {', '.join(addresses)}. "
            "If the class cannot open the URL below, try it with another of these addresses.",
            flush=True,
        )
    shown = addresses[0] if addresses else "localhost"
    return [f"--server.address={host}", f"--browser.serverAddress={shown}"]
