"""Random graphs, written by networkx, pandas and SciPy in their usual ways, come back the same.

A reader may warn, or refuse and name an option, but it may never give another graph silently.
"""

import json
from collections import Counter

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from solver.errors import InputError
from solver.formats.loading import load_file

LABELS = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "scattered": lambda v: 100 + 7 * v,
    "names": lambda v: f"gene{v}",
    "spaces": lambda v: f"{['Ann', 'Bo', 'Cy'][v % 3]} Lee{v}",
    "tuples": lambda v: divmod(v, 4),
}


def edge_table(graph):
    return nx.to_pandas_edgelist(graph)


def square(graph):
    return nx.to_pandas_adjacency(nx.relabel_nodes(graph, str))


def as_text(write):
    return lambda graph, path: write(nx.relabel_nodes(graph, str), path)


def dense(graph):
    return nx.to_numpy_array(graph)


def sparse(graph):
    return nx.to_scipy_sparse_array(graph)


WITH_LABELS = {
    "a.edgelist": nx.write_edgelist,
    "bare.txt": lambda g, path: nx.write_edgelist(g, path, data=False),
    "commas.csv": lambda g, path: nx.write_edgelist(g, path, data=False, delimiter=","),
    "tabs.tsv": lambda g, path: nx.write_edgelist(g, path, data=["weight"], delimiter="\t"),
    "weighted.edgelist": nx.write_weighted_edgelist,
    "a.adjlist": nx.write_adjlist,
    "multiline.adjlist": nx.write_multiline_adjlist,
    "a.graphml": nx.write_graphml,
    "a.gexf": as_text(nx.write_gexf),
    "a.gml": as_text(nx.write_gml),
    "a.net": as_text(nx.write_pajek),
    "a.json": as_text(
        lambda g, path: path.write_text(json.dumps(nx.node_link_data(g, edges="links")))
    ),
    "table.csv": lambda g, path: edge_table(g).to_csv(path, index=False),
    "indexed.csv": lambda g, path: edge_table(g).to_csv(path),
    "untitled.csv": lambda g, path: edge_table(g).to_csv(path, index=False, header=False),
    "numbered.csv": lambda g, path: (
        edge_table(g).set_axis(range(edge_table(g).shape[1]), axis=1).to_csv(path, index=False)
    ),
    "table.tsv": lambda g, path: edge_table(g).to_csv(path, sep="\t", index=False),
    "european.csv": lambda g, path: edge_table(g).to_csv(path, sep=";", decimal=",", index=False),
    "table.xlsx": as_text(lambda g, path: edge_table(g).to_excel(path, index=False)),
    "square.csv": lambda g, path: square(g).to_csv(path),
    "titled.csv": lambda g, path: square(g).to_csv(path, index=False),
}
WITHOUT_LABELS = {
    "a.g6": nx.write_graph6,
    "a.s6": nx.write_sparse6,
    "floats.txt": lambda g, path: np.savetxt(path, dense(g)),
    "matrix.csv": lambda g, path: np.savetxt(path, dense(g) > 0, fmt="%d", delimiter=","),
    "a.npy": lambda g, path: np.save(path, dense(g)),
    "dense.npz": lambda g, path: np.savez_compressed(path, dense(g)),
    "sparse.npz": lambda g, path: scipy.sparse.save_npz(path, sparse(g)),
    "dense.mat": lambda g, path: scipy.io.savemat(path, {"A": dense(g)}),
    "sparse.mat": lambda g, path: scipy.io.savemat(path, {"A": sparse(g).astype(float)}),
    "sparse.mtx": lambda g, path: scipy.io.mmwrite(path, sparse(g)),
    "dense.mtx": lambda g, path: scipy.io.mmwrite(path, dense(g)),
}


def random_graph(seed, label):
    """Connected, since a list of edges cannot hold a lone vertex. Every third has edge weights."""
    random = np.random.default_rng(seed)
    n = int(random.choice([4, 5, 7, 12, 40]))
    graph = nx.gnp_random_graph(n, random.choice([0.1, 0.3, 0.6]), seed=seed)
    graph.add_edges_from((v, int(random.integers(v))) for v in range(1, n))
    for *_, data in graph.edges(data=True):
        if seed % 3 == 1:
            data["weight"] = int(random.integers(1, 10))
        elif seed % 3 == 2:
            data["weight"] = round(float(random.uniform(0.1, 1)), 3)
    return nx.relabel_nodes(graph, label)


def outcome(graph, path, by_position):
    try:
        loaded = load_file(path)
    except InputError as error:
        return "asked" if error.message.options else f"refused: {error}"
    theirs = range(len(graph)) if by_position else map(str, graph)
    names = dict(zip(graph, theirs, strict=True))
    ours = range(loaded.n) if by_position else list(map(str, loaded.labels))
    expected = {frozenset((names[u], names[v])) for u, v in graph.edges}
    found = {frozenset((ours[u], ours[v])) for u, v in loaded.edges().tolist()}
    if loaded.warnings:
        return "asked"
    return "same" if (found, loaded.n) == (expected, len(graph)) else "silently wrong"


@pytest.mark.parametrize("name", [*WITH_LABELS, *WITHOUT_LABELS])
def test_a_written_graph_comes_back_the_same_or_with_a_warning(name, tmp_path):
    write, outcomes = (WITH_LABELS | WITHOUT_LABELS)[name], {}
    for kind in LABELS if name in WITH_LABELS else ["from 0"]:
        for seed in range(12):
            graph = random_graph(seed, LABELS[kind])
            write(graph, tmp_path / name)
            outcomes[kind, seed] = outcome(graph, tmp_path / name, name in WITHOUT_LABELS)
    assert {case: how for case, how in outcomes.items() if how not in ("same", "asked")} == {}
    # Warning about everything would be no way to pass. Plain numbered titles are always in doubt.
    assert Counter(outcomes.values())["same"] >= len(outcomes) // (
        6 if name == "numbered.csv" else 2
    )
