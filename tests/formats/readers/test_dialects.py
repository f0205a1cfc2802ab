"""One graph, a triangle with a tail, as other programs write it."""

import io

import numpy as np
import pandas as pd
import pytest

from solver.errors import InputError
from solver.formats.loading import load_bytes

MATRIX = np.array([[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]])
NAMED = pd.DataFrame(MATRIX, index=list("pqrs"), columns=list("pqrs"))
PAIRS = "1 2\n1 3\n2 3\n3 4\n"
TAGGED = "e 1 2\ne 1 3\ne 2 3\ne 3 4\n"


def savetxt(array):
    file = io.StringIO()
    np.savetxt(file, array)
    return file.getvalue()


TEXTS = {
    "pace.gr": "p tw 4 4\nc remark\n" + PAIRS,
    "count.txt": "4\n" + TAGGED,
    "points.col": "p edge 4 4\nd 3 L2\nv 0.5 0.1 2\n" + TAGGED,
    "title.mtx": "4 vertices, 4 edges\n" + PAIRS,
    "vector.paj": "*Vector v\n*Vertices 1\n5\n*Network\n*Vertices 4\n*Edgeslist\n2: 3 1 2 4\n1 2",
    "savetxt.txt": savetxt(MATRIX),
    "similarity.txt": savetxt(MATRIX / 2 + np.eye(4)),
    "printed.txt": NAMED.to_string(),
    "last.csv": NAMED.assign(name=NAMED.index).to_csv(index=False),
    "last-untitled.csv": NAMED.assign(name=NAMED.index).to_csv(index=False, header=False),
    "capitals.csv": NAMED.assign(name=list("PQRS")).to_csv(index=False),
    "remarks.csv": NAMED.assign(why=["", "new", "", ""], total=NAMED.sum()).to_csv(),
    **{
        f"{name}-{index}-{header}.csv": frame.to_csv(index=index, header=header)
        for name, frame in (("named", NAMED), ("numbered", pd.DataFrame(MATRIX)))
        for index in (True, False)
        for header in (True, False)
    },
}


@pytest.mark.parametrize("name", TEXTS)
def test_a_dialect_gives_the_graph(name):
    graph = load_bytes(TEXTS[name].encode(), name)
    assert (np.diff(graph.offsets).tolist(), list(graph.warnings)) == ([2, 2, 3, 1], [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p cnf 2 1\n1 -2 0\n", "SAT formula"),
        ("c new format\nh 1 -2 0\n5 2 0\n", "SAT formula"),
        ("{\\rtf1\\ansi 1 2}", "plain text"),
        ("p edge 3 2\ne 1 2\n2 3\n", "line 3"),
        (NAMED[:3].to_csv(), "3 rows and 4 columns"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        load_bytes(text.encode(), "file.txt")


def weighed(table, text=TEXTS["savetxt.txt"]):
    return load_bytes(text.encode(), "g.txt", vertices=(table.encode(), "w.csv"))


SERIES = pd.Series([4, 3, 3, 9])


@pytest.mark.parametrize(
    "table",
    [
        savetxt(SERIES),
        SERIES.to_csv(),
        SERIES.to_csv(index=False),
        SERIES.to_csv(header=False),
        "4 3 3 9",
        "weight,age\n4,30\n3,31\n3,32\n9,33",
        "weight,who\n9,4\n3,3\n3,2\n4,1",
    ],
)
def test_weights_reach_their_vertices(table):
    graph = weighed(table)
    assert (graph.weights.tolist(), list(graph.warnings)) == ([4, 3, 3, 9], [])
    assert graph.previews[-1].weights is not None


@pytest.mark.parametrize(
    ("table", "text", "doubt"),
    [
        (SERIES.to_csv(), PAIRS, "one less"),
        ("2\n1\n4\n3", PAIRS, "could also be ids"),
        ("5\n6\n7", "source,target\nAda,Bo\nBo,Cy", "Add ids"),
        ("id,weight\n1,5\n2,5\n3,NaN", PAIRS, "no weight for 2 of the 4"),
        ("id,weight\n2,5\n3,5\n4,5\n5,5", PAIRS, "Added 1 vertex"),
    ],
)
def test_an_unsure_match_is_a_doubt(table, text, doubt):
    assert any(doubt in warning for warning in weighed(table, text).warnings)


def test_too_few_weights_are_not_taken_for_ids():
    with pytest.raises(InputError, match="3 weights without ids"):
        weighed("1\n2\n4")


def test_pajek_spells_a_quotation_mark_by_its_number():
    text = b'*Vertices 2\n1 "say &#34;hi&#34;"\n2 "R&copy"\n*Edges\n1 2\n'
    assert load_bytes(text, "g.net").labels == ('say "hi"', "R&copy")
