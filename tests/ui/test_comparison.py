import time
from dataclasses import replace

import pytest

from solver.errors import InputError
from solver.experiments.results_file import results_bytes
from solver.graphs.samples import load_sample
from solver.search.run import run_search
from solver.ui.choice import Upload
from solver.ui.compare.design import Design
from solver.ui.compare.single_run import steps_to_repeat
from solver.ui.compare.state import OWN, Comparison, opening_experiment
from solver.ui.lab import FIRST_PARAMETERS, Lab

PATIENCE = 120
TRIANGLE = Upload("triangle.txt", b"a b\nb c\nc a\nc d\n")


def new_lab(**choice):
    lab = Lab(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))
    lab.choose_graph(**choice)
    lab.load_graph()
    return lab


def started(lab, **design):
    comparison = Comparison(opening_experiment())
    comparison.ask(OWN)
    comparison.set_design(**{"seeds": 2, "steps": 500} | design)
    comparison.start(lab)
    return comparison


def finish(comparison):
    assert comparison.job.wait(PATIENCE)
    comparison.collect()
    return comparison


def reopened(comparison):
    other = Comparison(opening_experiment())
    other.open_file("results", results_bytes(comparison.experiment))
    return other


def assert_repeats(comparison, lab):
    run = comparison.experiment.runs[-1]
    comparison.open_run(lab, run, run.steps)
    assert lab.job.wait(PATIENCE)
    lab.collect_search()
    result = lab.result
    assert (result.units, tuple(result.clique)) == (run.units, run.clique)
    assert result.move_counts == run.move_counts
    lab.load_graph()
    assert lab.changes_since_result() == []
    assert lab.choice.load().fingerprint == result.graph.fingerprint


@pytest.mark.parametrize("typed", ["", "ten", "4,000", "-3", "1.5", "9" * 5000])
def test_a_bad_list_is_refused_by_name(typed):
    with pytest.raises(InputError, match="Give L as"):
        Design(L=typed).plan()


def test_k_is_read_only_where_it_applies():
    assert Design(L="100 10,30", k="nonsense").plan().L == (10, 30, 100)
    assert Design(algorithms=("lscc+bms",), k="1; 5").plan().k == (1, 5)


def test_a_bad_setting_or_file_keeps_the_results():
    comparison = started(new_lab(), algorithms=())
    assert comparison.problem == "Choose at least one algorithm."
    comparison.open_file("notes.txt", b"not results")
    assert "The results shown stay" in comparison.problem
    assert comparison.experiment is opening_experiment()


def test_stop_keeps_the_finished_runs():
    comparison = started(new_lab(), seeds=5000, unit="seconds", seconds=0.02)
    while comparison.job.progress is None and not comparison.job.wait():
        time.sleep(0.02)
    comparison.stop()
    experiment = finish(comparison).experiment
    assert 0 < len(experiment.runs) < experiment.total_runs == 10_000


def test_stop_before_the_first_run_keeps_the_results_before():
    comparison = started(new_lab(), unit="seconds", seconds=1000)
    comparison.stop()
    assert finish(comparison).experiment is opening_experiment()
    assert "Stopped before" in comparison.problem


@pytest.mark.parametrize("budget", [{"steps": 700}, {"unit": "seconds", "seconds": 0.02}])
def test_an_opened_run_gives_the_same_result(budget):
    lab = new_lab(sample="trap")  # whose start clique must not carry over
    design = {"graphs": ("depth-matters",), "algorithms": ("mnts+bms",), "k": "3", "tenure": 4}
    assert_repeats(finish(started(lab, **design, **budget)), lab)


def test_a_run_opens_after_its_upload_was_replaced():
    lab = new_lab(source="Upload", upload=TRIANGLE)
    comparison = finish(started(lab))
    lab.choose_graph(upload=Upload("other.txt", b"x y\n"))
    lab.load_graph()
    assert_repeats(comparison, lab)


def test_a_results_file_remakes_a_generated_graph():
    lab = new_lab(source="Generate", generator_settings={"n": 40}, generator_seed=5)
    assert_repeats(reopened(finish(started(lab))), new_lab())


def test_a_results_file_asks_for_a_graph_it_cannot_make():
    lab = new_lab(source="Upload", upload=TRIANGLE)
    comparison = reopened(finish(started(lab)))
    with pytest.raises(InputError, match=r"first load .*triangle.txt.*4 vertices, 4 edges"):
        comparison.open_run(new_lab(), comparison.experiment.runs[0], 10)
    assert_repeats(comparison, lab)


def steadily_timed(run):
    """As if the clock were read every 50 steps, which take 10 ms."""
    improvements = tuple((at, (at // 50 + 1) / 100, units) for at, _, units in run.improvements)
    return replace(run, improvements=improvements, seconds=(run.steps // 50 + 1) / 100)


@pytest.mark.parametrize("axis", ["steps", "seconds"])
def test_a_run_opens_with_the_weight_shown_at_the_cutoff(axis):
    lab = new_lab()
    comparison = finish(started(lab, graphs=("steiner",), steps=4000))
    runs = tuple(map(steadily_timed, comparison.experiment.runs))
    comparison.experiment = replace(comparison.experiment, runs=runs)
    comparison.set_look(axis=axis)
    comparison.set_look(at=comparison.at_cutoff().budget * 0.05)
    at_cutoff = comparison.at_cutoff()
    shown = [run for variant in at_cutoff.variants for run in at_cutoff.runs(variant) if run.units]
    assert any(run.units < run.record.units for run in shown)
    for outcome in shown:
        comparison.open_run(lab, outcome.record, steps_to_repeat(at_cutoff, outcome))
        assert lab.job.wait(PATIENCE)
        lab.collect_search()
        assert lab.result.units == outcome.units
