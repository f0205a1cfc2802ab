import gzip
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solver.errors import InputError
from solver.formats.loading import load_bytes
from solver.formats.loading import load_file as load
from solver.formats.readers import lines
from solver.graphs import limits
from tests.support import ROOT, random_graph

PAW = {(1, 2), (1, 3), (2, 3), (3, 4)}
PAW_LINES = "1 2\n1 3\n2 3\n3 4\n"
PAW_DIMACS = "c a paw\np edge 4 4\nn 1 5\nn 2 6\nn 3 7\nn 4 8\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n"
PAW_BINARY = b"11\np edge 4 4\n\x00\x80\xc0\x20"
BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"


def read(content, name="g", **options):
    return load_bytes(content.encode() if isinstance(content, str) else content, name, **options)


def edges(graph):
    return {(graph.labels[u], graph.labels[v]) for u, v in graph.edges()}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("misnamed.mtx", PAW_DIMACS),
        ("g", PAW_DIMACS.upper()),
        ("g", PAW_DIMACS.replace("p edge", "p").replace(" ", "\t")),
        ("g", "e 1 2\ne 1 3\ne 2 3\ne 3 4"),
        ("g", PAW_BINARY),
        ("g", gzip.compress(PAW_BINARY)),
        ("misnamed.clq", BANNER + "4 4 4\n" + PAW_LINES),
        ("misnamed.clq", PAW_LINES),
        ("g", BANNER[1:] + PAW_LINES),
        ("g.mtx", "4 4 4\n" + PAW_LINES),
        ("g.txt", "4 4 4\n" + PAW_LINES),
        ("g.mtx", "4 4 4\n" + PAW_LINES.replace("\n", " 7\n")),
        ("g.mtx", "1 1 7\n" + PAW_LINES.replace("\n", " 7\n")),
        ("g.mtx", PAW_LINES.replace("\n", " 7\n")),
        ("g.edges", PAW_LINES.replace(" ", ",")),
        ("g.txt", "u v\n" + PAW_LINES),
        ("g.txt", "1.0 2.0\n1E+00 3\n2 3.000e+00\n3 4"),
        ("g.csv", "Weight;Target;Source\n9;1;2\n9;1;3\n9;2;3\n9;3;4"),
        ("g.txt", PAW_LINES.replace("\n", " {'weight': 2, 'a': 1}\n")),
        ("g.txt", PAW_LINES.replace("\n", " 0,5\n")),
        ("g.txt", "# note\n\n 1  2 # first\n1\t3\n% note\n2 3\n3 4"),
    ],
)
def test_dialects_give_the_same_edges(name, content):
    assert edges(read(content, name)) == PAW


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_give_the_same_graph(encoding, line_end):
    def saved(text):
        return read(text.replace("\n", line_end).encode(encoding))

    assert saved(PAW_DIMACS).fingerprint == read(PAW_DIMACS).fingerprint
    assert saved("Zoë Al\nAl René\n").labels == ("Zoë", "Al", "René")


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("3 1\n2 1\n", range(1, 4)),
        ("900000000000 5\n5 70\n", (5, 70, 900000000000)),
        ("7 007\n7 8\n", ("7", "007", "8")),
        ("7 +7\n", ("7", "+7")),
        ("1.1 1.10\n", ("1.1", "1.10")),
        ("Who,Whom,Times\na,b,1\nb,c,2\n", ("a", "b", "c")),
        ("Jon Snow\tArya\nArya\tNA\n", ("Jon Snow", "Arya", "NA")),
        ('"Jon Snow" Arya\n', ("Jon Snow", "Arya")),
        ("node1 node2\nnode2 node3\n", ("node1", "node2", "node3")),
        ("c d\nc e\ne p\n", ("c", "d", "e", "p")),
        ("% bip\n1 1\n2 1\n", ("L1", "L2", "R1")),
        (BANNER + "% 5 5 1\n2 1\n", range(1, 6)),
        ("p edge 3 1\ne 0 1\n", range(3)),
    ],
)
def test_labels(content, labels):
    assert read(content).labels == labels


@pytest.mark.parametrize(
    ("file", "name"),
    [("a/C125.9.clq.gz", "C125.9"), ("C:\\a\\k4.clq.b", "k4"), ("C125.9", "C125.9"), ("", "graph")],
)
def test_name_has_no_folder_or_suffixes(file, name):
    assert read(PAW_LINES, file).name == name


@pytest.mark.parametrize(
    ("name", "content", "note"),
    [
        ("g", "1 1\n1 2\n", "Dropped 1 loop"),
        ("g", "1 2\n2 1\n1 2\n", "Merged 2 duplicate edges"),
        ("g", "# Directed graph\n1 2\n", "undirected"),
        ("g", BANNER.replace("symmetric", "general") + "2 2 1\n1 2\n", "undirected"),
        ("g", "1 2 0.5\n", "Ignored the edge weights"),
        ("g", "p edge 2 1\ne 1 2 9\n", "Ignored the edge weights"),
        ("g", "p edge 3 3\ne 1 2\n", "declares 3 edges, but the file has 1. It may have been cut"),
        ("g", "# Nodes: 9 Edges: 1\n1 2\n", "declares 9 vertices"),
        ("g", "1 2\n2 n/a\n", "not all are plain numbers: 'n/a'"),
        ("g", "a b\n#N/A c\n", "Skipped 1 comment among the edges, starting with line 2"),
        ("g.csv", "who,whom\na,b\n", "Took line 1 ('who,whom') as an edge"),
        ("g.mis.gz", PAW_DIMACS, "--complement"),
        ("g", "é a".encode("cp1252"), "Windows-1252"),
        ("g", PAW_BINARY + b"\0\0", "Ignored 2 bytes"),
    ],
)
def test_every_change_is_noted(name, content, note):
    assert note in " ".join(read(content, name).notes)


def test_clean_file_notes_only_its_weights():
    assert read(PAW_DIMACS).notes == ("Weights: the graph's own vertex weights.",)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (" \n", "empty"),
        ("# nothing\n", "no edges"),
        ("p edge 0 0\n", "no vertices"),
        ("p edge x 1\ne 1 2\n", "line 1 .* whole number"),
        ("p edge 2 1\ne 1", "line 2 .* cut off"),
        ("p edge 2 1\nq 1 2\n", "line 2 .* starts with"),
        ("p edge 2 1\np edge 2 1\n", "line 2 .* one 'p' line"),
        ("p edge 2 1\nn 1 2\nn 1 3\n", "line 3 .* another weight"),
        ("p edge 2 1\ne 0 2\n", "vertex 0 and a vertex 2"),
        ("p cnf 2 1\n1 -2 0\n", "SAT formula"),
        (PAW_BINARY[:-1], "cut off"),
        (gzip.compress(PAW_BINARY)[:-9], "gzip file is damaged"),
        (BANNER + "2 3 1\n1 2\n", "line 2 .* square"),
        (BANNER + "2 2 1\n1 3\n", "line 3 .* no vertex 3"),
        (BANNER + "90000000000 90000000000 1\n1 2\n", "limit"),
        ("1 2\n3\n", "line 2 .* two vertices"),
        ("a b\nJon Snow Arya\n", "line 2 .* quotes"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\0", "binary data"),
        (b"PK\x03\x04\0", "zip file is damaged"),
    ],
)
def test_bad_content_names_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_bad_paths_and_options_name_their_cause(tmp_path):
    with pytest.raises(InputError, match=r"Cannot read .*absent"):
        load(tmp_path / "absent")
    with pytest.raises(InputError, match="folder"):
        load(tmp_path)
    with pytest.raises(InputError, match="Unknown format 'pdf'"):
        read(PAW_LINES, format="pdf")


def test_format_overrides_detection():
    assert read("e 1 2\n", format="edges").labels == ("e", "1")


def test_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.Limit(1000, "bytes"))
    with pytest.raises(InputError, match="unpacks to more than 1,000 bytes"):
        read(gzip.compress(b"1 2\n" * 1000))


def test_complement():
    graph = read(PAW_DIMACS, "g.mis", complement=True, weights="degree")
    assert edges(graph) == {(1, 4), (2, 4)}
    assert graph.weights.tolist() == [1, 1, 0, 2]
    assert "--complement" not in " ".join(graph.notes)
    with pytest.raises(InputError, match=r"complement would have .* limit"):
        read("p edge 100000 0\n", complement=True)


@pytest.mark.parametrize("block_bytes", [1, 50, 10**6])
@pytest.mark.parametrize(
    ("header", "edge"),
    [("p edge 70 {m}\n", "e {} {}\n"), (BANNER + "70 70 {m}\n", "{} {} .5\n"), ("", "{}\t{}\n")],
)
def test_round_trip_is_the_same_in_blocks_of_any_size(monkeypatch, block_bytes, header, edge):
    monkeypatch.setattr(lines, "BLOCK_BYTES", block_bytes)
    graph = random_graph(1, 70, 0.3, 1)
    body = [edge.format(*pair) for pair in np.random.default_rng(1).permutation(graph.edges() + 1)]
    body[300:300] = ["\n", "% a remark\n"]
    text = header.format(m=graph.m) + "".join(body)
    assert read(text, weights="unit").fingerprint == graph.fingerprint
    with pytest.raises(InputError, match=f"line {len(text.splitlines()) + 1} "):
        read(text + edge.format(5, "").replace(".5", ""))


PIECES = [b"", b" ", b"\n", b"0", b"-", b"e", b",", b'"', b"%", b"{", b"\xff", b"\0", b"9" * 30]
ORIGINALS = [PAW_DIMACS, BANNER + "4 4 4\n" + PAW_LINES, PAW_LINES, "from,to\na,b\nb,c\n"]


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from([PAW_BINARY, *map(str.encode, ORIGINALS)]),
    st.lists(st.tuples(st.integers(0, 90), st.integers(0, 4), st.sampled_from(PIECES)), max_size=5),
    st.sampled_from([None, "dimacs", "dimacs-binary", "mtx", "edges"]),
)
def test_mangled_input_gives_a_graph_or_our_error(content, edits, format):
    for position, length, piece in edits:
        position %= len(content) + 1
        content = content[:position] + piece + content[position + length :]
    try:
        graph = read(content, format=format)
    except InputError:
        return
    assert len(graph.labels) == graph.n == len(graph.offsets) - 1
    assert all(u < v and graph.has_edge(v, u) for u, v in graph.edges())


def test_loading_imports_nothing_heavy():
    script = (
        "import sys; from solver.formats.samples import load_sample; load_sample('trap');"
        "print(*{'pandas', 'scipy', 'networkx', 'pyarrow'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output.strip() == ""
