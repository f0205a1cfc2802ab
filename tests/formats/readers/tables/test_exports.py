"""Edge tables as other programs export them, where the first two columns are not the edge."""

import networkx as nx
import pandas as pd
import pytest

from solver.errors import InputError
from tests.formats.test_loading import edges, read

NUMBERED, NAMED = nx.karate_club_graph(), nx.florentine_families_graph()
both_graphs = pytest.mark.parametrize("graph", [NUMBERED, NAMED], ids=["numbers", "names"])


def is_same(loaded, graph):
    return set(map(frozenset, edges(loaded))) == set(map(frozenset, graph.edges))


def rows(graph, line):
    lines = (line.format(u=u, v=v, i=i, day=i % 9 + 1) for i, (u, v) in enumerate(graph.edges))
    return "\n".join(lines)


@both_graphs
@pytest.mark.parametrize(
    ("heading", "line"),
    [
        ("index,a,b\n", "{i},{u},{v}"),
        (",Unnamed: 0,a,b\n", "{i},{i},{u},{v}"),
        ("a\tb\tweight\n", "{i}\t{u}\t{v}\t1.5"),
        ("weight,p,q\n", "0.5,{u},{v}"),
        ("Var1,Var2\n", "{u},{v}"),
        ("", "{u}\tpp\t{v}"),
        ("node1,type,node2\n", "{u},k{day},{v}"),
        (":START_ID,role,:END_ID,:TYPE\n", "{u},r{i},{v},KNOWS"),
        ("#node1\tnode2\ta\tb\tscore\n", "{u}\t{v}\tx\ty\t0.9"),
        ("# time source target\n", "{day} {u} {v}"),
        ("", "2020-01-0{day},{u},{v}"),
    ],
)
def test_the_ends_are_found(graph, heading, line):
    assert is_same(read(heading + rows(graph, line)), graph)


@both_graphs
def test_printed_frames_and_lists(graph):
    assert is_same(read(pd.DataFrame(list(graph.edges)).to_string()), graph)
    assert is_same(read(str(graph.edges)), graph)


@pytest.mark.parametrize("text", ["0,1\n" + rows(NAMED, "{u},{v}"), rows(NAMED, "{i}0 {u} {v}")])
def test_numbers_above_or_beside_names_are_no_vertices(text):
    assert is_same(read(text), NAMED)


def test_an_id_may_be_a_vertex_or_number_the_edges():
    assert edges(read("id,boss,role\n2,1,cook\n3,1,cook\n")) == {(1, 2), (1, 3)}
    assert edges(read("id,p,q\n2,1,7\n3,1,8\n")) == {(1, 7), (1, 8)}


def test_a_guess_is_noted_and_so_is_a_doubt():
    assert (
        "The edges join the columns 1 and 3 (--columns)." in read(rows(NAMED, "{u} is {v}")).notes
    )
    doubtful = rows(NUMBERED, "{i} {u} {v}")
    assert "may just number the rows, before 2 and 3" in " ".join(read(doubtful).warnings)
    assert is_same(read(doubtful, columns=(2, 3)), NUMBERED)
    assert "Kept 'NA' as a vertex" in " ".join(read("from,to\na,b\nc,NA\n").notes)


@pytest.mark.parametrize(
    "line", ["{i} 1{i}0 {day}", "p{i},club{day},member", "{day},rock,{i}00", "hub,p{i},q{i}"]
)
def test_further_columns_do_not_displace_the_first_two(line):
    text = rows(NAMED, line)
    assert edges(read(text)) == edges(read(text, columns=(1, 2)))


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("1 Ann\n2 Bo\n#\n1 2\n", "Trivial Graph Format"),
        ("nodedef>name VARCHAR,label VARCHAR\na,Ann\n", "GDF"),
        ("DL n=2\ndata:\n1 2\n", "UCINET"),
        ("LEDA.GRAPH\nstring\nvoid\n", "LEDA"),
    ],
)
def test_other_formats_are_named_and_not_misread(content, kind):
    with pytest.raises(InputError, match=kind):
        read(content)
