from dataclasses import replace

import numpy as np
import pytest

from solver.graphs.samples import load_sample
from solver.search.parameters import Parameters
from solver.search.run import run_search
from solver.views.drawing import drawing_html
from solver.views.heat_map import heat_map_rows
from solver.views.overview import round_figure, run_figure
from solver.views.records import scene_record
from solver.views.timeline import rows_caption, timeline_figure
from solver.views.viewpoint import Viewpoint
from tests.support import DATA, random_graph, read_tsv


def trap_viewpoint(algorithm="lscc", graph=None, start=(2, 4, 5)):
    parameters = Parameters(algorithm, L=100, rounds=1, start=start)
    return Viewpoint(run_search(graph or load_sample("trap"), parameters))


def numbers(text):
    return [int(word) for word in text.split()]


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
def test_the_pictures_show_the_recorded_steps_of_the_trap(algorithm):
    viewpoint = trap_viewpoint(algorithm)
    excerpt, scene = viewpoint.excerpt(), viewpoint.scene()
    traces = timeline_figure(excerpt, 0).data
    cells = next(trace.z for trace in traces if trace.type == "heatmap")
    counts = next(trace.y for trace in traces if trace.type == "bar")
    rows = [row for row in read_tsv(DATA / "trap-steps.tsv") if row["algorithm"] == algorithm]
    assert rows
    for row in rows:
        step, clique = int(row["step"]), numbers(row["clique"])
        forbidden = numbers(row["confChange_0"])
        markers = next(trace for trace in traces if trace.name == row["move"].title())
        assert dict(zip(markers.x, markers.y, strict=True))[step] == int(row["weight"])
        assert (np.flatnonzero(cells[:, step] == 1) + 1).tolist() == clique
        assert (np.flatnonzero(cells[:, step] == 2) + 1).tolist() == forbidden
        assert counts[step] == len(forbidden)
        drawn = scene_record(scene, excerpt.moment(step))["vertices"]
        assert [int(v["name"]) for v in drawn if v["role"] == "member"] == clique
        for flag, labels in (("forbidden", "confChange_0"), ("entered", "in"), ("left", "out")):
            assert [int(v["name"]) for v in drawn if flag in v["flags"]] == numbers(row[labels])


def test_the_drawing_marks_the_candidates():
    viewpoint = trap_viewpoint()
    drawn = scene_record(viewpoint.scene(), viewpoint.excerpt().moment(1))["vertices"]  # C = {4, 5}
    roles = ["swap", "add", "swap", "member", "member", "other", "other"]
    assert [vertex["role"] for vertex in drawn] == roles


def test_labels_stay_text():
    labels = [f"</script><b>{letter}" for letter in "abcdefg"]
    viewpoint = trap_viewpoint(graph=replace(load_sample("trap"), labels=labels), start=None)
    page = drawing_html(viewpoint.scene(), viewpoint.excerpt().moment(viewpoint.step))
    figure = timeline_figure(viewpoint.excerpt(), viewpoint.step)
    assert "</script><b>" not in page
    assert figure.layout.yaxis2.ticktext[0].startswith("&lt;/script&gt;")
    assert not any("<" in story for story in figure.data[0].hovertext)


@pytest.fixture(scope="module")
def long_run():
    return run_search(random_graph(1, 150, 0.7, 200), Parameters(L=50_000, rounds=3))


def test_overviews_keep_the_peak_and_lead_to_it(long_run):
    viewpoint = Viewpoint(long_run)
    rows, shown = viewpoint.round.envelope(), viewpoint.excerpt().steps
    for figure in (run_figure(long_run, 1, 0), round_figure(long_run, rows, 50_000, shown, 0)):
        peaks = next(trace for trace in figure.data if trace.customdata)
        assert len(peaks.y) <= 1100
        assert max(peaks.y) == long_run.weight
        assert list(peaks.customdata[np.argmax(peaks.y)]) == [
            viewpoint.round.number,
            viewpoint.step,
        ]


def test_the_window_stays_put_until_the_step_leaves(long_run):
    viewpoint = Viewpoint(long_run)
    viewpoint.go(2, 30_000)
    steps = viewpoint.excerpt().steps
    for step in (steps[0], steps[-1]):
        viewpoint.go_to_step(step)
        assert viewpoint.excerpt().steps == steps
    viewpoint.go_to_step(50_000)
    excerpt = viewpoint.excerpt()
    assert excerpt.steps == range(49_970, 50_001)
    assert excerpt.weights.tolist() == long_run.trace(2, 49_970).weights.tolist()
    for step, (_, *moved) in zip(excerpt.steps, excerpt.moves, strict=True):
        assert set(moved) - {None} <= set(heat_map_rows(excerpt, step))
    assert f"the {len(heat_map_rows(excerpt, 50_000))} of 150 vertices" in rows_caption(excerpt)


@pytest.mark.parametrize("n", [1, 5, 400])
def test_a_round_that_runs_out_of_moves_ends_the_window(n):
    viewpoint = Viewpoint(run_search(random_graph(1, n, 0, 9), Parameters(rounds=1)))
    viewpoint.go_to_step(4000)
    excerpt = viewpoint.excerpt()
    assert viewpoint.round.ran_out
    assert viewpoint.step == excerpt.last == viewpoint.result.steps
    assert timeline_figure(excerpt, viewpoint.step).data[0].x[-1] == viewpoint.step
    assert '"role": "member"' not in drawing_html(viewpoint.scene(), excerpt.moment(excerpt.last))
