"""The wheel, installed in an environment of its own and used from an empty folder."""

import ipaddress
import json
import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path
from zipfile import ZipFile

import psutil
import pytest

from tests.browser.driving import expect, new_tab, serving, watch
from tests.support import ROOT

# The address of each page, and something that it shows once it has found its files.
PAGES = {
    "learn": "Cliques and weights",
    "": "Best clique",
    "graph": "Degrees",
    "inspect": "Search again",
    "compare": "Steps per success",
    "rules": "Each dot is a clique",
}


class Install:
    def __init__(self, wheel, folder):
        self.prefix, self.home, self.cwd = folder / "env", folder / "home", folder / "cwd"
        self.home.mkdir()
        self.cwd.mkdir()
        venv.create(self.prefix, symlinks=os.name != "nt")
        paths = sysconfig.get_paths("venv", {"base": self.prefix, "platbase": self.prefix})
        self.scripts, site = Path(paths["scripts"]), Path(paths["purelib"])
        self.package = site / "solver"
        pip = [sys.executable, "-m", "pip", "--python", self.prefix, "install"]
        subprocess.run([*pip, "--no-deps", "--no-index", "--no-compile", wheel], check=True)
        # Lends the dependencies. The checkout stays out, as that folder's .pth files are not read.
        (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
        # Permissions do not stop root, but a file in the place of each cache folder does.
        for parent in {path.parent for path in self.package.rglob("*.py")}:
            (parent / "__pycache__").touch()
        unwanted = ("PYTHON", "STREAMLIT", "NUMBA", "XDG")
        env = {name: value for name, value in os.environ.items() if not name.startswith(unwanted)}
        env |= {"HOME": str(self.home), "STREAMLIT_SERVER_HEADLESS": "true"}
        self.settings = {"cwd": self.cwd, "env": env, "text": True}
        self._files = self._listing()

    def output(self, program, *arguments):
        return subprocess.check_output([self.scripts / program, *arguments], **self.settings)

    def is_untouched(self):
        return self._listing() == self._files

    def _listing(self):
        paths = [*self.prefix.rglob("*"), *self.cwd.rglob("*")]
        return {path: path.lstat().st_mtime_ns for path in paths}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target=wheel", f"--directory={folder}"]
    subprocess.run(build, cwd=ROOT, check=True)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def install(wheel, tmp_path_factory):
    return Install(wheel, tmp_path_factory.mktemp("install"))


def test_the_wheel_holds_one_package_and_no_leftovers(wheel):
    with ZipFile(wheel) as archive:
        paths = [Path(name) for name in archive.namelist()]
    assert {path.parts[0] for path in paths if "dist-info" not in path.parts[0]} == {"solver"}
    assert [path for path in paths if {"__pycache__", "tests"} & set(path.parts)] == []


def test_the_commands_work_and_write_nothing(install):
    origin = install.output("python", "-c", "import solver; print(solver.__file__)")
    assert Path(origin.strip()).parent == install.package
    trap = install.package / "_app" / "sample_graphs" / "trap.clq"
    found = json.loads(install.output("cliquelab", "solve", trap, "--steps=100", "--json"))
    assert found["clique"] == [2, 6, 7]

    graphs = install.home / "graphs"
    graphs.mkdir()
    (graphs / "C2000.9.clq").write_bytes(trap.read_bytes())
    plan = ["experiments/table1.toml", f"--graphs={graphs}", "--dry-run"]
    install.output("cliquelab", "experiment", *plan)
    assert install.is_untouched()


@pytest.mark.extended
def test_the_lesson_is_written_as_a_site(install):
    install.output("cliquelab", "lesson", "--out=~/site")
    assert "Cliques and weights" in (install.home / "site" / "index.html").read_text("utf-8")
    assert install.is_untouched()


def test_the_app_serves_every_page_safely_and_writes_nothing(install, browser):
    command = [install.scripts / "cliquelab", "app"]
    log = install.home / "log.txt"
    with (
        serving(command, "--port", log, **install.settings) as (address, server),
        new_tab(browser, address) as page,
    ):
        sockets = [each for each in server.net_connections() if each.status == psutil.CONN_LISTEN]
        assert {ipaddress.ip_address(each.laddr.ip).is_loopback for each in sockets} == {True}
        complaints = watch(page, address)  # usage statistics would be outside requests
        page.goto(address)
        for path, words in PAGES.items():
            page.get_by_role("link", name=path.title() or "Run").first.click()
            expect(page.get_by_text(words).first).to_be_visible()
            expect(page.get_by_test_id("stException")).to_have_count(0)
        assert complaints == []
        assert install.is_untouched()

        unreadable = install.package / "languages" / "en" / "parts" / "unreadable.md"
        unreadable.mkdir()
        page.get_by_role("link", name="Learn").first.click()
        expect(page.get_by_test_id("stException")).to_be_visible()
        shown = page.get_by_test_id("stException").inner_text()
        assert unreadable.name not in shown and ".py" not in shown
