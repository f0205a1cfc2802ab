import pytest

from solver.errors import InputError
from solver.formats.loading import load_bytes


def weighted(*weights, n=None, scheme="auto"):
    lines = [f"n {vertex} {weight}\n" for vertex, weight in enumerate(weights, 1)]
    text = f"p edge {n or len(weights)} 0\n" + "".join(lines)
    return load_bytes(text.encode(), "g", weights=scheme)


@pytest.mark.parametrize(
    ("name", "text", "scheme", "weights", "used"),
    [
        ("g", "p edge 3 1\ne 1 2", "auto", [2, 3, 4], "mod200"),
        ("g.mtx", "1 2\n2 3", "auto", [2, 3, 4], "mod200"),
        ("g", "1 2\n2 3", "auto", [1, 1, 1], "unit"),
        ("g", "199 200\n200 405", "mod200", [200, 1, 6], "mod200"),
        ("g", "0 1\n1 199", "mod200", [2, 3, 1], "mod200"),
        ("g", "z y\ny x", "mod200", [2, 3, 4], "mod200"),
        ("g", "1 2\n2 3\n3 2", "degree", [1, 2, 1], "degree"),
        ("g", "1 2\n2 3", "random", [128, 87, 86], "seed 1"),
        ("g", "p edge 1 0\nn 1 -9", "unit", [1], "own vertex weights are not used"),
        ("g", "p edge 1 0\nv 1 9", "attr:weight", [9], "attribute 'weight'"),
    ],
)
def test_scheme_gives_its_weights_and_says_so(name, text, scheme, weights, used):
    graph = load_bytes(text.encode(), name, weights=scheme)
    assert graph.weights.tolist() == weights
    assert used in graph.notes[0]


@pytest.mark.parametrize(
    ("texts", "units", "decimals"),
    [
        (["0.1", "0.25", "0"], [10, 25, 0], 2),
        (["2.000", "1e3"], [2, 1000], 0),
        (["0,5", "12,25"], [50, 1225], 2),
        (["9007199254740993", "1"], [9007199254740993, 1], 0),
        ([str(2**63 - 1)], [2**63 - 1], 0),
    ],
)
def test_weights_are_exact(texts, units, decimals):
    graph = weighted(*texts)
    assert (graph.weights.tolist(), graph.decimals, len(graph.notes)) == (units, decimals, 1)


def test_rounding_is_noted():
    graph = weighted("1e15", "0.123456")
    assert graph.weight_text(graph.weights[1]) == "0.123"
    assert "Rounded the weights to 3 decimals" in graph.notes[1]


def test_missing_weights_get_a_noted_default():
    graph = weighted("0.5", n=3)
    assert graph.weights.tolist() == [5, 10, 10]
    assert "weight 1 to 2 vertices without one (the first is 2)" in graph.notes[1]


@pytest.mark.parametrize(
    "weight", ["-0.1", "inf", "heavy", "1,250", "1e999999999", str(2**63), str(2**63 - 1)]
)
def test_bad_weight_names_its_vertex(weight):
    with pytest.raises(InputError, match="vertex 2"):
        weighted(1, weight)


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [("file", "no vertex weights"), ("attr:age", "no vertex attribute 'age'"), ("x", "Unknown")],
)
def test_scheme_that_cannot_apply_is_refused(scheme, cause):
    with pytest.raises(InputError, match=cause):
        weighted(n=2, scheme=scheme)


def test_nan_is_missing_and_a_default_that_outweighs_all_is_a_warning():
    assert (weighted(3, "NaN").weights.tolist(), weighted(3, "NaN").warnings) == ([3, 1], ())
    assert "more than any given weight (at most 0.5)" in weighted("0.5", "nan").warnings[0]


def test_tiny_weights_keep_their_digits_or_are_refused():
    graph = weighted("1e-25", "9e-20")
    assert (graph.weights.tolist(), graph.decimals, graph.total_weight) == (
        [1, 900000],
        25,
        9.00001e-20,
    )
    assert weighted("0.1234567890123456789012", "0.1").decimals == 18
    for weights in (["1e-400"], ["1e-25", "nan"]):
        with pytest.raises(InputError, match=r"too small .* Multiply them"):
            weighted(*weights)


def test_a_negative_weight_says_how_to_go_on():
    with pytest.raises(InputError, match=r"remove it or give it the weight 0.*--weights unit"):
        weighted(1, -2)
