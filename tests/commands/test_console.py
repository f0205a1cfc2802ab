import errno
import os
import sys
import time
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


def report_weights(weights):
    with console.search_progress(lambda now: f"best {now.weight}", 4) as report:
        for seconds, weight in enumerate(weights, 1):
            time.sleep(0.11)  # tqdm draws at most ten times a second
            report(SimpleNamespace(compiling=False, seconds=seconds, weight=weight))


def test_a_redirected_stderr_gets_a_plain_line_for_each_change(capsys):
    report_weights([5, 5, 7, 7, 8])
    assert capsys.readouterr().err == "1.0 s  best 5\n3.0 s  best 7\n4.0 s  best 8\n"


def test_a_terminal_gets_one_line_that_is_redrawn(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    report_weights([5, 5])
    shown = capsys.readouterr().err
    assert "\r2.0 s  best 5 |" in shown and "\n" not in shown


def test_a_long_warm_up_is_announced_once_and_a_short_one_never(capsys):
    poll = console.compiling_poll()
    poll()
    assert capsys.readouterr().err == ""
    for _ in range(100):
        poll()
    assert capsys.readouterr().err == console.COMPILING_NOTE + "\n"
