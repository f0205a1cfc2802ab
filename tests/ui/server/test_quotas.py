import gc
import gzip
import sys
from unittest.mock import Mock

import pytest

from solver.cli import main
from solver.errors import InputError
from solver.experiments import results_file
from solver.formats.spec import GraphSpec, Upload
from solver.graphs import limits
from solver.search.parameters import Parameters
from solver.ui.server import quotas
from solver.ui.server.addresses import CLASS_VARIABLE, is_shared_server


@pytest.fixture
def in_class(monkeypatch):
    for name, limit in vars(limits).copy().items():
        if isinstance(limit, limits.Limit):
            monkeypatch.setattr(limits, name, limit)
    monkeypatch.setattr(results_file, "RESULTS_BYTES", results_file.RESULTS_BYTES)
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
    with pytest.raises(InputError, match=limit):
        choice.load()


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
