import pytest

from solver.formats.spec import Upload
from solver.graphs.preview import Preview
from solver.ui.graph.reading import likely_ends, threshold_stops, value_columns
from tests.visiting import new_session


@pytest.mark.parametrize(
    ("low", "high"), [(-0.05, 0.8), (0, 1), (150, 999), (1e-30, 3e-29), (-1e308, 1e308)]
)
def test_the_sliders_stops_span_the_values(low, high):
    stops = threshold_stops(low, high)
    assert stops[0] <= low < stops[1] and stops[-1] <= high
    assert 20 <= len(stops) <= 201


def test_a_wide_table_offers_its_twin_columns():
    titles = ("FID1", "IID1", "FID2", "IID2", "RT", "Z0", "Z1", "Z2")
    table = Preview(titles, (("F", "a", "G", "b", "UN", "0.1", "0.2", "0.3"),), ends=(4, 0))
    assert {(0, 2), (1, 3), (0, 4)} <= set(likely_ends(table))
    assert (5, 6) not in likely_ends(table)
    assert value_columns(table) == [5, 6, 7]


def test_the_rows_outlast_a_refusal_but_not_another_file():
    session = new_session()
    session.choice = session.choice.with_file(upload=Upload("a.txt", b"a b\nb c\n"))
    session.load_graph()
    session.choose_read_options(threshold=1.0)
    session.load_graph()
    assert session.message and session.reading.edge_table.rows[0] == ("a", "b")
    session.choice = session.choice.with_file(upload=Upload("b.clq", b"p edge x"))
    session.load_graph()
    assert session.message and session.reading.previews == ()
