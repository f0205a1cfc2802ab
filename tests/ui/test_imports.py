"""No visitor's script may see a library that another's is still importing."""

import ast
import re
import subprocess
import sys
import threading
from importlib.metadata import files

from solver.ui.server import imports
from tests.support import ROOT

# Slow to load, unknown to Plotly and entered by one name only, on which Python makes threads wait.
SAFE_WHEN_LATE = {"joblib", "openpyxl", "scipy.stats"}
NOT_IN_THE_APP = {"distributed", "tqdm", "IPython.display", "sage.all"}
# Ends a new server's first script where it would leave the part that only one thread runs.
FIRST_SCRIPT = """
import os, sys
from streamlit.testing.v1 import AppTest
from solver.ui.server import imports

def libraries_only(first, real=imports.import_libraries):
    print(*sys.modules)
    real(first)
    print(*sys.modules, flush=True)
    os._exit(0)

imports.import_libraries = libraries_only
AppTest.from_file(sys.argv[1], default_timeout=300).run()
"""


def libraries_in_our_source():
    for path in ROOT.glob("solver/**/*.py"):
        if path.parent.name == "export":  # where files.py imports matplotlib under its lock
            continue
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module != "scipy":
                yield node.module
            elif isinstance(node, ast.ImportFrom):
                yield from (f"scipy.{alias.name}" for alias in node.names)
            elif isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)


def libraries_that_plotly_looks_for():
    for file in files("plotly"):
        if file.suffix == ".py" and len(file.parts) <= 3 and "graph_objs" not in file.parts:
            yield from re.findall(
                r'get_module\("(.*?)", should_load=False', file.read_text("utf-8")
            )


def test_every_library_is_imported_before_the_first_page():
    looked_for = set(libraries_that_plotly_looks_for())
    assert "pandas" in looked_for
    command = [sys.executable, "-c", FIRST_SCRIPT, ROOT / "app.py"]
    output = subprocess.check_output(command, cwd=ROOT, text=True)
    too_early, imported = (set(line.split()) for line in output.splitlines())
    # Streamlit itself may import Plotly, and with it narwhals, before any script runs.
    ours = [name for name in imports.LIBRARIES if not name.startswith(("plotly", "narwhals"))]
    assert too_early.isdisjoint(ours)
    assert "matplotlib" not in imported
    late = {*libraries_in_our_source(), *looked_for} - imported - SAFE_WHEN_LATE - NOT_IN_THE_APP
    assert {name.split(".")[0] for name in late} - sys.stdlib_module_names == {"solver"}
    for path in ROOT.glob("solver/*/**/__init__.py"):
        package = ".".join(path.parent.relative_to(ROOT).parts)
        assert f"from {package}." not in path.read_text("utf-8") or package in imported


def test_a_link_straight_to_a_page_runs_the_app_before_the_page_imports():
    for page in set(ROOT.glob("pages/*.py")) - {ROOT / "pages" / "run.py"}:
        _, first, second, *_ = ast.parse(page.read_bytes()).body
        assert (first.module, ast.unparse(second)) == (
            "solver.ui.page_setup",
            "ensure_app_has_run()",
        )


def test_a_second_visitor_draws_nothing_while_the_first_is_importing(monkeypatch):
    events = []
    second = threading.Thread(
        target=imports.import_libraries, args=[lambda: events.append("second")]
    )

    def slow_import(name):
        second.start()
        second.join(0.2)
        events.append(name)

    for name, value in {
        "LIBRARIES": ["pandas"],
        "import_module": slow_import,
        "_are_imported": False,
    }.items():
        monkeypatch.setattr(imports, name, value)
    imports.import_libraries(lambda: events.append("first"))
    second.join()
    assert events == ["first", "pandas", "second"]
