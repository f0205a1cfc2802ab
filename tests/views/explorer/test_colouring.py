from dataclasses import replace

import solver
from solver.views.explorer.colouring import BLANK, colourings, colours_of
from tests.support import random_graph


def test_a_vertex_tables_words_and_numbers_can_colour_the_graph(tmp_path):
    (tmp_path / "e.csv").write_text("source,target\na,b\nb,c\n")
    (tmp_path / "v.csv").write_text("id,weight,team,age\nc,1,red,7\nb,2,,8\na,3,red,9\n")
    graph = solver.load(tmp_path / "e.csv", vertices=tmp_path / "v.csv")
    assert set(colourings(graph)) == {"membership", "weight", "degree", "attr:team", "attr:age"}
    assert graph.attributes["age"][graph.index_of("a")] == "9"
    (a, b, c), legend = colours_of(graph, list(map(graph.index_of, "abc")), "attr:team")
    assert a == c != b and legend == [("red", a), ("no value", BLANK)]


def test_many_numbers_get_a_scale_and_many_words_share_the_last_colour():
    columns = {"n": {v: str(5 * v) for v in range(9)}, "w": dict(enumerate("abcdefghi"))}
    graph = replace(random_graph(0, 9, 0.5, 9), attributes=columns)
    colours, legend = colours_of(graph, range(9), "attr:n")
    assert len(set(colours)) == 9 and [text for text, _ in legend] == ["0", "10", "20", "30", "40"]
    colours, legend = colours_of(graph, range(9), "attr:w")
    assert legend[-1] == ("other values", colours[6]) and colours[6] == colours[8]
