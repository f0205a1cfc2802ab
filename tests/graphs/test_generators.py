import re

import networkx as nx
import pytest

from solver.errors import InputError
from solver.graphs.convert import to_networkx
from solver.graphs.generators import GENERATORS, generate


@pytest.mark.parametrize(
    ("name", "settings", "fingerprint"),
    [
        ("gnp", {"n": 100, "p": 0.5, "seed": 1}, "bcca909892bab45b"),
        ("gnp", {"n": 300, "p": 0.1, "seed": 7, "weights": "random"}, "7ccdfeb6fe27d05b"),
        ("planted", {"n": 200, "p": 0.5, "size": 16, "seed": 1}, "bf355c1e63c3cec8"),
    ],
)
def test_stored_settings_keep_their_graph(name, settings, fingerprint):
    assert generate(name, **settings).fingerprint == fingerprint


@pytest.mark.parametrize("name", GENERATORS)
def test_seed_matters_and_the_smallest_settings_work(name):
    assert generate(name, seed=1).fingerprint != generate(name, seed=2).fingerprint
    assert generate(name, **{s.name: s.minimum for s in GENERATORS[name].settings}).n == 1


def test_density_follows_p():
    assert [generate("gnp", n=20, p=p).m for p in (0, 1)] == [0, 190]
    assert generate("gnp", n=500, p=0.3).density == pytest.approx(0.3, abs=0.005)


@pytest.mark.parametrize("weights", ["mod200", "unit", "degree", "random"])
def test_the_planted_clique_is_named_and_is_the_heaviest(weights):
    graph = generate("planted", n=80, p=0.4, size=12, weights=weights)
    named = {int(number) for number in re.findall(r"\d+", graph.notes[1])}
    assert (len(named), len(graph.notes)) == (12, 2)
    assert set(nx.max_weight_clique(to_networkx(graph))[0]) == named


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
    ],
)
def test_bad_settings_name_their_cause(name, settings, cause):
    with pytest.raises(InputError, match=cause):
        generate(name, **settings)
