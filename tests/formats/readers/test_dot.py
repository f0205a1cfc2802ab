import pytest

from solver.errors import InputError
from tests.formats.test_loading import edges, read


def test_chains_subgraphs_ports_and_defaults():
    graph = read(
        """# made by a script
        STRICT Digraph "a graph" {
            rankdir=LR; node [weight=2, label="\\N", width=0.7]
            "b" + "c":port:n -> {d e} -> -2 [weight=0.5]  // a remark
            subgraph inner { node [weight=5]; nodes; d } /* d is not new */
            "say \\"x\\"", d [weight="3"]; <h> -> nodes
        }"""
    )
    assert edges(graph) == {("bc", "d"), ("bc", "e"), ("d", "-2"), ("e", "-2"), ("nodes", "h")}
    weights = dict(zip(graph.labels, graph.weights.tolist(), strict=True))
    assert weights == {"bc": 2, "d": 3, "e": 2, "-2": 2, "nodes": 5, 'say "x"': 3, "h": 2}
    assert graph.warnings == ()


def test_positions_and_edge_values():
    text = 'graph{a[pos="0,0!"] b[pos="90,0"] c[pos="90,90"] a--b[weight=1] b--c[weight=3]}'
    assert read(text).positions == ((0, 1), (1, 1), (1, 0))
    assert edges(read(text, threshold=2)) == {("b", "c")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph {\n a -- b;\n b -- ;\n}", "line 3: the DOT is damaged"),
        ("graph {\n a -- b", "line 2: the DOT is damaged or cut off"),
        ("graph {" + "{" * 2000 + "a" + "}" * 2001, "nesting"),
    ],
    ids=range(3),
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
