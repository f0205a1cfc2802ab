"""Adjacency lists, as networkx writes them and as people type them."""

import networkx as nx
import pytest

from solver.errors import InputError
from tests.formats.readers.tables.test_readings import GRAPHS, pairs, written
from tests.formats.test_loading import read

PAW = pairs(["ab", "ac", "bc", "cd"])


@pytest.mark.parametrize("kind", ["numbers", "names", "tuples", "path"])
@pytest.mark.parametrize("write", [nx.write_adjlist, nx.write_multiline_adjlist])
@pytest.mark.parametrize("delimiter", [" ", ",", "\t"])
def test_networkx_lists_keep_a_vertex_without_edges(kind, write, delimiter):
    network = GRAPHS[kind].copy()
    network.add_node(99)
    graph = read(written(write, network, delimiter=delimiter))
    assert (pairs(graph), graph.n, graph.warnings) == (pairs(network.edges), len(network), ())


@pytest.mark.parametrize("generate", [nx.generate_adjlist, nx.generate_multiline_adjlist])
@pytest.mark.parametrize("kind", ["numbers", "names", "tuples"])
def test_the_content_shows_a_list_without_its_header(generate, kind):
    graph = read("\n".join(generate(GRAPHS[kind])))
    assert (pairs(graph), graph.warnings) == (pairs(GRAPHS[kind].edges), ())


@pytest.mark.parametrize(
    "text",
    [
        "a: b c\nb: c\nc: d\n",
        "a: b, c\nb: c\nc: d\nd:\n",
        "'a': ['b', 'c'],\n'b': ['c'],\n'c': ['d']\n",
        "a b c\nb a c\nc a b d\nd c\n",
    ],
)
def test_typed_lists(text):
    graph = read(text)
    assert (pairs(graph), graph.warnings) == (PAW, ())


def test_a_list_that_could_be_edges_has_a_warning():
    text = "a;b;c\nb;c\nc;d\n"
    assert pairs(read(text)) == PAW
    assert "--columns" in read(text).warnings[0]
    assert not read(text, "g.adjlist").warnings
    assert read(text, columns=(1, 2)).m == 3


def test_names_with_spaces_are_whole_or_doubted():
    network = GRAPHS["spaces"]
    assert pairs(read(written(nx.write_multiline_adjlist, network))) == pairs(network.edges)
    assert "spaces" in read(written(nx.write_adjlist, network)).warnings[0]


def test_the_multiline_form_has_values_and_may_be_cut_off():
    text = "a 2\nb {'weight': 1}\nc {'weight': 3}\nb 0\nc 0\n"
    assert pairs(read(text, threshold=2)) == pairs(["ac"])
    with pytest.raises(InputError, match="ends before the last neighbour of 'a'"):
        read(text[:20])
