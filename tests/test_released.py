"""What version 1 wrote must open for ever. Never regenerate these files: mend the reader."""

import pytest

import solver
from solver.cli import main
from solver.experiments.results_file import read_results
from tests.support import DATA
from tests.visiting import visit

V1 = DATA / "released" / "v1"
POSITIONS = ((0.5681, 0.0), (0.3949, 0.5545), (1.0, 0.4171), (0.6072, 0.8638), (0.0, 1.0))


@pytest.mark.parametrize(
    ("kind", "algorithm", "weight", "clique", "shown", "view"),
    [
        ("sample", "lscc", 139, [1, 2, 3, 4, 14], [0, 1, 2, 3, 7], ("Overview", None)),
        (
            "generator",
            "mnts+bms",
            691,
            [14, 21, 26, 27, 28],
            [4, 11, 21, 27],
            ("Step by step", "lcc"),
        ),
        ("drawing", "plain", 3.5, ["Zoë", "7"], [3, 4], ("Overview", None)),
    ],
)
def test_links(kind, algorithm, weight, clique, shown, view):
    session = visit((V1 / f"{kind}.link").read_text())
    result, cursor, settings = session.result, session.cursor, session.parameters
    assert (session.problem, session.changes_since_result()) == (None, [])
    assert (settings.algorithm, settings.L, settings.k) == (algorithm, 40, 3)
    assert (settings.seed, settings.tenure, settings.cutoff) == (9, 5, 2.0)
    assert (result.weight, result.clique, result.steps) == (weight, clique, 130)
    assert (cursor.round.number, cursor.step) == (2, 17)
    assert (session.view, cursor.players.rival) == view
    assert result.replay(2).clique_at(17) == [session.graph.labels[vertex] for vertex in shown]
    if kind == "drawing":
        assert (session.graph.positions, session.sketch().start_labels) == (POSITIONS, ("Ann",))


def test_run_file():
    result = solver.load_run(V1 / "run.cliquelab")
    assert (result.weight, result.clique, result.steps) == (3.5, ["Zoë", "7"], 130)
    assert (result.best_round, result.best_step, result.parameters.start) == (1, 2, ("Ann",))
    assert result.graph.labels == ("Ann", "Bob", "Zoë", "7", "Eve")
    assert result.graph.positions == POSITIONS
    assert result.graph.notes == ("Weights: the graph's own vertex weights.",)
    assert result.replay(2).clique_at(17) == ["7", "Eve"]


def test_the_experiment_still_gives_its_results(tmp_path):
    out = tmp_path / "results.jsonl"
    assert main(["experiment", str(V1 / "experiment.toml"), "--out", str(out)]) == 0
    then, now = (read_results(path.read_bytes()) for path in (V1 / "results.jsonl", out))
    assert (len(then.runs), then.runs[0].units, then.runs[0].clique) == (16, 120, (24, 30, 33, 34))
    assert (then.plan, then.graphs) == (now.plan, now.graphs)
    old, new = (
        {(run.graph, run.variant, run.seed): (run.clique, run.move_counts) for run in each.runs}
        for each in (then, now)
    )
    assert old == new
