"""Every public function, class and method is documented, with an example that runs."""

import doctest
import inspect
import re

import pytest

import solver
from solver.search.replay import Steps
from solver.views.notebook.output import Chart, Picture
from solver.views.player import Player
from solver.views.sliders.page import Sliders


def public_objects():
    exported = [getattr(solver, name) for name in solver.__all__ if name != "show"]
    exported += [getattr(solver.show, name) for name in solver.show.__all__]
    # Users get these from the calls above, and never name them.
    for each in [*exported, Steps, Chart.save, Picture.save, Player.save, Sliders.save]:
        yield each
        if inspect.isclass(each):
            members = (getattr(each, name, None) for name in vars(each) if name[0] != "_")
            yield from filter(inspect.isfunction, members)


each_public_object = pytest.mark.parametrize(
    "public", list(public_objects()), ids=lambda each: each.__qualname__
)


def section(public, title):
    found = re.search(rf"^{title}:\n((?: .*\n?)+)", inspect.cleandoc(public.__doc__ or ""), re.M)
    return found[1] if found else ""


@each_public_object
def test_parameters_and_result_are_described(public):
    if inspect.isclass(public):
        assert issubclass(public, Exception) or section(public, "Attributes")
        return
    signature = inspect.signature(public)
    described = re.findall(r"^    \**(\w+): \S", section(public, "Args"), re.M)
    assert described == [name for name in signature.parameters if name != "self"]
    assert bool(section(public, "Returns")) == (signature.return_annotation not in (None, "None"))


@each_public_object
def test_the_example_runs(public, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, name = section(public, "Example"), public.__qualname__
    example = doctest.DocTestParser().get_doctest(text, {"solver": solver}, name, None, 0)
    outcome = doctest.DocTestRunner(verbose=False).run(example)
    assert outcome.attempted and not outcome.failed
