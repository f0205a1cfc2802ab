"""The benchmark graphs, which are third-party files and live outside the repository."""

import csv
import os
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from benchmarks.public_calls import GraphSpec, graph_of
from solver.graphs.graph import Graph

FOLDER = Path(os.environ.get("CLIQUELAB_GRAPHS", Path(__file__).parents[2] / "shared" / "graphs"))
CHOSEN: list[str] = []
_OWN_INDEX = ("search", "hard")


@cache
def _rows(subfolder: str) -> dict[str, dict[str, str]]:
    """The rows of a folder's index.tsv by the graph's name, with `file` relative to `FOLDER`."""
    path = FOLDER / subfolder / "index.tsv"
    if not path.exists():
        raise SystemExit(f"There is no {path}. Set CLIQUELAB_GRAPHS to the graphs' folder.")
    with path.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    return {
        Path(row["file"].removesuffix(".gz").removesuffix(".b")).stem: row
        | {"file": Path(subfolder, row["file"]).as_posix()}
        for row in rows
    }


def index() -> dict[str, dict[str, str]]:
    """Every graph's row. Two folders have an index of their own, and may be absent."""
    folders = [name for name in (*_OWN_INDEX, "") if (FOLDER / name).is_dir() or not name]
    return {name: row for folder in folders for name, row in _rows(folder).items()}


def names_in(subfolder: str) -> list[str]:
    if subfolder == "search":
        return list(_rows(subfolder))
    rows = _rows(subfolder if subfolder in _OWN_INDEX else "")
    return [name for name, row in rows.items() if row["file"].startswith(f"{subfolder}/")]


def provable() -> list[str]:
    """The graphs on which exact solvers are compared."""
    return ["keller4", "brock200_2", *names_in("weighted"), *names_in("sparse")]


def chosen(usual: Sequence[str]) -> Sequence[str]:
    """The graphs that `--graphs` names, or else a benchmark's usual ones."""
    return CHOSEN or usual


def spec(name: str) -> GraphSpec:
    """How any commit makes this graph."""
    if name == "power-law":  # a million vertices, ten million edges, a planted clique of 30
        return "generate", "power-law", (("n", 10**6), ("degree", 20), ("size", 30))
    if name not in index():
        raise SystemExit(f"No graph is called {name}. Choose from {', '.join(index())}.")
    row = index()[name]
    flags = row.get("options", "")
    weights = "mod200" if "mod200" in flags else "auto"
    options = (("weights", weights), ("complement", "--complement" in flags))
    return "load", str(FOLDER.resolve() / row["file"]), options


def load(name: str) -> Graph:
    return graph_of(spec(name))


def listed_weight(name: str) -> int:
    return int(index()[name]["weight"])
