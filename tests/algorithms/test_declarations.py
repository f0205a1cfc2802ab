"""A rule in one new file works everywhere, as docs/architecture.md says."""

import json
import re
import sys
from dataclasses import fields, replace

import pytest

import solver
from solver import algorithms, show
from solver.algorithms import ALGORITHMS, SETTINGS
from solver.algorithms.declaration import Rule
from solver.analysis.conf_change import ConfChangeHistory
from solver.cli import main
from solver.search.engines import ENGINES
from solver.search.parameters import Parameters
from tests.search.test_moves import assert_engines_agree, random_case
from tests.support import ROOT

MANUAL = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")


@pytest.fixture
def gentle(tmp_path, monkeypatch):
    """The manual's example, saved as a file of the package."""
    code = re.search(r"## Adding an algorithm.*?```python\n(.*?)```", MANUAL, re.S)[1]
    (tmp_path / "gentle.py").write_text(code, encoding="utf-8")
    monkeypatch.setattr(algorithms, "__path__", [*algorithms.__path__, str(tmp_path)])
    for name, algorithm in algorithms.find_algorithms().items():
        monkeypatch.setitem(ALGORITHMS, name, algorithm)
    yield "gentle"
    del sys.modules["solver.algorithms.gentle"]


def test_all_engines_follow_the_new_rule(gentle):
    for seed in range(40):
        graph, k = random_case(seed)
        assert_engines_agree(graph, Parameters(f"{gentle}+bms", k=k, seed=seed), 1, 80)
    trap = solver.sample("trap")
    found = solver.solve(trap, gentle, start=[2, 4, 5], steps=4, engine="dense").replay()
    # Step 4 drops 3, which frees its neighbour 4. Under SCC it would stay forbidden.
    assert (found.forbidden_at(3), found.forbidden_at(4)) == ([2, 4, 5], [2, 3, 5])


def test_the_new_rule_is_explained_compared_and_stored(gentle, tmp_path, capsys):
    trap = solver.sample("trap")
    result = solver.solve(trap, gentle, start=[2, 4, 5], steps=12)
    assert ConfChangeHistory(result.trace()).freed[3] == [trap.index_of(4)]
    script = show.player(result).json
    assert "Under GCC a Drop frees its neighbours: 4." in script
    assert "is added or dropped" in script and "by the GCC rules" in script

    figure = show.comparison(solver.compare(trap, [gentle, "lscc"], seeds=2, steps=20))
    assert any("Gentle" in (trace.name or "") for trace in figure.data)

    path = tmp_path / "run.cliquelab"
    file = str(ROOT / "sample_graphs" / "trap.clq")
    assert (
        main(["solve", file, "--algorithm", gentle, "--steps=9", "--json", f"--save={path}"]) == 0
    )
    assert json.loads(capsys.readouterr().out)["algorithm"] == gentle
    assert solver.load_run(path).parameters.rule.title == "GCC"


@pytest.mark.parametrize("engine", ENGINES)
def test_a_kind_of_memory_that_an_engine_lacks_does_not_run_as_another(engine, monkeypatch):
    class Unknown(Rule):
        pass

    monkeypatch.setitem(
        ALGORITHMS, "new", replace(ALGORITHMS["lscc"], name="new", rule=Unknown("new"))
    )
    with pytest.raises(KeyError, match="Unknown"):
        solver.solve(solver.sample("trap"), "new", steps=1, engine=engine)


def test_every_setting_is_a_parameter_with_its_default_and_a_flag(capsys):
    defaults = {each.name: each.default for each in fields(Parameters)}
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    flags = capsys.readouterr().out
    for setting in SETTINGS:
        assert defaults[setting.name] == setting.default
        assert f"{setting.flag} N" in flags
