"""SIF: the second field is a relation, never a vertex."""

import pytest

from solver.errors import InputError
from tests.formats.readers.tables.test_readings import pairs
from tests.formats.test_loading import read


@pytest.mark.parametrize("name", ["g.sif", "pasted"])
@pytest.mark.parametrize(
    ("text", "expected", "n"),
    [
        ("1 pp 2\n1 pd 3\n2 pp 3\n3 pd 4\n", ["12", "13", "23", "34"], 4),
        ("x binds y z\ny binds z\nz binds w\n", ["xy", "xz", "yz", "zw"], 4),
        ("q\nx y\tpp\tz\nz\tpp\tw\nr\n", [("x y", "z"), "zw"], 5),
    ],
)
def test_sif_with_or_without_its_suffix(name, text, expected, n):
    graph = read(text, name)
    assert (pairs(graph), graph.n, graph.warnings) == (pairs(expected), n, ())


def test_a_relation_needs_a_target():
    with pytest.raises(InputError, match="line 2"):
        read("x pp y\ny pp\n", "g.sif")
