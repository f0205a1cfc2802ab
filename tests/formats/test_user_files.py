"""Files and objects as users hold them: the right graph, or a warning or a refusal."""

import runpy
import shlex
import warnings

import pytest

import solver
from tests.support import DATA, read_tsv

FOLDER = DATA / "user-files"
ROWS = read_tsv(FOLDER / "expected.tsv")


def load(file, flags="", **options):
    match shlex.split(flags):
        case ["--vertices", table]:
            options["vertices"] = FOLDER / table
        case ["--threshold", value]:
            options["threshold"] = float(value)
    path = FOLDER / file
    with warnings.catch_warnings(action="ignore", category=solver.InputWarning):
        return solver.load(
            runpy.run_path(path)["graph"] if path.suffix == ".py" else path, **options
        )


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['file']} {row['options']}".strip())
def test_an_input_gives_the_expected_graph_or_says_that_it_may_not(row):
    try:
        graph = load(row["file"], row["options"])
    except solver.InputError:
        assert row["may_ask"] == "yes"
        return
    if row["may_ask"] == "no" or not graph.warnings:
        assert (graph.n, graph.m, graph.warnings) == (int(row["vertices"]), int(row["edges"]), ())
        assert solver.exact(graph).weight == int(row["best_weight"])


@pytest.mark.parametrize(
    ("file", "options", "m"),
    [
        ("01-rowname-edges-untitled.txt", {"columns": (2, 3)}, 13),
        ("02-class-three-counts.txt", {"header": True}, 13),
        ("02-class-three-counts-values.txt", {"header": True}, 13),
        ("03-list-in-cell.csv", {"format": "adjlist", "header": True}, 13),
        ("03-list-in-cell-semicolons.tsv", {"format": "adjlist", "header": True}, 13),
        ("05-edge-array-beside-features.npz", {"part": "edge_index"}, 13),
        ("10-nomination-columns.csv", {"format": "adjlist", "header": True}, 20),
        ("12-missing-id-dash.csv", {"columns": (3, 4)}, 13),
        ("22-first-edge-like-counts.txt", {"header": False}, 4),
    ],
)
def test_the_option_that_a_warning_names_settles_it(file, options, m):
    assert set(options) <= {name for each in load(file).warnings for name in each.options}
    graph = load(file, **options)
    assert (graph.m, graph.warnings) == (m, ())


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("15-unnamed-format-lines.json", "JSON Lines"),
        ("15-unnamed-format.cx", "CX"),
        ("19-octave-text.mat", "Octave's text"),
    ],
)
def test_a_refusal_names_the_format(file, name):
    with pytest.raises(solver.InputError, match=name):
        load(file)


@pytest.mark.parametrize(
    ("file", "label"),
    [("18-suitesparse-names.tar.gz", "town B"), ("18-suitesparse-numeric-names.tar.gz", "9037")],
)
def test_suitesparse_names_label_the_vertices(file, label):
    assert load(file).labels[1] == label


def test_what_a_format_defines_needs_no_warning():
    assert (load("19-stored-false.mat").m, load("19-stored-false.mat").warnings) == (6, ())
    assert load("07-nested-weight.json").total_weight == 81
    assert load("04-classes-as-weights.zip").attributes["class"][2] == "3"


def test_a_clique_may_weigh_as_much_as_64_bits_hold():
    graph, most = load("23-largest-total.clq"), 2**63 - 1
    for engine in ("reference", "dense", "sparse"):
        assert solver.solve(graph, steps=10, engine=engine).weight == most
    assert solver.exact(graph, top=2).weight == most
