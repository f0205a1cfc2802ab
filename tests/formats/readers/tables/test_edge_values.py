"""The values of an edge table, and the edges that a threshold keeps."""

import pytest

from solver.errors import InputError
from solver.formats.readers.tables.columns import Columns
from tests.formats.readers.tables.test_arrow import in_bulk, outcome
from tests.formats.test_loading import edges, read

SEVERAL = "from,to,p,q\na,b,1,9\nb,c,9,1\n"


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("a b 0.9\nb c 0.1\nc d\n", None),
        ("from;to;x\na;b;0,9\nb;c;NA\nc;d;\n", None),
        ("id,from,to,p,r\n1,a,b,0.1,0.9\n2,b,c,0.9,0.1\n", None),
        ("a b {'kind': 'x', 'weight': np.float64(0.9)}\nb c {}\n", None),
        ("a b {'weight': 0, 'age': 1}\nb c {'weight': 1, 'age': 0}\n", "age"),
        ("x,y,p,q\na,b,0,1\nb,c,1,0\n", "Q"),
        ("a b 0 1\nb c 1 0\n", 4),
    ],
)
def test_the_value_column_is_found_or_chosen(text, column):
    assert edges(read(text, threshold=0.5, value_column=column)) == {("a", "b")}


@pytest.mark.parametrize(
    ("text", "column", "cause"),
    [
        (SEVERAL, None, "Several columns hold numbers: 'p'.*'q'.*--value-column"),
        (SEVERAL, "from", "no column of values called 'from'"),
        ("a b 1\nb c 2\nc d high\n", None, "line 3 .* found 'high'"),
    ],
)
def test_a_threshold_does_not_guess(text, column, cause):
    with pytest.raises(InputError, match=cause):
        read(text, threshold=0.5, value_column=column)


def test_counts_above_the_edges_do_not_shift_the_values():
    assert edges(read("4 3\n1 2 1\n2 3 9\n3 4 1\n", threshold=5)) == {(2, 3)}


@pytest.mark.parametrize(
    ("line", "values"),
    [
        ("{u} {v} {x}", ["0.25", "1e0", "-3"]),
        ("n{u};n{v};{x}", ["0,25", "0,75", "NA"]),
        ("n{u} n{v} {{'a': 0, 'weight': {x}}}", ["0.25", "2", "0"]),
    ],
)
def test_arrow_reads_the_same_values(monkeypatch, line, values):
    text = "".join(line.format(u=i, v=i + 1, x=values[i % 3]) + "\n" for i in range(90))
    assert read(text, threshold=0.5).m == 30
    expected = outcome(text, threshold=0.5)
    monkeypatch.delattr(Columns, "values_in")  # so that no block is read line by line
    assert in_bulk(text, threshold=0.5) == expected


def test_zeros_at_the_start_of_a_large_table_get_their_warning():
    text = "".join(f"{i} {i + 1} {i % 2}\n" for i in range(40_000))
    assert "value 0" in read(text).warnings[0]
