import pytest

from solver.errors import InputError
from tests.formats.test_loading import PAW, PAW_LINES, edges, read


@pytest.mark.parametrize("weights", ["5 6 7 8\n", "5\n6\n7\n8\n", "1 5\n2 6\n3 7\n4 8\n"])
def test_counts_that_add_up_give_the_weights(weights):
    graph = read("4 4\n" + weights + PAW_LINES)
    assert (edges(graph), graph.weights.tolist(), graph.warnings) == (PAW, [5, 6, 7, 8], ())
    with pytest.raises(InputError, match="exactly m edges"):
        read("4 5\n" + weights + PAW_LINES, format="class")


def test_the_edges_tell_where_the_numbering_starts():
    assert read("3 1\n5 6 7\n0 1\n").labels == (0, 1, 2)
    assert "numbered from 1" in read("3 1\n5 6 7\n1 2\n").warnings[0]
