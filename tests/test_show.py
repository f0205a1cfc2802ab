import networkx as nx
import pytest

import solver
from solver import show
from solver.api import as_graph

MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture(scope="module")
def result():
    return solver.solve(solver.sample("trap"), "lscc", start=[2, 4, 5], steps=30)


@pytest.fixture(scope="module")
def study():
    return solver.compare({MARKUP: solver.sample("trap")}, "lscc", L=range(5, 7), seeds=3, steps=50)


def test_labels_and_names_stay_text(study):
    graph = as_graph(nx.Graph([(MARKUP, "b")], name=MARKUP))
    result = solver.solve(graph, steps=5)
    for shown in (result, solver.exact(graph), study):
        assert "&lt;img src=x" in shown._repr_html_()
    for shown in (graph, result, solver.exact(graph), study, show.player(result)):
        assert "<img" not in shown._repr_html_()


def test_a_large_graph_displays_only_a_corner():
    html = solver.generate("gnp", n=3000, p=0.01)._repr_html_()
    assert "12 of 3,000 vertices" in html
    assert len(html) < 1.1 * len(solver.sample("trap")._repr_html_())


def test_a_drawing_saves_as_a_page(result, tmp_path):
    show.clique(result).save(tmp_path / "clique.html")
    assert (tmp_path / "clique.html").read_text(encoding="utf-8").count('"role": "member"') == 3


def test_the_player_holds_the_window_around_its_step():
    result = solver.solve(solver.sample("karate"), "plain", L=4100, rounds=1)
    player = show.player(result, step=4050)
    assert (player.first, player.step, player.last) == (4000, 4050, 4100)


def test_a_comparison_has_the_runs_that_solve_makes(study):
    assert [(run["L"], run["seed"]) for run in study.runs] == [
        (L, seed) for L in (5, 6) for seed in (1, 2, 3)
    ]
    for run in study.runs:
        alone = solver.solve(solver.sample("trap"), "lscc", L=run["L"], seed=run["seed"], steps=50)
        assert (run["weight"], run["rounds"]) == (alone.weight, alone.rounds)
    assert [row["runs"] for row in study.summary] == [3, 3]
    assert study.recommendation in str(study)
    named = [each.name for each in show.comparison(study, named="L=6").data if each.name]
    assert [name.strip() for name in named] == ["1 other setting", "L=6"]


def test_bad_input_names_its_cause(result, study):
    graph = result.graph
    mistakes = {
        "not a Graph": lambda: show.trajectory(graph),
        "The round": lambda: show.steps(result, round=9),
        "The step": lambda: show.player(result, step=31),
        "The part": lambda: show.lesson(0),
        "no view 'k'": lambda: show.comparison(study, "k"),
        "No setting is called": lambda: show.comparison(study, named=["L=7"]),
        "No graph is called": lambda: show.comparison(study, graph="other"),
        "exactly one budget": lambda: solver.compare(graph),
        "Two graphs": lambda: solver.compare([graph, graph], steps=5),
        "not a str": lambda: solver.compare("trap", steps=5),
        "Unknown sample": lambda: solver.sample("nothing"),
    }
    for cause, mistake in mistakes.items():
        with pytest.raises(solver.InputError, match=cause):
            mistake()


def test_the_drawing_of_a_proof_does_not_offer_an_excluded_vertex():
    graph = nx.complete_graph("abc")
    proof = solver.exact(graph, exclude=["c"])
    for html in (proof._repr_html_(), solver.show.clique(proof)._repr_html_()):
        assert "degree 2, forbidden" in html
        assert "degree 2, can be added" not in html
