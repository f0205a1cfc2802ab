"""The sliders in the app and in a saved file, against `solver.compare`."""

import re
from statistics import median

import solver
from solver import show
from tests.browser.driving import choose, expect, new_tab, saved, settle, watch

GRAPH = solver.sample("depth-matters")


def expect_numbers(page, line, algorithm, L, k, steps):
    """A grid's seeds and best weight depend on the machine's speed, so they are read from it."""
    cells = page.locator(f"tr.{line} > *")
    expect(cells.first).to_contain_text(f"{algorithm.upper()}, L = {L}")
    seeds = int(cells.nth(1).inner_text().split()[-1])
    target = int(page.locator("th.hits").inner_text().split()[-1])
    study = solver.compare(GRAPH, algorithm, L=L, k=k, seeds=seeds, steps=steps)
    weights = [run.units for run in study.experiment.runs]
    ends = [run.improvements[-1] for run in study.experiment.runs]
    hits, spent = weights.count(target), sum(at if w == target else steps for at, _, w in ends)
    cost = f"{round(spent / hits):,} steps" if hits else "never"
    shown = [cells.nth(column).inner_text() for column in (1, 2, 3)]
    assert shown == [f"{hits} of {seeds}", cost, f"{median(weights):g}"]


def move_each_slider(page):
    def slider(name):
        return page.get_by_role("slider", name=name)

    def pictures():
        return page.locator(".sliders canvas").evaluate_all("all => all.map(c => c.toDataURL())")

    slider("Cutoff").press("End")
    while "= 1,000 steps" not in slider("Cutoff").get_attribute("aria-valuetext"):
        slider("Cutoff").press("ArrowLeft")
    expect_numbers(page, "chosen", "lscc+bms", 100, 100, 1000)
    expect_numbers(page, "other", "lscc+bms", 4000, 100, 1000)
    before = pictures()
    slider("Depth L").press("ArrowLeft")
    expect_numbers(page, "chosen", "lscc+bms", 30, 100, 1000)
    assert not set(before) & set(pictures())
    page.get_by_role("button", name="Pin", exact=True).press("Enter")
    slider("Sample size k").press("Home")
    expect_numbers(page, "chosen", "lscc+bms", 30, 1, 1000)
    page.locator(".cells tr").nth(1).locator("td").nth(3).click()
    expect_numbers(page, "chosen", "lcc", 300, 1, 1000)
    expect(page.locator(".swaps p")).to_contain_text("k makes no difference")
    page.get_by_label("Algorithm").select_option(label="LSCC")
    expect_numbers(page, "chosen", "lscc", 300, 1, 1000)
    expect_numbers(page, "other", "lscc+bms", 30, 100, 1000)
    expect(page.locator(".sliders")).to_be_in_viewport(ratio=1)


def test_compare_opens_on_the_loaded_graph_and_its_sliders_cost_the_server_nothing(page):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda _: sent.append(1)))
    page.goto("/")
    page.get_by_role("link", name="Compare").click()
    expect(page.locator(".sliders .origin")).to_contain_text("classroom")
    choose(page, "Sample graph", "Depth L matters")
    expect(page.locator(".sliders .origin")).to_contain_text("depth-matters")
    expect(page.locator(".verdict")).to_contain_text("Use ")
    settle(page)
    sent.clear()
    move_each_slider(page)
    assert not sent
    page.get_by_role("link", name="Learn").click()
    expect(page.locator(".sliders")).to_have_count(0)
    page.get_by_role("link", name="Compare").click()
    expect_numbers(page, "chosen", "lscc", 300, 1, 1000)
    assert re.search(
        "<h1>Use .*depth-matters", saved(page, "Save as an offline page").read_text("utf-8"), re.S
    )


def test_a_saved_file_needs_no_network(browser, tmp_path):
    show.explore(GRAPH, seeds=6, steps=4000).save(tmp_path / "explore.html")
    with new_tab(browser, None, offline=True).context as context:
        complaints = watch(page := context.pages[0], "file:")
        page.goto((tmp_path / "explore.html").as_uri())
        move_each_slider(page)
    assert complaints == []
