import inspect
import json
from dataclasses import replace

import pytest

from solver.errors import InputError
from solver.formats.inputs import load
from solver.formats.loading import load_bytes
from solver.formats.spec import READ_OPTIONS, GraphSpec, Upload

TABLE = Upload("people.csv", b"")
USED = GraphSpec("file", upload=Upload("old.zip", b"")).with_options(
    **{"part": "a", "format": "mtx", "encoding": "gbk", "header": True, "columns": "1,3"},
    **{"vertices": TABLE, "weights": "degree", "complement": True},
)


@pytest.mark.parametrize("loader", [load, load_bytes])
def test_every_option_of_the_loader_is_declared(loader):
    parameters = inspect.signature(loader).parameters.values()
    assert {each.name for each in parameters if each.kind is each.KEYWORD_ONLY} == {*READ_OPTIONS}


@pytest.mark.parametrize(
    "entry", [{"sample": "karate"}, {"generator": "gnp", "settings": {"n": 9}, "seed": 4}]
)
def test_a_stored_entry_gives_the_same_graph_and_keeps_the_upload(entry):
    spec = GraphSpec.from_entry(entry)
    again = USED.with_stored(json.loads(json.dumps(spec.entry())))
    assert again.load().fingerprint == spec.load().fingerprint
    assert replace(again, kind="file").entry() == USED.entry()


def test_only_an_experiment_file_opens_a_path(tmp_path):
    (tmp_path / "g.txt").write_text("a b\n")
    entry = {"file": str(tmp_path / "g.txt")}
    assert GraphSpec.from_entry(entry).load().m == 1
    with pytest.raises(InputError, match="cannot make"):
        GraphSpec().with_stored(entry)


def test_entries_of_files_are_stored_as_in_version_1(tmp_path):
    spec = GraphSpec.from_entry({"header": True, "file": "a/g.csv", "vertices": "b/v"}, tmp_path)
    assert json.dumps(spec.entry()) == (
        '{"file": "g.csv", "weights": "auto", "complement": false, "header": true, "vertices": "v"}'
    )
    assert (
        USED.entry().items() >= {"file": "old.zip", "weights": "degree", "complement": True}.items()
    )


def test_a_new_file_is_not_read_with_the_options_of_the_last():
    new = Upload("new.clq", b"")
    assert USED.with_file(upload=new) == GraphSpec("file", upload=new)
    assert USED.with_text("1 2") == GraphSpec("file", pasted="1 2")


def test_a_vertex_table_may_come_before_its_graph():
    waiting = GraphSpec("file").with_options(vertices=TABLE)
    assert waiting.with_file(upload=USED.upload).read_options["vertices"] == TABLE


def test_only_a_corrected_text_keeps_its_options():
    spec = GraphSpec("file", pasted="1 2\n2 3\n3 4").with_options(complement=True)
    assert spec.with_text("1 2\n2 3\n3 5").read_options["complement"]
    assert not spec.with_text("a b\nb c").read_options["complement"]


def test_dropped_files_become_the_graph_and_its_vertex_table():
    edges, other = Upload("a.csv", b"from,to\na,b\n"), Upload("b.txt", b"1 2\n")
    table = Upload("people.csv", b"name,age,grant\na,30,5\nb,40,7\n")

    def after(*lists):
        spec = GraphSpec()
        for before, now in zip([(), *lists], lists, strict=False):
            spec = spec.with_dropped(before, now)
        return spec.upload, spec.read_options.get("vertices")

    assert after((table, edges)) == after((edges,), (edges, table)) == (edges, table)
    assert after((table,), (table, edges)) == (edges, table)
    assert after((edges, table), (edges, table, other)) == (other, None)
    assert after((edges, table), (edges,)) == (edges, None)
    assert after((edges, table), (table,)) == (table, None)
    assert after((edges,), ()) == (None, None)
