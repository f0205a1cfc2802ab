"""Dense and sparse matrices follow one rule."""

import numpy as np
import pytest
from scipy import sparse

from solver.errors import InputError
from solver.formats.adjacency import draft_from_matrix

PATH = np.array([[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0]])
CORRELATIONS = np.array(
    [[1, 0.8, 0, -0.9], [0.8, 1, 0.3, np.nan], [0, 0.3, 1, -0.2], [-0.9, np.nan, -0.2, 1]]
)


def built(matrix, labels=None, threshold=None):
    return draft_from_matrix(matrix, labels, threshold).build("matrix", threshold=threshold)


def pairs(graph):
    ends = np.repeat(np.arange(graph.n), np.diff(graph.offsets)), graph.targets
    return {f"{graph.labels[u]}{graph.labels[v]}" for u, v in zip(*ends, strict=True) if u < v}


@pytest.mark.parametrize(
    "matrix",
    [
        *(PATH.astype(kind) for kind in (bool, np.uint8, np.float16, object)),
        *(sparse.csr_array(PATH).asformat(form) for form in ("csc", "coo", "lil", "dok", "dia")),
        sparse.bsr_matrix(PATH, blocksize=(2, 2)),
        np.ma.masked_equal(PATH + 1, 1),
        np.triu(PATH),
    ],
)
def test_every_kind_of_matrix_gives_the_same_graph(matrix):
    graph = built(matrix)
    assert (pairs(graph), list(graph.warnings)) == ({"12", "23", "34"}, [])


@pytest.mark.parametrize("matrix", [CORRELATIONS, np.triu(CORRELATIONS), np.float32(CORRELATIONS)])
@pytest.mark.parametrize(
    ("threshold", "edges"), [(0.3, {"ab"}), (0, {"ab", "bc"}), (-0.5, {"ab", "ac", "bc", "cd"})]
)
def test_a_threshold_chooses_among_correlations(matrix, threshold, edges):
    graph = built(matrix, "abcd", threshold)
    assert pairs(graph) == edges
    assert not any("loop" in note for note in graph.notes)


def test_negative_correlations_as_edges_are_a_doubt():
    assert "Negative entries" in built(CORRELATIONS).warnings[0]


def test_stored_zeros_are_a_doubt_except_on_the_diagonal():
    matrix = sparse.coo_array(([1, 0, 0], ([0, 1, 2], [1, 2, 2])), shape=(3, 3))
    assert "value 0" in built(matrix).warnings[0]
    assert pairs(built(matrix, threshold=0)) == {"12"}
    assert not built(sparse.coo_array(([1, 0], ([0, 2], [1, 2])), shape=(3, 3))).warnings


def test_a_sparse_matrix_stays_sparse():
    matrix = sparse.coo_array(([2.0], ([0], [999_999])), shape=(10**6, 10**6))
    assert built(matrix, threshold=-1).m == 1


def test_a_matrix_of_zeros_has_no_edges():
    assert built(np.zeros((3, 3)), threshold=0).m == 0


@pytest.mark.parametrize(
    ("matrix", "labels", "cause"),
    [
        (np.ones((2, 3)), None, "2 rows and 3 columns"),
        (np.ones(4), None, "2 dimensions"),
        (np.array([["a", "b"], ["c", "d"]]), None, "holds text"),
        (PATH * 1j, None, "complex"),
        (sparse.coo_array((10**9, 10**9)), None, "limit"),
        (PATH, "abc", "4 rows, but 3 labels"),
        (PATH, "abca", "label of its own"),
    ],
)
def test_a_bad_matrix_is_refused(matrix, labels, cause):
    with pytest.raises(InputError, match=cause):
        built(matrix, labels)
