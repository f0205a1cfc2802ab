"""On a graph too large to draw whole, a vertex keeps its place for as long as it is shown."""

import json
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.distance import pdist

import solver
from solver.views.drawing.layout import continued_layout, network_layout
from solver.views.drawing.scene_data import scene_record
from solver.views.drawing.scene_sequence import PART_WINDOW
from solver.views.run.cursor import RunCursor
from tests.support import random_graph


@pytest.fixture(scope="module", params=[0.02, 0.5, 0.99], ids=["sparse", "dense", "folded"])
def result(request):
    return solver.solve(random_graph(1, 400, request.param, 50), "lscc", steps=300)


def places(record):
    return {vertex["index"]: (vertex["x"], vertex["y"]) for vertex in record["vertices"]}


def overview_places(cursor, step):
    cursor.go_to_step(step)
    return places(scene_record(cursor.scene()))


def player_places(cursor, step):
    scenes = json.loads(cursor.players.player(1, step).json)["scenes"]
    return places([scene for scene in scenes if scene["first"] <= step][-1])


def farthest_move(before, after):
    shared = before.keys() & after.keys()
    return max(np.hypot(*np.subtract(before[vertex], after[vertex])) for vertex in shared)


@pytest.mark.parametrize("direction", [1, -1])
def test_no_vertex_jumps_from_step_to_step_or_into_the_next_window(result, direction):
    cursor = RunCursor(result)
    steps = range(PART_WINDOW - 30, PART_WINDOW + 30)[::direction]
    shown = [overview_places(cursor, step) for step in steps]
    assert shown[0].keys() != shown[-1].keys()
    assert max(farthest_move(*pair) for pair in pairwise(shown)) < 0.1


def test_the_overview_and_the_player_show_the_same_places(result):
    cursor = RunCursor(result)
    assert overview_places(cursor, 50) == player_places(cursor, 50)
    assert player_places(cursor, 110) == overview_places(cursor, 110)
    assert player_places(cursor, 200) == overview_places(cursor, 200)
    assert overview_places(cursor, 50) == player_places(cursor, 50)


def test_newcomers_take_free_places_and_more_are_made_if_need_be():
    before = network_layout(20, tuple((v, v + 1) for v in range(19)))
    kept = {vertex: vertex + 5 for vertex in range(10)}
    same_size = continued_layout(20, ((0, 19), (11, 12)), before, kept)
    assert np.array_equal(same_size.points[:10], before.points[5:15])
    larger = continued_layout(45, (), before, kept)
    for layout in (same_size, larger):
        assert pdist(layout.points).min() >= layout.spacing > 0.1
