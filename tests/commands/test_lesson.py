"""`cliquelab lesson`, on a teacher's own short lesson."""

import shutil

import networkx as nx
import pytest

import solver
from solver import languages
from solver.cli import main
from solver.experiments import grid


@pytest.fixture
def part(tmp_path, monkeypatch):
    """The only part of the only language, xx."""
    folder = tmp_path / "languages" / "xx"
    shutil.copytree(languages.ENGLISH.folder, folder, ignore=shutil.ignore_patterns("?-*.md"))
    monkeypatch.setattr(languages, "FOLDER", folder.parent)
    path = folder / "parts" / "1-own.md"
    path.write_text("# Own\n\nFirst version")
    return path


def write(out, language="xx"):
    return main(["lesson", "--out", str(out), "--language", language])


def test_a_second_run_updates_the_site_and_keeps_other_files(part, tmp_path, capsys):
    out = tmp_path / "course" / "week 3"
    assert write(out) == 0
    assert str(out / "index.html") in capsys.readouterr().out
    (out / "notes.txt").write_text("mine")
    part.write_text("# Own\n\nSecond version")
    assert write(out) == 0
    assert "<p>Second version</p>" in (out / "index.html").read_text("utf-8")
    assert {path.name for path in out.iterdir()} == {"index.html", "notes.txt"}
    assert (out / "notes.txt").read_text() == "mine"


def test_a_mistake_in_the_prose_leaves_the_site_as_it_was(part, tmp_path, capsys):
    write(tmp_path)
    before = (tmp_path / "index.html").read_bytes()
    part.write_text("# Own\n\n<!-- figure: lost -->")
    assert write(tmp_path) == 2
    assert 'unknown figure "lost"' in capsys.readouterr().err
    assert (tmp_path / "index.html").read_bytes() == before


def test_html_in_the_prose_stays_text(part, tmp_path):
    part.write_text('# A "<u>" title\n\nIf a<u>b, **go**.')
    write(tmp_path)
    page = (tmp_path / "index.html").read_text("utf-8").partition("<script>")[0]
    assert "If a&lt;u&gt;b, <strong>go</strong>." in page
    assert "<u>" not in page


@pytest.mark.parametrize(
    ("out", "language", "told"),
    [
        ("course", "en", "index.html was not written by cliquelab lesson"),
        ("course/index.html", "en", "a file has that name"),
        ("course/index.html/site", "en", "Cannot make the folder"),
        ("odd", "en", "it is a folder"),
        ("", "en", "--out needs the name of a folder"),
        ("new", "fr", "Choose from en, zh"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(out, language, told, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "odd" / "index.html").mkdir(parents=True)
    (tmp_path / "course").mkdir()
    (tmp_path / "course" / "index.html").write_text("My course")
    before = set(tmp_path.rglob("*"))
    assert write(out, language) == 2
    assert told in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before
    assert (tmp_path / "course" / "index.html").read_text() == "My course"


@pytest.mark.parametrize(
    ("edges", "told", "answer"),
    [
        (None, "The player opens at the clearest", "LSCC does. It reaches {"),
        ("a b", "The player opens at a random start", "LCC reaches the weight 2"),
    ],
)
def test_a_graph_becomes_one_more_part(edges, told, answer, part, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(grid, "SIZES", ((2, 100),))
    network = nx.relabel_nodes(solver.sample("diamond").to_networkx(), lambda v: "{{*" + v + "*}}")
    nx.write_graphml(network, file := tmp_path / "mine")
    if edges:
        file.write_text(edges)
    assert main(["lesson", f"--out={tmp_path}", "--language=xx", f"--graph={file}"]) == 0
    assert told in capsys.readouterr().err
    page = (tmp_path / "index.html").read_text("utf-8")
    assert "2 · One more graph: mine" in page and answer in page
    assert page.count('<iframe class="stage') == 2
    assert edges or "*}}, {{*" in page.partition(answer)[2][:100]
