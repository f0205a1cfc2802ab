"""A million vertices and ten million edges with a planted clique: search, proof and pages."""

import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from playwright.sync_api import expect, sync_playwright

import solver
from benchmarks import graphs
from benchmarks.limits import peak_megabytes
from tests.browser import driving


def _search_and_prove() -> str:
    graph = graphs.load("power-law")
    proof = solver.exact(graph)
    lines = [f"Exact: {proof.weight}, proven: {proof.proven}, in {proof.seconds:.1f} s."]
    for algorithm in ("lscc", "lscc+bms"):
        limits: dict[str, Any] = {"steps": 500_000, "target": proof.weight}
        runs = [solver.solve(graph, algorithm, seed=seed, **limits) for seed in range(1, 6)]
        lines.append(f"{algorithm} in 500,000 steps, seeds 1 to 5: {[run.weight for run in runs]}")
    lines.append(f"Peak memory, generating the graph included: {peak_megabytes():.0f} MB.")
    return "\n".join(lines)


def _pages(log: Path) -> None:
    expect.set_options(timeout=120_000)
    with driving.running_app(log) as address, sync_playwright() as playwright:
        page = driving.launch_browser(playwright).new_page(viewport=driving.PROJECTOR)
        page.goto(address)
        page.get_by_text("Generate", exact=True).click()
        driving.choose(page, "Generator", "Power law")
        page.get_by_role("button", name="Size, weights and seed").click()
        driving.set_number(page, "Vertices n", 10**6)
        page.keyboard.press("Escape")
        driving.set_number(page, "Cutoff (s)", 5)  # long enough for the page to say "Searching"
        page.get_by_role("button", name="Run", exact=True).click()
        page.get_by_text("Searching:").wait_for()
        page.get_by_text("Searching:").wait_for(state="detached")
        started = time.perf_counter()
        page.locator(".stPlotlyChart .main-svg").first.wait_for()
        driving.settle(page)
        print(f"Run is drawn {time.perf_counter() - started:.1f} s after the search.")
        started = time.perf_counter()
        page.get_by_role("link", name="Inspect").first.click()
        driving.settle(page)
        print(f"Inspect answers in {time.perf_counter() - started:.1f} s.")


def main() -> None:
    with ProcessPoolExecutor(1, get_context("forkserver")) as fresh_process:
        print(fresh_process.submit(_search_and_prove).result(), flush=True)
    with TemporaryDirectory() as folder:
        _pages(Path(folder, "log.txt"))
