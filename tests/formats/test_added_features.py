"""A clean file with one thing added gives the right graph, or else a warning or a refusal."""

import random

import networkx as nx
import pytest

from solver.errors import InputError
from tests.formats.test_loading import edges, read

LABELS = [str, lambda v: str(v + 1), "gene{}".format]


def index_column(rows, network, chance):
    first = chance.randrange(2)
    return [[first + i, *row] for i, row in enumerate(rows)]


def count_line(rows, network, chance):
    n, m = len(network), len(rows)
    above = [[[n, m]], [[m]], [[n], [m]], [[n, m, 3]], [[1], [n, m]], [[n, m + 1]], [[n, m - 1]]]
    return chance.choice(above) + rows


def end_mark(rows, network, chance):
    counts = chance.choice([[], [[len(network), len(rows)]]])
    return [*counts, *rows, chance.choice([[0, 0], [-1, -1], [0], ["END"]])]


def weight_block(rows, network, chance):
    weights = {v: chance.randint(1, 30) for v in network}
    nx.set_node_attributes(network, weights, "weight")
    blocks = [[[*weights.values()]], [[w] for w in weights.values()], [*map(list, weights.items())]]
    return [[len(network), len(rows) + chance.choice([0, 0, 1])], *chance.choice(blocks), *rows]


def list_in_cell(rows, network, chance):
    hub, mark = max(network, key=network.degree), chance.choice([";", ", ", "|"])
    return [row for row in rows if hub not in row] + [[hub, f'"{mark.join(network[hub])}"']]


def clean_file(chance):
    n = chance.choice([6, 9, 15, 40])
    network = nx.gnp_random_graph(n, chance.choice([0.1, 0.3, 0.6]), seed=chance.randrange(10**6))
    network.add_edges_from((v, chance.randrange(v)) for v in range(1, n))
    network = nx.relabel_nodes(network, chance.choice(LABELS))
    rows = [list(edge) for edge in network.edges]
    return network, chance.choice([rows, chance.sample(rows, len(rows))]), chance.choice(" ,\t")


def outcome(network, rows, separator):
    try:
        graph = read("".join(separator.join(map(str, row)) + "\n" for row in rows))
    except InputError:
        return "asked"
    if graph.warnings:
        return "asked"
    weights = dict(zip(map(str, graph.labels), graph.weights.tolist(), strict=True))
    found = {frozenset(map(str, edge)) for edge in edges(graph)}
    expected = set(map(frozenset, network.edges)), dict(network.nodes(data="weight", default=1))
    return "right" if (found, weights) == expected else "wrong"


@pytest.mark.parametrize("add", [index_column, count_line, end_mark, weight_block, list_in_cell])
def test_an_added_feature_never_gives_another_graph_silently(add):
    wrong = []
    for seed in range(150):
        network, rows, separator = clean_file(chance := random.Random(seed))
        if outcome(network, rows := add(rows, network, chance), separator) == "wrong":
            wrong.append((seed, len(network), network.size(), rows[:3], rows[-1]))
    assert wrong == []


def test_the_clean_files_are_read_without_a_warning():
    outcomes = [outcome(*clean_file(random.Random(seed))) for seed in range(150)]
    assert "wrong" not in outcomes
    assert outcomes.count("right") >= 147  # a first edge may look like counts or titles
