import pytest

from tests.browser.driving import choose, expect, new_tab, saved, settle
from tests.support import DATA


@pytest.fixture
def compare(page):
    page.goto("/")
    page.get_by_role("link", name="Compare").click()
    page.get_by_text("What does L do?").click()
    expect(page.get_by_text("180 runs: about")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("Guess, then press Run.")
    page.get_by_role("button", name="Run", exact=True).click()
    expect(
        page.get_by_text("on depth-matters, 30 seeds of 4,000 steps", exact=True)
    ).to_be_visible()
    settle(page)
    return page


def show_final_weights(page):
    page.get_by_text("Final weights", exact=True).click()
    expect(page.get_by_text("Click a dot")).to_be_visible()
    settle(page)


LIGHTEST_DOT = """() => {
    const dots = [...document.querySelectorAll(".scatterlayer .point")];
    if (dots.length < 180 || document.querySelectorAll(".js-plotly-plot").length > 1) return null;
    const dot = dots.reduce((a, b) => (b.__data__.x < a.__data__.x ? b : a));
    const box = dot.getBoundingClientRect();
    return [dot.__data__.x, box.x + box.width / 2, box.y + box.height / 2];
}"""


def test_a_preset_answers_its_question_and_a_dot_opens_its_run(compare):
    expect(compare.locator(".verdict")).to_contain_text("Use L =")
    expect(compare.get_by_role("slider", name="Depth L")).to_be_in_viewport()
    expect(compare.get_by_text("Wilcoxon")).to_be_hidden()
    compare.get_by_text("How sure is this?").click()
    expect(compare.get_by_text("Wilcoxon")).to_be_visible()
    compare.get_by_text("How sure is this?").click()

    show_final_weights(compare)
    weight, x, y = compare.wait_for_function(LIGHTEST_DOT).json_value()
    compare.mouse.click(x, y, delay=100)
    expect(compare.locator(".headline strong")).to_have_text(f"w(C*) = {weight}")
    expect(compare.get_by_role("spinbutton", name="Depth L")).to_have_value("10")

    compare.get_by_role("link", name="Compare").click()
    expect(compare.locator(".verdict")).to_contain_text("Use L =")
    compare.get_by_text("What does k do?").click()
    expect(compare.get_by_text("Your last results stay under “What does L do?”")).to_be_visible()
    expect(compare.locator(".js-plotly-plot")).to_have_count(0)
    compare.get_by_text("What does L do?", exact=True).click()
    expect(compare.locator(".verdict")).to_contain_text("Use L =")


def test_the_slider_rereads_the_runs_and_the_keyboard_opens_one(compare):
    show_final_weights(compare)
    before = compare.locator(".verdict").inner_text()
    compare.get_by_role("slider").press("Home")
    expect(compare.locator(".verdict")).not_to_have_text(before)
    compare.get_by_role("slider").press("End")
    expect(compare.locator(".verdict")).to_have_text(before)
    settle(compare)
    compare.get_by_role("button", name="Open this run").focus()
    settle(compare)
    choose(compare, "Seed", "3")
    compare.get_by_role("button", name="Open this run").press("Enter")
    expect(compare.get_by_role("spinbutton", name="Seed")).to_have_value("3")
    expect(compare.get_by_role("checkbox", name="Stop after 4,000 steps")).to_be_checked()


def test_downloads_work_offline_and_the_results_file_opens_again(compare):
    show_final_weights(compare)
    assert "w_max" in saved(compare, "Table as CSV").read_text()
    assert saved(compare, "Figure as PNG").read_bytes().startswith(b"\x89PNG")
    assert "Final weights on depth-matters" in saved(compare, "Figure as SVG").read_text("utf-8")
    results = saved(compare, "Results file").read_bytes()
    verdict = compare.locator(".verdict").inner_text()

    compare.get_by_text("Open a results file").click()
    for name, data, reply in (
        ("bad.txt", b"no", "was not opened"),
        ("mine", results, "mine on"),
    ):
        file = {"name": name, "mimeType": "text/plain", "buffer": data}
        compare.locator("input[type=file]").set_input_files(file)
        expect(compare.get_by_text(reply)).to_be_visible()
    expect(compare.locator(".verdict")).to_have_text(verdict)


def test_a_link_runs_its_experiment(browser, server):
    """In a tab whose console is not watched: Streamlit logs a 404 for a page's own address."""
    with new_tab(browser, server) as page:
        page.goto("/compare?run=" + (DATA / "stored" / "experiment.link").read_text().strip())
        expect(page.get_by_role("textbox", name="Depths L")).to_have_value("5, 50")
        expect(page.locator(".verdict")).to_contain_text("all 4 graphs")
