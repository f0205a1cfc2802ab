import re

from tests.browser.driving import expect, new_tab, set_number, settle
from tests.support import DATA

LINK = (DATA / "released" / "v1" / "sample.link").read_text().strip()


def test_fields_that_load_late_show_the_settings(page):
    held = []
    page.route("**/NumberInput.*.js", lambda route: held.append(route))
    page.goto("/?" + LINK.partition("?")[2])
    expect(page.get_by_text("Step 17:")).to_be_visible()
    settle(page)
    assert held
    for route in held:
        route.continue_()
    expect(page.get_by_role("spinbutton", name="Depth L")).to_have_value("40")


def test_a_link_opens_follows_the_visitor_and_survives_a_reload(page, tmp_path):
    page.goto("/?" + LINK.partition("?")[2])
    expect(page.get_by_text("Step 17:")).to_be_visible()
    settle(page)
    before, entries = page.url, page.evaluate("history.length")
    set_number(page, "Round", 3)
    expect(page).not_to_have_url(before)
    assert page.evaluate("history.length") == entries
    page.reload()
    expect(page.get_by_role("spinbutton", name="Round")).to_have_value("3")
    settle(page)

    page.get_by_role("button", name="Share").click()
    expect(page.get_by_role("textbox", name="Link")).to_have_value(page.url)
    with page.expect_download() as download:
        page.get_by_role("button", name="Save the run").click()
    download.value.save_as(tmp_path / "run.cliquelab")

    page.goto("/?run=1.cut")
    expect(page.get_by_role("alert")).to_contain_text("damaged")
    page.get_by_role("button", name="Share").click()
    page.locator("input[type=file]").set_input_files(tmp_path / "run.cliquelab")
    expect(page.locator(".headline")).to_contain_text("w(C*) = 139")
    expect(page.get_by_role("spinbutton", name="Round")).to_have_value("3")


def test_a_link_from_rules_keeps_the_step_until_the_rule_changes(browser, server):
    with new_tab(browser, server) as page, new_tab(browser, server) as other:
        page.goto("/rules")
        for _ in range(3):
            page.locator(".player .forward").click()
        page.get_by_role("button", name="Share").click()
        link = page.get_by_role("textbox", name="Link")
        expect(link).to_have_value(re.compile("step=3"))

        other.emulate_media(reduced_motion="reduce")  # so a new rule does not start to play
        other.goto(link.input_value())
        expect(other.locator(".player")).to_have_attribute("data-step", "3")
        other.get_by_text("swapped in", exact=True).click()
        expect(other.locator(".player")).to_have_attribute("data-step", "0")
        expect(other).not_to_have_url(re.compile("step="))
