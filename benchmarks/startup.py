"""From a cold numba cache to a usable page, and the warm command line."""

import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from unittest.mock import patch

from playwright.sync_api import sync_playwright

from solver.paths import SAMPLE_GRAPHS
from tests.browser.driving import PROJECTOR, launch_browser, running_app

TURNS = 7


def _seconds_of(*arguments: str) -> float:
    started = time.perf_counter()
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True)
    return time.perf_counter() - started


def _cold_app(folder: Path) -> tuple[float, float, float]:
    """Seconds until the server listens, and from the first request to result and pictures."""
    with sync_playwright() as playwright:
        page = launch_browser(playwright).new_page(viewport=PROJECTOR)
        launched = time.perf_counter()
        with running_app(folder / "log.txt") as address:
            asked = time.perf_counter()
            page.goto(address)
            page.locator(".headline").wait_for()
            headline = time.perf_counter()
            page.locator(".st-key-timeline .hm image").wait_for()
            page.frame_locator("iframe").locator("canvas").first.wait_for()
            drawn = time.perf_counter()
    return asked - launched, headline - asked, drawn - asked


def main() -> None:
    starts = []
    for _ in range(TURNS):
        with TemporaryDirectory() as one, patch.dict(os.environ, NUMBA_CACHE_DIR=one):
            starts.append(_cold_app(Path(one)))
    stages = ("Server listening", "From the first request, result and controls", "All pictures")
    for stage, times in zip(stages, zip(*starts, strict=True), strict=True):
        print(f"{stage}: {median(times):.1f} s ({min(times):.1f} to {max(times):.1f}).")
    with TemporaryDirectory() as other, patch.dict(os.environ, NUMBA_CACHE_DIR=other):
        everything = "from solver.proof.proving import *; warm_up_all_kernels()"
        print(f"Compiling everything: {_seconds_of('-c', everything):.1f} s.")
        command = ("-m", "solver", "solve", str(SAMPLE_GRAPHS / "karate.clq"))
        solves = [_seconds_of(*command) for _ in range(TURNS)]
    print(f"Warm `cliquelab solve`, its default 0.5 s of search included: {median(solves):.2f} s.")
