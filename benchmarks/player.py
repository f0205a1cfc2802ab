"""The step player on 100 vertices and 4000 steps. Target: under 50 ms a step."""

from shutil import which
from time import perf_counter

import networkx as nx
import numpy as np
from playwright.sync_api import sync_playwright

import solver
from solver.views.player import Player

# Each step waits for the next frame, so painting counts and 16.7 ms is the floor.
TIME_STEPS = """async () => {
  const times = [];
  for (let i = 0; i < 100; i++) {
    const start = performance.now();
    document.querySelector(".forward").click();
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times;
}"""


def main() -> None:
    network = nx.gnm_random_graph(100, 590, seed=1)
    nx.set_node_attributes(network, {v: v + 1 for v in network}, "weight")
    trace = solver.solve(network, "lscc", rounds=1).trace()
    start = perf_counter()
    html = Player(trace, step=trace.last - 100).html()
    print(f"{trace.last} steps: built in {perf_counter() - start:.1f} s, {len(html) / 1e6:.1f} MB")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=which("chromium"))
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        page.set_content(html)
        times = page.evaluate(TIME_STEPS)
        print(f"the stage: median {np.median(times):.0f} ms, worst {max(times):.0f} ms")
        page.get_by_role("button", name="Details").click()
        for span in ("30 steps", "All steps"):
            page.get_by_label("Steps in the chart").select_option(label=span)
            page.get_by_role("slider").fill(str(trace.last - 100))
            times = page.evaluate(TIME_STEPS)
            print(f"{span} charted: median {np.median(times):.0f} ms, worst {max(times):.0f} ms")
