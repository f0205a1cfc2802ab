"""The map, from a finished run to the picture. Targets: 3 s for ca-AstroPh, 10 s for soc-douban."""

from shutil import which
from time import perf_counter

from playwright.sync_api import sync_playwright

import solver
from benchmarks import graphs

NAMES = ["ca-AstroPh", "soc-douban", "inf-power", "MANN_a45", "power-law"]


def main() -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        for name in NAMES:
            result = solver.solve(graphs.load(name), cutoff=1)
            start = perf_counter()
            html = solver.show.map(result).page
            made = perf_counter()
            page.set_content(html)
            page.wait_for_selector("#map[data-magnification]")
            drawn = perf_counter()
            solver.show.map(result)
            print(
                f"{name}: made in {made - start:.1f} s and drawn in {drawn - made:.1f} s, "
                f"made again in {perf_counter() - drawn:.2f} s, {len(html) / 1e6:.1f} MB",
                flush=True,
            )
