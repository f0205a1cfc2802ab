"""The lesson as a static site, opened from disk with the network refused."""

import re
from functools import partial
from html import escape
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from solver.cli import main
from solver.languages import ENGLISH, Catalogue
from solver.lesson import tours
from solver.lesson.prose import read_parts
from solver.lesson.quiz import read_quiz
from solver.views.lesson.bms import shown_decision, swap_choice
from tests.browser.driving import PATIENCE_SECONDS, PROJECTOR, expect, new_tab, watch
from tests.browser.engines import webkit_tab
from tests.support import DATA, read_tsv

pytestmark = pytest.mark.slow

PHONE = {"width": 390, "height": 760}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    for language in ("en", "zh"):
        assert main(["lesson", "--out", str(folder / language), "--language", language]) == 0
    return folder


@pytest.fixture
def page(browser):
    with new_tab(browser, None, reduced_motion="reduce").context as context:
        complaints = watch(context.pages[0], "file:")
        yield context.pages[0]
    assert complaints == []


def screens(say=ENGLISH):
    """By address."""
    return {
        f"#part-{number}" + (f"-{index}" if index > 1 else ""): screen
        for number, part in enumerate(read_parts(say), 1)
        for index, screen in enumerate(part.screens(), 1)
    }


def address_of(figure):
    return next(at for at, screen in screens().items() if f"figure: {figure} " in screen.body)


def visit(page, folder, address="", language="en"):
    page.goto((folder / language / "index.html").as_uri() + address)


def shown_frame(page):
    return page.frame_locator("section:not([hidden]) iframe.loaded")


def test_the_site_is_under_15_mb(folder):
    for language in ("en", "zh"):
        assert sum(path.stat().st_size for path in (folder / language).rglob("*")) < 15e6


@pytest.mark.parametrize(
    ("figure", "algorithm"), [("plain", "plain"), ("cc", "lcc"), ("scc", "lscc")]
)
def test_a_clicker_follows_the_diamond_with_no_click_first(page, folder, figure, algorithm):
    rows = [row for row in read_tsv(DATA / "diamond-steps.tsv") if row["algorithm"] == algorithm]
    visit(page, folder, address_of(figure))
    stage = shown_frame(page)
    expect(stage.locator(".player")).to_have_attribute("data-step", "0")
    for row in rows:
        page.keyboard.press("PageDown")
        expect(stage.locator(".lane .title")).to_have_text(f"Step {row['step']}")
        move = ENGLISH(f"narration.{row['move']}", u=row["out"], v=row["in"])
        expect(stage.locator(".move-line")).to_contain_text(move)
        expect(stage.locator(".change")).to_have_text(re.compile(rf"\b{row['weight']}$"))
        if algorithm != "plain":
            named = re.findall(r"\b[P-U]\b", stage.locator(".forbidden-line").inner_text())
            assert sorted(named) == row["confChange_0"].split()
    page.keyboard.press("PageUp")
    expect(stage.locator(".player")).to_have_attribute("data-step", str(len(rows) - 1))


def test_after_the_last_step_a_clicker_opens_the_answer_and_goes_on(page, folder):
    order, address = list(screens()), address_of("scc")
    visit(page, folder, address)
    player, answer = shown_frame(page).locator(".player"), page.locator(".answer:visible > p")
    player.locator(".forward").click()  # the keys now go to the frame
    for _ in range(3):
        page.keyboard.press("PageDown")
    expect(player).to_have_attribute("data-step", "4")
    expect(answer).to_be_hidden()
    page.keyboard.press("PageDown")
    expect(answer).to_be_in_viewport(ratio=0.9)
    assert page.evaluate("scrollY") == 0  # the question stays in view
    page.keyboard.press("PageDown")
    page.wait_for_url(f"**/*{order[order.index(address) + 1]}")
    expect(shown_frame(page).locator(".player.pair")).to_have_attribute("data-step", "0")
    page.keyboard.press("PageDown")
    expect(player).to_have_attribute("data-step", "1")
    page.go_back()
    expect(player).to_have_attribute("data-step", "4")


@pytest.mark.parametrize("size", [PROJECTOR, PHONE], ids=["projector", "phone"])
def test_page_up_undoes_exactly_the_last_press(page, folder, size):
    def place_after(key):
        page.keyboard.press(key)
        page.wait_for_function("![...cliqueLabClicker.lessons][0].isBusy")
        return page.evaluate("`${[...cliqueLabClicker.lessons][0].place} ${Math.round(scrollY)}`")

    page.set_viewport_size(size)
    visit(page, folder, address_of("source"))
    places = [place_after("PageDown")]
    while not page.url.endswith("#part-9-2"):
        places.append(place_after("PageDown"))
    assert len(set(places)) == len(places)
    assert max(re.findall(r"false (\d+) ", " ".join(places)), key=int) == "4"  # part 9 has 25 steps
    assert [place_after("PageUp") for _ in places[1:]] == places[-2::-1]


def test_in_webkit_a_hidden_stage_does_not_take_the_clicker(folder, tmp_path):
    step = """return document.querySelector(`[data-address="${arguments[0]}"] .loaded`)
        ?.contentDocument.querySelector(".player").dataset.step"""
    with webkit_tab(tmp_path) as tab:
        tab.open((folder / "en" / "index.html").as_uri())
        wait = WebDriverWait(tab, PATIENCE_SECONDS, poll_frequency=0.1)
        for address in map(address_of, ["cc", "scc"]):
            tab.execute("location.hash = arguments[0]", address)
            wait.until(lambda tab, at=address: tab.execute(step, at) == "0")
            tab.type(Keys.PAGE_DOWN)
            wait.until(lambda tab, at=address: tab.execute(step, at) == "1")
        assert tab.execute(step, address_of("cc")) == "1"


def test_a_clicker_stays_on_a_stage_that_has_the_whole_screen(page, folder):
    visit(page, folder, address_of("scc"))
    shown_frame(page).locator(".full").click()
    page.wait_for_function("document.fullscreenElement")
    for key in ["PageDown"] * 7 + ["PageUp"]:
        page.keyboard.press(key)
    expect(shown_frame(page).locator(".player")).to_have_attribute("data-step", "3")
    assert page.url.endswith(address_of("scc"))


@pytest.mark.parametrize("language", ["en", "zh"])
def test_next_leads_through_every_screen_and_each_fits_a_phone(page, folder, language):
    page.set_viewport_size(PHONE)
    visit(page, folder, language=language)
    for place, screen in enumerate(screens(Catalogue(language)).values()):
        if place:
            page.locator("#next").click()
        expect(page.locator("h1")).to_contain_text(screen.title)
        shown = page.locator("main > section:visible")
        for answer in shown.locator(".answer").all():
            expect(answer.locator("> :nth-child(2)")).to_be_hidden()
            answer.locator("summary").click()
        for chart in shown.locator(".chart:visible").all():
            expect(chart.locator(".point").first).to_be_visible()
        assert "**" not in "".join(shown.locator("p, li, td").all_inner_texts())
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    expect(page.locator("#next")).to_be_disabled()


def test_the_parts_the_card_and_an_unknown_address(page, folder):
    visit(page, folder, "#part-99")
    expect(page.locator("h1")).to_contain_text("1 · ")
    expect(page.locator("#card")).to_be_hidden()
    page.locator("#parts summary").click()
    page.get_by_role("link", name="4 · ").click()
    expect(page.locator("h1")).to_contain_text("4 · ")
    page.locator("#card summary").click()
    expect(page.locator("#card ol")).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(page.locator("#card ol")).to_be_hidden()


def test_the_quiz_explains_each_answer_and_keeps_the_score(page, folder):
    visit(page, folder, address_of("quiz"))
    questions, score = read_quiz(), page.locator(".score :visible")
    expect(page.locator(".quiz blockquote:visible")).to_have_count(0)
    for right, question in enumerate(questions):
        group = page.locator(".quiz fieldset").nth(right)
        wrong = next(choice for choice in question.choices if choice != question.answer)
        for choice, verdict, points in [(wrong, "Not quite.", 0), (question.answer, "Right.", 1)]:
            group.get_by_label(choice, exact=True).check()
            reason = question.choices[choice].replace("\\", "")
            expect(group.locator("blockquote:visible")).to_contain_text(f"{verdict} {reason}")
            expect(score).to_have_text(f"{right + points} of {len(questions)} right")


def test_bms_draws_again_and_takes_the_best_drawn(page, folder):
    gains = swap_choice(shown_decision()).gains
    visit(page, folder, address_of("bms"))
    bms, seen = shown_frame(page), set()
    bms.get_by_role("button", name="30", exact=True).click()
    for _ in range(3):
        bms.get_by_role("button", name="Sample again").click()
        expect(bms.locator("#dots i")).to_have_count(30)
        drawn = bms.locator("#bars i").evaluate_all("all => all.map(bar => bar.matches('.drawn'))")
        best = max(gain for gain, is_drawn in zip(gains, drawn, strict=True) if is_drawn)
        expect(bms.locator("#taken")).to_have_text(f"Best in the sample: {best:+}")
        seen.add(tuple(drawn))
    assert len(seen) == 3
    bms.get_by_role("button", name="300").click()
    expect(bms.locator("#dots i")).to_have_count(0)
    expect(bms.locator("#says")).to_contain_text("does not sample")
    bms.get_by_role("button", name="The probability").click()
    expect(bms.locator("tr.chosen td")).to_have_text(["100%", str(len(gains))])


def test_the_sliders_of_part_7_show_each_graph(page, folder):
    visit(page, folder, address_of("bms-study"))
    page.locator(".answer:visible summary").click()
    view = shown_frame(page)
    for title, sample in (("Few edges", "k-matters"), ("Few Swaps", "cc-vs-scc")):
        view.get_by_label("Graph").select_option(label=title)
        expect(view.locator(".origin")).to_contain_text(sample)
    view.get_by_role("slider", name="Sample size k").press("End")
    expect(view.locator(".heat p")).to_have_text("k made no difference from 30 to 100.")


def test_the_two_maps_show_the_visits_up_to_the_chosen_round(page, folder):
    orange_pixels = """canvas => canvas.getContext("2d")
        .getImageData(0, 0, canvas.width, canvas.height).data
        .filter((red, i, all) => i % 4 === 0 && red > 200 && all[i + 2] < 50).length"""
    visit(page, folder, address_of("tours"))
    page.locator(".answer:visible summary").click()
    maps, areas = shown_frame(page), []
    for number in (25, 1):
        maps.get_by_role("slider").fill(str(number))
        counts = [tours.tour(each).counts[number - 1] for each in tours.ALGORITHMS]
        expect(maps.locator(".visits")).to_have_text([f"{n:,} vertices visited" for n in counts])
        areas.append([each.evaluate(orange_pixels) for each in maps.locator("canvas").all()])
    (lscc_last, bms_last), (lscc_first, bms_first) = areas
    assert 0 < lscc_first < lscc_last < bms_first < bms_last / 3


def test_the_stage_follows_the_theme_that_the_reader_picks(page, folder):
    visit(page, folder, address_of("cc"))
    page.locator("#parts summary").click()
    page.get_by_label("Dark theme").check()
    for each in (page.locator("body"), shown_frame(page).locator(".player")):
        expect(each).to_have_css("background-color", "rgb(14, 17, 23)")


def test_it_works_in_a_frame_of_a_course_page(browser, folder):
    source = escape(f"en/{address_of('cc')}")
    course = f'<link rel="icon" href="data:,"><iframe src="{source}" width=1200 height=690>'
    (folder / "index.html").write_text(course)
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        try:
            with new_tab(browser, address) as page:
                complaints = watch(page, address)
                page.goto("/")
                player = shown_frame(page.frame_locator("iframe")).locator(".player")
                expect(player).to_have_attribute("data-step", "0")
                page.keyboard.press("PageDown")
                expect(player).to_have_attribute("data-step", "1")
        finally:
            server.shutdown()
    assert complaints == []
