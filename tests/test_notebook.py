import nbformat
import pytest
from nbclient import NotebookClient

from solver.lesson.prose import read_parts
from tests.support import ROOT


def read_notebook():
    return nbformat.read(ROOT / "notebooks" / "lesson.ipynb", as_version=4)


def test_the_notebook_is_stored_without_outputs():
    assert not any(cell.get("outputs") for cell in read_notebook().cells)


@pytest.mark.slow
def test_the_notebook_shows_the_whole_lesson_and_a_study_without_streamlit(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    # When it answers a widget, nbclient can miss the end of the cell and hang (its issue 312).
    monkeypatch.setattr("nbclient.output_widget.OutputWidget.send", lambda *_, **__: None)
    notebook = read_notebook()
    check = "import sys\nassert 'streamlit' not in sys.modules"
    notebook.cells.append(nbformat.v4.new_code_cell(check))
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()

    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    # A failing _repr_html_ prints its error, but does not stop the notebook.
    assert [output for output in outputs if "data" not in output] == []
    assert [output for output in outputs if set(output.data) == {"text/plain"}] == []
    prose = "\n".join(output.data.get("text/markdown", "") for output in outputs)
    assert all(part.title in prose for part in read_parts())
    assert "{{" not in prose and "CC frees too easily" not in prose
    assert any("Wilcoxon" in output.data.get("text/html", "") for output in outputs)
    assert any("application/vnd.jupyter.widget-view+json" in output.data for output in outputs)
    assert list(tmp_path.iterdir()) == []
