from dataclasses import replace

import pytest

from solver.formats.samples import load_sample
from solver.ui.inspect import heaviest
from solver.ui.inspect.heaviest import HeaviestCliques
from solver.ui.server.quotas import IN_CLASS
from tests.support import random_graph, wait_until

TRAP = load_sample("trap")


def finish(state):
    assert state.job.wait(120)
    state.collect_job()


def test_typed_labels_restrict_the_list_which_holds_for_its_own_graph_only():
    graph, state = (
        replace(random_graph(0, 4, 1, 9), labels=["New York", "b", 3, "d"]),
        HeaviestCliques(),
    )
    state.include, state.exclude = "New York, 3", "d"
    state.start_job(graph, [0], 60)
    finish(state)
    assert [each.clique for each in state.proof_on(graph).cliques] == [["New York", "b", 3]]
    assert state.proof_on(TRAP) is None


@pytest.mark.parametrize(
    ("include", "exclude", "words"),
    [
        ("", "2 x", "Not in the graph: 'x'"),
        ("1 2 3 4 5 6 7", "", "not adjacent"),
        ("2", "2", "both"),
    ],
)
def test_a_mistake_is_named_at_once(include, exclude, words):
    state = HeaviestCliques()
    state.include, state.exclude = include, exclude
    state.start_job(TRAP, [0], 60)
    assert state.job is None and words in state.problem


def test_a_list_keeps_to_the_cap_and_a_stopped_one_claims_no_proof(monkeypatch):
    monkeypatch.setattr(heaviest, "quotas", lambda: IN_CLASS)
    graph, state = random_graph(0, 400, 0.9, 200), HeaviestCliques()
    state.start_job(graph, [0], 3600)
    assert state.job_limit == IN_CLASS.proof_seconds
    wait_until(lambda: state.job.progress)
    state.stop_job()
    finish(state)
    assert state.proof_on(graph).ranked and not state.proof_on(graph).cliques_proven
