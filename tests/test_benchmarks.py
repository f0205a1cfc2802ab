"""The benchmarks' machinery. No test depends on a timing."""

import subprocess
from importlib import import_module

import pytest

from benchmarks import graphs, public_calls, sides
from benchmarks.__main__ import NAMES
from tests.support import needs_shared


@pytest.mark.parametrize("name", NAMES)
def test_each_benchmark_imports(name):
    if name in ("limits", "large"):
        pytest.importorskip("resource")
    assert callable(import_module(f"benchmarks.{name}").main)


def test_a_commit_runs_its_own_code_and_is_removed_afterwards(tmp_path, monkeypatch):
    source = tmp_path / "solver" / "__init__.py"
    source.parent.mkdir()
    stub = "from types import SimpleNamespace as Graph\nsample = str\n"
    stub += "def solve(*_, cutoff): return Graph(steps={}, seconds=cutoff)\n"
    source.write_text(stub.format(10))
    identity = "-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false"
    for command in ("init", "add .", f"{identity} commit -m first"):
        subprocess.run(["git", *command.split()], cwd=tmp_path, check=True, capture_output=True)
    source.write_text(stub.format(30))
    monkeypatch.setattr(sides, "ROOT", tmp_path)
    call = (public_calls.steps_per_second, ("sample", "trap", ()), "lscc", 2)
    with sides.opened_sides("HEAD") as both:
        assert sides.in_turns(both, lambda side: side.call(*call), 2) == [[15, 15], [5, 5]]
    assert not both[1].root.exists()
    with pytest.raises(SystemExit, match="Cannot unpack nothing"), sides.opened_sides("nothing"):
        pass


def test_sides_alternate_and_ratios_are_taken_within_a_turn(capsys):
    both, values = [sides.Side(name, None, None) for name in "ab"], iter([2, 1, 10, 30, 8, 2])
    sides.RatioTable(both, "", "d").add("row", sides.in_turns(both, lambda _: next(values), 3))
    assert capsys.readouterr().out.endswith("| row | 8 | 2 | 3.00 | 2.00 to 4.00 |\n")


@needs_shared
def test_the_hard_graphs_are_listed_and_load():
    assert {"MANN_a27", "sanr200_0.9"} <= set(graphs.names_in("hard"))
    assert (graphs.load("sanr200_0.9").n, graphs.listed_weight("sanr200_0.9")) == (200, 5126)
