"""install.py, on real environments but with a stand-in for pip."""

import json
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import install
from tests.support import ROOT

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links or make")
SUITABLE = install.Python("/a/python", "/a", 12, "linux", "x86_64", True, True, True, True)
OLD_PYTHONS = sorted(Path.home().glob(".pyenv/versions/3.[6-9].*/bin/python"))
PIP = """
import os, pathlib, sys
with pathlib.Path("pip-calls").open("a") as calls:
    print(*sys.argv[1:], file=calls)
sys.exit(os.path.exists("offline"))
"""


def make_environment(folder):
    venv.create(folder, symlinks=os.name != "nt")
    pip = next(folder.rglob("site-packages")) / "pip"
    pip.mkdir()
    (pip / "__init__.py").touch()
    (pip / "__main__.py").write_text(PIP)
    return pip


@pytest.fixture
def project(tmp_path, monkeypatch):
    def run_venv(command):
        make_environment(Path(command[-1]))
        return 0

    (tmp_path / "requirements.txt").write_text("# not this>=1\nnumpy>=2.0.2\nnumba<0.63\n")
    (tmp_path / "pyproject.toml").write_text('requires-python = ">=3.11"\nx = ["a-b>=4,<5"]')
    monkeypatch.setattr(install, "ROOT", tmp_path)
    monkeypatch.setattr(install.subprocess, "call", run_venv)
    return tmp_path


def pip_targets(project):
    return [line.split()[2] for line in (project / "pip-calls").read_text().splitlines()]


def offer(monkeypatch, *pythons):
    by_path = {Path(python.path): python for python in pythons}
    monkeypatch.setattr(install, "candidate_paths", lambda: iter(by_path))
    monkeypatch.setattr(install, "probe", by_path.get)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"minor": 10}, "3.10 at /b/python is too old"),
        ({"minor": install.LAST_MINOR + 1}, "too new"),
        ({"minor": 14, "system": "darwin"}, "Intel Mac"),
        ({"system": "win32", "machine": "win-arm64"}, "needs an x64 Python"),
        ({"is_64_bit": False}, "32-bit"),
        ({"is_standard": False}, "standard build"),
        ({"has_venv": False}, "sudo apt install python3.12-venv"),
    ],
)
def test_an_unsuitable_python_is_passed_over_or_explained(
    project, monkeypatch, capsys, changes, cause
):
    unsuitable = SUITABLE._replace(path="/b/python", **changes)
    offer(monkeypatch, unsuitable, SUITABLE)
    assert install.find_python(project / ".venv", install.LAST_MINOR) == SUITABLE

    offer(monkeypatch, unsuitable)
    (project / ".venv").mkdir()
    assert install.main([]) == 1
    message = capsys.readouterr().err
    assert all(words in message for words in (cause, "macOS", "Windows", "Linux"))
    assert (project / ".venv").exists()


def test_an_environment_is_not_remade_with_its_own_python(tmp_path, monkeypatch):
    offer(monkeypatch, SUITABLE._replace(path="/own", prefix=str(tmp_path)), SUITABLE)
    assert install.find_python(tmp_path, install.LAST_MINOR) == SUITABLE


def test_the_list_of_the_windows_launcher():
    listing = (
        " -V:3.13-arm64 *  C:\\Program Files\\Py\\python.exe\r\n -3.9-64  D:\\python.exe *\r\n"
    )
    expected = [Path(r"C:\Program Files\Py\python.exe"), Path(r"D:\python.exe")]
    assert install.launcher_paths(listing) == expected


def test_pip_runs_only_when_something_is_missing(project):
    for arguments in ([], [], ["--dev"], ["--dev"], []):
        assert install.main(arguments) == 0
    assert pip_targets(project) == [".", ".[dev]"]
    (project / ".venv" / "kept").touch()
    (project / "requirements.txt").write_text("scipy")
    assert install.main([]) == 0
    assert pip_targets(project) == [".", ".[dev]", "."]
    assert (project / ".venv" / "kept").exists()


def test_a_failed_installation_is_tried_again(project, capsys):
    (project / "offline").touch()
    assert install.main([]) == 1
    assert "pip failed" in capsys.readouterr().err
    (project / "offline").unlink()
    assert install.main([]) == 0
    assert pip_targets(project) == [".", "."]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        ("no Python", "does not start"),
        pytest.param("dangling link", "does not start", marks=posix_only),
        pytest.param("no configuration", "incomplete", marks=posix_only),
        ("no pip", "no pip"),
        ("moved", "another folder"),
    ],
)
def test_an_unusable_environment_is_replaced(project, capsys, damage, cause):
    folder = project / ".venv"
    pip, python = make_environment(folder), install.python_in(folder)
    (folder / "stale").touch()
    if damage in ("no Python", "dangling link"):
        python.unlink()
    if damage == "dangling link":
        python.symlink_to(project / "uninstalled")
    if damage == "no configuration":
        (folder / "pyvenv.cfg").unlink()
    if damage == "no pip":
        shutil.rmtree(pip)
    if damage == "moved":
        (folder / install.RECORD_FILE).write_text(json.dumps({"folder": str(project / "before")}))
    assert install.main([]) == 0
    assert cause in capsys.readouterr().out
    assert not (folder / "stale").exists()
    assert pip_targets(project) == ["."]


def test_an_environment_of_an_old_python_is_replaced(project, monkeypatch, capsys):
    folder = project / ".venv"
    folder.mkdir()
    old = SUITABLE._replace(path=str(install.python_in(folder)), prefix=str(folder), minor=9)
    offer(monkeypatch, old, SUITABLE)
    assert install.main([]) == 0
    assert "Replacing .venv, because its Python 3.9 is too old" in capsys.readouterr().out


@posix_only
def test_only_the_link_to_an_unusable_environment_is_removed(project):
    (project / "elsewhere").mkdir()
    (project / "elsewhere" / "kept").touch()
    (project / ".venv").symlink_to(project / "elsewhere")
    assert install.main([]) == 0
    assert list((project / "elsewhere").iterdir()) == [project / "elsewhere" / "kept"]


def test_the_oldest_versions_get_their_own_environment(project, monkeypatch):
    monkeypatch.setattr(install, "LAST_MINOR_FOR_LOWER_BOUNDS", sys.version_info.minor)
    assert install.main(["--oldest"]) == 0
    constraints = Path((project / "pip-calls").read_text().partition("--constraint ")[2].strip())
    assert constraints.read_text().split() == ["numpy==2.0.2", "a-b==4"]
    assert constraints.parent == project / ".venv-oldest"
    assert not (project / ".venv").exists()


def test_a_silent_command_still_shows_progress(project, monkeypatch):
    monkeypatch.setattr(install, "SECONDS_BETWEEN_LINES", 0.01)
    monkeypatch.setattr(install, "say", lambda line: (project / "told").touch())
    wait = "import os, sys, time\nfor _ in range(6000):\n"
    wait += "    sys.exit(7) if os.path.exists('told') else time.sleep(0.01)"
    assert install.run_with_progress([sys.executable, "-c", wait]) == 7


@pytest.mark.parametrize("python", OLD_PYTHONS, ids=lambda path: path.parts[-3])
def test_an_old_python_says_what_is_needed(python, tmp_path):
    shutil.copy(ROOT / "install.py", tmp_path)
    script = "import install; install.PYTHON_FOLDERS = (); raise SystemExit(install.main([]))"
    done = subprocess.run(
        [python, "-c", script], cwd=tmp_path, env={"PATH": str(tmp_path)}, capture_output=True
    )
    assert done.returncode == 1
    assert b"is too old" in done.stderr
    assert not (tmp_path / ".venv").exists()


@pytest.mark.skipif(sys.platform == "win32" or not shutil.which("make"), reason="needs make")
def test_make_without_any_python_says_how_to_get_one(tmp_path):
    command = [shutil.which("make"), "-f", ROOT / "Makefile", "run"]
    done = subprocess.run(command, cwd=tmp_path, env={"PATH": str(tmp_path)}, capture_output=True)
    assert done.returncode != 0
    assert f"3.{install.FIRST_MINOR} to 3.{install.LAST_MINOR}".encode() in done.stderr
    assert b"brew install" in done.stderr


@pytest.mark.parametrize(("machine", "is_allowed"), [("x86_64", False), ("arm64", True)])
@pytest.mark.parametrize(("name", "version"), [("numba", "0.63.0"), ("llvmlite", "0.46.0")])
def test_an_intel_mac_gets_no_release_without_a_wheel(name, version, machine, is_allowed):
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    mac = {"sys_platform": "darwin", "platform_machine": machine}
    bounds = [
        each.specifier
        for each in (Requirement(line) for line in lines if line.startswith(name))
        if each.marker is None or each.marker.evaluate(mac)
    ]
    assert all(version in bound for bound in bounds) == is_allowed
