import re

import pytest

import solver
from solver.formats.samples import SAMPLES
from solver.ui.graph.option_names import in_app_words
from tests.browser.driving import choose, expect, run, set_number, settle, upload
from tests.support import DATA, ROOT

TRAP = ROOT / "sample_graphs" / "trap.clq"


@pytest.fixture(autouse=True)
def _landed(page):
    page.goto("/")
    expect(headline(page)).to_contain_text("found")
    settle(page)


def headline(page):
    return page.locator(".headline")


def drawing(page):
    return page.frame_locator(".st-key-views iframe").locator("#graph")


def field(page, name):
    return page.get_by_role("spinbutton", name=name, exact=True)


def show_view(page, name):
    page.locator("[class*=st-key-view--]").get_by_text(name).click()
    settle(page)


def click_chart(page, key, across, down=0.5):
    box = page.locator(f".st-key-{key} .nsewdrag").first.bounding_box()
    x, y = box["x"] + across * box["width"], box["y"] + down * box["height"]
    page.mouse.move(x - 1, y)
    page.wait_for_timeout(200)
    page.mouse.click(x, y)
    settle(page)


def expect_all_views(page, vertices):
    expect(page.locator(".st-key-whole_run .js-line").first).to_be_attached()
    expect(page.locator(".st-key-timeline .scatterlayer .point").first).to_be_attached()
    expect(page.locator(".st-key-timeline .hm image")).to_be_visible()
    expect(drawing(page)).to_have_attribute("data-drawn", vertices)


def test_the_landing_page_shows_a_finished_run_above_the_fold(page):
    expect_all_views(page, re.compile(r"\d\d"))
    expect(page.locator(".headline mark")).to_have_count(0)
    for selector in (".st-key-run", ".st-key-timeline", ".st-key-views iframe"):
        expect(page.locator(selector)).to_be_in_viewport(ratio=0.99)


def test_a_slider_searches_at_once_and_a_click_returns_to_a_run(page):
    def row(name, **settings):
        result = solver.solve(solver.sample("classroom"), name, steps=1000, **settings)
        return re.compile(rf"{name.upper()}.*{result.weight}{result.steps_to_best:,}.* ms")

    rows = page.locator(".recent-runs tbody tr")
    expect(rows).to_have_text([row("lscc"), row("lcc")])
    rows.last.click()
    expect(field(page, "Sample size k")).to_be_disabled()
    expect(headline(page)).to_contain_text("w(C*) = 49")
    settle(page)
    page.get_by_role("slider", name="Depth L").press("Home")
    expect(field(page, "Depth L")).to_have_value("1")
    expect(rows.last).to_have_text(row("lcc", L=1))
    settle(page)
    curves = page.locator(".st-key-whole_run .js-plotly-plot")
    assert "LCC, L = 1" in curves.evaluate("(plot) => plot.data.map((curve) => curve.name)")
    page.reload()
    expect(rows.last).to_have_text(row("lcc", L=1))


def test_the_three_panels_grow_with_the_window(page):
    panels = (".st-key-whole_run .main-svg", ".st-key-timeline .main-svg", ".st-key-views iframe")
    before = [page.locator(panel).first.bounding_box()["height"] for panel in panels]
    page.set_viewport_size({"width": 1920, "height": 1080})
    for panel, height in zip(panels, before, strict=True):
        page.wait_for_function(
            "([panel, least]) => document.querySelector(panel)?.clientHeight > least",
            arg=[panel, 1.5 * height],
        )


def test_upload_change_settings_run_and_see_all_views(page):
    upload(page, TRAP)
    choose(page, "Algorithm", "LSCC+BMS")
    set_number(page, "Depth L", 50)
    set_number(page, "Sample size k", 1)
    set_number(page, "Cutoff (s)", 0.3)
    expect(headline(page)).to_contain_text("has not been searched yet")
    run(page)
    expect(headline(page)).to_contain_text("w(C*) = 22")
    expect(headline(page)).to_contain_text(re.compile("BMS sampled in [1-9]"))
    expect_all_views(page, "7")
    show_view(page, "Step by step")
    expect(page.locator(".scrub")).to_have_attribute("max", "50")

    set_number(page, "Cutoff (s)", 10)
    choose(page, "Algorithm", "LCC")
    expect(field(page, "Sample size k")).to_be_disabled()
    expect(headline(page)).to_contain_text("Out of date: you changed the algorithm")


def test_the_views_are_linked_and_never_search_again(page):
    choose(page, "Sample graph", "trap")
    set_number(page, "Cutoff (s)", 0.3)
    run(page)
    before = headline(page).locator("p").inner_text()
    expect(page.get_by_text("Add 2 · w(C) 21 → 22 ★ C*")).to_be_visible()
    click_chart(page, "timeline", 4.5 / 31)
    expect(page.get_by_text("Drop 3 · w(C) 12 → 8")).to_be_visible()
    click_chart(page, "timeline", 1.5 / 31, down=1.6)  # in the heat map
    expect(page.get_by_text("Drop 2 · w(C) 18 → 17")).to_be_visible()
    show_view(page, "Step by step")
    expect(page.locator(".player")).to_have_attribute("data-step", "1")
    page.get_by_role("button", name="Back").click()
    page.wait_for_timeout(1200)  # the player reports once it has come to rest
    show_view(page, "Overview")
    expect(page.get_by_text("Start with 3 vertices")).to_be_visible()
    set_number(page, "Step", 2000)
    show_view(page, "Step by step")
    expect(page.locator(".player")).to_have_attribute("data-step", "2000")
    show_view(page, "Overview")
    click_chart(page, "whole_run", 1.25)  # among the rounds' bests
    expect(field(page, "Round")).not_to_have_value("1")
    page.get_by_role("button", name="★ C*").first.click()
    expect(page.get_by_text("Add 2 · w(C) 21 → 22 ★ C*")).to_be_visible()
    assert headline(page).locator("p").inner_text() == before


def test_stop_keeps_the_result_of_a_very_deep_search(page):
    page.get_by_text("Generate", exact=True).click()
    settle(page)
    set_number(page, "Depth L", 10_000_000)
    set_number(page, "Cutoff (s)", 3000)
    page.get_by_role("button", name="Run", exact=True).click()
    expect(headline(page)).to_contain_text(re.compile(r"= \d+\s*Searching"))
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(headline(page)).to_contain_text("stopped after")
    expect(page.get_by_role("button", name="Run", exact=True)).to_be_enabled()
    expect(page.locator(".heading", has_text="★ C*")).to_be_visible()
    expect_all_views(page, re.compile(r"\d\d"))


COUNT_DRAWINGS = """() => {
    window.mostDrawings = 0;
    new MutationObserver(() => {
        const drawings = document.querySelectorAll(".st-key-views iframe").length;
        window.mostDrawings = Math.max(window.mostDrawings, drawings);
    }).observe(document.body, { childList: true, subtree: true });
}"""


def test_a_result_takes_the_place_of_the_preview_and_never_stands_beside_it(page):
    upload(page, TRAP)
    expect(page.get_by_text("has not been searched yet")).to_be_visible()
    page.evaluate(COUNT_DRAWINGS)
    run(page)
    expect_all_views(page, "7")
    assert page.evaluate("mostDrawings") == 1


def test_a_search_ends_while_the_old_result_is_being_browsed(page):
    set_number(page, "Cutoff (s)", 4)
    page.get_by_role("button", name="Run", exact=True).click()
    expect(headline(page)).to_contain_text("Searching")
    show_view(page, "Step by step")
    expect(headline(page)).to_contain_text(re.compile(r"rounds · \d+\.\d s"))
    expect(page.get_by_role("button", name="Run", exact=True)).to_be_enabled()


def test_a_refused_file_is_not_searched_and_loses_nothing(page):
    bad = DATA / "inputs" / "negative.clq"
    with pytest.raises(solver.InputError) as refusal:
        solver.load(bad)
    before = headline(page).locator("p").inner_text()
    upload(page, bad)
    page.get_by_role("button", name="Run", exact=True).click()
    settle(page)
    expect(page.locator(".problem")).to_contain_text(in_app_words(refusal.value.message))
    expect(headline(page)).to_contain_text("There is no graph to search")
    page.get_by_text("Sample", exact=True).click()
    expect_all_views(page, re.compile(r"\d\d"))
    assert headline(page).locator("p").inner_text() == before


def test_markup_in_labels_stays_text(page, tmp_path):
    file = tmp_path / "labels.txt"
    file.write_text("<b>x</b> </script>\n</script> **y**\n**y** <b>x</b>\n")
    upload(page, file)
    set_number(page, "Cutoff (s)", 0.1)
    run(page)
    expect_all_views(page, "3")
    for label in ("<b>x</b>", "</script>", "**y**"):
        expect(page.locator(".st-key-timeline .y2tick", has_text=label)).to_be_visible()
        expect(page.locator(".note", has_text="C* =")).to_contain_text(label)


def test_a_refused_number_stays_and_is_not_searched(page):
    button = page.get_by_role("button", name="Run", exact=True)
    set_number(page, "Cutoff (s)", 600)
    field(page, "Depth L").fill("2.5")  # which a field for whole numbers would keep to itself
    button.click()
    settle(page)
    page.reload()
    expect(page.locator(".problem")).to_contain_text("L must be a whole number")
    assert button.is_enabled()  # a search would disable it
    field(page, "Depth L").fill("5")
    button.click()
    expect(headline(page)).to_contain_text("Searching")
    expect(page.locator(".problem")).to_have_count(0)
    page.get_by_role("button", name="Stop", exact=True).click()
    expect(headline(page)).to_contain_text("stopped after")


def test_stop_ends_a_long_replay(page):
    stop = page.get_by_role("button", name="Stop", exact=True)
    choose(page, "Sample graph", SAMPLES["dense-random"].title)
    set_number(page, "Depth L", 10**9)
    set_number(page, "Cutoff (s)", 6)
    run(page)
    field(page, "Step").fill(field(page, "Step").get_attribute("max"))
    field(page, "Step").press("Enter")
    expect(page.get_by_text("Replaying round 1 up to step")).to_be_visible()
    stop.click()
    expect(page.get_by_role("button", name="Replay again")).to_be_visible()
    expect(stop).to_be_disabled()
    set_number(page, "Step", 3)
    expect(page.get_by_text("Around step 3")).to_be_visible()
