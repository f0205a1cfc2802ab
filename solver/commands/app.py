"""`cliquelab app`, or `cliquelab` alone: start the Streamlit app."""

import socket
from argparse import Namespace
from typing import Any

from solver.errors import InputError
from solver.paths import APP_ROOT

EVERY_INTERFACE = ("0.0.0.0", "::")
CLASS_RECONNECT_SECONDS = 30


def register(commands: Any) -> None:
    parser = commands.add_parser("app", help="start the app (the default)")
    parser.add_argument("--port", type=int, help="default: 8501, or the next free one")
    parser.add_argument(
        "--host",
        metavar="ADDRESS",
        help="serve a room on this address of the machine, without a login; implies --class",
    )
    parser.add_argument(
        "--class", dest="is_class", action="store_true", help="cap what each visitor may ask"
    )
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    from streamlit import net_util
    from streamlit.web import cli as streamlit

    # Streamlit takes the rest from .streamlit/config.toml beside app.py.
    flags = []
    if options.port is not None:
        if not 1 <= options.port <= 65535:
            raise InputError(f"The port must be from 1 to 65535, not {options.port}.")
        flags.append(f"--server.port={options.port}")
    if options.host is not None:
        flags += _open_to_room(options.host)
    if options.host is not None or options.is_class:
        flags += _cap_visitors()
    # No option keeps Streamlit from asking a web service for this when a foreign page connects.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    streamlit.main(["run", str(APP_ROOT / "app.py"), *flags], standalone_mode=False)
    return 0


def _open_to_room(host: str) -> list[str]:
    if not host.strip():
        raise InputError("--host needs an address of this machine, or 0.0.0.0 for all of them.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, 0), family=family).close()
    except (OSError, TypeError):
        raise InputError(f"Cannot listen on {host}. Give an address of this machine.") from None
    print("There is no login: anyone who can reach this address can use the app.", flush=True)
    shown = socket.gethostname() if host in EVERY_INTERFACE else host
    return [f"--server.address={host}", f"--browser.serverAddress={shown}"]


def _cap_visitors() -> list[str]:
    from solver.ui.allowance import IN_CLASS, MEGABYTE, serve_class

    serve_class()
    print(f"Each visitor may have {IN_CLASS}.", flush=True)
    return [
        f"--server.maxUploadSize={IN_CLASS.upload_bytes // MEGABYTE}",
        f"--server.disconnectedSessionTTL={CLASS_RECONNECT_SECONDS}",
        "--server.headless=true",
    ]
