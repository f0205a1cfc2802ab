"""Who can reach the server, and under which addresses. Nothing here sends a packet."""

from __future__ import annotations

import os
import socket
from ipaddress import ip_address

CLASS_VARIABLE = "CLIQUELAB_CLASS"
EVERY_INTERFACE = ("0.0.0.0", "::")


def is_shared_server(address: str | None) -> bool:
    """Whether a server on this address has other visitors than its owner. In doubt, it has."""
    if os.environ.get(CLASS_VARIABLE, "").strip().lower() not in ("", "0", "no", "false", "off"):
        return True
    try:
        return address != "localhost" and not ip_address(address or "").is_loopback
    except ValueError:  # no address means every interface; a name or a Unix socket may be anything
        return True


def reachable_addresses(host: str) -> list[str]:
    """What other devices can type to reach a server on `host`, with IPv6 in its brackets."""
    if host not in EVERY_INTERFACE:
        return [f"[{host}]" if ":" in host else host]
    import psutil

    families = {socket.AF_INET, socket.AF_INET6} if host == "::" else {socket.AF_INET}
    states = psutil.net_if_stats()
    found = [
        ip_address(entry.address)
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if entry.family in families and name in states and states[name].isup
    ]
    usable = [each for each in found if not (each.is_loopback or each.is_link_local)]
    usable.sort(key=lambda each: each.version)
    return [f"[{each}]" if each.version == 6 else str(each) for each in dict.fromkeys(usable)]
