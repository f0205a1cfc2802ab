import pytest

from solver.algorithms.family import RULES
from solver.formats.samples import SAMPLES, load_sample
from solver.ui.rules.choice import STAGE_SAMPLES, Choice
from solver.ui.rules.play import beside_scc


@pytest.mark.parametrize("typed", ["add+drop", "drop add", "FREES:Add+Drop"])
def test_an_address_names_a_rule_however_it_was_typed(typed):
    assert Choice().with_address({"frees": typed, "run": "x"}) == (Choice("add+drop"), None)


@pytest.mark.parametrize("typed", ["", "jump", "add+bms", "none+add"])
def test_a_wrong_rule_is_named_and_the_rest_of_the_address_counts(typed):
    choice, problem = Choice().with_address({"frees": typed, "view": "race"})
    assert choice == Choice(view="race")
    assert f"frees={typed}" in problem


@pytest.mark.parametrize("seed", ["", "-1", "1.5", "²", "9" * 19, "9" * 5000])
def test_an_address_names_a_traps_rival_and_only_a_seed_that_its_field_takes(seed):
    assert Choice().with_address({"rival": "any", "seed": "7"})[0] == Choice(rival="any", seed="7")
    choice, problem = Choice().with_address({"rival": "drop add", "seed": seed})
    assert choice == Choice(rival="add+drop")
    assert "seed=" in problem


@pytest.mark.parametrize("sample", STAGE_SAMPLES)
def test_every_rule_plays_beside_another(sample):
    for rule in RULES:
        choice = Choice(rule.name.removeprefix("frees:"))
        player = beside_scc(choice, load_sample(sample), SAMPLES[sample].start)
        names = {trace.parameters.algorithm for trace in player.traces}
        assert names == {"lscc", "lcc" if rule.name == "frees:add" else rule.name}
        assert player.json
