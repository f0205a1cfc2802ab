import io
import json
import zipfile
from fractions import Fraction
from html import escape

import networkx as nx
import numpy as np
import pytest

import solver
from solver.cli import main
from solver.files import written_whole
from solver.formats.loading import load_bytes
from solver.search.result import read_run
from solver.search.run_file import run_bytes
from tests.support import DATA, ROOT


@pytest.fixture(scope="module")
def result():
    graph = nx.wheel_graph(["hub", "a", (1, 2), 7, "7"])
    nx.set_node_attributes(graph, {v: 0.25 * i for i, v in enumerate(graph, 1)}, "weight")
    return solver.solve(graph, "plain", L=20, steps=50, target=9.5, start=["hub", "7"])


def changed(result, header=None, **members):
    source, packed = zipfile.ZipFile(io.BytesIO(run_bytes(result))), io.BytesIO()
    members["run.json"] = json.dumps(json.loads(source.read("run.json")) | (header or {}))
    with zipfile.ZipFile(packed, "w") as archive:
        for name in source.namelist():
            archive.writestr(name, members.get(name, source.read(name)))
    return packed.getvalue()


def test_a_saved_run_is_the_same_run(result, tmp_path):
    result.save(tmp_path / "run")
    again = solver.load_run(tmp_path / "run")
    assert (str(again), again.parameters) == (str(result), result.parameters)
    assert again.graph.labels == ("hub", "a", "(1, 2)", 7, "7")
    assert again.envelope.tolist() == result.envelope.tolist()
    for number in (1, 3):
        assert again.trace(number).steps.tolist() == result.trace(number).steps.tolist()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"header": {"version": 2}}, "version 2.*Upgrade"),
        ({"header": {"members": [1, 3]}}, "not a clique"),
        ({"header": {"members": [5]}}, "vertex must be"),
        ({"header": {"rounds": 1}}, "rounds must be"),
        ({"header": {"parameters": {}}}, "lacks"),
        ({"edges": np.array([0, 5], "<i4").tobytes()}, "ends must be"),
        ({"edges": np.array([0, 1], "<i4").tobytes()}, "fingerprint"),
        ({"weights": np.full(5, 2**62, "<i8").tobytes()}, "too much weight"),
        ({"envelope": b"odd"}, "damaged"),
        ({"improvements": b""}, "empty"),
    ],
)
def test_a_changed_file_is_refused(result, change, message):
    with pytest.raises(solver.InputError, match=message):
        read_run(changed(result, **change))


def test_a_cut_off_file_is_refused(result):
    data = run_bytes(result)
    for length in range(0, len(data), 37):
        with pytest.raises(solver.InputError):
            read_run(data[:length])


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    (path := tmp_path / "kept").write_text("old")
    with pytest.raises(KeyboardInterrupt), written_whole(path, "the test") as file:
        file.write("new")
        raise KeyboardInterrupt
    assert [each.read_text() for each in tmp_path.iterdir()] == ["old"]


def test_the_command_saves(tmp_path):
    trap, path = ROOT / "sample_graphs" / "trap.clq", tmp_path / "run"
    assert main(["solve", str(trap), "--steps", "9", "--seed", "3", "--save", str(path)]) == 0
    again = solver.load_run(path)
    assert (again.steps, again.parameters.seed) == (9, 3)


def test_what_is_saved_opens_again(tmp_path):
    result = solver.solve(solver.sample("trap"), rounds=1, target=Fraction(43, 2))
    assert read_run(run_bytes(result)).parameters.target == 21.5
    with pytest.raises(solver.InputError, match="both called"):
        solver.solve(nx.path_graph([1.5, "1.5"]), steps=1).save(tmp_path / "run")
    assert list(tmp_path.iterdir()) == []


def test_a_run_and_its_player_name_what_they_were_computed_from():
    origin = "<b>.csv, unit weights, threshold 2, complement"
    data = b"source,target,score\na,b,3\nb,c,1\nc,d,5\n"
    graph = load_bytes(data, "<b>.csv", threshold=2, complement=True)
    again = read_run(run_bytes(solver.solve(graph, steps=5)))
    assert again.graph.origin == origin
    assert solver.load_run(DATA / "stored" / "origin.cliquelab").graph.origin == origin
    assert f"Computed from: {escape(origin)}." in solver.show.player(again).html()
    older = solver.load_run(DATA / "stored" / "patience.cliquelab").graph
    assert older.origin == older.name
