import json

import networkx as nx
import pytest

import solver
from solver import show
from solver.errors import InputError
from solver.experiments.grid import Grid
from solver.views.sliders.page import Sliders
from tests.made_up_runs import made_up


def test_a_miss_counts_with_all_its_steps():
    runs = {"lcc": [5, 5], "lscc": [[(0, 5), (30, 20)], 5]}
    data = json.loads(Sliders(Grid(made_up(runs), {})).json)
    (lcc,), (lscc,) = data["graphs"][0]["cells"]
    assert set(lcc["cost"]) == {None}
    stops = [data["cutoffs"].index(cutoff) for cutoff in (20, 30, 100)]
    shown = [(lscc["hits"][at], lscc["cost"][at], lscc["median"][at]) for at in stops]
    assert shown == [(0, None, 5), (1, 60, 12.5), (1, 130, 12.5)]


def test_a_comparison_is_replayed_unless_it_comes_from_a_file(tmp_path):
    graphs = {"</script>": solver.sample("trap"), "karate": solver.sample("karate")}
    study = solver.compare(graphs, ["mnts", "lscc+bms"], k=[1, 5], cutoff=0.002, seeds=2)
    study.save(tmp_path / "study.jsonl")
    for each, has_start in ((study, True), (solver.load_results(tmp_path / "study.jsonl"), False)):
        view = show.explore(each, language="zh")
        data = json.loads(view.json)
        assert (data["titles"], data["axis"], data["paper"]) == ([*graphs], "seconds", None)
        assert bool(data["graphs"][1]["cells"][2][0]["start"]) == has_start
        assert view.html().count("</script>") == 1


@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.empty_graph(3), nx.complete_graph(4)])
def test_a_graph_with_hardly_a_move_is_shown(graph):
    low, high = json.loads(show.explore(graph, seeds=1, steps=20).json)["graphs"][0]["weightRange"]
    assert low < high


@pytest.mark.parametrize(
    ("subject", "options", "told"),
    [
        ([], {}, "graph"),
        (nx.Graph(), {}, "no vertices"),
        (nx.path_graph(3), {"seeds": 0}, "number of seeds"),
        (nx.path_graph(3), {"steps": 1.5}, "number of steps"),
    ],
)
def test_bad_input_is_named(subject, options, told):
    with pytest.raises(InputError, match=told):
        show.explore(subject, **options)
