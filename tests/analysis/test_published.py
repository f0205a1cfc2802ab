from dataclasses import replace

import pytest

import solver
from solver.analysis.published import paper_instance, published
from solver.experiments.results_file import read_results, results_bytes
from solver.experiments.tables import summary_table
from solver.graphs.generators import generate
from solver.views.run.summary import beside_paper
from tests.support import SHARED, needs_shared


def test_the_tables_are_whole():
    assert [p.table for p in published().values()].count(1) == 15
    assert len(published()) == 101
    assert published()["C2000.9"].values["lscc"] == (10999, 10922.6)
    assert "mnts" not in published()["ca-CondMat"].values


@needs_shared
@pytest.mark.parametrize("file", ["dense/MANN_a27.clq.b", "sparse/bio-yeast.mtx.gz"])
def test_a_graph_is_known_by_content_and_only_with_the_papers_weights(file):
    graph = solver.load(SHARED / "graphs" / file)
    assert paper_instance(replace(graph, name="renamed")).instance == graph.name
    assert paper_instance(solver.load(SHARED / "graphs" / file, weights="unit")) is None


def test_a_name_counts_only_where_the_content_is_unknown():
    graph = generate("gnp", n=30)
    assert paper_instance(replace(graph, name="C2000.9")) is None
    assert paper_instance(replace(generate("gnp", weights="unit"), name="ca-CondMat")) is None
    result = solver.solve(replace(graph, name="ca-condmat"), "lscc+bms", steps=1)
    assert beside_paper(result) == "Paper (Table 2), LSCC+BMS: best 2887, mean 2887"
    assert beside_paper(solver.solve(graph, steps=1)) == ""


def test_a_results_file_keeps_what_its_graph_is_called_in_the_paper():
    graph = replace(generate("gnp", n=30), name="ca-condmat")
    compared = solver.compare(graph, algorithms=["lscc+bms"], seeds=2, steps=5)
    table = summary_table(read_results(results_bytes(compared.experiment)))
    assert table.rows[0][-2:] == (2887, 2887)
