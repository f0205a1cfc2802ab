import threading
from dataclasses import replace

import pytest

from solver.proof.proving import WARMUP
from solver.proof.query import best_cliques
from solver.proof.result import Proof, ProofProgress
from solver.ui.proofs import Bounds, Proofs
from solver.ui.server import jobs
from solver.ui.server.pool import Pool
from solver.views.run.summary import certainty
from tests.support import random_graph, wait_until


def finish(proofs):
    assert proofs.job.wait(120)
    proofs.collect_job()


def test_a_proof_holds_for_other_labels_but_not_for_other_weights():
    graph, proofs = random_graph(0, 6, 1, 9), Proofs()
    proofs.start_job(graph, [0])
    finish(proofs)
    assert proofs.optimum(replace(graph, labels="abcdef").fingerprint) == graph.weights.sum()
    assert proofs.optimum(replace(graph, weights=graph.weights + 1).fingerprint) is None
    assert not proofs.is_due(graph)


def test_a_stopped_proof_leaves_a_bound_and_claims_no_optimum():
    graph, proofs = random_graph(0, 400, 0.9, 200), Proofs()
    proofs.start_job(graph, [0])
    proofs.stop_job()
    finish(proofs)
    bounds = proofs.bounds(graph.fingerprint)
    assert 0 < bounds.units < bounds.bound_units
    assert proofs.optimum(graph.fingerprint) is None


def test_a_restricted_search_raises_the_known_weight_but_gives_no_bound():
    graph, proofs = random_graph(0, 6, 1, 9), Proofs()
    total, lacking = int(graph.weights.sum()), best_cliques(graph, exclude=[graph.labels[0]])
    proofs.learn_from(lacking)
    assert lacking.proven and proofs.bounds(graph.fingerprint) is None
    proofs.learn_from(Proof(graph, (1,), total + 5, 0, 0))
    proofs.learn_from(lacking)
    assert proofs.bounds(graph.fingerprint) == Bounds(lacking.members, lacking.units, total + 5)
    proofs.learn_from(best_cliques(graph, top=3))
    assert proofs.optimum(graph.fingerprint) == total


def test_only_a_proof_that_was_asked_for_gets_threads(monkeypatch):
    graph, proofs, threads = random_graph(0, 6, 1, 9), Proofs(), []
    monkeypatch.setattr(WARMUP, "is_warm", True)
    monkeypatch.setattr(jobs, "usable_cores", lambda: 3)
    monkeypatch.setattr(
        "solver.ui.proofs.prove", lambda _, **how: threads.append(how.get("threads"))
    )
    proofs.start_automatic(graph)
    assert proofs.automatic_has_ended(10)
    proofs.start_job(graph, [0])
    finish(proofs)
    assert threads == [None, 3]


def test_a_proof_that_gives_its_slots_back_keeps_its_clique_bound_and_time_limit(monkeypatch):
    graph, proofs, pool, calls = random_graph(0, 6, 1, 9), Proofs(), Pool(4), []
    total = int(graph.weights.sum())

    def prove(graph, cutoff, known, progress, cancel, threads=1):
        calls.append((threads, cutoff, tuple(known)))
        if threads > 1:
            cancel.wait()
            return Proof(graph, (0, 1), total, 0, 12.0)
        progress(ProofProgress(1, total + 5, 2.0))
        return Proof(graph, known, total + 5, 0, cutoff)

    monkeypatch.setattr("solver.ui.proofs.prove", prove)
    monkeypatch.setattr(jobs, "shared_pool", lambda: pool)
    monkeypatch.setattr(jobs, "in_class", lambda: True)
    proofs.start_job(graph, [0])
    job = proofs.job
    wait_until(lambda: calls)
    with pool.slot("another visitor", True, threading.Event()):
        finish(proofs)
    assert calls == [(3, 30, (0,)), (1, 18, (0, 1))]
    assert job.progress == ProofProgress(1, total, 14.0)
    bounds = proofs.bounds(graph.fingerprint)
    assert (bounds.members, bounds.bound_units) == ((0, 1), total)


def test_a_large_graph_is_due_too_but_nothing_is_proven_before_compiling(monkeypatch):
    proofs = Proofs()
    assert proofs.is_due(random_graph(0, 400, 0.9, 9))
    monkeypatch.setattr(WARMUP, "is_warm", False)
    monkeypatch.setattr("solver.ui.proofs.Job", lambda work: pytest.fail("a proof was started"))
    small = random_graph(0, 6, 1, 9)
    proofs.start_automatic(small)
    assert proofs.is_due(small)


@pytest.mark.parametrize(
    ("best", "bound", "words"),
    [
        (9, 9, "proven optimal"),
        (10, 10, "1 (10%) below the optimum 10"),
        (8, 12, "not proven: the optimum is between 9 and 12"),
        (10, 12, "not optimal: the optimum is between 10 and 12"),
    ],
)
def test_the_words_claim_only_what_is_known(best, bound, words):
    assert certainty(random_graph(0, 2, 1, 1), 9, best, bound) == words
