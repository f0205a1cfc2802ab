"""From a cold numba cache to a usable page, and the command line, cold and warm."""

import sys
import time
from collections.abc import Callable, Sequence
from operator import methodcaller
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from benchmarks.sides import RatioTable, Side, in_turns
from tests.browser.driving import PROJECTOR, launch_browser, serving

STAGES = (
    "Cold app: the server listens",
    "Cold app: from the first request, result and controls",
    "Cold app: from the first request, all pictures",
)
KARATE = "sample_graphs/karate.clq"
COMMANDS = (
    "--help",
    f"solve {KARATE}",
    f"exact {KARATE}",
    "experiment --sample karate --steps 100",
)


def _cold_app(side: Side) -> tuple[float, float, float]:
    """The seconds of each of the `STAGES`."""
    command = [sys.executable, "-m", "solver", "app"]
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        options = side.process_options(NUMBA_CACHE_DIR=folder, STREAMLIT_SERVER_HEADLESS="true")
        page = launch_browser(playwright).new_page(viewport=PROJECTOR)
        launched = time.perf_counter()
        with serving(command, "--port", Path(folder, "log.txt"), **options) as (address, _):
            asked = time.perf_counter()
            page.goto(address)
            page.locator(".headline").wait_for()
            headline = time.perf_counter()
            page.locator(".st-key-timeline .hm image").wait_for()
            page.frame_locator("iframe").locator("canvas").first.wait_for()
            drawn = time.perf_counter()
    return asked - launched, headline - asked, drawn - asked


def _cold_solve(side: Side) -> float:
    with TemporaryDirectory() as folder:
        return side.seconds_of("solve", KARATE, NUMBA_CACHE_DIR=folder)


def main(sides: Sequence[Side]) -> None:
    table = RatioTable(sides, "Seconds", ".2f")
    for command in COMMANDS:
        run: Callable[[Side], float] = methodcaller("seconds_of", *command.split())
        in_turns(sides, run, turns=1)  # fills the caches of numba and Python
        table.add(f"Warm `cliquelab {command}`", in_turns(sides, run))
    starts = in_turns(sides, _cold_app)
    for index, stage in enumerate(STAGES):
        table.add(stage, [[times[index] for times in turns] for turns in starts])
    table.add("Cold `cliquelab solve`, timed once", in_turns(sides, _cold_solve, turns=1))
