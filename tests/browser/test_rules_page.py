import re

import pytest

from tests.browser.driving import PROJECTOR, choose, expect, new_tab, settle


@pytest.fixture
def page(browser, server):
    """Without the watch on the console, where Streamlit logs a 404 for any page's own address."""
    with new_tab(browser, server) as page:
        yield page
        assert page.get_by_test_id("stException").count() == 0


def test_a_switch_changes_the_stage_and_outlives_a_page_switch_and_a_reload(page):
    page.goto("/rules")
    stage = page.locator(".player.pair")
    expect(stage).to_contain_text("frees:drop")
    expect(stage).to_have_css("font-size", "20px")
    expect(stage.locator(".landscape")).to_be_visible()
    box = stage.bounding_box()
    assert box["y"] + box["height"] <= PROJECTOR["height"]

    page.get_by_text("swapped in", exact=True).click()
    expect(stage).to_contain_text("frees:drop+swap-in")
    expect(stage.locator(".title").first).to_contain_text(re.compile("Step [1-9]"))
    page.get_by_role("link", name="Learn").click()
    expect(page.get_by_text("Cliques and weights").first).to_be_visible()
    page.get_by_role("link", name="Rules").click()
    expect(page).to_have_url(re.compile(r"/rules\?frees=drop%2Bswap-in$"))
    page.reload()
    expect(stage).to_contain_text("frees:drop+swap-in")
    page.get_by_role("button", name="SCC", exact=True).click()
    expect(stage).to_contain_text("LCC")


def test_a_race_gives_its_verdict_and_opens_on_compare(page):
    page.goto("/rules?frees=drop&view=race")
    page.get_by_role("button", name="Race this rule").click()
    expect(page.locator(".verdict")).to_contain_text(
        "frees:drop beats LSCC on unit-weights but loses to it on dense-random"
    )
    settle(page)
    page.get_by_role("button", name="Open on Compare").click()
    expect(page.get_by_text("on dense-random, 20 seeds of 12,000 steps")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("Use ")

    page.get_by_role("link", name="Rules").click()
    expect(page.locator(".verdict")).to_contain_text("frees:drop beats LSCC")
    settle(page)
    choose(page, "Race on", "Loaded")
    page.get_by_role("button", name="Race all 16").click()
    expect(page.get_by_text("all four (CC)").filter(visible=True)).to_be_visible()
    expect(page.get_by_text("On classroom", exact=True).filter(visible=True)).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 760})
    expect(page.get_by_text("all four (CC)").filter(visible=True)).to_have_count(1)
    expect(page.get_by_text("No Swap").filter(visible=True)).to_have_count(0)
