"""The layers of docs/architecture.md, and the manual's links."""

import ast
import re

import networkx as nx
import pytest

import solver
from tests.support import ROOT

LAYERS = """
    __version__ errors text setting hooks paths files caching cancelling languages graphs formats
    algorithms search proof analysis experiments api lesson views show ui commands cli __main__
    __init__
""".split()  # noqa: SIM905
PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


def imported_names(tree):
    """Dotted names, also from inside functions."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.fixture(scope="module")
def imports():
    """Pairs of a module and a name that it imports, both split at the dots."""
    return [
        (path.relative_to(ROOT).with_suffix("").parts, name.split("."))
        for path in ROOT.glob("solver/**/*.py")
        for name in imported_names(ast.parse(path.read_bytes()))
    ]


def test_no_layer_imports_a_later_one(imports):
    inner = [(module, name) for module, name in imports if name[0] == "solver"]
    assert inner
    assert [(m, name) for m, name in inner if LAYERS.index(name[1]) > LAYERS.index(m[1])] == []


def test_no_files_import_each_other_in_a_circle(imports):
    """Imports inside functions, and those only for types, count too."""
    files = {path.relative_to(ROOT).with_suffix("").parts for path in ROOT.glob("solver/**/*.py")}
    needs = nx.DiGraph()
    for module, name in imports:
        homes = [(*name,), (*name, "__init__"), (*name[:-1],), (*name[:-1], "__init__")]
        needs.add_edges_from([(module, home) for home in homes if home in files][:1])
    assert needs.has_edge(("solver", "formats", "spec"), ("solver", "graphs", "graph"))
    assert [each for each in nx.strongly_connected_components(needs) if len(each) > 1] == []


def test_only_the_ui_imports_streamlit(imports):
    assert {module[1] for module, name in imports if name[0] == "streamlit"} == {"ui"}


def test_no_module_hides_a_public_name():
    """Importing `solver.exact.x` would put a package in the place of the function."""
    assert {path.stem for path in ROOT.glob("solver/*")} & set(solver.__all__) == {"show"}


def test_no_module_imports_a_private_name(imports):
    assert [(module, name) for module, name in imports if re.match("_[^_]", name[-1])] == []


def test_the_manual_has_a_heading_for_every_public_name():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    headings = " ".join(re.findall(r"^#+ .*", manual, re.M))
    assert set(solver.__all__) <= set(re.findall(r"`(\w+)", headings))


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    for file, anchor in links:
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"
