import random
import threading
from itertools import combinations

import networkx as nx
import pytest

import solver
from solver.proof import query, ranking
from solver.proof.result import Proof
from tests.support import random_graph

WEIGHT_RANGES = [(1, 1), (0, 0), (0, 2), (1, 200), (2**55, 2**55 + 3), (1, 2**55)]
TRAP = solver.sample("trap")


def maximal_cliques(graph, include=(), exclude=()):
    """The weight of each, by networkx."""
    network = graph.to_networkx()
    network.remove_nodes_from(exclude)
    return {
        frozenset(clique): sum(network.nodes[v]["weight"] for v in clique)
        for clique in nx.find_cliques(network)
        if set(include) <= set(clique)
    }


def assert_lists_the_heaviest(proof, expected, top):
    weights, count = sorted(expected.values(), reverse=True), top or 1
    assert [found.weight for found in proof.cliques] == weights[:count]
    assert [expected[frozenset(found.clique)] for found in proof.cliques] == weights[:count]
    assert len(set(proof.ranked)) == len(proof.ranked)
    assert proof.cliques[0] == (proof.weight, proof.clique)
    assert proof.proven
    assert proof.cliques_proven
    is_tied = len(weights) > count and weights[count] == weights[count - 1]
    assert proof.more_tied is (is_tied if top else None)


@pytest.mark.parametrize("threads", [1, 2])
def test_equals_networkx_on_small_graphs(threads):
    for seed in range(300):
        draw, (lightest, heaviest) = random.Random(seed), WEIGHT_RANGES[seed % 6]
        graph = random_graph(seed, 1 + seed % 23, seed % 11 / 10, heaviest, lightest)
        clique = sorted(draw.choice(list(maximal_cliques(graph))))
        include = draw.sample(clique, min(draw.choice([0, 0, 1, 2]), len(clique)))
        others = [v for v in graph.labels if v not in clique[:1] + include]
        exclude = draw.sample(others, min(draw.choice([0, 1, 4]), len(others)))
        top = draw.choice([None, 1, 2, 5, 30, 1000])
        proof = solver.exact(graph, top=top, include=include, exclude=exclude, threads=threads)
        assert_lists_the_heaviest(proof, maximal_cliques(graph, include, exclude), top)


@pytest.mark.parametrize("threads", [1, 2])
def test_the_enumeration_needs_no_good_clique_to_start_from(threads, monkeypatch):
    ranking.WARMUP.warm_up()
    monkeypatch.setattr(ranking.shortlist, "explore", lambda *_: None)
    options = {"limit": 600, "threads": threads, "report": id, "cancel": threading.Event()}
    for seed in range(300):
        (lightest, heaviest), top = WEIGHT_RANGES[seed % 6], [1, 3, 10, 40, 1000][seed % 5]
        graph = random_graph(seed, 1 + seed % 29, seed % 11 / 10, heaviest, lightest)
        poor = Proof(graph, (0,), int(graph.weights.sum()), 0, 0)
        assert_lists_the_heaviest(ranking.rank(poor, top, **options), maximal_cliques(graph), top)


def test_neighbourhoods_of_several_words():
    network, draw = nx.complete_graph(150), random.Random(1)
    network.remove_edges_from(draw.sample(list(combinations(range(0, 150, 7), 2)), 25))
    graph = solver.load(network, weights=[draw.randrange(4) for _ in network])
    assert_lists_the_heaviest(solver.exact(graph, top=50), maximal_cliques(graph), 50)


@pytest.mark.parametrize("weight", [0, 1])
def test_countless_ties_are_not_all_visited(weight):
    graph = solver.load(nx.complete_multipartite_graph(*[2] * 60), weights=[weight] * 120)
    proof = solver.exact(graph, top=100, cutoff=60)
    assert [len(found.clique) for found in proof.cliques] == [60] * 100
    assert (proof.cliques_proven, proof.more_tied) == (True, True)


def test_one_thread_gives_the_same_cliques_each_time():
    graph = random_graph(1, 90, 0.5, 1)
    assert len({solver.exact(graph, top=40).ranked for _ in range(4)}) == 1


def test_without_top_no_enumeration_is_compiled_or_run(monkeypatch):
    monkeypatch.setattr(query, "ranking", None)
    assert solver.exact(TRAP).cliques == [(22, [2, 6, 7])]


@pytest.mark.parametrize("how", ["cutoff", "cancel"])
def test_an_interrupted_list_has_maximal_cliques_and_a_valid_bound(how):
    graph = solver.generate("model-rb", groups=50, size=23, weights="unit")  # a clique of 50
    cancel = threading.Event()

    def stop(now):
        if how == "cancel" and not now.compiling:
            cancel.set()

    cutoff = 0.2 if how == "cutoff" else None
    proof = solver.exact(graph, top=20, cutoff=cutoff, threads=2, progress=stop, cancel=cancel)
    assert proof.upper_bound >= 50
    assert not proof.cliques_proven
    assert proof.ranked
    assert not any(graph.missing_edge(c) or len(graph.extensions(c)) for c in proof.ranked)
    assert "not proven to be the heaviest" in str(proof)


def test_text_and_card_say_what_was_asked_and_what_is_proven():
    graph = solver.load([("<a>", "b"), ("<a>", "c"), ("<a>", "d"), ("<a>", "e")], weights="unit")
    proof = solver.exact(graph, top=2, include=["<a>"], exclude=["b"])
    for text in (str(proof), proof._repr_html_()):
        assert "and without b" in text
        assert "2 maximal cliques, proven to be the heaviest. Other cliques weigh the same" in text
    assert "<a>" not in proof._repr_html_()
    assert "No other clique weighs the same" in str(solver.exact(graph, top=4))
    assert "It is proven that there are no others" in str(solver.exact(graph, top=5))


def test_the_best_of_some_cliques_is_not_drawn_as_the_optimum():
    result, proof = solver.solve(TRAP, steps=20), solver.exact(TRAP, exclude=[7])
    assert solver.show.player(result, proof=proof).optimum_value() is None


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        *(({"top": top}, "from 1 to 1,000") for top in (0, 1001, 2.5, "3", True)),
        ({"threads": 0}, "number of threads"),
        ({"include": [2, 4, 6]}, "4 and 6 are not adjacent"),
        ({"include": [9]}, "no vertex '9'"),
        ({"exclude": ["x"]}, "no vertex 'x'"),
        ({"include": 2}, r"must be a list, such as \[2\]"),
        ({"include": [2], "exclude": ["2"]}, "2 is both included and excluded"),
        ({"exclude": range(1, 8)}, "Every vertex is excluded"),
    ],
)
def test_bad_options_name_their_cause(options, cause):
    with pytest.raises(solver.InputError, match=cause):
        solver.exact(TRAP, **options)


def test_a_list_whose_optimum_is_out_of_reach_does_not_claim_to_be_half_done():
    reports = []
    graph = solver.generate("gnp", n=900, p=0.9)
    solver.exact(graph, top=5, cutoff=1.2, progress=reports.append)
    assert max((report.fraction for report in reports), default=0) < 0.4
