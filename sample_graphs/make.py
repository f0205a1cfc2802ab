"""Remakes the sample files, all but trap.clq: python -m sample_graphs.make"""

from __future__ import annotations

import gzip
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np

from solver.graphs.draft import Draft
from solver.graphs.generators import generate
from solver.graphs.graph import Graph


def classroom() -> Graph:
    """Points near a grid of 6 by 3, adjacent when close, so that few edges cross.

    The seed is one on which LSCC meets a local optimum and leaves it within ten steps.
    """
    stream = np.random.PCG64(2392)
    jitter = (stream.random_raw(36) % np.uint64(50)).astype(int).reshape(18, 2)
    points = jitter + [(100 * column, 100 * row) for row in range(3) for column in range(6)]
    pairs = combinations(range(18), 2)
    edges = [(u, v) for u, v in pairs if ((points[u] - points[v]) ** 2).sum() < 140**2]
    weights = dict(enumerate(stream.random_raw(18) % np.uint64(20) + np.uint64(1)))
    return Draft(range(1, 19), np.array(edges), {"weight": weights}).build("classroom")


def karate() -> Graph:
    """A member weighs the sum of their ties, each the number of settings in which two met."""
    club = nx.karate_club_graph()
    nx.set_node_attributes(club, dict(club.degree(weight="weight")), "weight")
    return Graph.from_networkx(club)


def dimacs(graph: Graph, comment: str = "") -> str:
    lines = [f"c {comment or graph.name}", f"p edge {graph.n} {graph.m}"]
    lines += [f"n {vertex} {weight}" for vertex, weight in enumerate(graph.weights, 1)]
    lines += [f"e {u} {v}" for u, v in graph.edges() + 1]
    return "\n".join(lines) + "\n"


def edge_list(network: nx.Graph, comment: str) -> str:
    edges = sorted(sorted(edge) for edge in network.edges)
    return f"# {comment}\n" + "".join(f"{u} {v}\n" for u, v in edges)


def contents() -> dict[str, str]:
    """The text of each file, by its name."""
    planted = generate("planted", n=200, p=0.5, size=16, seed=1)
    return {
        "classroom.clq": dimacs(classroom(), "The optimum is {11,12,17,18}, of weight 69."),
        "florentine.edges": edge_list(
            nx.florentine_families_graph(), "Florentine families: Breiger and Pattison, 1986"
        ),
        "karate.clq": dimacs(karate(), "Karate club: Zachary, 1977"),
        "les-miserables.edges": edge_list(
            nx.les_miserables_graph(), "Les Miserables: Knuth, The Stanford GraphBase, 1993"
        ),
        "cc-vs-scc.clq": dimacs(generate("gnp", n=50, p=0.3, seed=6, weights="random")),
        "depth-matters.clq.gz": dimacs(generate("gnp", n=150, p=0.9, seed=1)),
        "k-matters.clq.gz": dimacs(generate("planted", n=3000, p=0.004, size=4, seed=1)),
        "planted.clq.gz": dimacs(planted, f"{planted.name}. {planted.notes[1]}"),
    }


def main() -> None:
    for name, text in contents().items():
        data = gzip.compress(text.encode(), mtime=0) if name.endswith(".gz") else text.encode()
        Path(__file__).with_name(name).write_bytes(data)


if __name__ == "__main__":
    main()
