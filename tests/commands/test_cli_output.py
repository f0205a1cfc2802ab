"""The command among pipes and redirections, where it must lose nothing."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import solver
from tests.support import ROOT

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's devices")
SOLVE = ["solve", "sample_graphs/trap.clq", "--steps=20"]


def cliquelab(*arguments, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams}
    command = [sys.executable, "-m", "solver", *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, text=True, check=False, **streams)


@pytest.fixture
def closed_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


def test_files_are_written_though_nobody_reads_the_output(closed_pipe, tmp_path):
    deaf = {"stdout": closed_pipe, "stderr": closed_pipe}
    assert cliquelab(*SOLVE, "--save", tmp_path / "run", **deaf).returncode == 0
    assert solver.load_run(tmp_path / "run").weight == 22
    plan = ["--sample=trap", "--algorithms=lscc", "--seeds=2", "--steps=20"]
    assert cliquelab("experiment", *plan, "--out", tmp_path / "out", **deaf).returncode == 0
    assert len(solver.load_results(tmp_path / "out").runs) == 2


def test_a_full_disk_is_named_and_the_run_is_still_saved(tmp_path):
    with Path("/dev/full").open("w") as full:
        ended = cliquelab(*SOLVE, "--save", tmp_path / "run", stdout=full)
    assert ended.returncode == 2
    assert ended.stderr.endswith("error: Cannot print the result: No space left on device.\n")
    assert solver.load_run(tmp_path / "run").weight == 22


def test_a_trace_to_stdout_is_added_to_the_file_behind_it(tmp_path):
    log = tmp_path / "log"
    log.write_text("earlier\n")
    with log.open("a") as stdout:
        cliquelab(*SOLVE, "--trace=/dev/stdout", stdout=stdout)
    text = log.read_text()
    assert 0 == text.index("earlier") < text.index("clique  2 6 7") < text.index("round,step")


@pytest.mark.parametrize(("path", "cause"), [("-", "not -"), ("/proc/trace.csv", "Cannot write")])
def test_an_impossible_output_is_refused_before_the_search(path, cause):
    ended = cliquelab(*SOLVE, "--trace", path)
    assert (ended.returncode, ended.stdout) == (2, "")
    assert cause in ended.stderr
