"""Edge tables, vertex tables and matrices, plain, in workbooks and in archives."""

import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile

import openpyxl
import pytest

from solver.cli import main
from solver.errors import InputError
from solver.formats.cells import inert_cell
from solver.formats.loading import load_bytes
from solver.graphs import limits
from tests.formats.test_loading import PAW, PAW_DIMACS, PAW_LINES, edges, read

EDGES = "source,target\na,b\na,c\nb,c\nc,d\n"
BODY = EDGES.partition("\n")[2]
NAMED_PAW = {("a", "b"), ("a", "c"), ("b", "c"), ("c", "d")}
VERTICES = "Id,Label,Weight,Age\na,Ann,1.5,30\nb,Bo,2,40\nc,Cy,3,50\nd,Di,4,60\ne,Ed,5,70\n"
BARE = "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0\n"
LABELLED = ",a,b,c,d\na,0,1,1,0\nb,1,0,1,0\nc,1,1,0,1\nd,0,0,1,0\n"
ARRAY = "%%MatrixMarket matrix array real {}\n4 4\n"


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def tarred(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content.encode()))
    return packed.getvalue()


def workbook(**sheets):
    book, packed = openpyxl.Workbook(), io.BytesIO()
    for title, text in sheets.items():
        sheet = book.create_sheet(title)
        for line in text.splitlines():
            sheet.append([float(c) if c[:1].isdigit() else c or None for c in line.split(",")])
    book.save(packed)
    return packed.getvalue()


def prefixed(text, start):
    return "".join(start + line + "\n" for line in text.splitlines())


def weights(graph):
    return dict(zip(graph.labels, map(graph.weight_value, graph.weights), strict=True))


@pytest.mark.parametrize(
    "content",
    [
        BODY,
        "Friends, spring term\n\n" + EDGES + ",\n",
        "Friends\n" + BODY,
        "My graph of friends\n" + BODY.replace(",", " "),
        "sep=;\n" + EDGES.replace(",", ";"),
        "起点,终点\n" + BODY,
        "Person 1,Person 2\n" + BODY,
        prefixed(EDGES, ",,"),
        EDGES + EDGES,
        *(BODY.replace(",", mark) for mark in ("-", " - ", " -- ", "->")),
        prefixed(BODY, "(").replace("\n", "),\n"),
        f"```csv\n{EDGES}```\n",
        EDGES.replace(",", "\N{FULLWIDTH COMMA}"),
        ",x,y\n0,a,b\n1,a,c\n2,b,c\n3,c,d\n",
        "id,x,y\n1,a,b\n2,a,c\n3,b,c\n4,c,d\n",
        '"from" "to"\n"1" "a" "b"\n"2" "a" "c"\n"3" "b" "c"\n"4" "c" "d"\n',
        'from,to,note\na,b,"met\nx,y"\na,c,\nb,c,\nc,d,\n',
        "| from | to |\n|---|---|\n| a | b |\n| a | c |\n| b | c |\n| c | d |\n",
        LABELLED,
        LABELLED[1:],
        "Friends\n\nname" + LABELLED.replace("0", "").replace("1", "x"),
        LABELLED.replace(",", ";").replace("1", "0,5"),
        LABELLED.replace(",", " "),
        LABELLED.partition("\n")[2],
        "a b c d\n" + BARE,
        ",d,c,b,a\na,0,1,1,0\nb,0,1,0,1\nc,1,0,1,1\nd,0,1,0,0\n",
        ",V1,V2,V3,V4\n" + LABELLED.partition("\n")[2],
        workbook(Sheet1="Friends\n\n" + prefixed(EDGES, ",")),
        workbook(About="Made by hand\nin spring", Data=EDGES),
        workbook(Sheet1=LABELLED),
    ],
    ids=lambda content: content[:20] if isinstance(content, str) else "xlsx",
)
def test_tables_of_names(content):
    assert edges(read(content)) == NAMED_PAW


@pytest.mark.parametrize(
    "content",
    [
        BARE,
        BARE.replace(" ", ""),
        BARE.replace(" ", ";").replace("1", "2,5"),
        "1,2,3,4\n" + BARE.replace(" ", ","),
        LABELLED.translate(str.maketrans("abcd", "1234")),
        ARRAY.format("general") + BARE.replace(" ", "\n"),
        ARRAY.format("symmetric") + "\n".join("0110010010"),
        ARRAY.format("skew-symmetric") + "\n".join("110101"),
        "v w\n" + PAW_LINES,
        "4 4\n" + PAW_LINES,
        "Our class\nwho whom\n" + PAW_LINES,
        workbook(Sheet1=BARE.replace(" ", ",")),
        workbook(Sheet1=PAW_LINES.replace(" ", ",")),
        bz2.compress(PAW_LINES.encode()),
        lzma.compress(PAW_LINES.encode()),
        zipped({"g/": "", "g/g.mtx": PAW_LINES, "readme.html": "<html>", "__MACOSX/._g": "\0"}),
        zipped({"g.clq.gz": gzip.compress(PAW_DIMACS.encode()), "notes.txt": "By hand"}),
        bz2.compress(tarred({"g/out.g": PAW_LINES, "g/meta.g": "a: b", "g/ent.g": "x"})),
    ],
    ids=lambda content: content[:20] if isinstance(content, str) else "packed",
)
def test_tables_of_numbers(content):
    assert edges(read(content)) == PAW


def test_only_a_lopsided_matrix_is_noted_as_directed():
    assert "undirected" in " ".join(read(BARE.replace("0 0 1 0", "0 0 0 0")).notes)
    assert not {"undirected:", "Merged"} & set(" ".join(read(BARE).notes).split())


@pytest.mark.parametrize("n", [5, 29, 30, 31, 60])
@pytest.mark.parametrize("labelled", [False, True])
def test_matrices_longer_than_the_sample(n, labelled):
    rows = [[i] * labelled + [int(abs(i - j) == 1) for j in range(n)] for i in range(n)]
    rows[:0] = [["", *range(n)]] * labelled
    graph = read("\n".join(",".join(map(str, row)) for row in rows))
    assert graph.edges().tolist() == [[i, i + 1] for i in range(n - 1)]


@pytest.mark.parametrize(
    ("content", "table"),
    [
        (EDGES, VERTICES),
        (EDGES, "Our class\n\n" + VERTICES.replace(",", ";").replace(".", ",")),
        (EDGES, workbook(Sheet1=VERTICES)),
        (LABELLED, VERTICES),
        (workbook(One=VERTICES, Two=EDGES), None),
        (zipped({"edges.csv": EDGES, "nodes.csv": VERTICES, "README": "Hello"}), None),
    ],
    ids=range(6),
)
def test_vertex_table_gives_names_weights_and_attributes(content, table):
    vertices = table and (table.encode() if isinstance(table, str) else table, "v")
    graph = read(content, vertices=vertices)
    assert weights(graph) == {"Ann": 1.5, "Bo": 2, "Cy": 3, "Di": 4, "Ed": 5}
    assert graph.m == 4
    assert "Age" in graph.attribute_names
    assert "Label" not in graph.attribute_names
    assert read(content, vertices=vertices, weights="attr:Age").total_weight == 250


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("2 7\n1 8\n9 3\n", {1: 8, 2: 7, 9: 3}),
        ("id;weight\n1;1,250\n2;0,5\n", {1: 1.25, 2: 0.5}),
        ('id,weight\n1,"1,250"\n2,0.5\n', {1: 1250, 2: 0.5}),
        ("id,weight\n1,2\n2,3\nTotal,5\n", {1: 2, 2: 3}),
        ("编号,权重\n1,4\n2,\n", {1: 4, 2: 1}),
        ("id,name,weight\n1,Al,2\n2,Al,3\n", {1: 2, 2: 3}),
    ],
)
def test_vertex_table_dialects(table, expected):
    assert weights(read("1 2\n", vertices=(table.encode(), "v"))) == expected


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("id,weight\nx,1\n", "None of its vertices"),
        ("id,weight\n1,1\n1,2\n", "line 3 .* another row"),
        ("id,weight\n1,1,5\n", "line 2 .* 3 fields"),
        ("id,weight\n1,heavy\n", "vertex 1 is not a plain number"),
        ("id;weight\n1;1,250\n", "vertex 1 is not a plain number"),
    ],
)
def test_bad_vertex_table_names_its_cause(table, cause):
    with pytest.raises(InputError, match=cause):
        read("1 2\n", vertices=(table.encode(), "v"))


@pytest.mark.parametrize(
    ("header", "n"),
    [
        ("# Nodes: 9 Edges: 4", 9),
        ("# 9 vertices, 4 edges", 9),
        ("% sym\n% 4 9 9", 9),
        ("% bip\n% 4 5 6", 11),
        ("9", 9),
        ("9 4", 9),
    ],
)
def test_declared_vertices_exist(header, n):
    graph = read(f"{header}\n{PAW_LINES}")
    assert (graph.n, graph.m) == (n, 4)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1252", ("Zoë", "Åke", "Größe")),
        ("cp1252", ("Conceição", "João", "é")),
        ("gbk", ("张三", "李四", "王五")),
        ("cp1251", ("Москва", "Казань", "Новгород")),
        ("cp932", ("さくら", "たなか", "東京")),
        ("utf-16-le", ("张三", "李四", "王五")),
    ],
)
def test_encoding_is_recognised(encoding, names):
    assert read("{0},{1}\n{2},{0}\n".format(*names).encode(encoding)).labels == names


def test_one_name_stays_one_vertex():
    assert read("Jean-Luc Data\n").labels == ("Jean-Luc", "Data")
    assert read("Zo\xeb,a\nZoe\u0308,b\n").labels == ("Zoë", "a", "b")
    assert read("1,2\n\uff11,3\n").labels == range(1, 4)
    assert read("Zoë,René\nÅke,Zoë\n".encode() + b"a,\xe9").labels[:3] == ("Zoë", "René", "Åke")


def test_choices_settle_ambiguous_files():
    assert read("Łódź,Kraków".encode("cp1250"), encoding="cp1250").labels == ("Łódź", "Kraków")
    assert edges(read("who,whom\n" + BODY, header=True)) == NAMED_PAW
    assert ("source", "target") in edges(read(EDGES, header=False))
    assert read("9 4\n" + PAW_LINES, header=False).m == 5
    assert edges(read(prefixed(BODY, "x,y,z,"), columns=(4, 5))) == NAMED_PAW
    assert edges(read("Title\nday,p,q\n" + prefixed(BODY, "Mon,"), columns=("P", "q"))) == NAMED_PAW


def test_flags_reach_the_reader(tmp_path, capsys):
    (tmp_path / "e").write_text("day,p,q\n" + prefixed(BODY, "Mon,"))
    (tmp_path / "v").write_text(VERTICES)
    flags = ["--columns", "2,3", "--header", "yes", "--encoding", "gbk", "--json"]
    main(["info", str(tmp_path / "e"), "--vertices", str(tmp_path / "v"), *flags])
    assert '"total_weight": 15.5' in capsys.readouterr().out


def test_protecting_apostrophe_is_undone():
    labels = ("=1+1", "'=x", "'tis", "@home")
    assert read("{},{}\n{},{}\n".format(*map(inert_cell, labels))).labels == labels


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (EDGES, {"encoding": "klingon"}, "Unknown encoding"),
        (b"\xe9,a", {"encoding": "utf-8"}, "--encoding"),
        (EDGES, {"columns": ("source", "goal")}, "no column 'goal'"),
        (EDGES, {"columns": (1, 1)}, "different"),
        (EDGES, {"columns": "ab"}, "two columns"),
        (prefixed(BODY, "x,y,z,"), {}, "--columns"),
        ("0 1 0 0 1\n" * 4, {}, "4 rows and 5 columns"),
        (LABELLED.replace("\nd", "\nz"), {}, "one side only"),
        (LABELLED.replace("a,0", "a,n/a"), {}, "line 2 .* found 'n/a'"),
        (LABELLED + "Total,2,2,3,1\n", {}, "5 rows and 4 columns"),
        ("Target,Weight\na,1\nb,2\nc,3\n", {}, "a weight is no vertex"),
        ("% bip\n% 1 9000000 9\n1 1\n", {}, "limit is 1,000,000"),
        (ARRAY.format("general") + "1\n", {}, "needs 16 entries"),
        (zipped({"a.clq": PAW_DIMACS, "b.clq": PAW_DIMACS}), {}, "several files: 'a.clq', 'b.clq'"),
        (zipped({"readme.txt": "Hello"}), {}, "holds no graph"),
        (zipped({"xl/workbook.xml": "<"}), {}, "workbook is damaged"),
        (zipped({"a": zipped({"b": zipped({"c": zipped({"d": EDGES})})})}), {}, "4 layers"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_refusal_names_its_cause(content, options, cause):
    with pytest.raises(InputError, match=cause):
        read(content, **options)


@pytest.mark.parametrize("pack", [bz2.compress, lambda data: zipped({"g": data})])
def test_unpacked_size_is_limited(monkeypatch, pack):
    monkeypatch.setattr(limits, "FILE_BYTES", limits.Limit(1000, "bytes"))
    with pytest.raises(InputError, match="unpacks to more than 1,000 bytes"):
        read(pack(b"1 2\n" * 1000))


PIECES = [*(bytes([byte]) for byte in b" \n\t019,;|\"'#-ax\xff\0"), b"", b"9" * 30, "²".encode()]
OPTIONS = [
    *[{}] * 4,
    *({"format": name} for name in ("edges", "matrix", "vertices")),
    *({"header": header} for header in (True, False)),
    {"columns": (2, 1)},
    {"vertices": (VERTICES.encode(), "v")},
]


def mangled(content, rng):
    for _ in range(rng.randrange(1, 6)):
        at = rng.randrange(len(content) + 1)
        content = content[:at] + rng.choice(PIECES) + content[at + rng.choice([0, 1, 1, 3, 99]) :]
    return content


@pytest.mark.parametrize("seed", range(4))
def test_mangled_input_gives_a_graph_or_our_error(seed):
    rng = random.Random(seed)
    texts = [EDGES, VERTICES, BARE, LABELLED, "% bip\n% 4 5 6\n" + PAW_LINES, "9 4\n" + PAW_LINES]
    texts += [ARRAY.format("symmetric") + "\n".join("0110010010")]
    originals = [text.encode() for text in texts]
    originals += [zipped({"e": EDGES, "v": VERTICES}), tarred({"e": EDGES})[:700]]
    originals += [bz2.compress(EDGES.encode()), workbook(One=EDGES)]
    for _ in range(500):
        content, options = mangled(rng.choice(originals), rng), rng.choice(OPTIONS)
        if rng.random() < 0.1:
            content, options = EDGES, {"vertices": (content, "v")}
        try:
            graph = read(content, **options)
        except InputError:
            continue
        assert len(set(graph.labels)) == graph.n
        assert all(u < v < graph.n and graph.has_edge(v, u) for u, v in graph.edges())


@pytest.mark.parametrize("other", ["ANN", "Ann.", "Ａｎｎ", "Anna"])
def test_names_that_look_alike_stay_apart_with_a_note(other):
    graph = load_bytes(f"source,target\nAnn,Bo\n{other},Cy\n".encode(), "g.csv")
    assert graph.labels == ("Ann", "Bo", other, "Cy")
    assert (f"Kept 'Ann' and '{other}' as two" in " ".join(graph.notes)) == (other != "Anna")


def test_the_ids_after_an_index_column_need_not_all_match():
    graph = read(EDGES, vertices=(b",person,weight\n0,a,2\n1,b,3\n2,z,4\n", "v.csv"))
    assert weights(graph) == {"a": 2, "b": 3, "c": 1, "d": 1, "z": 4}
