"""What is saved reads back as the same graph."""

import csv
import io
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.formats.cells import inert_cell, original_text
from solver.formats.loading import load_bytes
from solver.formats.writers import WRITERS, write_graphml
from tests.support import random_graph

AWKWARD = (
    *("=1+1", "'=1+1", "+", "-5", "'-5", "@a", "'", "007", "7", "#tag", "", " ", " a ", "a"),
    *('say "hi"', "a,b;c", "a\tb", "a\nb", "a\r\nb", "\r", "\0", "\\x00", "\x1a", "\u2028"),
    *("</node>&amp;]]>", "Zoë", "北京", "🙂", "x\np edge 1 0", "vertex", "x\n*Vertices 2"),
)
each_writer = pytest.mark.parametrize("writer", WRITERS.values(), ids=WRITERS)


def labelled(labels, p=0.3):
    return replace(random_graph(1, len(labels), p, 9, min_weight=0), labels=labels)


def assert_reads_back(writer, graph):
    again = load_bytes(writer.write(graph), "download")
    assert tuple(again.labels) == tuple(graph.labels)
    assert again.fingerprint == graph.fingerprint
    assert len(again.notes) == 1  # on the weights: nothing was changed


@each_writer
@pytest.mark.parametrize("labels", [AWKWARD, range(1, 9), range(8), (30, -2, 1, 4), ("one",)])
@pytest.mark.parametrize("p", [0, 0.3, 1])
def test_labels_order_and_isolated_vertices_survive(writer, labels, p):
    assert_reads_back(writer, labelled(labels, p))


@each_writer
@pytest.mark.parametrize("decimals", [0, 3, 18])
def test_weights_keep_every_digit(writer, decimals):
    weights = np.array([2**62 + 1, 0, 1250])
    assert_reads_back(writer, replace(labelled(range(3)), weights=weights, decimals=decimals))


@each_writer
@settings(derandomize=True, deadline=None, max_examples=60, database=None)
@given(st.lists(st.text(max_size=4), unique=True, max_size=6))
def test_any_text_survives(writer, labels):
    assert_reads_back(writer, labelled((*labels, "a name")))


@each_writer
def test_labels_that_print_alike_stay_apart(writer):
    graph = labelled((7, "7", "7'"), p=1)
    assert load_bytes(writer.write(graph), "g").fingerprint == graph.fingerprint


def test_no_cell_is_a_formula():
    text = WRITERS["csv"].write(labelled(AWKWARD)).decode("utf-8-sig")
    cells = {cell for row in csv.reader(io.StringIO(text, newline="")) for cell in row}
    assert {cell for cell in cells if cell.startswith(tuple("=+-@\t\r"))} == {"-5"}


@settings(derandomize=True, deadline=None, database=None)
@given(st.text("'= -5a", max_size=5))
def test_cell_gives_its_label_back(label):
    assert original_text(inert_cell(label)) == label


def test_csv_survives_a_spreadsheet_with_semicolons():
    text = "Kind;Vertex;Neighbour;Weight\r\nvertex;Zoë;;0,5\r\nvertex;B;;2\r\n;;;\r\nedge;Zoë;B;"
    graph = load_bytes(text.encode("utf-16"), "g.csv")
    assert (graph.labels, graph.m, graph.total_weight) == (("Zoë", "B"), 1, 2.5)


def test_csv_may_gain_a_heading_and_columns_in_any_order():
    text = "Mine\n\nweight, vertex ,neighbour,kind,Age\n1,A,,vertex,30\n1,B,,vertex,4\n,A,B,edge"
    graph = load_bytes(text.encode(), "g.csv", weights="attr:Age")
    assert (graph.labels, graph.m, graph.total_weight) == (("A", "B"), 1, 34)


def test_networkx_reads_our_graphml_with_extra_attributes():
    graph = labelled(("a & b", "c"), p=1)
    extra = {"in <C>": np.array([True, False]), "rank": [None, 2], "note": ["<", "x"]}
    read = nx.parse_graphml(write_graphml(graph, extra))
    assert read.nodes["a & b"] == {"weight": graph.weights[0], "in <C>": True, "note": "<"}
    assert read.nodes["c"] == {"weight": graph.weights[1], "in <C>": False, "rank": 2, "note": "x"}
    assert read.has_edge("a & b", "c")
