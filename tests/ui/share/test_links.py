from dataclasses import asdict, replace

import pytest

from solver.errors import InputError
from solver.formats.spec import Upload
from solver.search.run import run_search
from solver.search.run_file import run_bytes
from solver.ui.server import quotas
from solver.ui.share.links import Place, pack, unpack
from solver.ui.share.session_links import link_to, open_run, run_file_maker
from tests.support import DATA
from tests.visiting import new_session, visit


def test_a_run_by_the_clock_comes_back_step_for_step():
    session = new_session()
    session.set_parameters(algorithm="lscc+bms", cutoff=0.02, L=70, seed=5)
    session.start_job()
    assert session.job.wait(120)
    session.collect_job()
    session.cursor.go(1, 3)
    session.set_parameters(k=2)
    other = visit(pack(link_to(session)))
    assert (other.problem, other.changes_since_result()) == (None, ["k"])
    assert (other.result.members, other.result.rounds) == (
        session.result.members,
        session.result.rounds,
    )
    assert other.result.steps - session.result.steps in (0, 1)
    assert (other.cursor.round.number, other.cursor.step) == (1, 3)


def test_a_run_beyond_the_cutoff_says_so(monkeypatch):
    monkeypatch.setattr(quotas, "_current", replace(quotas.ALONE, cutoff=0.02))
    link = link_to(new_session())
    session = visit(pack(replace(link, run=replace(link.run, rounds=10**9, steps=None))))
    assert "only its beginning" in session.problem
    assert session.parameters.cutoff == 0.02


def test_a_lowered_cutoff_is_announced():
    link = link_to(new_session())
    session = visit(pack(replace(link, settings=replace(link.settings, cutoff=50_000.0))))
    assert "50000 s is lowered" in session.problem


def test_a_run_file_too_slow_to_replay_is_refused():
    session = new_session()
    open_run(session, Upload("run", run_bytes(replace(session.result, seconds=9000.0))))
    assert "9,000 s to replay" in session.problem


def test_bad_links_are_told_apart():
    link = link_to(new_session())
    text = pack(link)
    for bad, message in [
        *((text[:length], "damaged") for length in range(0, len(text), 13)),
        ("1.é", "damaged"),
        ("2" + text[1:], "version 2"),
        (pack(replace(link, spec=replace(link.spec, sample="karate"))), "differently"),
        (pack(replace(link, place=replace(link.place, round=2))), "round must be"),
        (pack(replace(link, place=replace(link.place, span=10**9))), "view"),
        (pack(replace(link, settings=replace(link.settings, seed=2**60))), "seed"),
    ]:
        with pytest.raises(InputError, match=message):
            visit(bad)


def test_only_a_small_upload_fits_a_link_but_any_fits_a_run_file():
    session = new_session()
    session.choose_graph(kind="file", pasted="a b\nb c")
    session.load_graph()
    assert unpack(pack(link_to(session))).graph.labels == ("a", "b", "c")
    session.choose_graph(pasted="\n".join(f"{v} {v + 1}" for v in range(1, 200)))
    session.load_graph()
    with pytest.raises(InputError, match="save the run"):
        pack(link_to(session))

    data = run_bytes(run_search(session.graph, replace(session.parameters, steps=5)))
    other = new_session()
    open_run(other, Upload("run", data[:-9]))
    assert "damaged" in other.problem and other.result.steps == 20
    open_run(other, Upload("run", data))
    other.load_graph()
    assert (other.problem, other.graph.n, other.result.steps) == (None, 200, 5)
    assert other.changes_since_result() == []


def opened(data):
    session = new_session()
    open_run(session, Upload("run", data))
    return session


def test_a_run_file_opens_at_the_step_that_was_on_show():
    session = opened((DATA / "stored" / "place.cliquelab").read_bytes())
    assert link_to(session).place == Place("Step by step", 2, 7, 200, "lcc")
    session.cursor.go(3, 5)
    assert link_to(opened(run_file_maker(session)())).place == Place(
        "Step by step", 3, 5, 200, "lcc"
    )


def test_a_run_file_without_a_place_opens_at_the_best_clique():
    session = opened((DATA / "released" / "v1" / "run.cliquelab").read_bytes())
    result, cursor = session.result, session.cursor
    assert (session.problem, session.view) == (None, "Overview")
    assert (cursor.round.number, cursor.step) == (result.best_round, result.best_step)


@pytest.mark.parametrize("change", [{"round": 99}, {"step": -1}, {"view": "x"}, {"rival": 3}])
def test_a_run_file_with_an_impossible_place_is_refused(change):
    session = new_session()
    data = run_bytes(session.result, asdict(link_to(session).place) | change)
    assert opened(data).problem.startswith("The run file cannot be opened.")
