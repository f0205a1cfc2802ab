"""The formats of other graph programs: METIS, GraphML, GML, GEXF, Pajek, JSON and graph6."""

import contextlib
import json
import random

import networkx as nx
import pytest

import solver
from solver.errors import InputError
from solver.formats.loading import load_bytes
from solver.formats.loading import load_file as load
from solver.formats.writers import WRITERS
from tests.support import random_graph

GRAPH = random_graph(3, 14, 0.45, 20)


def read(text, name="pasted", **options):
    return load_bytes(text.encode(), name, **options)


def summary(graph):
    """Such as "a=1 b=2 | a-b"."""
    labels = graph.labels
    weights = (f"{v}={graph.weight_text(w)}" for v, w in zip(labels, graph.weights, strict=True))
    return " ".join([*weights, "|", *(f"{labels[u]}-{labels[v]}" for u, v in graph.edges())])


def metis_text(graph):
    rows = ([graph.weights[v], *graph.neighbors(v) + 1] for v in range(graph.n))
    return f"{graph.n} {graph.m} 10\n" + "".join(" ".join(map(str, row)) + "\n" for row in rows)


def saved_in_all_ways():
    """By name, the file and whether it holds weights."""
    g = GRAPH.to_networkx()
    pajek = nx.Graph(g)
    nx.set_node_attributes(pajek, {v: str(w) for v, w in g.nodes(data="weight")}, "weight")
    return {
        **{f"our {name}": (w.write(GRAPH), True) for name, w in WRITERS.items()},
        "metis": (metis_text(GRAPH).encode(), True),
        "graphml": ("\n".join(nx.generate_graphml(g)).encode(), True),
        "gexf": ("\n".join(nx.generate_gexf(g)).encode(), True),
        "gml": ("\n".join(nx.generate_gml(g)).encode(), True),
        "pajek": ("\n".join(nx.generate_pajek(pajek)).encode(), True),
        "json": (json.dumps(nx.node_link_data(g, edges="edges"), indent=1).encode(), True),
        "cytoscape": (json.dumps(nx.cytoscape_data(g)).encode(), True),
        "graph6": (nx.to_graph6_bytes(g, header=False), False),
        "sparse6": (nx.to_sparse6_bytes(g), False),
    }


SAVED = saved_in_all_ways()


@pytest.mark.parametrize("way", SAVED)
def test_same_graph_gives_the_same_answer(way):
    data, weighted = SAVED[way]
    graph = load_bytes(data, "no-suffix")
    assert graph.edges().tolist() == GRAPH.edges().tolist()
    _, weight = nx.max_weight_clique(GRAPH.to_networkx(), "weight" if weighted else None)
    assert solver.solve(graph, "lscc", L=100, rounds=10, seed=1).weight == weight
    if weighted:
        assert graph.fingerprint == GRAPH.fingerprint
        assert list(graph.labels) == list(GRAPH.labels)


@pytest.mark.parametrize("way", SAVED)
def test_mangled_file_gives_a_graph_or_an_input_error(way):
    data, draw = SAVED[way][0], random.Random(way)
    pieces = [b"", *(bytes([c]) for c in b'\n "<>[]{},*-0&\\\xff'), b"9" * 30, b"null", b"1e999"]
    refused = 0
    for _ in range(150):
        mangled = bytearray(data)
        for _ in range(draw.randint(1, 3)):
            at, other = draw.randrange(len(data)), draw.randrange(len(data))
            piece = draw.choice([*pieces, data[other : other + 30]])
            mangled[at : at + draw.choice([0, 1, 1, 5, 10**6])] = piece
        refused += 1
        with contextlib.suppress(InputError):
            assert load_bytes(bytes(mangled), "mangled").n > 0
            refused -= 1
    assert refused


YED = """<graphml xmlns:y="y"><key id="w" for="node" attr.name="WEIGHT"><default>2</default></key>
<graph edgedefault="directed"><edge source="n0::n0" target="n1"/>
<node id="n0"><data key="g"><y:NodeLabel>Group<y:Model/></y:NodeLabel></data></node>
<node id="n1"><data key="g"><y:NodeLabel>Outer</y:NodeLabel></data><graph>
<node id="n0::n0"><data key="w">0.1</data></node></graph></node></graph></graphml>"""
GEXF = """<gexf><graph><attributes class="node"><attribute id="0" title="Weight">
<default>3</default></attribute></attributes><nodes><node id="0.0" label="A">
<attvalues><attvalue id="0" value="5"/>
</attvalues><nodes><node id="1.0" label="B"/></nodes></node></nodes>
<edges><edge source="0.0" target="1.0"/></edges></graph></gexf>"""
GML = 'graph [ node [ id 1 label "{}" ] node [ id 2 label "B" ] edge [ source 1 target 2 ] {} ]'


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("% c\n4 1\n\n3\n2\n\n", "1=1 2=1 3=1 4=1 | 2-3", ""),
        ("3 1\n2\n1", "1=1 2=1 3=1 | 1-2", "1 missing line"),
        ("2 1 1\n2 9\n1 9\n", "1=1 2=1 | 1-2", "edge weights"),
        ("2 1 100\n7 2\n7 1\n", "1=1 2=1 | 1-2", ""),
        ("2 1 111 2\n7 4 5 2 9\n7 0 5 1 9\n", "1=4 2=0 | 1-2", "attr:weight2"),
        ("3 2\n1 2\n1 3\n", "1=1 2=1 3=1 | 1-2 1-3 2-3", ""),  # an edge list
        (YED, "Group=2 Outer=2 n0::n0=0.1 | Outer-n0::n0", "1 nested graph"),
        ('\n <?xml version="1.0"?>' + GEXF, "A=5 B=3 | A-B", "hierarchy"),
        (GML.format("Zoë &amp; R&D", ""), "Zoë & R&D=1 B=1 | Zoë & R&D-B", ""),
        (GML.format("B", ""), "1=1 2=1 | 1-2", "several have the name 'B'"),
        (GML.format("A", "edge [ source 2 target 1 ]"), "A=1 B=1 | A-B", "1 duplicate"),
        ("graph [ node [ id 5 Weight 2.5 ] edge [ source 5 target 9 ] ]", "5=2.5 9=1 | 5-9", "Add"),
        ('*vertices 3\n1 "a b" 0.1 0.2\n*Arcs :1 "x"\n1 3 2', "a b=1 2=1 3=1 | a b-3", "undirec"),
        ("*Vertices 3\n*Edgeslist\n1 2 3\n*Vector v\n1", "1=1 2=1 3=1 | 1-2 1-3", "line 4"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 0\n0 0 0", "1=1 2=1 3=1 | 1-2", ""),
        ("*Vertices 3 1\n*Matrix\n0 1", "1=1 2=1 3=1 | 1-3", "two modes"),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[[0,1]]}', "a=1 b=1 | a-b", ""),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[["b","a"]]}', "a=1 b=1 | a-b", ""),
        ('{"nodes":["a","b"],"edges":[{"from":0,"to":1}]}', "a=1 b=1 | a-b", "from 0"),
        ('{"nodes":[2,0,1],"links":[{"source":0,"target":1}]}', "2=1 0=1 1=1 | 0-1", ""),
        ("A_\nA?\n", "0=1 1=1 | 0-1", "first of 2 graphs"),
        ("&AO\n", "0=1 1=1 | 0-1", "undirected"),
    ],
)
def test_dialect(text, expected, note):
    graph = read(text)
    assert summary(graph) == expected
    assert note in " ".join(graph.notes)


def test_numeric_attribute_can_be_the_weight_with_every_digit():
    text = '{"nodes":[{"id":"a","score":1.000000000000000001,"town":"x"}],"links":[]}'
    assert summary(read(text, weights="attr:score")) == "a=1.000000000000000001 |"


def test_xml_is_read_in_the_encoding_it_declares():
    text = '<?xml version="1.0" encoding="GBK"?><graphml><graph><node id="北京"/></graph></graphml>'
    graph = load_bytes(text.encode("gbk"), "g")
    assert (graph.labels, graph.notes[1:]) == (("北京",), ())


def test_large_metis_file_is_known_by_its_content(tmp_path):
    graph = random_graph(1, 600, 0.3, 9)
    (tmp_path / "g").write_text(metis_text(graph))
    assert load(tmp_path / "g").fingerprint == graph.fingerprint


def test_edge_list_may_have_the_suffix_of_metis():
    assert read("1 2\n2 3\n3 4\n", "g.graph").m == 3


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("g.graph", "3 2\n2\n1 4\n2\n", "line 3 .* from 1 to 3"),
        ("g.graph", "3 3\n2 3\n", "cut off"),
        ("g.graph", "99999999999 1\n2\n", "limit is 50,000,000"),
        ("g", '<!DOCTYPE g [\n<!ENTITY a "b">]><graphml>&a;</graphml>', "line 2.* not expanded"),
        ("g", "<gexf>\n<graph>\n<nodes", "line 3.* cut off"),
        ("g", '<graphml><graph>\n<edge source="a"/>', "line 2.* no target"),
        ("g", "<graphml>" + "<a>" * 200, "nesting .* limit is 100"),
        ("g", "graph [" + " a [" * 200, "nesting .* limit is 100"),
        ("g", '{"a":' + "[" * 200, "nesting .* limit is 100"),
        ("g", "graph [\nnode [ id 1 a 1 ]\nnode [ id 1 ] ]", "line 3.* already has the id"),
        ("g", "graph [\nnode [ id 1", "line 2.* never closed"),
        ("g", "graph [ node [ id 1 weight -2 ] ]", "vertex 1 is negative"),
        ("g", "*Vertices 99999999999", "limit is 50,000,000"),
        ("g", "*Vertices 2\n*Edges\n1 3", "line 3 .* no vertex 3"),
        ("g", "*Vertices 2\n*Matrix\n1 0", "line 2 .* 2 × 2"),
        ("g", '{"nodes":\n[1,', "line 2.* cut off"),
        ("g", '{"nodes":[{}],"links":[[0,4]]}', "ends at '4'"),
        ("g", "[[0,1,1],[1,0,0],[1,0,0]]", "adjacency matrix"),
        ("g.g6", "X}rM", "25 vertices need 50 characters"),
        ("g", ":~~?@????", "limit is 500,000"),
    ],
)
def test_bad_file_names_its_cause(name, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, name)
