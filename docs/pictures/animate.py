"""Remake the README's animation: `python -m docs.pictures.animate`, from the project's root."""

from pathlib import Path

import solver


def main() -> None:
    """Both rules begin at one clique. LCC loops, and LSCC reaches the optimum."""
    graph = solver.sample("diamond")
    cc = solver.solve(graph, "lcc", start=list("PQR"), steps=8)
    scc = solver.solve(graph, "lscc", start=list("PQR"), steps=4)
    player = solver.show.player(cc, scc, proof=solver.exact(graph))
    player.save(Path(__file__).with_name("lcc-and-lscc.gif"))


if __name__ == "__main__":
    main()
