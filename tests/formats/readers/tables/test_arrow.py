"""Large edge tables go through Arrow, which must change nothing but the time."""

import random
import subprocess
import sys

import pytest

from solver.errors import InputError
from solver.formats.readers import lines, numbering
from solver.formats.readers.tables import arrow, edge_ends
from solver.formats.readers.tables.columns import Columns
from solver.graphs import limits
from tests.formats.test_loading import read
from tests.support import ROOT

SHAPES = [
    ("", "{u} {v}"),
    ("# Nodes: 40\n", "{u}\t{v}"),
    ("% bip\n", "{u} {v} "),
    ("", "  {u}   {v}\t{i}"),
    ("", "{u}000000000007 {v}000000000007"),
    ("", "1{u:018d} 1{v:018d}"),
    ("", "{u}.0,{v}.0"),
    ("40 120\n", "{u} {v} -1"),
    ("", "{u} {v} {{}}"),
    ("", "n{u} n{v} {{'weight': {i}}}"),
    ("", "n{u} N{v}"),
    ("", "O'Neil {u}\tZoë {v}\t0.5"),
    ("source,target\n", "n{u}, #n{v}\n"),
    ("Target;Kind;Source\n", "张{u};;张{v}"),
    ("from,to,note\n", "n{u},n{v},"),
    ("from|to\n", "n{u}|n{v}"),
    (",0,1\n", "{i},{u},{v}"),
    ("source,target,weight\n", '"{u}","{v}",0.5'),
    ('"","from","to"\n', '"{i}","Doe, ""J"" {u}","Doe, ""J"" {v}"'),
    ('"from" "to"\n', '"{i}" "Jo {u}" "Jo {v}"'),
]
PIECES = [
    *" \t\n,;|\"'#%{}0-+.a\x0b\x1c\x85\xa0\u2003\u2028\ufeff\uff11\\",
    *("", '""', "//", " # ", " {}", " {a}", "'=", "\n\n", "\n---|---\n", '"a\nb"', "9" * 19),
]
OPTIONS = [*[{}] * 5, {"header": True}, {"header": False}, {"columns": (2, 1)}]


def table(shape, rng):
    heading, line = shape
    rows = (line.format(i=i, u=rng.randint(1, 40), v=rng.randint(1, 40)) for i in range(120))
    return heading + "\n".join(rows) + "\n"


def outcome(text, **options):
    try:
        graph = read(text, format="edges", **options)
    except InputError as error:
        return str(error)
    return list(graph.labels), graph.fingerprint, graph.notes


def in_bulk(text, block_bytes=60, **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(edge_ends, "BULK_BYTES", 0)
        patch.setattr(numbering, "BULK_NUMBERS", 0)
        patch.setattr(arrow, "BLOCKS_AT_ONCE", 8)
        patch.setattr(lines, "BLOCK_BYTES", block_bytes)
        return outcome(text, **options)


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape[1])
def test_common_shapes_are_not_read_line_by_line(monkeypatch, shape):
    text = table(shape, random.Random(1))
    expected, slow_blocks, vertices = outcome(text), [], Columns.vertices

    def watched(columns, block, values=None):
        if values is None:  # otherwise just the first rows are read again, for their values
            slow_blocks.append(block)
        return vertices(columns, block, values)

    monkeypatch.setattr(Columns, "vertices", watched)
    assert in_bulk(text) == expected
    assert not isinstance(expected, str)
    unlike_the_rest = shape[0].startswith("40 120")
    assert sum(not block.text.isspace() for block in slow_blocks) == unlike_the_rest


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape[1])
def test_mangled_tables_give_the_same_graph_notes_or_error(shape, rounds=25):
    rng = random.Random(shape[1])
    for _ in range(rounds):
        text, options = table(shape, rng), rng.choice(OPTIONS)
        for _ in range(rng.randint(1, 3)):
            borders = [i for i, char in enumerate(text) if not char.isalnum()]
            at = rng.choice(borders) + rng.randrange(2)
            piece = rng.choice([*PIECES, "\n" + shape[0]])
            text = text[:at] + piece + text[at + rng.choice([0, 0, 1, 2]) :]
        assert in_bulk(text, rng.choice([1, 60, 900]), **options) == outcome(text, **options), text


@pytest.mark.parametrize("late", ["x" * 140_000 + ',"b"', "a\n" + "x" * 300_000 + ",b"], ids=len)
def test_long_lines_are_refused_in_the_same_order(monkeypatch, late):
    monkeypatch.setattr(limits, "LINE_BYTES", limits.Limit(200_000, "bytes"))
    text = "a,b\n" * 40_000 + late.replace("\n", "\n" + "a,b\n" * 40_000)
    assert in_bulk(text, lines.BLOCK_BYTES).startswith("In line 40001 ")


@pytest.mark.parametrize("tag", [b"", b"e"])
@pytest.mark.parametrize("end", [b"2.5", b"2e1", b"nan", b"0" * 20 + b"2.5"])
def test_a_block_takes_no_fraction_for_a_vertex(tag, end):
    def pairs(end):
        return lines.Block(b"%b 1 3 7\n%b 1 %b 7\n" % (tag, tag, end), 1).pairs(3, tag=tag)

    assert pairs(b"2").tolist() == [[1, 3], [1, 2]]
    assert pairs(end) is None


def test_a_block_may_have_fractions_after_the_vertices():
    assert lines.Block(b"1, 2, 0.5\n", 1).pairs(3, ",").tolist() == [[1, 2]]


def test_a_large_table_needs_arrow_but_not_pandas():
    script = (
        "import sys; from solver.formats.loading import load_bytes;"
        "load_bytes(b'from,to\\na,b\\n', 'g'); print('pyarrow' in sys.modules);"
        "load_bytes(b'from,to\\n' + b'a,b\\n' * 200_000, 'g');"
        "print('pyarrow' in sys.modules, 'pandas' in sys.modules)"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output.split() == ["False", "True", "False"]
