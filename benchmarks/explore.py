"""The view with sliders. Targets: a first picture in 2 s, all in 10 s, and a redraw in 100 ms."""

from shutil import which
from time import perf_counter

from playwright.sync_api import Page, sync_playwright

from benchmarks import graphs
from solver.experiments.at_cutoff import RunsAtCutoff
from solver.experiments.grid import Grid, run_grid
from solver.experiments.recommendation import recommend
from solver.formats.samples import SAMPLES, load_sample
from solver.graphs.graph import Graph
from solver.search.engines import warm_up
from solver.views.sliders.page import Sliders

# Each move waits for the next frame, so painting counts and 16.7 ms is the floor.
SLOWEST_REDRAW = """async () => {
  let slowest = 0;
  for (const slider of document.querySelectorAll("[type=range]"))
    for (let stop = 0; stop <= slider.max; stop++) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      slider.value = stop;
      slider.dispatchEvent(new Event("input"));
      await new Promise(requestAnimationFrame);
      slowest = Math.max(slowest, performance.now() - start);
    }
  return slowest;
}"""


def row(graph: Graph, page: Page) -> str:
    """The times end once Python has the data for the browser, and at last the recommendation."""
    started, first = perf_counter(), 0.0

    def report(so_far: Grid) -> None:
        nonlocal first
        if not first and Sliders(so_far).json:
            first = perf_counter() - started

    grid = run_grid({graph.name: graph}, progress=report)
    html = Sliders(grid).html()
    recommend([RunsAtCutoff(grid.experiment, graph.name)])
    whole = perf_counter() - started
    page.set_content(html)
    return (
        f"| {graph.name} | {grid.experiment.plan.budget_text} | {first:.1f} s | {whole:.1f} s "
        f"| {page.evaluate(SLOWEST_REDRAW):.0f} ms | {len(html) / 1000:.0f} kB |"
    )


def main() -> None:
    warm_up()
    print("| Graph | Each setting | First picture | Whole grid | Slowest redraw | File |")
    print("| --- | --- | ---: | ---: | ---: | ---: |")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=which("chromium"))
        for name in (*SAMPLES, "ca-AstroPh"):
            graph = load_sample(name) if name in SAMPLES else graphs.load(name)
            with browser.new_page(viewport={"width": 1280, "height": 720}) as page:
                print(row(graph, page), flush=True)
