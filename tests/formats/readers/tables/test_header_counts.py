"""Every id that a file mentions or declares is a vertex, in each format that has a count."""

import pytest

from tests.formats.test_loading import BANNER, PAW_LINES, read


@pytest.mark.parametrize(
    ("content", "first"),
    [
        ("p edge 6 1\ne 1 2\n", 1),
        ("p edge 6 1\ne 0 2\n", 0),
        (b"11\np edge 6 1\n\0\x80\0\0\0\0", 1),
        (BANNER + "6 6 1\n2 1\n", 1),
        (BANNER + "6 6 0\n", 1),
        ("6 1\n2\n1\n\n\n\n\n", 1),
        ("*Vertices 6\n*Edges\n1 2\n", 1),
        ("*Vertices 6\n", 1),
        ("E_??\n", 0),
        (":Ea\n", 0),
        ("# Nodes: 6 Edges: 1\n0 2\n", 0),
        ("# Nodes: 6 Edges: 0\n", 1),
        ("% sym\n% 1 6 6\n1 2\n", 1),
        ("6 4\n" + PAW_LINES.replace("\n", " 9\n"), 1),
    ],
)
def test_a_count_declares_a_range_of_ids(content, first):
    assert list(read(content).labels) == list(range(first, first + 6))


@pytest.mark.parametrize("body", ["10 20\n20 30\n", "a b\nb c\n"])
def test_a_count_invents_no_ids_but_a_vertex_table_gives_them(body):
    graph = read("# Nodes: 4\n" + body)
    assert graph.n == 3
    assert "the others have no ids and are left out" in " ".join(graph.notes)
    table = f"id\n{graph.labels[0]}\n99\n".encode()
    assert read("# Nodes: 4\n" + body, vertices=(table, "v")).n == 4


def test_ids_beyond_the_count_are_kept():
    graph = read("# Nodes: 2\n" + PAW_LINES)
    assert graph.n == 4
    assert "The header declares 2 vertices, but the edges name 4." in graph.notes


def test_counts_above_a_cut_off_list_are_pointed_out_and_can_be_taken():
    text = "6 9\n" + PAW_LINES
    assert "(--header yes)" in " ".join(read(text).notes)
    graph = read(text, header=True)
    assert (graph.n, graph.m) == (6, 4)
    assert "It may have been cut off" in " ".join(graph.notes)


def test_counts_above_edges_in_both_directions():
    arcs = "".join(f"{u} {v}\n" for u in range(1, 5) for v in range(1, 5) if u != v)
    graph = read("5 6\n" + arcs)
    assert (graph.n, graph.m) == (5, 6)
