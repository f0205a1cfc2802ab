"""The cache of compiled kernels, and who compiles what it lacks."""

import errno
import os
import runpy
import subprocess
import tempfile
import threading
from functools import partial

import numba
import pytest

from solver.search import warmup
from solver.search.kernels import disk_cache
from solver.search.warmup import Warmup
from tests.support import ROOT

SOURCE = """
from solver.search.kernels.jit import entry_point

@entry_point
def kernel(x):
    return x + 1
"""


@pytest.fixture
def source(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(disk_cache, "user_cache_dir", lambda *_, **__: tmp_path / "user")
    monkeypatch.setattr(tempfile, "TemporaryFile", None)  # on Windows it may try almost for ever
    (tmp_path / "example.py").write_text(SOURCE)
    return tmp_path / "example.py"


def call(source, x=1):
    """What a new process would get, and whether it had to compile."""
    kernel = runpy.run_path(str(source), run_name=__name__)["kernel"]
    return kernel(x), bool(kernel.stats.cache_misses)


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: b"garbage" * 100,
        lambda data: data[:500] + bytes(512) + data[1012:],
    ],
    ids=["empty", "cut", "garbage", "zeroed"],
)
def test_a_damaged_file_is_compiled_again_and_replaced(source, damage):
    call(source)
    (file,) = source.parent.glob("__pycache__/*")
    file.write_bytes(damage(file.read_bytes()))
    assert [call(source), call(source)] == [(2, True), (2, False)]


def test_each_signature_is_kept_until_the_source_changes(source):
    assert [call(source, x) for x in (1, 0.5) * 2] == [
        (2, True),
        (1.5, True),
        (2, False),
        (1.5, False),
    ]
    source.write_text(SOURCE.replace("+ 1", "+ 2"))
    assert call(source) == (3, True)
    assert len(list(source.parent.glob("__pycache__/*"))) == 2


def test_a_full_disk_only_costs_time(source, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail)
    assert [call(source), call(source)] == [(2, True), (2, True)]
    assert [path for path in source.parent.rglob("*") if path.is_file()] == [source]


def test_an_unwritable_installation_uses_the_users_folder(source):
    source.with_name("__pycache__").touch()
    assert [call(source), call(source)] == [(2, True), (2, False)]
    assert len(list(source.parent.glob("user/*"))) == 1


def test_every_kernel_has_this_cache():
    texts = {path.name: path.read_text("utf-8") for path in ROOT.glob("solver/**/*.py")}
    assert [name for name, text in texts.items() if "njit" in text or "cache=True" in text] == [
        "jit.py"
    ]


def call_and_note(source):
    if call(source)[1]:
        priority = getattr(os, "nice", int)(0)
        source.with_name("compiler.txt").write_text(f"{os.getpid()} {priority}")


def test_a_server_compiles_in_another_process_at_normal_priority_and_only_once(source, monkeypatch):
    monkeypatch.setattr(warmup, "_uses_subprocess", True)
    assert Warmup(partial(call_and_note, source)).wait(threading.Event(), lambda: None)
    process, priority = map(int, source.with_name("compiler.txt").read_text().split())
    assert process != os.getpid()
    assert priority == getattr(os, "nice", int)(0)
    monkeypatch.setattr(subprocess, "run", None)
    Warmup(partial(call_and_note, source)).warm_up()


def test_kernels_do_not_queue_behind_others_and_compile_here_if_the_process_fails(
    source, monkeypatch
):
    other = source.with_name("other.py")
    other.write_text(SOURCE)
    search, proof = Warmup(partial(call, source)), Warmup(partial(call, other))
    seen = []

    def fail_slowly(*_, **__):
        if threading.current_thread() is threading.main_thread():
            user = threading.Thread(target=search.warm_up, daemon=True)
            user.start()
            user.join(120)
            seen.append((search.is_warm, proof.is_warm))
        raise OSError

    monkeypatch.setattr(warmup, "_uses_subprocess", True)
    monkeypatch.setattr(subprocess, "run", fail_slowly)
    proof.warm_up()
    assert (seen, proof.is_warm) == ([(True, False)], True)
