"""A guessed reading of an edge table is right, or else it comes with a warning or a refusal."""

import io
import random

import networkx as nx
import pytest

from solver.errors import InputError
from tests.formats.test_loading import edges, read

NAMED = nx.florentine_families_graph()
GRAPHS = {
    "numbers": nx.karate_club_graph(),
    "names": NAMED,
    "path": nx.path_graph(6),
    "tuples": nx.grid_2d_graph(3, 4),
    "spaces": nx.relabel_nodes(NAMED, lambda name: "House of " * (len(name) % 2) + name + " jr"),
    "counted": nx.relabel_nodes(nx.karate_club_graph(), "Member {}".format),
}
STAR = "".join(f"1,{leaf},{leaf * 7 % 11 + 1}\n" for leaf in range(3, 14))


def pairs(graph):
    found = edges(graph) if hasattr(graph, "labels") else graph
    return {frozenset(map(str, edge)) for edge in found}


def written(write, network, **options):
    file = io.BytesIO()
    write(network, file, **options)
    return file.getvalue()


def table(line, network=NAMED):
    rng = random.Random(1)
    return "".join(
        line.format(u=u, v=v, i=i, few=rng.randint(1, 3), x=rng.random(), w=rng.choice([*network]))
        + "\n"
        for i, (u, v) in enumerate(network.edges)
    )


@pytest.mark.parametrize("kind", GRAPHS)
@pytest.mark.parametrize("data", [True, False, ["weight"]], ids=str)
@pytest.mark.parametrize("delimiter", [" ", ";", "\t"])
def test_networkx_edge_lists(kind, data, delimiter):
    network = GRAPHS[kind].copy()
    nx.set_edge_attributes(network, {e: 1.5 + i % 2 for i, e in enumerate(network.edges)}, "weight")
    text = written(nx.write_edgelist, network, data=data, delimiter=delimiter)
    assert (pairs(read(text)), read(text).warnings) == (pairs(network.edges), ())
    if data:
        assert pairs(read(text, threshold=2)) == pairs([*network.edges][1::2])


@pytest.mark.parametrize("kind", ["numbers", "names"])
@pytest.mark.parametrize(
    ("heading", "line"),
    [
        ("", "{x} {u} {v}"),
        ("", "{u} {x} {v}"),
        ("", "{u} {v} {few} 10{i}"),
        ("FID1 IID1 FID2 IID2 Z1 Z2\n", "0 {u} 0 {v} {x} {x}"),
        ("#FID1\tIID1\tFID2\tIID2\tKINSHIP\n", "F\t{u}\tF\t{v}\t{x}"),
        ("CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2\n", "1 {u} {u} 1 {v} {v} {x}"),
        ("#Number\tSymbol A\tSymbol B\tAuthor\tYear\n", "9{i}\t{u}\t{v}\tJo Doe\t2001"),
        ("SUID,shared name,weight\n", "7{i},{u} (interacts with) {v},{x}"),
        ("", "('{u}', '{v}', {x})"),
    ],
)
def test_a_clear_reading_has_no_warning(kind, heading, line):
    graph = read(heading + table(line, GRAPHS[kind]))
    assert (pairs(graph), graph.warnings) == (pairs(GRAPHS[kind].edges), ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table("{few} {u} {v}", GRAPHS["numbers"]), "2 and 3 could be the ends too"),
        (table("{u} {few} {v}", GRAPHS["numbers"]), "1 and 3 could be the ends too"),
        (table("{u},{v},{w}"), "column 3 names vertices too"),
        (table("{u},{u},x{i}"), "join a vertex to itself"),
        (table("p{i},k{few},q{i}"), "no title tells what column 3 holds"),
        (table("{u},k{few},{v},{x}"), "no title tells what column 2 holds"),
        (table("p{i},{few}"), "may hold the weights"),
        (table("{u},{x}"), "seems to hold weights"),
        ("FID1 IID1 FID2 IID2\nA 1 B 1\nA 1 B 2\nA 2 B 2\n", "tell apart vertices"),
        ("who,whom\n" + table("{u},{v}"), "--header yes"),
        ("p q r s\nr s q t\np q q t\n", "If each word is a column"),
        ("0,1\n0,2\n1,2\n", "--header yes"),
        (table("{u} {v}") + "#tag Medici\n", "comment"),
        (written(nx.write_edgelist, nx.davis_southern_women_graph()), "spaces"),
        (written(nx.write_edgelist, nx.davis_southern_women_graph(), data=False), "--columns"),
        ("NaN,2,8\n" + STAR, "Kept 'NaN' as a vertex"),
        (",2,8\n" + STAR, "as column titles"),
        ("#DIV/0!,2,8\n" + STAR, "a spreadsheet's error"),
    ],
    ids=range(18),
)
def test_a_doubtful_reading_has_a_warning(text, cause):
    assert cause in " ".join(read(text).warnings)


def weighted(line, ends, heaviest, seed):
    rng = random.Random(seed)
    rows = (
        line.format(u=u, v=v, w=rng.randint(1, heaviest), t=rng.randint(1990, 2020))
        for u, v in ends
    )
    return "\n".join(rows)


def shuffled(ends):
    rng = random.Random(1)
    return [pair[:: rng.choice([1, -1])] for pair in rng.sample(ends, len(ends))]


DENSE = [*nx.gnm_random_graph(30, 140, seed=1).edges]
SPARSE = [*nx.gnm_random_graph(1000, 3000, seed=1).edges]
IDS = random.Random(1).sample(range(5000), 100)
# Edges that show one pattern of ends, and the heaviest weight to put beside them.
PATTERNS = {
    "no loops or repeats": (shuffled(DENSE), 1000),
    "the smaller first": (random.Random(1).sample(SPARSE, len(SPARSE)), 1000),
    "sorted neighbours": (sorted(SPARSE + [pair[::-1] for pair in SPARSE]), 1000),
    "shared ids": (shuffled([(IDS[u], IDS[v]) for u, v in nx.cycle_graph(100).edges]), 5000),
}


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize(
    ("line", "is_misplaced"),
    [
        ("{w} {u} {v}", True),
        ("{u} {w} {v}", True),
        ("{u} {w} {v} {t}", True),
        ("{u} {v} {w}", False),
        ("{u} {v} {w} {t}", False),
    ],
)
def test_whole_weights_are_a_warning_only_before_or_between_the_ends(pattern, line, is_misplaced):
    # Weights that span the ids of an unordered list could be the ends, wherever they stand.
    heaviest = 100 if pattern == "shared ids" and not is_misplaced else PATTERNS[pattern][1]
    for seed in range(5):
        graph = read(weighted(line, PATTERNS[pattern][0], heaviest, seed))
        assert ["could be the ends too" in each for each in graph.warnings[:1]] == [
            True
        ] * is_misplaced


@pytest.mark.parametrize("leaves", [12, 400])
@pytest.mark.parametrize(("line", "centre"), [("{u} {v} {w}", 0), ("{u} {v} {w}", 7)])
def test_a_weighted_star_has_no_warning(line, centre, leaves):
    star = [(centre, leaf) for leaf in range(leaves + 1) if leaf != centre]
    for seed in range(10):
        graph = read(weighted(line, star, 3, seed))
        assert (pairs(graph), graph.warnings) == (pairs(star), ())


def test_what_only_looks_like_a_star_has_a_warning():
    tree = [(child, child // 2) for child in range(2, 60)]
    assert "2 and 3 could be" in read(weighted("1 {u} {v}", tree, 1, 1)).warnings[0]
    assert "number the rows" in read("".join(f"{i} 0 {i * i}\n" for i in range(1, 9))).warnings[0]


def test_the_preview_leaves_out_a_first_row_of_counts():
    (preview,) = read("5 3\n1 2\n2 3\n3 1\n").previews
    assert preview.rows == (("1", "2"), ("2", "3"), ("3", "1"))


def test_the_preview_marks_the_reading_and_comes_with_a_refusal():
    (preview,) = read("# day from to r\nMon a b 0.5\n").previews
    assert preview[:4] == (("day", "from", "to", "r"), (("Mon", "a", "b", "0.5"),), (1, 2), 3)
    with pytest.raises(InputError) as refusal:
        read("v,w,x,y,z\n")
    assert refusal.value.preview.rows == (tuple("vwxyz"),)
