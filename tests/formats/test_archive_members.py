"""Archives and workbooks that hold more than one graph."""

import pytest

from solver.cli import main
from solver.errors import InputError
from tests.formats.readers.tables.test_tables import EDGES, VERTICES, tarred, workbook, zipped
from tests.formats.test_loading import PAW_DIMACS, PAW_LINES, read

PAIR = "source,target\nx,y\n"


@pytest.mark.parametrize(
    ("content", "first", "second"),
    [
        (workbook(Spring=EDGES, Autumn=PAIR), "Spring", "Autumn"),
        (workbook(Edges1=EDGES, Edges2=PAIR, Notes="a,b"), "Edges1", "Edges2"),
        (zipped({"a.clq": PAW_DIMACS, "b.txt": "1 2\n"}), "a.clq", "b.txt"),
        (zipped({"a.clq": PAW_DIMACS, "links.csv": PAIR}), "a.clq", "links.csv"),
        (tarred({"a/out.g": PAW_LINES, "b/out.g": "1 2\n"}), "a/out.g", "b/out.g"),
        (zipped({"a.xlsx": workbook(S=EDGES), "b.xlsx": workbook(S=PAIR)}), "a.xlsx/S", "b.xlsx/S"),
    ],
    ids=range(6),
)
def test_the_refusal_names_the_parts_and_each_can_be_chosen(content, first, second):
    with pytest.raises(InputError, match=f": '{first}', '{second}'. .*--part"):
        read(content)
    assert (read(content, part=first).m, read(content, part=second).m) == (4, 1)


def test_a_part_named_like_edges_is_read_and_the_note_offers_the_others():
    book = workbook(Other=PAIR, Edges=EDGES)
    assert "Did not use 'Other' (--part)." in read(book).notes[-1]
    assert read(book, part="other").m == 1


def test_a_name_must_fit_exactly_one_part():
    packed = zipped({"a/g.txt": PAW_LINES, "b/g.txt": PAW_LINES, "b/h.txt": "1 2\n"})
    assert read(packed, part="h.txt").m == 1
    with pytest.raises(InputError, match=r"Several .* from 'a/g.txt', 'b/g.txt'\.$"):
        read(packed, part="g.txt")
    with pytest.raises(InputError, match="No file or sheet is called 'x'"):
        read(packed, part="x")


def test_each_graph_gets_only_its_own_vertex_table():
    files = {"a-edges.csv": EDGES, "a-nodes.csv": VERTICES, "b-edges.csv": EDGES}
    assert read(zipped(files), part="a-edges.csv").total_weight == 15.5
    assert read(zipped(files), part="b-edges.csv").total_weight == 4
    files["b-nodes.csv"] = "id,weight\na,97\n"
    assert read(zipped(files), part="b-edges.csv").total_weight == 100


def test_the_flag_chooses_a_sheet(tmp_path, capsys):
    (tmp_path / "g.xlsx").write_bytes(workbook(Spring=EDGES, Autumn=PAIR))
    assert main(["info", str(tmp_path / "g.xlsx"), "--part", "Autumn", "--json"]) == 0
    assert '"edges": 1,' in capsys.readouterr().out


def test_numbers_that_nothing_calls_weights_get_a_warning_until_weights_are_chosen():
    side = "1 5\n2 6\n3 7\n4 8\n"
    packed = zipped({"g.edges": PAW_LINES, "g.nodes": side})
    assert "no title says so" in read(packed).warnings[0]
    named = zipped({"g.edges": PAW_LINES, "weights.txt": side})
    for graph in (read(packed, weights="file"), read(named)):
        assert (graph.total_weight, graph.warnings) == (26, ())


def test_several_numeric_columns_without_a_weight_get_a_warning():
    table = b"id,age,grant\n1,30,5\n2,40,7\n", "v.csv"
    assert "from one of 'age', 'grant'" in read("1 2\n", vertices=table).warnings[0]
    assert read("1 2\n", vertices=table, weights="unit").warnings == ()


def test_strict_open_xml_is_named():
    book = '<workbook xmlns="http://purl.oclc.org/ooxml/spreadsheetml/main"/>'
    with pytest.raises(InputError, match="Strict Open XML"):
        read(zipped({"xl/workbook.xml": book}))
