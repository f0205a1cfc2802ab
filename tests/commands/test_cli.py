import csv
import json
import signal
import subprocess
import sys
from decimal import Decimal

import pytest

import solver
from solver.cli import main
from tests.support import DATA, ROOT, read_tsv

TRAP = ROOT / "sample_graphs" / "trap.clq"
INPUTS = DATA / "inputs"


@pytest.fixture
def cliquelab(capsys):
    def run(*arguments):
        return main([str(argument) for argument in arguments]), *capsys.readouterr()

    return run


def read_csv(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_solve_prints_one_json_object_and_its_notes_elsewhere(cliquelab):
    code, out, err = cliquelab("solve", TRAP, "--rounds", 2, "-L", 50, "--json")
    fields = json.loads(out)
    expected = {"weight": 22, "clique": [2, 6, 7], "maximal": True, "steps": 100, "rounds": 2}
    assert code == 0
    assert expected.items() <= fields.items()
    assert 0 < fields["seconds_to_best"] <= fields["seconds"]
    assert "weight" in err.lower()


def test_solve_without_limits_uses_the_default_cutoff(cliquelab):
    code, out, _ = cliquelab("solve", TRAP)
    assert code == 0
    assert "clique  2 6 7" in out
    assert "ended by cutoff" in out


@pytest.mark.parametrize(
    ("file", "weight"), [("decimal-weights.clq", "0.3"), ("large-weights.clq", "9007199254740995")]
)
def test_weights_are_printed_exactly(cliquelab, file, weight):
    _, out, _ = cliquelab("solve", INPUTS / file, "--rounds", 9, "-L", 9, "--json")
    assert json.loads(out, parse_float=Decimal)["weight"] == Decimal(weight)


def test_exact_proves_the_optimum(cliquelab):
    code, out, _ = cliquelab("exact", TRAP, "--json")
    expected = {"weight": 22, "clique": [2, 6, 7], "proven": True, "upper_bound": 22}
    assert code == 0
    assert expected.items() <= json.loads(out).items()
    assert "0.3 (proven optimal)" in cliquelab("exact", INPUTS / "decimal-weights.clq")[1]


def test_exact_lists_the_top_cliques_with_and_without_vertices(cliquelab):
    options = "--top", 2, "--include", 2, "--exclude", 7, "--exclude", "1,3", "--threads", 2
    fields = json.loads(cliquelab("exact", TRAP, *options, "--json")[1])
    assert [found["clique"] for found in fields["cliques"]] == [[2, 4, 5], [2, 6]]
    assert (fields["cliques_proven"], fields["more_tied"]) == (True, False)
    assert "among   cliques with 2 and without 1, 3, 7" in cliquelab("exact", TRAP, *options)[1]
    _, out, _ = cliquelab("exact", INPUTS / "large-weights.clq", "--json")
    assert [found["weight"] for found in json.loads(out)["cliques"]] == [9007199254740995]


def test_info_follows_the_reading_options(cliquelab):
    _, out, _ = cliquelab("info", TRAP, "--json", "--complement", "--weights", "unit")
    assert {"vertices": 7, "edges": 12, "total_weight": 7}.items() <= json.loads(out).items()
    assert "total weight  51" in cliquelab("info", TRAP)[1]


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
def test_the_trace_holds_construction_and_steps(cliquelab, tmp_path, algorithm):
    path = tmp_path / "trace.csv"
    flags = ["--algorithm", algorithm, "--start", "5, 2,4", "-L", 14, "--rounds", 2]
    assert cliquelab("solve", TRAP, *flags, "--trace", path)[0] == 0
    rows = read_csv(path)
    assert [",".join(row.values()) for row in rows[:3]] == [
        "1,0,build,5,,7",
        "1,0,build,2,,8",
        "1,0,build,4,,18",
    ]
    columns = ["step", "move", "in", "out", "weight"]
    assert rows[3:17] == [
        {"round": "1"} | {column: row[column] for column in columns}
        for row in read_tsv(DATA / "trap-steps.tsv")
        if row["algorithm"] == algorithm
    ]
    assert (rows[17]["round"], rows[17]["move"], rows[-1]["step"]) == ("2", "build", "14")


def test_labels_in_a_trace_are_no_formulas(cliquelab, tmp_path):
    (tmp_path / "g.txt").write_text("=1+1 b\n")
    cliquelab("solve", tmp_path / "g.txt", "--steps", 1, "--trace", tmp_path / "t.csv")
    assert {row["in"] for row in read_csv(tmp_path / "t.csv")} == {"'=1+1", "b", ""}


@pytest.mark.parametrize("flag", ["--trace", "--save"])
def test_no_output_replaces_the_vertex_table(cliquelab, tmp_path, flag):
    table = tmp_path / "vertices.csv"
    table.write_text("id,weight\n1,5\n")
    code, _, err = cliquelab("solve", TRAP, "--vertices", table, "--steps", 1, flag, table)
    assert (code, table.read_text()) == (2, "id,weight\n1,5\n")
    assert "overwrite the vertex table" in err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "missing.clq"], "missing.clq"),
        (["info", INPUTS / "out-of-range.clq"], "ine 3"),
        (["solve", TRAP, "-L", "many"], "-L"),
        (["solve", TRAP, "-k", "0"], "k must be"),
        (["solve", TRAP, "--cutoff", "-1"], "cutoff"),
        (["solve", TRAP, "--target", "nan"], "target"),
        (["solve", TRAP, "--target", "high"], "not a number"),
        (["solve", TRAP, "--start", "1,2"], "not adjacent"),
        (["solve", TRAP, "--weights", "heavy"], "heavy"),
        (["solve", TRAP, "--trace", "no/such/folder.csv"], "folder does not exist"),
        (["solve", TRAP, "--trace", TRAP], "overwrite"),
        (["exact", TRAP, "--cutoff", "0"], "cutoff"),
        (["exact", TRAP, "--top", "1001"], "from 1 to 1,000"),
        (["exact", TRAP, "--threads", "0"], "number of threads"),
        (["exact", TRAP, "--include", "1,2"], "1 and 2 are not adjacent"),
        (["app", "--port", "99999"], "port"),
        (["dance"], "dance"),
    ],
)
def test_bad_input_gets_one_message(cliquelab, arguments, cause):
    code, out, err = cliquelab(*arguments)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert cause in err


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_prints_the_best_clique_so_far():
    command = [sys.executable, "-m", "solver", "solve", TRAP, "--cutoff", "100", "--json"]
    with subprocess.Popen(command, cwd=ROOT, stdout=-1, stderr=-1, text=True) as process:
        next(line for line in process.stderr if "best 22" in line)
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=60)
    assert (process.returncode, err) == (130, "")
    assert {"weight": 22, "stopped_by": "cancel"}.items() <= json.loads(out).items()


def test_solving_imports_no_library_that_it_does_not_use():
    command = [sys.executable, "-X", "importtime", "-m", "solver", "solve", "--rounds", "1"]
    done = subprocess.run(
        [*command, "sample_graphs/trap.clq"], cwd=ROOT, capture_output=True, text=True, check=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "numba" in imported
    assert not imported & {"scipy.linalg", "pandas", "pyarrow", "networkx", "streamlit"}


def test_help_imports_no_slow_library():
    command = [sys.executable, "-X", "importtime", "-m", "solver", "experiment", "--help"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "solver.algorithms.settings" in imported
    assert not imported & {"numba", "scipy", "joblib", "tqdm", "pandas", "networkx", "streamlit"}


def test_the_version(capsys):
    with pytest.raises(SystemExit):
        main(["--version"])
    assert capsys.readouterr().out == f"cliquelab {solver.__version__}\n"
