import threading
from dataclasses import replace

import numpy as np
import pytest

from solver.errors import InputError
from solver.graphs.editing import Sketch
from solver.graphs.samples import load_sample
from solver.search.run import run_search
from solver.ui.graph.choice import GraphChoice, Upload
from solver.ui.session import FIRST_PARAMETERS, Session
from solver.views.drawing.scene import scene_around, scene_of
from tests.graphs.readers.tables.test_tables import zipped


@pytest.fixture
def session():
    return Session(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))


def choose(session, **changes):
    session.choose_graph(**changes)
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
    choose(session, source="Generate")
    assert session.parameters.start is None
    choose(session, source="Draw")
    assert (session.graph, session.parameters.start) == (drawn, ("Ann",))


def test_undo_brings_back_a_drawing_that_an_edited_sample_replaced(session):
    edit(session, lambda _: Sketch().add_vertex())
    mine = session.choice.sketch
    choose(session, source="Sample", sample="trap")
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
    choose(session, source="Upload", pasted="when,a,b\nMay,Ann,Bob\n", columns="2, b", header=True)
    assert list(session.graph.labels) == ["Ann", "Bob"]
    choose(session, vertex_table=table)
    assert (session.graph.total_weight, "age" in session.upload_attributes) == (5, True)
    choose(session, upload_weights="attr:age")
    assert session.graph.total_weight == 70
    choose(session, columns="2")
    assert "Give two columns" in session.problem
    assert session.graph.total_weight == 70


USED = GraphChoice(
    upload=Upload("old.zip", b""),
    vertex_table=Upload("people.csv", b""),
    **{"part": "a", "format": "mtx", "encoding": "gbk", "header": True, "columns": "1,3"},
    upload_weights="degree",
    complement=True,
)


def test_a_new_file_is_not_read_with_the_options_of_the_last():
    new = Upload("new.clq", b"")
    assert USED.reading_anew(upload=new) == GraphChoice(upload=new)
    assert USED.pasting("1 2") == GraphChoice(pasted="1 2")


def test_a_vertex_table_may_come_before_its_graph():
    waiting = GraphChoice(vertex_table=USED.vertex_table)
    assert waiting.reading_anew(upload=USED.upload).vertex_table == USED.vertex_table


def test_only_a_corrected_text_keeps_its_options():
    choice = GraphChoice(pasted="1 2\n2 3\n3 4", complement=True)
    assert choice.pasting("1 2\n2 3\n3 5").complement
    assert not choice.pasting("a b\nb c").complement


def test_an_archive_of_several_graphs_offers_them(session):
    upload = Upload("two.zip", zipped({"a.clq": "p edge 3 0", "b.clq": "p edge 5 0"}))
    choose(session, source="Upload", upload=upload)
    assert "'a.clq', 'b.clq'. Choose the one with the graph (see the list in" in session.problem
    choose(session, part=upload.parts[1])
    assert (session.problem, session.graph.name, session.graph.n) == (None, "b", 5)


def test_a_refusal_names_no_command_line_flag(session):
    choose(session, source="Upload", pasted="a,b\nAnn,Bob\n", columns="1, 1")
    assert "Choose two different columns (see “Read options” in the sidebar). " in session.problem


def test_a_slow_load_does_not_overwrite_a_later_choice(session, monkeypatch):
    has_begun, may_end, load = threading.Event(), threading.Event(), GraphChoice.load

    def slow_load(choice):
        if choice.sample == "trap":
            has_begun.set()
            may_end.wait()
        return load(choice)

    monkeypatch.setattr(GraphChoice, "load", slow_load)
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
