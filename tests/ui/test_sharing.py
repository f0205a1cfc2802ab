from dataclasses import replace

import pytest

from solver.errors import InputError
from solver.search.run import run_search
from solver.search.run_file import run_bytes
from solver.ui import allowance
from solver.ui.choice import Upload
from solver.ui.share.links import pack, unpack
from solver.ui.share.visits import link_to, open_run
from tests.visiting import new_lab, visit


def test_a_run_by_the_clock_comes_back_step_for_step():
    lab = new_lab()
    lab.set_parameters(cutoff=0.02, L=70, seed=5)
    lab.start_search()
    assert lab.job.wait(120)
    lab.collect_search()
    lab.cursor.go(1, 3)
    lab.set_parameters(k=2)
    other = visit(pack(link_to(lab)))
    assert (other.problem, other.changes_since_result()) == (None, ["k"])
    assert (other.result.members, other.result.rounds) == (lab.result.members, lab.result.rounds)
    assert other.result.steps - lab.result.steps in (0, 1)
    assert (other.cursor.round.number, other.cursor.step) == (1, 3)


def test_a_run_beyond_the_cutoff_says_so(monkeypatch):
    monkeypatch.setattr(allowance, "_current", replace(allowance.ALONE, cutoff=0.02))
    link = link_to(new_lab())
    lab = visit(pack(replace(link, run=replace(link.run, rounds=10**9, steps=None))))
    assert "only its beginning" in lab.problem
    assert lab.parameters.cutoff == 0.02


def test_a_lowered_cutoff_is_announced():
    link = link_to(new_lab())
    lab = visit(pack(replace(link, settings=replace(link.settings, cutoff=50_000.0))))
    assert "50000 s is lowered" in lab.problem


def test_a_run_file_too_slow_to_replay_is_refused():
    lab = new_lab()
    open_run(lab, Upload("run", run_bytes(replace(lab.result, seconds=9000.0))))
    assert "9,000 s to replay" in lab.problem


def test_bad_links_are_told_apart():
    link = link_to(new_lab())
    text = pack(link)
    for bad, message in [
        *((text[:length], "damaged") for length in range(0, len(text), 13)),
        ("1.é", "damaged"),
        ("2" + text[1:], "version 2"),
        (pack(replace(link, choice=replace(link.choice, sample="karate"))), "differently"),
        (pack(replace(link, place=replace(link.place, round=2))), "round must be"),
        (pack(replace(link, place=replace(link.place, span=10**9))), "view"),
        (pack(replace(link, settings=replace(link.settings, seed=2**60))), "seed"),
    ]:
        with pytest.raises(InputError, match=message):
            visit(bad)


def test_only_a_small_upload_fits_a_link_but_any_fits_a_run_file():
    lab = new_lab()
    lab.choose_graph(source="Upload", pasted="a b\nb c")
    lab.load_graph()
    assert unpack(pack(link_to(lab))).graph.labels == ("a", "b", "c")
    lab.choose_graph(pasted="\n".join(f"{v} {v + 1}" for v in range(1, 200)))
    lab.load_graph()
    with pytest.raises(InputError, match="save the run"):
        pack(link_to(lab))

    data = run_bytes(run_search(lab.graph, replace(lab.parameters, steps=5)))
    other = new_lab()
    open_run(other, Upload("run", data[:-9]))
    assert "damaged" in other.problem and other.result.steps == 20
    open_run(other, Upload("run", data))
    other.load_graph()
    assert (other.problem, other.graph.n, other.result.steps) == (None, 200, 5)
    assert other.changes_since_result() == []
