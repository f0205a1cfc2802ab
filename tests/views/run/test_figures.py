from dataclasses import replace

import numpy as np
import pytest

from solver.formats.samples import load_sample
from solver.search.parameters import Parameters
from solver.search.run import run_search
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene_data import scene_record
from solver.views.run.cursor import RunCursor
from solver.views.run.growth import growth_figure
from solver.views.run.overview import run_figure
from solver.views.run.timeline import heat_map_rows, rows_caption, timeline_figure
from tests.support import DATA, random_graph, read_tsv


def trap_cursor(algorithm="lscc", graph=None, start=(2, 4, 5)):
    parameters = Parameters(algorithm, L=100, rounds=1, start=start)
    return RunCursor(run_search(graph or load_sample("trap"), parameters))


def numbers(text):
    return [int(word) for word in text.split()]


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
def test_the_pictures_show_the_recorded_steps_of_the_trap(algorithm):
    cursor = trap_cursor(algorithm)
    step_range, scene = cursor.step_range(), cursor.scene()
    traces = timeline_figure(step_range, 0).data
    cells = next(trace.z for trace in traces if trace.type == "heatmap")
    counts = next(trace.hovertext for trace in traces if trace.hovertext and trace.yaxis == "y2")
    rows = [row for row in read_tsv(DATA / "trap-steps.tsv") if row["algorithm"] == algorithm]
    assert rows
    for row in rows:
        step, clique = int(row["step"]), numbers(row["clique"])
        forbidden = numbers(row["confChange_0"])
        markers = next(trace for trace in traces if trace.name == row["move"].title())
        assert dict(zip(markers.x, markers.y, strict=True))[step] == int(row["weight"])
        assert (np.flatnonzero(cells[:, step] == 1) + 1).tolist() == clique
        assert (np.flatnonzero(cells[:, step] == 2) + 1).tolist() == forbidden
        assert f": {len(forbidden)} forbidden" in counts[step]
        drawn = scene_record(scene, step_range.moment(step))["vertices"]
        assert [int(v["name"]) for v in drawn if v["role"] == "member"] == clique
        for flag, labels in (("forbidden", "confChange_0"), ("entered", "in"), ("left", "out")):
            assert [int(v["name"]) for v in drawn if flag in v["flags"]] == numbers(row[labels])


def test_the_drawing_marks_the_candidates():
    cursor = trap_cursor()
    drawn = scene_record(cursor.scene(), cursor.step_range().moment(1))["vertices"]  # C = {4, 5}
    roles = ["swap", "add", "swap", "member", "member", "other", "other"]
    assert [vertex["role"] for vertex in drawn] == roles


def test_labels_stay_text():
    labels = [f"</script><b>{letter}" for letter in "abcdefg"]
    cursor = trap_cursor(graph=replace(load_sample("trap"), labels=labels), start=None)
    page = drawing_html(cursor.scene(), cursor.step_range().moment(cursor.step))
    figure = timeline_figure(cursor.step_range(), cursor.step)
    assert "</script><b>" not in page
    assert figure.layout.yaxis2.ticktext[0].startswith("&lt;/script&gt;")
    assert not any("<" in story for story in figure.data[0].hovertext)


@pytest.fixture(scope="module")
def long_run():
    return run_search(random_graph(1, 150, 0.7, 200), Parameters(L=50_000, rounds=3))


def test_overviews_keep_the_peak_and_lead_to_it(long_run):
    cursor = RunCursor(long_run)
    for figure in (run_figure(long_run, 1, 0), growth_figure(long_run, 1, 0)):
        peaks = next(trace for trace in figure.data if trace.customdata)
        assert len(peaks.y) <= 1100
        assert max(peaks.y) == long_run.weight
        assert list(peaks.customdata[np.argmax(peaks.y)]) == [
            cursor.round.number,
            cursor.step,
        ]


@pytest.mark.parametrize(("rounds", "label"), [(4, "all 4 rounds"), (60, "first 50 rounds")])
def test_the_growth_has_every_improvement_and_the_best_of_each_round(rounds, label):
    result = run_search(random_graph(1, 150, 0.7, 200), Parameters(L=30, rounds=rounds))
    figure = growth_figure(result, 1, 0)
    improvements, bests = (trace for trace in figure.data if trace.customdata)
    assert figure.layout.xaxis.type == "log"
    assert min(improvements.x) > 0
    assert list(improvements.y) == result.improvements["weight"].tolist()
    assert figure.layout.xaxis2.ticktext == (label,)
    for number, (moment, best) in enumerate(zip(bests.customdata, bests.y, strict=True), 1):
        weights = result.trace(number).weights
        assert (*moment, best) == (number, weights.argmax(), weights.max())


def test_the_window_stays_put_until_the_step_leaves(long_run):
    cursor = RunCursor(long_run)
    cursor.go(2, 30_000)
    steps = cursor.step_range().steps
    for step in (steps[0], steps[-1]):
        cursor.go_to_step(step)
        assert cursor.step_range().steps == steps
    cursor.go_to_step(50_000)
    step_range = cursor.step_range()
    assert step_range.steps == range(49_970, 50_001)
    assert step_range.weights.tolist() == long_run.trace(2, 49_970).weights.tolist()
    for step, (_, *moved) in zip(step_range.steps, step_range.moves, strict=True):
        assert set(moved) - {None} <= set(heat_map_rows(step_range, step))
    assert f"the {len(heat_map_rows(step_range, 50_000))} vertices that moved most" in rows_caption(
        step_range
    )


@pytest.mark.parametrize("n", [1, 5, 400])
def test_a_round_that_runs_out_of_moves_ends_the_window(n):
    cursor = RunCursor(run_search(random_graph(1, n, 0, 9), Parameters(rounds=1)))
    cursor.go_to_step(4000)
    step_range = cursor.step_range()
    assert cursor.round.ran_out
    assert cursor.step == step_range.last == cursor.result.steps
    assert timeline_figure(step_range, cursor.step).data[0].x[-1] == cursor.step
    assert '"role": "member"' not in drawing_html(
        cursor.scene(), step_range.moment(step_range.last)
    )
