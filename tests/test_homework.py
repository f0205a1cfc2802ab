import inspect
import re

import nbformat
import pytest
from nbclient import NotebookClient

from notebooks import homework_solutions
from tests.support import ROOT

MISTAKES = """
class Misspelt:
    def __init__(self, graph): pass
    def moved(self, left, entered): self.forbiden.add(left)
    def allowed(self, vertex): return True

class Unfinished:
    def __init__(self, graph): pass

for rule in (Misspelt, Unfinished):
    try:
        solver.compare(solver.sample("trap"), rule, steps=5)
    except solver.InputError as error:
        print(error)
"""


def read_homework():
    return nbformat.read(ROOT / "notebooks" / "homework.ipynb", as_version=4)


def solved(cell):
    if "fill-in" in cell.metadata.get("tags", []):
        name = re.match(r"class (\w+)", cell.source)[1]
        return nbformat.v4.new_code_cell(inspect.getsource(getattr(homework_solutions, name)))
    return nbformat.v4.new_code_cell(cell.source)


def printed(cells):
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    # A failing _repr_html_ prints its error, but does not stop the notebook.
    assert [output for output in outputs if output.get("name") == "stderr"] == []
    assert [output for output in outputs if output.output_type == "error"] == []
    assert [output for output in outputs if set(output.get("data", ())) == {"text/plain"}] == []
    return "".join(output.get("text", "") for output in outputs)


def test_the_homework_is_stored_without_outputs():
    assert not any(cell.get("outputs") for cell in read_homework().cells)


@pytest.mark.slow
def test_the_homework_runs_as_handed_out_and_with_the_solutions(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    notebook = read_homework()
    handed_out = list(notebook.cells)
    worked = [solved(cell) for cell in handed_out if cell.cell_type == "code"]
    mistakes = nbformat.v4.new_code_cell(MISTAKES.strip())
    notebook.cells += [*worked, mistakes]  # one kernel for all, since it is slow to start
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()

    assert "MyCC: with seed" in printed(handed_out) and "MySCC: with seed" in printed(handed_out)
    assert "MyRule moves just as plain does." in printed(handed_out)
    assert printed(worked).splitlines() == [
        "MyCC: the same moves as lcc",
        "MySCC: the same moves as lscc",
        "MyRule is none of the known rules.",
    ]
    assert "line 3 of its cell:\n    def moved(self, left, entered): self.f" in printed([mistakes])
    assert "line 6 of its cell:\n    class Unfinished:" in printed([mistakes])
    assert list(tmp_path.iterdir()) == []
