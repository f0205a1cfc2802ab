import csv
import io
import json
from dataclasses import replace

import networkx as nx
import pytest

import solver
from solver.analysis.inspection.downloads import (
    clique_counts_csv,
    clique_csv,
    clique_graphml,
    clique_json,
    ranking_csv,
)
from solver.analysis.inspection.meetings import meetings
from solver.analysis.inspection.neighbors import check_set, near_misses, nearest
from solver.graphs.graph import weight_of
from solver.search.parameters import Parameters
from solver.search.run import run_search
from tests.support import DATA, random_graph


def searched(seed):
    return run_search(random_graph(seed, 25, 0.5, 30), Parameters(L=10, steps=100))


@pytest.mark.parametrize("seed", range(4))
def test_near_misses_match_their_definition(seed):
    result = searched(seed)
    graph, clique = result.graph, result.members
    expected = set()
    for vertex in set(range(graph.n)) - set(clique):
        lacks = tuple(member for member in clique if not graph.has_edge(vertex, member))
        if len(lacks) <= min(2, len(clique) - 1):
            expected.add((vertex, lacks, graph.weights[vertex] - weight_of(graph, lacks)))
    misses, count = near_misses(graph, clique, 100)
    assert {(miss.vertex, miss.lacks, miss.gain) for miss in misses} == expected
    assert count == len(expected) > 0


def test_the_cliques_that_a_run_met_are_those_of_its_replayed_steps(monkeypatch):
    monkeypatch.setattr("solver.analysis.inspection.meetings.STEPS_AT_ONCE", 7)
    graph = solver.generate("gnp", n=40, p=0.5)
    result = solver.solve(graph, "lscc", L=15, rounds=3)
    traces = {round: result.trace(round) for round in (1, 2, 3)}
    visited = {tuple(t.clique_at(step)) for t in traces.values() for step in range(t.last + 1)}
    cliques = list({*visited, *(tuple(sorted(edge)) for edge in graph.edges().tolist())})
    found = meetings(result, cliques, seconds=600)
    assert found.is_complete and {cliques[place] for place in found.met} == visited != set(cliques)
    for place, (round, step) in found.met.items():
        assert tuple(traces[round].clique_at(step)) == cliques[place]
    hurried = meetings(result, cliques, seconds=0)
    assert not hurried.is_complete and [cliques[place] for place in hurried.met] == [result.members]


@pytest.mark.parametrize(
    ("text", "vertices", "unknown"),
    [
        ("New York, Doe, J. York", (0, 1, 3), ()),
        ('{"New" "York"; nobody\nNew}', (2, 3), ("nobody",)),
        (" , ", (), ()),
    ],
)
def test_a_set_is_read_by_its_labels(text, vertices, unknown):
    graph = replace(random_graph(0, 4, 0, 1), labels=["New York", "Doe, J.", "New", "York"])
    check = check_set(graph, text)
    assert (check.vertices, check.unknown) == (vertices, unknown)
    assert len(check.missing) == len(vertices) * (len(vertices) - 1) // 2


def test_files_hold_the_clique_and_no_formula():
    graph = solver.load(DATA / "inputs" / "markup-labels.csv")
    labels = ["<b>bold</b>", "</script>", "=1+1"]
    clique = [graph.index_of(label) for label in labels]
    rows = list(csv.reader(io.StringIO(clique_csv(graph, clique).decode("utf-8-sig"))))
    assert {row[0] for row in rows[1:]} == {*labels[:2], "'=1+1"}
    facts = json.loads(clique_json(graph, clique, 4))
    assert (facts["clique"], facts["maximal"], facts["proven"]) == (labels, True, False)
    read = nx.read_graphml(io.BytesIO(clique_graphml(graph, clique)))
    assert {node for node, inside in read.nodes(data="in_clique") if inside} == set(labels)
    origins = {rows[1][-1], facts["origin"], read.nodes[labels[0]]["clique_origin"]}
    assert origins == {graph.origin} and "markup-labels.csv" in graph.origin


def test_among_equally_near_vertices_the_better_swap_comes_first():
    graph = nx.Graph([(0, 1), (2, 0), (3, 1)])
    nx.set_node_attributes(graph, {0: 9, 1: 1, 2: 2, 3: 5}, "weight")
    assert nearest(solver.Graph.from_networkx(graph), [0, 1], 2) == [2, 3]


def test_the_top_cliques_download_whole_and_with_a_count_for_each_vertex():
    names = [f"=a long name, number {number}" for number in range(12)]
    graph = nx.complete_graph(names)
    graph.add_edges_from([(names[0], "b"), ("c", "d")])
    nx.set_node_attributes(graph, {name: 1 + (name == "b") for name in graph}, "weight")
    proof = solver.exact(graph, top=2)
    assert proof.clique_counts.most_common(1) == [(names[0], 2)]

    def rows(content):
        return list(csv.reader(content.decode("utf-8-sig").splitlines()))[1:]

    first, second = rows(ranking_csv(proof))
    assert first[:3] == ["1", "12", "12"] and first[5:] == [f"'{name}" for name in names]
    assert second[5:] == [f"'{names[0]}", "b", *[""] * 10]
    counts = [(row[0], row[2]) for row in rows(clique_counts_csv(proof))]
    assert counts[0] == (f"'{names[0]}", "2") and counts[-3:] == [
        ("b", "1"),
        ("c", "0"),
        ("d", "0"),
    ]
