import gc
import gzip
import re
import sys
from unittest.mock import Mock

import pytest

from solver.cli import main
from solver.errors import InputError
from solver.formats.samples import load_sample
from solver.formats.spec import GraphSpec, Upload
from solver.graphs import limits
from solver.search.parameters import Parameters
from solver.search.run import run_search
from solver.search.run_file import run_bytes
from solver.ui.compare.state import CompareState
from solver.ui.server import quotas
from solver.ui.server.addresses import CLASS_VARIABLE, is_shared_server
from solver.ui.share.links import read_graph
from solver.ui.share.session_links import open_run
from tests.visiting import new_session


@pytest.fixture
def in_class(monkeypatch):
    monkeypatch.setattr(quotas, "_current", None)
    monkeypatch.setattr(quotas, "internals", Mock())
    monkeypatch.setenv(CLASS_VARIABLE, "1")
    assert quotas.in_class()


def uploaded(name, data, **options):
    return GraphSpec("file", upload=Upload(name, data)).with_options(**options)


@pytest.mark.parametrize(
    ("choice", "limit"),
    [
        (uploaded("a.clq", b"p edge 10001 1\ne 1 2\n"), "10,000"),
        (uploaded("a.clq", b"p edge 2000 1\ne 1 2\n", complement=True), "500,000"),
        (uploaded("a.txt.gz", gzip.compress(b"1 2\n" * 2_600_000)), "10,000,000|10 MB"),
        (GraphSpec("generator", settings={"n": 2000}), "500,000"),
        (GraphSpec("generator", generator="hamming", settings={"bits": 11}), "500,000"),
    ],
)
def test_a_class_is_refused_large_graphs(in_class, choice, limit):
    session = new_session()
    session.choice = choice
    assert re.search(limit, session.graph_refusal)
    assert limits.VERTICES.maximum == quotas.ALONE.vertices


def test_the_caps_hold_for_every_way_in_but_not_for_samples(in_class):
    large = Upload("a.clq", b"p edge 10001 1\ne 1 2\n")
    result = run_search(
        GraphSpec(kind="file", upload=large).load(), Parameters(steps=1), engine="reference"
    )
    session, compare = new_session(), CompareState()
    open_run(session, Upload("a.cliquelab", run_bytes(result)))
    compare.add_file(large)
    assert "10,000" in session.problem
    assert "10,000" in compare.problem
    compare.open_file("a.jsonl", bytes(10_000_001))
    assert "10,000,000" in compare.problem
    with pytest.raises(InputError, match="500,000"):
        read_graph(GraphSpec("generator", settings={"n": 2000}).entry())
    with limits.capped({"vertices": 3}):
        assert load_sample.__wrapped__("trap").n == 7


def test_a_class_has_a_cutoff_on_every_search_and_a_cap_on_experiments(in_class):
    assert quotas.within_cutoff(Parameters(cutoff=None, steps=10**12)).cutoff == 30
    assert quotas.within_cutoff(Parameters(cutoff=2)).cutoff == 2
    with pytest.raises(InputError, match="allows 120 s"):
        quotas.quotas().check_experiment(20, 10)


@pytest.mark.parametrize("flags", [[], ["--host", "127.0.0.1"]])
def test_only_a_host_brings_the_warning_and_the_caps(flags, monkeypatch, capsys):
    monkeypatch.setenv(CLASS_VARIABLE, "")
    monkeypatch.setattr("sys.argv", [])
    monkeypatch.setattr("runpy.run_module", Mock())
    assert main(["app", *flags]) == 0
    signs = ["no login" in capsys.readouterr().out, is_shared_server("localhost")]
    assert [*signs, "--browser.serverAddress=127.0.0.1" in sys.argv] == [bool(flags)] * 3


def test_in_a_class_a_collection_skips_the_libraries(monkeypatch, request):
    monkeypatch.setenv(CLASS_VARIABLE, "")
    monkeypatch.setattr("sys.argv", [])
    monkeypatch.setattr("runpy.run_module", Mock())
    request.addfinalizer(gc.unfreeze)
    assert main(["app", "--class"]) == 0
    library = vars(sys.modules["pandas"])
    assert not any(each is library for each in gc.get_objects())
