import json

from tests.browser.driving import choose, expect, run, saved, set_number, settle, upload
from tests.support import ROOT

EXPORTS = ROOT / "tests" / "data" / "exports"
ZEROS = "Pairs with the value 0 became edges"


def uploaded(page, path):
    page.goto("/")
    expect(page.locator(".headline")).to_be_visible()
    upload(page, path)


def go_to(page, title):
    page.get_by_test_id("stTopNavLink").filter(has_text=title).click()
    settle(page)


def test_a_warning_stands_once_beside_the_proof(page):
    def expect_warning():
        expect(page.locator(".warnings")).to_contain_text(ZEROS)
        expect(page.locator(".warnings")).to_be_in_viewport(ratio=0.99)
        expect(page.get_by_text(ZEROS)).to_have_count(1)
        expect(page.locator(".warnings")).not_to_contain_text("--threshold")

    uploaded(page, EXPORTS / "melted.csv")
    set_number(page, "Cutoff (s)", 0.1)
    run(page)
    expect(page.locator(".headline")).to_contain_text("proven optimal for the graph as read")
    expect_warning()
    expect(page.locator(".first-rows")).to_be_visible()
    page.get_by_role("button", name="Accept this reading").click()
    expect(page.locator(".first-rows")).to_be_hidden()
    go_to(page, "Inspect")
    expect(page.locator(".headline")).to_contain_text("Proven optimal")
    expect_warning()
    assert ZEROS in json.loads(saved(page, "JSON").read_text())["warnings"][0]
    go_to(page, "Graph")
    expect(page.locator(".heading", has_text="density")).to_be_attached()
    expect_warning()


def test_a_warning_stands_beside_the_verdict_of_a_results_file(page):
    page.goto("/")
    expect(page.locator(".headline")).to_be_visible()
    go_to(page, "Compare")
    page.get_by_text("Open a results file").click()
    settle(page)
    page.locator("input[type=file]").set_input_files(ROOT / "tests/data/stored/warnings.jsonl")
    expect(page.locator(".warnings")).to_contain_text(ZEROS)


def test_one_click_chooses_other_ends(page):
    uploaded(page, EXPORTS / "kinship.genome")
    for ends, marked in (("FID1 + FID2", "F1"), ("IID1 + IID2", "Ada")):
        button = page.get_by_role("button", name=ends)
        expect(button).to_be_in_viewport(ratio=0.99)
        button.click()
        expect(page.locator(".first-rows td.vertices").first).to_have_text(marked)
        expect(button).to_contain_text("✓")
        settle(page)
    expect(page.locator(".first-rows .roles .vertices")).to_have_text(["End 1", "End 2"])


def test_one_click_reads_a_refused_file_whose_cells_stay_text(page, tmp_path):
    (path := tmp_path / "odd.csv").write_text(
        "*a*,weight,<i>b</i>\n<b>x</b>,1,y\ny,2,z\nz,3,<b>x</b>\n"
    )
    uploaded(page, path)
    page.get_by_role("button", name="Read options").click()
    page.get_by_role("textbox", name="Columns of an edge").fill("1, 9")
    page.keyboard.press("Enter")
    expect(page.locator(".problem")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(".first-rows td").first).to_have_text("<b>x</b>")
    page.get_by_role("button", name="*a* + <i>b</i>").click()
    expect(page.locator(".note", has_text="odd:")).to_contain_text("3 vertices, 3 edges")
    expect(page.locator(".problem")).to_have_count(0)


def test_the_slider_and_a_typed_threshold_choose_the_edges(page, tmp_path):
    (path := tmp_path / "scores.csv").write_text(
        "source,target,weight,p\nA,B,0,9\nB,C,0.4,8\nA,C,0.8,0.1\nC,D,1,0.1\n"
    )
    uploaded(page, path)
    edges, slider = (
        page.locator(".st-key-edge_count"),
        page.get_by_test_id("stMain").get_by_role("slider"),
    )
    expect(edges).to_have_text("4 edges")
    expect(edges).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".warnings")).to_contain_text(ZEROS)
    slider.press("ArrowRight")
    expect(edges).to_have_text("3 edges")
    expect(page.locator(".warnings")).to_have_count(0)
    settle(page)
    set_number(page, "Or type it", 0.855)
    expect(edges).to_have_text("1 edge")
    expect(page.locator("[class*=st-key-threshold_slider--]")).to_contain_text("0.855")
    choose(page, "Value column", "p (4)")
    expect(edges).to_have_text("2 edges")
    page.get_by_role("button", name="No threshold").click()
    expect(edges).to_have_text("4 edges")


def test_edges_and_a_vertex_table_are_dropped_together(page):
    folder = ROOT / "tests" / "data" / "user-files"
    uploaded(page, [folder / "01-rowname-weights-names.csv", folder / "plain-names.csv"])
    expect(page.locator(".first-rows")).to_have_count(2)
    run(page)
    expect(page.locator(".headline")).to_contain_text("w(C*) = 60")
    page.get_by_role("button", name="Remove 01-rowname").click()
    expect(page.locator(".first-rows")).to_have_count(1)
