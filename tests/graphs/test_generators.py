import re
from itertools import combinations

import networkx as nx
import pytest

from solver.errors import InputError
from solver.graphs.families.designs import triple_system
from solver.graphs.generators import GENERATORS, generate


@pytest.mark.parametrize(
    ("name", "settings", "fingerprint"),
    [
        ("gnp", {"n": 100, "p": 0.5, "seed": 1}, "bcca909892bab45b"),
        ("gnp", {"n": 300, "p": 0.1, "seed": 7, "weights": "random"}, "7ccdfeb6fe27d05b"),
        ("planted", {"n": 200, "p": 0.5, "size": 16, "seed": 1}, "bf355c1e63c3cec8"),
        ("barabasi-albert", {}, "8677456019d33338"),
        ("power-law", {}, "509fed2cf11a6666"),
        ("geometric", {}, "bb6d43867ec1ebbf"),
        ("model-rb", {}, "2cabb9f516c7ec84"),
        ("hamming", {}, "17f70dd0af5799b2"),
        ("johnson", {}, "230d75771a54617b"),
        ("steiner", {}, "278e6ff3ec869fa8"),
    ],
)
def test_stored_settings_keep_their_graph(name, settings, fingerprint):
    assert generate(name, **settings).fingerprint == fingerprint


@pytest.mark.parametrize("name", GENERATORS)
def test_seed_matters_and_the_smallest_settings_work(name):
    graphs = {generate(name, seed=seed).fingerprint for seed in (1, 2)}
    assert len(graphs) == 1 + GENERATORS[name].uses_seed
    assert 1 <= generate(name, **{s.name: s.minimum for s in GENERATORS[name].settings}).n <= 6
    assert generate(name, weights="unit").total_weight == generate(name).n


@pytest.mark.parametrize(
    ("name", "settings", "size"),
    [  # as hamming6-2, johnson16-2-4, MANN_a9 and MANN_a45 of the DIMACS challenge
        ("hamming", {"bits": 6, "distance": 2}, (64, 1824)),
        ("johnson", {"bits": 16, "ones": 2, "distance": 4}, (120, 5460)),
        ("steiner", {"t": 1}, (45, 918)),
        ("steiner", {"t": 7}, (1035, 533115)),
        ("barabasi-albert", {"n": 500, "m": 4}, (500, 10 + 495 * 4)),
        ("geometric", {"n": 30, "radius": 1.5}, (30, 435)),
    ],
)
def test_sizes_are_the_known_ones(name, settings, size):
    graph = generate(name, **settings)
    assert (graph.n, graph.m, len(graph.notes)) == (*size, 1)


@pytest.mark.parametrize("points", range(3, 82, 6))
def test_every_pair_of_points_is_in_exactly_one_triple(points):
    pairs = [pair for triple in triple_system(points) for pair in combinations(sorted(triple), 2)]
    assert sorted(pairs) == list(combinations(range(points), 2))


@pytest.mark.parametrize(
    ("name", "settings"),
    [("model-rb", {"groups": 12, "size": 6}), ("power-law", {"n": 900, "degree": 6, "size": 12})],
)
def test_the_hidden_clique_is_a_largest_one(name, settings):
    graph = generate(name, weights="unit", **settings)
    named = [int(number) - 1 for number in re.findall(r"\d+", graph.notes[1].split(" on ")[1])]
    assert graph.missing_edge(named) is None
    assert len(named) == 12 == nx.max_weight_clique(graph.to_networkx())[1]


@pytest.mark.parametrize("name", ["barabasi-albert", "power-law"])
def test_scale_free_graphs_have_hubs(name):
    degrees = generate(name, n=5000).degrees
    assert degrees.max() > 15 * degrees.mean()


def test_density_follows_p():
    assert [generate("gnp", n=20, p=p).m for p in (0, 1)] == [0, 190]
    assert generate("gnp", n=500, p=0.3).density == pytest.approx(0.3, abs=0.005)


@pytest.mark.parametrize("weights", ["mod200", "unit", "degree", "random"])
def test_the_planted_clique_is_named_and_is_the_heaviest(weights):
    graph = generate("planted", n=80, p=0.4, size=12, weights=weights)
    named = {int(number) for number in re.findall(r"\d+", graph.notes[1])}
    assert (len(named), len(graph.notes)) == (12, 2)
    assert set(nx.max_weight_clique(graph.to_networkx())[0]) == named


@pytest.mark.parametrize(
    ("name", "settings", "cause"),
    [
        ("tree", {}, "Unknown generator 'tree'"),
        ("gnp", {"size": 3}, "no setting 'size'"),
        ("gnp", {"n": 0}, "n must be a whole number from 1"),
        ("gnp", {"n": 2.5}, "n must be a whole number"),
        ("gnp", {"n": "5"}, "n must be a whole number"),
        ("gnp", {"p": float("nan")}, "p must be a number"),
        ("gnp", {"seed": -1}, "seed must be"),
        ("gnp", {"n": 20_000, "p": 0.9}, "limit is 20,000,000"),
        ("planted", {"n": 5, "size": 6}, "does not fit"),
        ("power-law", {"n": 10**6, "degree": 200}, "limit is 20,000,000"),
        ("geometric", {"n": 200_000}, "limit is 20,000,000"),
        ("johnson", {"bits": 32, "ones": 16}, "limit is 5,000"),
        ("johnson", {"bits": 3}, "cannot have 4 ones"),
    ],
)
def test_bad_settings_name_their_cause(name, settings, cause):
    with pytest.raises(InputError, match=cause):
        generate(name, **settings)
