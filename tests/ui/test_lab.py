from dataclasses import replace

import pytest

from solver.graphs.samples import load_sample
from solver.search.run import run_search
from solver.ui.choice import Upload
from solver.ui.lab import FIRST_PARAMETERS, Lab


@pytest.fixture
def lab():
    return Lab(run_search(load_sample("classroom"), replace(FIRST_PARAMETERS, steps=20)))


def choose(lab, **changes):
    lab.choose_graph(**changes)
    lab.load_graph()


def test_a_result_is_out_of_date_only_while_a_setting_differs(lab):
    assert lab.changes_since_result() == []
    lab.set_parameters(L=7, k=3)
    assert lab.changes_since_result() == ["L", "k"]
    lab.set_parameters(L=4000, algorithm="lcc")
    assert lab.changes_since_result() == ["the algorithm"]


def test_a_start_clique_comes_and_goes_with_its_sample(lab):
    choose(lab, sample="trap")
    assert lab.parameters.start == (2, 4, 5)
    choose(lab, source="Generate")
    assert lab.parameters.start is None
    choose(lab, source="Sample", sample="classroom")
    assert lab.changes_since_result() == []


@pytest.mark.parametrize(
    "changes",
    [
        {"source": "Upload", "upload": Upload("empty.clq", b"")},
        {"source": "Generate", "generator": "planted", "generator_settings": {"n": 3}},
    ],
)
def test_a_bad_choice_is_explained_and_loses_nothing(lab, changes):
    graph, result = lab.graph, lab.result
    choose(lab, **changes)
    assert "already loaded stays" in lab.problem
    assert lab.graph is graph
    assert lab.result is result
    choose(lab, source="Sample")
    assert lab.problem is None


def test_pressing_run_twice_starts_one_search_and_stop_keeps_its_result(lab):
    lab.set_parameters(cutoff=600.0)
    lab.start_search()
    job = lab.job
    lab.start_search()
    assert lab.job is job
    lab.stop_search()
    assert job.wait(30)
    lab.collect_search()
    assert (lab.job, lab.result.stopped_by) == (None, "cancel")
