import re
from dataclasses import replace

import networkx as nx
import pytest

import solver
from solver import show
from solver.analysis.traps import find_trap
from solver.graphs.editing import Sketch
from solver.languages import Catalogue
from solver.views.worksheet import worksheet_html
from solver.views.worksheet.picture import picture_of


@pytest.fixture(scope="module")
def trap():
    return find_trap("lcc", "lscc", 1)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_worksheet_is_the_same_whichever_rule_escapes(trap, language):
    say = Catalogue(language)
    reverse = replace(trap, looping=trap.escaping, escaping=trap.looping, escape_step=9)
    sheet = worksheet_html(trap, say)
    assert sheet == worksheet_html(reverse, say)
    assert set(re.findall(r"\{[A-Z, ]+\}", sheet)) == {"{S, T, U}"}
    assert say("worksheet.seed", seed=1) in sheet
    assert not re.search(r"part 4|第 4 部分|\*\*|http|<script", sheet)


def test_either_rule_may_come_first(trap):
    sheets = [worksheet_html(replace(trap, seed=seed)) for seed in range(8)]
    assert {sheet.index("is added.") < sheet.index("swapped out.") for sheet in sheets} == {
        True,
        False,
    }


def test_the_key_has_the_answers(trap):
    key = worksheet_html(trap, answers=True)
    assert "Seed 1" in key and "Drop S (−2)" in key
    assert "No clique is heavier than {P, Q}, of weight 25." in key
    scc = 1 if key.index("is added.") < key.index("swapped out.") else 2
    assert f"Under rule {scc}, S is forbidden then." in key
    assert f"Rule {scc} reaches it at step 4. Rule {3 - scc} never reaches" in key
    assert show.worksheet("lcc", answers=True).page == key


def test_a_graph_of_ones_own_keeps_its_names_and_decimal_weights():
    network = solver.sample("diamond").to_networkx()
    weights = [weight / 10 for _, weight in network.nodes(data="weight")]
    graph = solver.load(nx.relabel_nodes(network, {"P": "<i>Pat"}), weights=weights)
    key = show.worksheet("lcc", graph=graph, answers=True).page
    assert f"of weight {nx.max_weight_clique(network)[1] / 10}." in key
    assert re.search(r"\([+−]0\.\d\)", key)
    assert "&lt;i&gt;Pat" in key and "<i>" not in key and "Seed" not in key
    assert show.worksheet("lcc", graph=graph, answers=True, seed=2).page != key


def test_a_graph_without_a_start_is_refused_with_the_reason():
    with pytest.raises(solver.InputError, match="We tried 3 start cliques, and LCC never loops"):
        show.worksheet("lcc", graph=[(1, 2)])
    with pytest.raises(solver.InputError, match="at most 100 vertices"):
        show.worksheet("lcc", graph=nx.path_graph(101))


def test_an_edge_bends_around_a_vertex_in_its_way():
    row = Sketch("row", (1, 2, 3), ("1",) * 3, ((0, 1), (0, 2)), ((0, 0), (0.5, 0), (1, 0)))
    heights = [set(re.findall(r"[\d.]+", edge)[1::2]) for edge in picture_of(row).edges]
    assert list(map(len, heights)) == [1, 2]
