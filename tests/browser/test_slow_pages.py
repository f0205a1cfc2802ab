"""Compare, Inspect and Rules on a slow connection, for a user who does not wait."""

import re

import pytest

from tests.browser.delay_proxy import delay_proxy
from tests.browser.driving import choose, expect, new_tab, saved, set_number, settle

DELAY_SECONDS = 0.3


@pytest.fixture
def page(browser, server):
    with delay_proxy(server, DELAY_SECONDS) as address, new_tab(browser, address) as page:
        yield page
        assert page.get_by_test_id("stException").count() == 0


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def test_one_experiment_follows_another_and_a_race_asks_before_replacing_it(page):
    page.goto("/compare")
    page.get_by_text("What does k do?").click()
    press(page, "Run")
    expect(page.get_by_text("on steiner, 30 seeds of 4,000 steps", exact=True)).to_be_visible()
    page.get_by_text("How long a cutoff is enough?").click()
    press(page, "Run")
    heading = page.get_by_text("on depth-matters, 30 seeds of 400,000 steps", exact=True)
    expect(heading).to_be_visible()

    page.get_by_role("link", name="Rules").click()
    page.get_by_text("Race", exact=True).click()
    expect(page.get_by_role("button", name="Race this rule")).to_be_visible()
    page.get_by_text("swapped in", exact=True).click()
    press(page, "Race this rule")  # which still sends the address from before the switch
    press(page, "Open on Compare")
    expect(page.get_by_text("The race would replace this on Compare")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("frees:drop+swap-in")
    expect(page).to_have_url(re.compile("swap-in"))
    assert b"depth-matters" in saved(page, "Save it").read_bytes()
    press(page, "Replace it")
    expect(page.get_by_text("on dense-random, 20 seeds of 12,000 steps")).to_be_visible()


@pytest.mark.extended
def test_inspect_keeps_its_choices_over_a_reload_but_not_over_a_new_run(page):
    page.goto("/inspect")
    headline, section = page.locator(".headline"), page.locator(".st-key-section")
    expect(headline).to_contain_text("Proven optimal")
    page.get_by_text("Heaviest cliques", exact=True).click()
    choose(page, "Inspect a listed clique", "No. 4,")
    page.get_by_text("Check a set").click()
    page.get_by_role("textbox", name="Vertices to check").fill("nobody")
    press(page, "Check")
    expect(section).to_contain_text("Not in the graph: 'nobody'")
    page.reload()
    expect(section).to_contain_text("Not in the graph: 'nobody'")
    expect(headline).to_contain_text("below the optimum")

    page.get_by_text("Explore", exact=True).click()
    page.get_by_label("Find a vertex by name").fill("12")
    page.keyboard.press("Enter")
    ask = page.get_by_role("button", name="Heaviest clique with it")
    limit = page.get_by_role("spinbutton", name="Time limit")
    expect(ask).to_be_visible()
    limit.fill("0")
    ask.click()
    expect(page.get_by_role("alert")).to_contain_text("The time limit must be")
    settle(page)
    assert "The heaviest clique with" not in headline.inner_text()
    limit.fill("5")
    ask.click()
    expect(headline).to_contain_text("The heaviest clique with 12")
    expect(page.get_by_role("alert")).to_have_count(0)

    page.get_by_role("link", name="Search again").click()
    set_number(page, "Cutoff (s)", 4)
    press(page, "Run")
    expect(headline).to_contain_text("Searching")
    page.get_by_role("link", name="Inspect").click()
    expect(page.get_by_role("button", name="Prove optimal")).to_be_visible()
    expect(headline).to_contain_text("w(C*)")
    expect(headline).not_to_contain_text(re.compile("The heaviest clique with|is running"))
