"""File arguments as a Windows shell passes them: with their wildcards still in."""

import json
from pathlib import Path

import pytest

from solver.cli import main

RUNS = ["--steps=5", "--seeds=1", "--algorithms=lscc"]


@pytest.fixture(autouse=True)
def graph_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("old [2]").mkdir()
    Path("folder.clq").mkdir()
    for name, vertices in {"a1": 3, "a2": 4, "b1": 5, "b[1]": 6, "old [2]/c": 7}.items():
        Path(f"{name}.clq").write_text(f"p edge {vertices} 1\ne 1 2\n")


@pytest.fixture
def printed(capsys):
    def run(*arguments):
        assert main([*arguments, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize(
    ("pattern", "vertices"),
    [
        ("*2.clq", 4),
        ("b?.clq", 5),
        ("a[1x].clq", 3),
        ("b[1].clq", 6),
        ("old [2]/*", 7),
        ("**/c*", 7),
    ],
)
def test_the_file_that_is_meant(printed, pattern, vertices):
    assert printed("info", pattern)["vertices"] == vertices


def test_a_vertex_table(printed):
    Path("weights.csv").write_text("id,weight\n1,10\n2,20\n3,5\n")
    assert printed("exact", "a1.*", "--vertices", "w*.csv")["weight"] == 30


def test_an_experiment_takes_every_matching_file_in_order(printed):
    runs = printed("experiment", "b1.clq", "a*.clq", *RUNS)["runs"]
    assert [Path(run["graph"]).stem for run in runs] == ["b1", "a1", "a2"]


def test_an_experiment_file_its_folder_and_its_results(printed):
    Path("plan.toml").write_text('instances = ["c"]')
    Path("results.jsonl").touch()
    printed("experiment", "*.toml", "--graphs", "old*", "--out", "*.jsonl", *RUNS)
    assert json.loads(Path("results.jsonl").read_bytes().splitlines()[1])["graph"] == "c"


def test_a_new_file_may_have_brackets_in_its_name(printed):
    Path("run1.csv").write_text("kept")
    printed("solve", "a1.clq", "--steps=5", "--trace", "run[1].csv")
    assert Path("run[1].csv").exists()
    assert Path("run1.csv").read_text() == "kept"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("info z*.clq", "no file matches z*.clq"),
        ("info fold*", "no file matches fold*"),
        ("experiment a1.clq z?.clq", "no file matches z?.clq"),
        ("experiment --graphs a*", "no folder matches a*"),
        ("solve a1.clq --save z*", "no file matches z*"),
        ("solve a*.clq", "a*.clq matches 2 files. Give only one: a1.clq, a2.clq "),
        ("exact *.clq", "matches 4 files. Give only one: a1.clq, a2.clq, b1.clq, ..."),
        ("solve b1.clq --trace a*", "--trace: a* matches 2 files"),
        ("solve b1.clq --save b1.*", "would overwrite the graph file"),
    ],
)
def test_refusals(command, cause, capsys):
    assert main(command.split()) == 2
    assert cause in capsys.readouterr().err
