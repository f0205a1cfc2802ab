import threading
from dataclasses import replace

import numpy as np
import pytest

from solver.errors import InputError
from solver.formats.samples import load_sample
from solver.formats.spec import GraphSpec, Upload
from solver.graphs.editing import Sketch
from solver.search.run import run_search
from solver.ui.session import FIRST_PARAMETERS, Session
from solver.views.drawing.scene import scene_around, scene_of
from tests.formats.readers.tables.test_tables import zipped


@pytest.fixture
def session():
    return Session(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))


def choose(session, **changes):
    session.choose_graph(**changes)
    session.load_graph()


def read(session, **options):
    session.choose_read_options(**options)
    session.load_graph()


def edit(session, change):
    session.edit(change)
    session.load_graph()


def test_an_edited_sample_is_drawn_in_the_same_places(session):
    before = scene_of(session.graph).layout.points
    edit(session, lambda sketch: sketch.remove_vertex(0))
    assert session.changes_since_result() == ["the graph"]
    np.testing.assert_allclose(
        scene_around(session.graph, [[1]]).layout.points, before[1:], atol=1e-4
    )


def test_a_drawing_and_its_start_outlast_a_visit_to_another_source(session):
    edit(session, lambda sketch: sketch.rename(0, "Ann").toggle_start(0))
    drawn = session.graph
    choose(session, kind="generator")
    assert session.parameters.start is None
    choose(session, kind="drawing")
    assert (session.graph, session.parameters.start) == (drawn, ("Ann",))


def test_undo_brings_back_a_drawing_that_an_edited_sample_replaced(session):
    edit(session, lambda _: Sketch().add_vertex())
    mine = session.choice.sketch
    choose(session, kind="sample", sample="trap")
    edit(session, Sketch.add_vertex)
    session.undo()
    assert session.choice.sketch.graph().fingerprint == load_sample("trap").fingerprint
    session.undo()
    assert session.choice.sketch == mine


def test_the_board_refuses_to_outgrow_what_is_drawn_whole(session):
    points = tuple((v % 10 / 9, v // 10 / 9) for v in range(100))
    full = Sketch("grid", tuple(range(100)), ("1",) * 100, (), points)
    edit(session, lambda _: full)
    with pytest.raises(InputError, match="at most 100 vertices"):
        session.edit(Sketch.add_vertex)
    assert session.choice.sketch == full


def test_reading_options_and_a_vertex_table_reach_the_reader(session):
    table = Upload("people.csv", b"id,weight,age\nAnn,2,30\nBob,3,40\n")
    choose(session, kind="file", pasted="when,a,b\nMay,Ann,Bob\n")
    read(session, columns="2, b", header=True)
    assert list(session.graph.labels) == ["Ann", "Bob"]
    read(session, vertices=table)
    assert (session.graph.total_weight, "age" in session.upload_attributes) == (5, True)
    read(session, weights="attr:age")
    assert session.graph.total_weight == 70
    read(session, columns="2")
    assert "Give two columns" in session.message
    assert session.graph.total_weight == 70


def test_an_archive_of_several_graphs_offers_them(session):
    upload = Upload("two.zip", zipped({"a.clq": "p edge 3 0", "b.clq": "p edge 5 0"}))
    choose(session, kind="file", upload=upload)
    assert "'a.clq', 'b.clq'. Choose the one with the graph (see the list in" in session.message
    read(session, part=upload.parts[1])
    assert (session.message, session.graph.name, session.graph.n) == (None, "b", 5)


def test_a_refusal_names_no_command_line_flag(session):
    choose(session, kind="file", pasted="a,b\nAnn,Bob\n")
    read(session, columns="1, 1")
    assert "Choose two different columns (see “Read options” in the sidebar)." in session.message


def test_a_slow_load_does_not_overwrite_a_later_choice(session, monkeypatch):
    has_begun, may_end, load = threading.Event(), threading.Event(), GraphSpec.load

    def slow_load(choice):
        if choice.sample == "trap":
            has_begun.set()
            may_end.wait()
        return load(choice)

    monkeypatch.setattr(GraphSpec, "load", slow_load)
    first, second = (
        threading.Thread(target=choose, args=[session], kwargs={"sample": name})
        for name in ("trap", "karate")
    )
    first.start()
    has_begun.wait()
    second.start()
    second.join(0.5)  # its chance to overtake
    may_end.set()
    first.join()
    second.join()
    assert session.graph.name == "karate"
