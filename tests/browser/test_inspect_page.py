import csv
import json
import re

import networkx

from tests.browser.driving import choose, expect, saved, set_number, settle


def test_a_small_graph_is_proven_automatically_and_can_be_inspected(page):
    page.goto("/")
    page.get_by_role("link", name="Inspect").click()
    expect(page.locator(".headline")).to_contain_text("Proven optimal")
    settle(page)
    facts = json.loads(saved(page, "JSON").read_text())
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


def test_the_clique_downloads_in_every_form_and_is_marked_when_out_of_date(page, tmp_path):
    page.goto("/")
    set_number(page, "Cutoff (s)", 5)  # too long to be searched unasked
    page.get_by_role("link", name="Inspect").click()
    expect(page.get_by_role("button", name="Prove optimal")).to_be_visible()
    expect(page.locator(".headline mark")).to_contain_text("you changed the cutoff")
    settle(page)
    clique = set(map(str, json.loads(saved(page, "JSON").read_text())["clique"]))

    rows = list(csv.reader(saved(page, "CSV").read_text("utf-8-sig").splitlines()))
    assert {row[0] for row in rows[1:]} == clique
    marked = networkx.read_graphml(saved(page, "GraphML")).nodes(data=True)
    assert {vertex for vertex, facts in marked if facts["in_clique"]} == clique
    assert saved(page, "PDF").read_bytes().startswith(b"%PDF")
    drawing = saved(page, "Drawing").rename(tmp_path / "drawing.html")
    page.goto(drawing.as_uri())
    expect(page.locator("#legend")).to_contain_text("From the sample classroom")
    expect(page.locator("#graph")).to_have_attribute("data-drawn", re.compile(r"^[1-9]"))


def test_a_listed_clique_can_be_inspected_and_is_not_taken_for_the_optimum(page):
    page.goto("/")
    page.get_by_role("link", name="Inspect").click()
    expect(page.locator(".headline")).to_contain_text("Proven optimal")
    settle(page)
    best = json.loads(saved(page, "JSON").read_text())
    page.get_by_text("Heaviest cliques", exact=True).click()
    section, without = page.locator(".st-key-section"), page.get_by_label("Without these")
    expect(section).to_contain_text("✓ No. 1")  # listed unasked, and met by the run
    settle(page)
    assert len(saved(page, "Cliques as CSV").read_text("utf-8-sig").splitlines()) == 11
    settle(page)
    without.fill("<b>x</b>")
    without.press("Enter")
    expect(section).to_contain_text("Not in the graph: '<b>x</b>'")

    without.fill(", ".join(map(str, best["clique"])))
    page.get_by_role("button", name="List", exact=True).click()
    expect(section).to_contain_text("only cliques without")
    expect(section).to_contain_text("10 maximal cliques, proven to be the heaviest")
    settle(page)
    choose(page, "Inspect a listed clique", "No. 1,")
    expect(page.locator(".headline")).to_contain_text(f"below the optimum {best['weight']}")
    listed = json.loads(saved(page, "JSON").read_text())
    assert not listed["proven"] and not set(listed["clique"]) & set(best["clique"])
