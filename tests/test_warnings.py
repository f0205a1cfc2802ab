"""A graph's warnings reach every place that shows or stores a result."""

import json
from dataclasses import replace

import pytest

import solver
from solver.cli import main
from solver.commands import console
from solver.errors import InputError, WarningNote
from solver.experiments.results_file import read_results, results_bytes
from solver.formats.spec import GraphSpec, Upload
from solver.search.parameters import Parameters
from solver.search.result import read_run
from solver.search.run_file import run_bytes
from solver.ui.share.links import Link, pack, unpack
from solver.views.notebook.cards import card
from tests.support import ROOT

STORED = ROOT / "tests" / "data" / "stored"
ZEROS = "Pairs with the value 0 became edges"
SCORES = "source,target,weight,p\nA,B,0,9\nB,C,0.4,8\nA,C,0.8,0.1\nC,D,1,0.1\n"
SPEC = GraphSpec().with_file(upload=Upload("scores.csv", SCORES.encode()))
PLAN = ["--steps", "5", "--seeds", "1", "--algorithms", "lcc", "--json"]


@pytest.fixture
def scores(tmp_path):
    (path := tmp_path / "scores.csv").write_text(SCORES)
    return str(path)


def test_stored_files_open_with_their_warnings():
    run = solver.load_run(STORED / "warnings.cliquelab").graph
    info = read_results((STORED / "warnings.jsonl").read_bytes()).graphs["scores"]
    linked = unpack((STORED / "warnings.link").read_text().strip()).graph
    for (warning,) in (run.warnings, info.warnings, linked.warnings):
        assert isinstance(warning, WarningNote) and ZEROS in warning
        assert warning.options == ["threshold"]
    assert sum(ZEROS in note for note in run.notes) == 1
    assert (info.source["columns"], info.source["value_column"]) == (["source", 2], "3")


def test_warnings_are_written_and_shown_once_on_each_card():
    graph = SPEC.load()
    result, study = solver.solve(graph, steps=5), solver.compare(graph, ["lcc"], seeds=1, steps=5)
    assert len(graph.warnings) == 1
    assert read_run(run_bytes(result)).graph.warnings == graph.warnings
    assert read_results(results_bytes(study.experiment)).graphs["scores"].warnings == graph.warnings
    assert unpack(pack(Link(SPEC, graph, Parameters()))).graph.warnings == graph.warnings
    for shown in (graph, result, study, solver.exact(graph)):
        assert card(shown).count(f":</b> {ZEROS}") == card(shown).count(ZEROS) == 1


@pytest.mark.parametrize("damage", ["text", ["text"], [[1]], [[{"option": 1, "value": ""}]]])
def test_damaged_warnings_are_refused(damage):
    header = json.loads((STORED / "warnings.jsonl").read_text().splitlines()[0])
    header["graphs"][0]["warnings"] = damage
    with pytest.raises(InputError, match="damaged at line 1"):
        read_results(json.dumps(header).encode())


def test_an_uploads_entry_has_all_read_options():
    spec = SPEC.with_options(columns="source, 2", threshold=0.5, vertices=Upload("v.csv", b""))
    assert spec.entry() == {
        **{"file": "scores.csv", "weights": "auto", "complement": False},
        **{"columns": ["source", 2], "threshold": 0.5, "vertices": "v.csv"},
    }


@pytest.mark.parametrize("command", [["solve", "--steps", "5"], ["exact"]])
@pytest.mark.parametrize(("long_run", "times"), [(0, 2), (1e9, 1)])
def test_a_long_run_repeats_its_warnings(scores, capsys, monkeypatch, command, long_run, times):
    monkeypatch.setattr(console, "LONG_RUN_SECONDS", long_run)
    assert main([*command, scores, "--json"]) == 0
    out, err = capsys.readouterr()
    assert err.count(f"WARNING: {ZEROS}") == times
    assert ZEROS in json.loads(out)["warnings"][0]


def test_an_experiment_ends_with_its_warnings_and_adds_them_to_an_older_file(scores, capsys):
    command = ["experiment", scores, *PLAN, "--out", scores + ".jsonl"]
    assert main(command) == 0
    out, err = capsys.readouterr()
    assert err.splitlines()[-1].startswith(f"WARNING: scores: {ZEROS}")
    assert ZEROS in json.loads(out)["warnings"]["scores"][0]
    study = solver.load_results(command[-1])
    older = {"scores": replace(study.experiment.graphs["scores"], warnings=())}
    replace(study, experiment=replace(study.experiment, graphs=older)).save(command[-1])
    assert main(command) == 0
    assert solver.load_results(command[-1]).warnings == study.warnings


@pytest.mark.parametrize(
    ("general", "own", "flags", "edges"),
    [
        ("threshold = 0", "", [], 3),
        ("threshold = 0", ", threshold = 0.9", [], 1),
        ("", ", threshold = 0.9, value_column = 4", [], 2),
        ("", ", threshold = 0.9", ["--threshold", "8.5", "--value-column", "p"], 1),
    ],
)
def test_an_experiments_threshold(scores, tmp_path, capsys, general, own, flags, edges):
    (path := tmp_path / "e.toml").write_text(f'{general}\ngraphs = [{{file = "scores.csv"{own}}}]')
    assert main(["experiment", str(path), *PLAN, "--dry-run", *flags]) == 0
    assert f"scores: 4 vertices, {edges} edges" in capsys.readouterr().err


def test_a_threshold_needs_a_file(capsys):
    assert main(["experiment", "--sample", "trap", *PLAN, "--threshold", "1"]) != 0
    assert "apply to graph files" in capsys.readouterr().err
