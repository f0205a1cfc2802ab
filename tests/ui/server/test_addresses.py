import socket
from types import SimpleNamespace

import pytest

from solver.ui.server.addresses import CLASS_VARIABLE, is_shared_server, reachable_addresses


@pytest.mark.parametrize(
    ("address", "variable", "is_shared"),
    [
        *((address, "", False) for address in ("localhost", "127.0.0.1", "127.8.0.2", "::1")),
        *((address, "", True) for address in (None, "", "0.0.0.0", "::", "192.0.2.7", "lab-pc")),
        ("unix:///run/app.sock", "", True),
        ("localhost", "1", True),
        ("localhost", "Yes", True),
        ("localhost", "0", False),
        ("0.0.0.0", "0", True),
    ],
)
def test_a_server_is_shared_beyond_loopback_or_when_told(address, variable, is_shared, monkeypatch):
    monkeypatch.setenv(CLASS_VARIABLE, variable)
    assert is_shared_server(address) == is_shared


def test_only_addresses_that_other_devices_can_use_are_listed(monkeypatch):
    def entries(*addresses):
        return [
            SimpleNamespace(address=each, family=socket.AF_INET6 if ":" in each else socket.AF_INET)
            for each in addresses
        ]

    interfaces = {
        "lo": entries("127.0.0.1", "::1"),
        "wifi": entries("2001:db8::7", "fe80::1%wifi", "192.0.2.7"),
        "cable": entries("169.254.3.4"),
        "down": entries("198.51.100.1"),
    }
    states = {name: SimpleNamespace(isup=name != "down") for name in interfaces}
    monkeypatch.setattr("psutil.net_if_addrs", lambda: interfaces)
    monkeypatch.setattr("psutil.net_if_stats", lambda: states)
    assert reachable_addresses("0.0.0.0") == ["192.0.2.7"]
    assert reachable_addresses("::") == ["192.0.2.7", "[2001:db8::7]"]
    assert reachable_addresses("::1") == ["[::1]"]
