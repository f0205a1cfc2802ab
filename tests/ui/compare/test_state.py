import time
from dataclasses import replace

import pytest

from solver.errors import InputError
from solver.experiments.results_file import results_bytes
from solver.formats.samples import load_sample
from solver.formats.spec import Upload
from solver.graphs.editing import Sketch
from solver.search.run import run_search
from solver.ui.compare import state as state_module
from solver.ui.compare.own_experiment import LOADED, OwnExperiment
from solver.ui.compare.single_run import steps_to_repeat
from solver.ui.compare.state import FILE, OWN, CompareState
from solver.ui.rules.race_state import RaceState
from solver.ui.session import FIRST_PARAMETERS, Session
from solver.ui.share.links import Prepared, pack, unpack
from solver.ui.share.session_links import link_to
from tests.made_up_runs import made_up
from tests.support import ROOT

PATIENCE = 120
TRIANGLE = Upload("triangle.txt", b"a b\nb c\nc a\nc d\n")


def new_session(**choice):
    session = Session(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))
    session.choose_graph(**choice)
    session.load_graph()
    return session


def started(session, **own):
    state = CompareState()
    state.ask(OWN)
    state.set_own(**{"seeds": 2, "steps": 500} | own)
    state.start_job(session)
    return state


def finish(state):
    assert state.job.wait(PATIENCE)
    state.collect_job()
    return state


def reopened(state):
    other = CompareState()
    other.open_file("results", results_bytes(state.experiment))
    return other


def assert_repeats(state, session):
    run = state.experiment.runs[-1]
    state.open_run(session, run, run.steps)
    assert session.job.wait(PATIENCE)
    session.collect_job()
    result = session.result
    assert (result.units, tuple(result.clique)) == (run.units, run.clique)
    assert result.move_counts == run.move_counts
    session.load_graph()
    assert session.changes_since_result() == []
    assert session.choice.load().fingerprint == result.graph.fingerprint


@pytest.mark.parametrize("typed", ["", "ten", "4,000", "-3", "1.5", "9" * 5000])
def test_a_bad_list_is_refused_by_name(typed):
    with pytest.raises(InputError, match="Give L as"):
        OwnExperiment(L=typed).plan()


def test_k_is_read_only_where_it_applies():
    assert OwnExperiment(L="100 10,30", k="nonsense").plan().L == (10, 30, 100)
    assert OwnExperiment(algorithms=("lscc+bms",), k="1; 5").plan().k == (1, 5)


def test_a_bad_setting_or_file_keeps_the_results():
    session = new_session()
    state = finish(started(session))
    before = state.experiment
    state.set_own(algorithms=())
    state.start_job(session)
    assert state.problem == "Choose at least one algorithm."
    state.open_file("notes.txt", b"not results")
    assert "'notes.txt' was not opened" in state.problem
    assert state.experiment is before


def test_results_belong_to_their_question_and_settings():
    assert CompareState().results_question is None
    session = new_session()
    state = finish(started(session))
    state.ask("draws")
    assert state.results_question == OWN and not state.is_out_of_date(session)
    assert state.is_out_of_date(new_session(sample="trap"))
    state.set_own(seeds=3)
    assert state.is_out_of_date(session)
    state.open_experiment("A race", state.experiment, {}, "classroom")
    assert state.results_question == state.question == FILE and not state.is_out_of_date(session)


def test_stop_keeps_the_finished_runs():
    state = started(new_session(), seeds=5000, unit="seconds", seconds=0.02)
    while state.job.progress is None and not state.job.wait():
        time.sleep(0.02)
    state.stop_job()
    experiment = finish(state).experiment
    assert 0 < len(experiment.runs) < experiment.total_runs == 10_000


def test_stop_before_the_first_run_keeps_the_results_before():
    state = finish(started(new_session()))
    before = state.experiment
    state.set_own(unit="seconds", seconds=1000)
    state.start_job(new_session())
    state.stop_job()
    assert finish(state).experiment is before and state.is_out_of_date(new_session())
    assert "No run had finished" in state.problem


@pytest.mark.parametrize("budget", [{"steps": 700}, {"unit": "seconds", "seconds": 0.02}])
def test_an_opened_run_gives_the_same_result(budget):
    session = new_session(sample="trap")  # whose start clique must not carry over
    own = {"graphs": ("depth-matters",), "algorithms": ("mnts+bms",), "k": "3"}
    own["others"] = {"tenure": "4", "noise": "0.25"}
    assert_repeats(finish(started(session, **own, **budget)), session)


def test_a_run_opens_after_its_upload_was_replaced():
    session = new_session(kind="file", upload=TRIANGLE)
    state = finish(started(session))
    session.choose_graph(upload=Upload("other.txt", b"x y\n"))
    session.load_graph()
    assert_repeats(state, session)


def test_a_results_file_remakes_a_generated_graph():
    session = new_session(kind="generator", settings={"n": 40}, seed=5)
    assert_repeats(reopened(finish(started(session))), new_session())


def test_a_results_file_asks_for_a_graph_it_cannot_make():
    session = new_session(kind="file", upload=TRIANGLE)
    state = reopened(finish(started(session)))
    with pytest.raises(InputError, match=r"first load .*triangle.txt.*4 vertices, 4 edges"):
        state.open_run(new_session(), state.experiment.runs[0], 10)
    assert_repeats(state, session)


def test_a_results_file_holds_its_drawing():
    sketch = Sketch(
        "drawing", (1, 2, "c"), ("1", "2.5", "3"), ((0, 1), (1, 2)), ((0, 0), (1, 0), (1, 1))
    )
    state = reopened(finish(started(new_session(kind="drawing", sketch=sketch))))
    assert_repeats(state, new_session())

    state.open_file("stored", (ROOT / "tests/data/stored/drawing.jsonl").read_bytes())
    assert_repeats(state, session := new_session())
    assert session.choice.sketch == sketch
    assert state.at_cutoff().graph.origin == "drawing, its own weights"

    state.at_cutoff().graph.source["drawing"]["ends"] = [0, 9]
    with pytest.raises(InputError, match="first load"):
        state.open_run(new_session(), state.experiment.runs[0], 10)


@pytest.mark.parametrize(
    ("own", "words"),
    [
        ({"seeds": 0}, "number of seeds"),
        ({"steps": -1}, "number of steps"),
        ({"unit": "seconds", "seconds": 0.0}, "run's time"),
        ({"algorithms": ("mnts",), "others": {"tenure": "-1"}}, "tenure"),
        ({"others": {"noise": "0,1"}}, "the noise as numbers like"),
        ({"others": {"noise": "0, 1.5"}}, "from 0 to 1"),
    ],
)
def test_a_refused_number_starts_nothing(own, words):
    state = started(new_session(), **own)
    assert state.job is None and words in state.problem


def test_nothing_runs_on_the_graph_before_a_refused_one():
    session = new_session(kind="file", upload=Upload("bad.clq", b"p edge 2 1\ne 1 9\n"))
    state, race = started(session), RaceState()
    race.set_place(True)
    race.run(session, "frees:drop")
    assert state.job is None and race.job is None
    assert session.graph_refusal in state.problem and session.graph_refusal in race.refusal(session)


def test_a_race_goes_out_of_date_and_asks_before_it_replaces_an_experiment():
    session, race = new_session(), RaceState()
    race.set_place(True)
    race.run(session, "frees:drop")
    assert finish(race).out_of_date(session) == ""
    race.set_place(False)
    assert "classroom" in race.out_of_date(session)
    race.set_place(True)
    assert "classroom" in race.out_of_date(new_session(sample="trap"))

    state = finish(started(session))
    mine = state.experiment
    assert not race.open_on(state) and race.asks_to_replace and state.experiment is mine
    state.results_file(mine)
    assert race.open_on(state) and state.experiment is race.standings.experiment


def test_a_new_estimate_cancels_the_one_before(monkeypatch):
    monkeypatch.setattr(state_module, "wait_for_engines", lambda _, __, cancel: not cancel.wait())
    session, state = new_session(), CompareState()
    state.ask("cc-or-scc")
    assert state.expected_seconds(*state.planned(session)) is None
    first = state.estimate.job
    monkeypatch.undo()
    state.ask(OWN)
    state.expected_seconds(*state.planned(session))
    assert first.wait(PATIENCE) and first.outcome is None
    assert state.estimate.job is None or state.estimate.job.wait(PATIENCE)
    assert state.expected_seconds(*state.planned(session)) > 0


def steadily_timed(run):
    """As if the clock were read every 50 steps, which take 10 ms."""
    improvements = tuple((at, (at // 50 + 1) / 100, units) for at, _, units in run.improvements)
    return replace(run, improvements=improvements, seconds=(run.steps // 50 + 1) / 100)


@pytest.mark.parametrize("axis", ["steps", "seconds", "swaps"])
def test_a_run_opens_with_the_weight_shown_at_the_cutoff(axis):
    session = new_session()
    state = finish(started(session, graphs=("steiner",), steps=4000))
    runs = tuple(map(steadily_timed, state.experiment.runs))
    state.open_experiment("", replace(state.experiment, runs=runs), {}, "steiner")
    state.set_options(axis=axis)
    state.set_options(at=state.at_cutoff().budget * 0.05)
    at_cutoff = state.at_cutoff()
    shown = [run for variant in at_cutoff.variants for run in at_cutoff.runs(variant) if run.units]
    assert any(run.units < run.record.units for run in shown)
    for outcome in shown:
        state.open_run(session, outcome.record, steps_to_repeat(at_cutoff, outcome))
        assert session.job.wait(PATIENCE)
        session.collect_job()
        assert session.result.units == outcome.units


@pytest.mark.parametrize(
    ("rival", "view"),
    [
        ([5] * 12, "weights"),
        ([[(0, 5), (900, 20)]] * 12, "ecdf"),
        ([[(0, 5), (900, 20)]] * 11 + [5], "ecdf"),
    ],
)
def test_results_open_on_the_view_that_shows_their_verdict_and_keep_it(rival, view):
    state = CompareState()
    state.open_experiment("", made_up({"lcc": rival, "lscc": [[(0, 5), (9, 20)]] * 12}), {}, "g")
    assert state.view() == view
    state.set_options(at=100)
    assert state.view() == view


def with_own_graphs():
    """A kept upload, an added file of the same name, a sample, and the loaded graph."""
    session, state = new_session(kind="file", upload=TRIANGLE), CompareState()
    state.ask(OWN)
    own = {"algorithms": ("mnts+bms",), "L": "5, 50", "k": "3", "seeds": 2, "steps": 300}
    state.set_own(graphs=(LOADED, "karate"), others={"tenure": "4"}, **own)
    state.add_loaded(session)
    state.add_file(Upload(TRIANGLE.name, b"x y\ny z\n"))
    return state


def followed(text):
    state = CompareState()
    state.follow(new_session(), unpack(text.strip()).experiment)
    return state


def link_with(prepared):
    return pack(replace(link_to(new_session()), experiment=prepared))


def test_an_experiment_runs_on_several_graphs_of_ones_own():
    state = with_own_graphs()
    state.add_file(Upload("bad.clq", b"p edge 2 1\ne 1 9\n"))
    assert "'bad.clq' cannot be added" in state.problem
    state.run(new_session())
    sizes = {name: info.n for name, info in finish(state).experiment.graphs.items()}
    assert list(sizes.items())[1:] == [("karate", 34), ("triangle", 4), ("triangle (2)", 3)]
    assert len(state.recommendation().evidence) >= len(sizes) == 4


def test_a_link_prepares_an_experiment_and_runs_it_if_its_sender_did():
    state, session = with_own_graphs(), new_session()
    other = followed(link_with(state.prepared()))
    assert other.job is None and other.planned(session)[0] == state.planned(session)[0]
    state.run(session)
    stored = (ROOT / "tests/data/stored/experiment.link").read_text()
    for text in (link_with(finish(state).prepared()), stored):
        ours, theirs = state.experiment, finish(followed(text)).experiment
        assert theirs.plan == ours.plan
        assert [(r.task, r.units) for r in theirs.runs] == [(r.task, r.units) for r in ours.runs]


def test_a_link_opens_a_preset_and_refuses_an_unknown_one():
    assert followed(link_with(Prepared("draws", False))).question == "draws"
    with pytest.raises(InputError, match="no question 'later'"):
        followed(link_with(Prepared("later", False)))
