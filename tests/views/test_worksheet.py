import re
from dataclasses import replace

import pytest

from solver import show
from solver.analysis.traps import find_trap
from solver.languages import Catalogue
from solver.views.worksheet import worksheet_html


@pytest.fixture(scope="module")
def trap():
    return find_trap("lcc", "lscc", 1)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_the_worksheet_is_the_same_whichever_rule_escapes(trap, language):
    say = Catalogue(language)
    reverse = replace(trap, looping=trap.escaping, escaping=trap.looping, escape_step=9)
    sheet = worksheet_html(trap, say)
    assert sheet == worksheet_html(reverse, say)
    assert set(re.findall(r"\{[A-Z, ]+\}", sheet)) == {"{S, T, U}"}
    assert say("worksheet.seed", seed=1) in sheet
    assert not re.search(r"part 4|第 4 部分|\*\*|http|<script", sheet)


def test_either_rule_may_come_first(trap):
    sheets = [worksheet_html(replace(trap, seed=seed)) for seed in range(8)]
    assert {sheet.index("is added.") < sheet.index("swapped out.") for sheet in sheets} == {
        True,
        False,
    }


def test_the_key_has_the_answers(trap):
    key = worksheet_html(trap, answers=True)
    assert "Seed 1" in key and "Drop S (−2)" in key
    assert "The heaviest clique is {P, Q}, of weight 25." in key
    scc = 1 if key.index("is added.") < key.index("swapped out.") else 2
    assert f"Under rule {scc}, S is forbidden then." in key
    assert f"Rule {scc} reaches it at step 4. Rule {3 - scc} never does" in key
    assert show.worksheet("lcc", answers=True).page == key
