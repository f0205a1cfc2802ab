"""Files in the shapes that other tools export: the right graph, or a doubt that is said aloud."""

import json
import shlex

import pytest

from solver.cli import main
from tests.support import DATA, read_tsv

FOLDER = DATA / "exports"
ROWS = read_tsv(FOLDER / "expected.tsv")


@pytest.fixture
def ask(monkeypatch, capsys):
    """The JSON of a command, or None if it refuses."""
    monkeypatch.chdir(FOLDER)

    def run(*arguments):
        status = main([*arguments, "--json"])
        printed = capsys.readouterr()
        assert status == 0 or "error: " in printed.err
        return json.loads(printed.out) if status == 0 else None

    return run


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row['file']} {row['options']}".strip())
def test_a_file_gives_the_expected_graph(row, ask):
    arguments = [row["file"], *shlex.split(row["options"])]
    info = ask("info", *arguments)
    if row["best_weight"] == "error":
        assert info is None
    elif row["may_ask"] == "no" or (info and not info["warnings"]):
        assert (info["edges"], info["warnings"]) == (int(row["edges"]), [])
        assert ask("exact", *arguments)["weight"] == float(row["best_weight"])


@pytest.mark.parametrize(
    ("file", "option"),
    [
        ("pandas-header.csv", "--header"),
        ("correlations.csv", "--threshold"),
        ("melted.csv", "--threshold"),
        ("stored-zeros.mtx", "--threshold"),
    ],
)
def test_without_its_option_a_file_gets_a_warning_that_names_it(file, option, ask):
    assert any(option in warning for warning in ask("info", file)["warnings"])
