"""The benchmark graphs, which are third-party files and live outside the repository."""

import csv
import os
from functools import cache
from pathlib import Path

import solver
from solver.graphs.generators import generate
from solver.graphs.graph import Graph

FOLDER = Path(os.environ.get("CLIQUELAB_GRAPHS", Path(__file__).parents[2] / "shared" / "graphs"))


@cache
def index() -> dict[str, dict[str, str]]:
    """The rows of the folder's index.tsv, by the graph's name."""
    if not (FOLDER / "index.tsv").exists():
        raise SystemExit(f"No index.tsv in {FOLDER}. Set CLIQUELAB_GRAPHS to the graphs' folder.")
    with (FOLDER / "index.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    return {Path(row["file"].removesuffix(".gz").removesuffix(".b")).stem: row for row in rows}


def names_in(subfolder: str) -> list[str]:
    return [name for name, row in index().items() if row["file"].startswith(f"{subfolder}/")]


def load(name: str) -> Graph:
    if name == "power-law":  # a million vertices, ten million edges, a planted clique of 30
        return generate("power-law", n=10**6, degree=20, size=30)
    row = index()[name]
    return solver.load(
        FOLDER / row["file"],
        weights="mod200" if "mod200" in row["options"] else "auto",
        complement="--complement" in row["options"],
    )


def listed_weight(name: str) -> int:
    return int(index()[name]["weight"])
