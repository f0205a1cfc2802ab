"""Where all weights are equal, no picture or table repeats them."""

import pytest

import solver
from solver.views.drawing.scene import scene_of
from solver.views.drawing.scene_data import scene_record
from solver.views.inspect.tables import member_table


@pytest.mark.parametrize(
    ("weights", "tags", "columns"),
    [([5, 5, 5], ["", "", ""], 1), ([5, 5, 6], ["5", "5", "6"], 3)],
)
def test_weight_tags_and_shares_show_only_if_weights_differ(weights, tags, columns):
    graph = solver.load([(1, 2), (2, 3)], weights=dict(enumerate(weights, 1)))
    vertices = scene_record(scene_of(graph))["vertices"]
    assert [vertex["weight"] for vertex in vertices] == tags
    assert all("weight 5" in vertex["title"] for vertex in vertices[:2])
    assert len(member_table(graph, [0, 1])) == columns
