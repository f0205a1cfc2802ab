import errno
import os
import sys
from types import SimpleNamespace

import pytest

from solver.commands import console
from solver.errors import InputError


@pytest.mark.parametrize(
    ("platform", "python", "typed"),
    [
        ("win32", r"C:\lab\python.exe", r"C:\lab\python.exe"),
        ("win32", r"C:\my lab\python.exe", r'"C:\my lab\python.exe"'),
        ("darwin", "/my lab/python", "'/my lab/python'"),
    ],
)
def test_an_install_command_is_quoted_for_the_shell(monkeypatch, platform, python, typed):
    monkeypatch.setattr(console, "sys", SimpleNamespace(platform=platform, executable=python))
    assert console.install_command("a>=1") == f'{typed} -m pip install "a>=1"'


def test_an_invalid_argument_means_a_closed_pipe_only_on_windows(monkeypatch):
    def fail(text, stream):
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))

    system = SimpleNamespace(platform="win32", stdout=sys.stdout)
    monkeypatch.setattr(console, "_print", fail)
    monkeypatch.setattr(console, "sys", system)
    console.answer(22)
    system.platform = "linux"
    with pytest.raises(InputError, match="Cannot print"):
        console.answer(22)
