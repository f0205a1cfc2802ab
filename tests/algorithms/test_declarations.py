"""An algorithm in one new file works everywhere, as docs/architecture.md says."""

import json
import re
import sys

import pytest
from streamlit.testing.v1 import AppTest

import solver
from solver import algorithms, show
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.cycles import find_loop
from solver.cli import main
from solver.search.parameters import Parameters
from solver.ui.share.links import pack
from solver.ui.share.session_links import link_to
from tests.search.test_moves import assert_engines_agree, random_case
from tests.support import DATA, ROOT
from tests.visiting import new_session, visit

MADE_BEFORE_THE_EXAMPLES = Parameters("lscc")
MANUAL = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def _examples(tmp_path, monkeypatch):
    """The manual's examples, saved as files of the package."""
    examples = re.findall(r'```python\n("""(\w+)\.py: .*?)```', MANUAL, re.S)
    for code, name in examples:
        (tmp_path / f"{name}.py").write_text(code, encoding="utf-8")
    with monkeypatch.context() as patch:
        patch.setattr(algorithms, "__path__", [*algorithms.__path__, str(tmp_path)])
        algorithms.find_algorithms()
        yield
    algorithms.find_algorithms()
    for _, name in examples:
        del sys.modules[f"solver.algorithms.{name}"]


def test_all_engines_follow_the_new_rule():
    for seed in range(40):
        graph, k = random_case(seed)
        assert_engines_agree(graph, Parameters("gentle+bms", k=k, seed=seed), 1, 80)
    trap = solver.sample("trap")
    found = solver.solve(trap, "gentle", start=[2, 4, 5], steps=4, engine="dense").replay()
    # Step 4 drops 3, which frees its neighbour 4. Under SCC it would stay forbidden.
    assert (found.forbidden_at(3), found.forbidden_at(4)) == ([2, 4, 5], [2, 3, 5])


def test_the_new_rule_is_explained_compared_and_stored(tmp_path, capsys):
    trap = solver.sample("trap")
    result = solver.solve(trap, "gentle", start=[2, 4, 5], steps=12)
    assert ConfChangeHistory(result.trace()).freed[3] == [trap.index_of(4)]
    script = show.player(result).json
    assert "Under GCC, a Drop frees its neighbours. This one frees 4." in script
    assert "is added or dropped" in script and "by the GCC rules" in script

    figure = show.comparison(solver.compare(trap, ["gentle", "lscc"], seeds=2, steps=20))
    assert any("Gentle" in (trace.name or "") for trace in figure.data)

    path = tmp_path / "run.cliquelab"
    file = str(ROOT / "sample_graphs" / "trap.clq")
    assert (
        main(["solve", file, "--algorithm", "gentle", "--steps=9", "--json", f"--save={path}"]) == 0
    )
    assert json.loads(capsys.readouterr().out)["algorithm"] == "gentle"
    assert solver.load_run(path).parameters.rule.title == "GCC"


def test_a_new_selection_rule_runs_is_explained_and_is_linked():
    # From {1}, vertices 2 and 3 can be added. 3 is heavier, and neither has moved.
    graph = solver.load([(1, 2), (1, 3)], weights={1: 1, 2: 2, 3: 9})
    runs = [solver.solve(graph, name, start=[1], steps=9) for name in ("oldest", "lscc")]
    assert [run.replay(1).moves[0]["in"] for run in runs] == [2, 3]
    assert "Oldest chose Add 2 (+2) by its own rule." in show.player(*runs).json
    assert find_loop(solver.solve(solver.sample("trap"), "oldest", steps=99).trace(1)) is None
    with pytest.raises(solver.InputError, match="only on the reference engine"):
        solver.solve(graph, "oldest", engine="dense")
    with pytest.raises(solver.InputError, match="Give a budget in steps"):
        solver.compare(graph, "oldest", cutoff=1)


def test_a_new_algorithm_and_its_setting_work_on_run_and_in_a_link():
    app = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120).run()
    next(each for each in app.selectbox if each.label == "Algorithm").select("shaky").run()
    next(each for each in app.number_input if each.label == "Shake").set_value(0.5).run()
    assert not app.exception
    session = new_session()
    session.set_parameters(algorithm="shaky", shake=0.5, cutoff=60.0)
    session.start_job()
    assert session.job.wait(120)
    session.collect_job()
    linked = visit(pack(link_to(session))).result
    assert linked.parameters.shake == 0.5
    assert linked.replay(1).moves == session.result.replay(1).moves


def test_a_new_fractional_setting_is_checked_varied_and_stored(tmp_path, capsys):
    graph, file = solver.sample("karate"), str(ROOT / "sample_graphs" / "karate.clq")
    study = solver.compare(graph, ["shaky", "lscc"], shake=[0, 0.5], seeds=1, steps=300)
    study.save(tmp_path / "study.jsonl")
    still, shaken, lscc = runs = solver.load_results(tmp_path / "study.jsonl").runs
    assert runs == study.runs and (still["shake"], shaken["shake"]) == (0, 0.5)
    assert still["drops"] == lscc["drops"] < shaken["drops"]
    assert "Shaky shake=0.5" in str(study)
    flags = ["--algorithm=shaky", "--shake=0.25", "--steps=9"]
    assert main(["solve", file, *flags, f"--save={tmp_path / 'run'}"]) == 0
    assert solver.load_run(tmp_path / "run").parameters.shake == 0.25
    assert main(["experiment", file, "--algorithms=shaky", "--shake=0.1,0.2", "--steps=9"]) == 0
    assert "shake=0.2" in capsys.readouterr().out
    for wrong, message in [({"shake": 2}, "from 0 to 1"), ({"shaek": 1}, "no setting 'shaek'")]:
        for call in (solver.solve, solver.compare):
            with pytest.raises(solver.InputError, match=message):
                call(graph, "shaky", steps=1, **wrong)


def test_older_files_and_parameters_get_the_default_of_a_new_setting():
    assert MADE_BEFORE_THE_EXAMPLES.settings["shake"] == 0.05
    assert solver.load_run(DATA / "stored" / "patience.cliquelab").parameters.shake == 0.05
    assert len(solver.load_results(DATA / "stored" / "patience.jsonl").runs) == 2
