"""Real and awkward files hold what their tables say."""

from decimal import Decimal

import networkx as nx
import pytest

from solver.errors import InputError
from solver.formats.loading import load_file as load
from tests.support import DATA, SHARED, needs_shared, read_tsv

FORMAT_ROWS = read_tsv(SHARED / "formats" / "expected.tsv")
INPUT_ROWS = read_tsv(DATA / "inputs" / "expected.tsv")


def each(rows):
    return pytest.mark.parametrize("row", list(rows), ids=lambda row: row["file"])


def size(row):
    return int(row["vertices"]), int(row["edges"])


@needs_shared
@each(read_tsv(SHARED / "graphs" / "index.tsv"))
def test_benchmark_graph_has_its_size(row):
    graph = load(SHARED / "graphs" / row["file"], complement="--complement" in row["options"])
    assert (graph.n, graph.m) == size(row)
    assert graph.labels == range(1, graph.n + 1)


@needs_shared
@each(FORMAT_ROWS)
def test_dialect_has_its_size_and_weight(row):
    graph = load(SHARED / "formats" / row["file"])
    assert (graph.n, graph.m) == size(row)
    if row["weight_sum"]:
        assert graph.total_weight == int(row["weight_sum"])


@needs_shared
def test_real_edge_and_vertex_tables_join():
    folder = SHARED / "formats"
    graph = load(folder / "got-edges.csv", vertices=folder / "got-nodes.csv")
    assert (graph.n, graph.m) == (107, 352)


@needs_shared
def test_binary_and_text_dimacs_agree():
    binary, text = (load(SHARED / "formats" / name) for name in ("keller4.clq.b", "keller4.clq"))
    assert binary.fingerprint == text.fingerprint


@each(r for r in INPUT_ROWS if r["best_weight"] != "error")
def test_awkward_input_has_its_size_and_optimum(row):
    graph = load(DATA / "inputs" / row["file"])
    assert (graph.n, graph.m) == size(row)
    nx_graph = graph.to_networkx()
    weights = nx_graph.nodes(data="weight")
    best = max(sum(weights[v] for v in clique) for clique in nx.find_cliques(nx_graph))
    assert best == Decimal(row["best_weight"])


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        ("negative.clq", "'-3' of vertex 2 is negative"),
        ("out-of-range.clq", "line 3 .* no vertex 9"),
        ("huge-header.clq", "limit is 50,000,000"),
        ("web-page.mtx", "web page, not a graph"),
    ],
)
def test_bad_input_names_its_cause(file, cause):
    with pytest.raises(InputError, match=cause):
        load(DATA / "inputs" / file)
