import json

from playwright.sync_api import expect

from tests.browser.driving import settle


def test_a_small_graph_is_proven_unasked_and_can_be_inspected(page):
    page.goto("/")
    page.get_by_role("link", name="Inspect").click()
    expect(page.locator(".headline")).to_contain_text("Proven optimal")
    settle(page)
    with page.expect_download() as download:
        page.get_by_role("button", name="JSON").click()
    facts = json.loads(download.value.path().read_text())
    assert facts["proven"]

    page.get_by_text("Check a set").click()
    typed = " ".join(map(str, [*facts["clique"], "<b>x</b>"]))
    page.get_by_role("textbox", name="Vertices to check").fill(typed)
    page.get_by_role("button", name="Check", exact=True).click()
    section = page.locator(".st-key-section")
    expect(section).to_contain_text("Not in the graph: '<b>x</b>'")
    expect(section).to_contain_text(f"a clique of weight {facts['weight']}")

    page.get_by_role("link", name="Search again").click()
    expect(page.locator(".st-key-whole_run")).to_contain_text(f"optimum {facts['weight']}")
    expect(page.locator(".headline")).to_contain_text("proven optimal")
