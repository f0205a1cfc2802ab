"""The player's default face, on the diamond."""

import re
from html import escape

import pytest

import solver
from solver.views.drawing.scene_sequence import moved_at
from solver.views.player import Player
from tests.browser.driving import choose, expect
from tests.browser.playing import click_vertex, open_details, spots, step
from tests.support import DATA, random_graph, read_tsv

DIAMOND = solver.sample("diamond")
# The sizes of all the text of the stage: what is in the page, and what a repaint puts on canvases.
TYPE_SIZES = """(root) => {
  const sizes = [];
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (text) {
    sizes.push([Number(this.font.match(/([\\d.]+)px/)[1]), text]);
  };
  root.player.show();
  CanvasRenderingContext2D.prototype.fillText = fillText;
  const texts = document.createTreeWalker(root.querySelector(".stage"), NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    if (data.trim()) sizes.push([parseFloat(getComputedStyle(parentElement).fontSize), data]);
  }
  return sizes;
}"""
CUT_OFF = """(parts) => parts
  .filter((part) => part.scrollHeight > part.clientHeight + 2)
  .map((part) => part.textContent)"""
# The padlocks and arrowheads in the picture at a time, counted by their colours.
PAINTED_AT = """(root, time) => {
  const counts = { "#d55e00": 0, "#009e73": 0 };
  const context = root.querySelector(".picture").getContext("2d");
  context.fill = () => context.fillStyle in counts && counts[context.fillStyle]++;
  root.player.views[0].paint(root.player.theme, { step: root.player.step, time });
  return Object.values(counts);
}"""


def diamond(algorithm):
    return solver.solve(DIAMOND, algorithm, start=list("PQR"), steps=8).trace(1)


def smallest_type(page):
    return min(page.locator(".player").evaluate(TYPE_SIZES))


def freeings(page, lane=0):
    edges = page.locator(".picture").nth(lane).evaluate("canvas => canvas.freeings")
    return {(kind, DIAMOND.labels[u] + DIAMOND.labels[v]) for kind, u, v in edges}


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
def test_the_clicker_follows_the_recorded_steps(play, algorithm):
    rows = [row for row in read_tsv(DATA / "diamond-steps.tsv") if row["algorithm"] == algorithm]
    assert rows
    page = play(diamond(algorithm))
    page.evaluate("document.activeElement.blur()")
    for row in rows:
        page.keyboard.press("PageDown")
        move = f"{row['move'].title()} {row['out']}{row['in']}"
        if row["move"] == "swap":
            move = f"Swap {row['out']} out, {row['in']} in"
        assert page.locator(".title").inner_text() == f"Step {row['step']}"
        assert page.locator(".move-line").inner_text() == move
        assert page.locator(".change").inner_text().endswith(f"→ {row['weight']}")
        shown, forbidden = spots(page), row["confChange_0"].split()
        assert [s["name"] for s in shown if s["role"] == "member"] == row["clique"].split()
        assert [s["name"] for s in shown if "forbidden" in s["flags"]] == forbidden
        line = "".join(page.locator(".forbidden-line").all_inner_texts())
        assert re.findall("[P-U]", line) == forbidden
        path = page.locator(".landscape").evaluate("canvas => canvas.paths[0]")
        assert len(path) == int(row["step"]) + 1
    page.keyboard.press("PageUp")
    assert step(page) == len(rows) - 1


def test_cc_frees_along_edges_and_scc_shows_what_it_withheld(play):
    page = play(diamond("lcc"), diamond("lscc"), step=2)
    assert freeings(page, 0) == {("freed", "RQ"), ("freed", "SQ")}
    assert freeings(page, 1) == {("withheld", "RQ"), ("withheld", "SQ")}
    assert page.locator(".freed-line").all_inner_texts() == [
        "Q, because R and S moved",
        "Nobody. Under SCC, a Swap frees no vertex.",
    ]


def test_the_move_comes_first_and_then_the_freeing_unless_motion_is_reduced(play):
    page = play(diamond("lcc"), step=1)
    steps = "root => (root.querySelector('.forward').click(), root.matches('.moving'))"
    assert not page.locator(".player").evaluate(steps)
    phases = [page.locator(".player").evaluate(PAINTED_AT, time) for time in (0, 700, 1000, 2000)]
    assert phases == [[1, 0], [2, 0], [2, 2], [1, 2]]
    page.emulate_media(reduced_motion="no-preference")
    assert page.locator(".player").evaluate(steps)
    expect(page.locator(".moving")).to_have_count(0)


def test_rows_appear_only_with_memory_and_alike_in_both_lanes(play):
    assert play(diamond("plain")).locator("dt").all_inner_texts() == ["Move"]
    page = play(diamond("plain"), diamond("lscc"))
    assert page.locator("dt").all_inner_texts() == ["Move", "Forbidden", "Freed"] * 2


def test_a_forbidden_vertex_is_never_a_candidate(play):
    page = open_details(play(diamond("lscc"), step=2))
    roles = {spot["name"]: spot["role"] for spot in spots(page) if spot["role"] != "member"}
    assert roles == {"Q": "other", "R": "other", "T": "swap", "U": "swap"}


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("algorithms", [["lscc"], ["lcc", "lscc"]], ids=["single", "pair"])
def test_six_controls_and_large_type_fill_the_window(play, algorithms, language):
    page = play(*map(diamond, algorithms), step=3, predict=True, language=language)
    assert page.locator(".player :is(button, select, input):visible").count() == 6
    for width, height, least in [(980, 570, 20), (1280, 720, 20), (1920, 1080, 30)]:
        page.set_viewport_size({"width": width, "height": height})
        assert smallest_type(page)[0] >= least
        box = {"x": 0, "y": 0, "width": width, "height": height}
        assert page.locator(".player").bounding_box() == box
        assert page.locator(".stage, .notice").evaluate_all(CUT_OFF) == []


def test_side_by_side_on_a_large_graph_names_only_what_moved_and_cuts_no_title(play):
    graph = random_graph(3, 200, 0.9, 200)
    traces = [solver.solve(graph, name, steps=120).trace(1) for name in ("lscc+bms", "lcc")]
    page = play(*traces, step=110)
    for lane, trace in enumerate(traces):
        named = page.locator(".picture").nth(lane).evaluate("canvas => canvas.callouts")
        assert {box["spot"]["index"] for box in named} == set(moved_at(trace, 110))
        assert page.locator(".who").nth(lane).evaluate("who => who.scrollWidth <= who.clientWidth")


def test_no_vertex_moves_as_the_lines_change(play):
    page = play(diamond("lcc"), diamond("lscc"))
    page.set_viewport_size({"width": 980, "height": 570})
    places = set()
    for _ in range(8):
        page.keyboard.press("PageDown")
        places |= {(s["name"], s["x"], s["y"]) for lane in (0, 1) for s in spots(page, lane)}
    assert len(places) == DIAMOND.n


def test_in_chinese_no_english_is_left(play):
    page = open_details(play(diamond("lcc"), diamond("lscc"), step=3, language="zh"))
    words = set(re.findall("[A-Za-z]*[a-z]{2}[A-Za-z]*", page.locator(".player").inner_text()))
    assert words <= {"AddSet", "confChange", "diamond"}


def test_a_pair_asks_for_the_second_move_and_step_reveals_it(play):
    page = play(diamond("lcc"), diamond("lscc"), step=2, predict=True)
    expect(page.locator(".question")).to_contain_text("LSCC: Predict step 3")
    click_vertex(page, "Q", lane=0)
    assert step(page) == 2
    click_vertex(page, "Q", lane=1)
    expect(page.locator(".verdict")).to_contain_text("Q is forbidden")
    page.get_by_role("button", name="Step ›").click()
    assert page.locator(".move-line").last.inner_text() == "Add U"
    assert page.locator(".verdict").inner_text() == ""


def test_the_clicker_steps_the_framed_player_that_is_most_in_view(play, tmp_path):
    page = play(diamond("lcc"))
    frame = f'<iframe srcdoc="{escape(Player(diamond("lcc")).html())}" width="1200" height="600">'
    markup = f"<!doctype html><textarea></textarea>{f'{frame}</iframe>' * 2}"
    (tmp_path / "page.html").write_text(f'{markup}<p style="height: 3000px">', encoding="utf-8")
    page.goto((tmp_path / "page.html").as_uri())

    def steps_after_a_press(scroll):
        page.evaluate("y => scrollTo(0, y)", scroll)
        page.keyboard.press("PageDown")
        return [step(frame) for frame in page.frames[1:]]

    assert steps_after_a_press(0) == [1, 0]
    assert steps_after_a_press(550) == [1, 1]
    page.frames[1].locator(".player").focus()
    assert steps_after_a_press(550) == [1, 2]
    page.locator("textarea").focus()
    assert steps_after_a_press(0) == [1, 2]
    page.locator("textarea").blur()
    assert steps_after_a_press(2000) == [1, 2]


@pytest.mark.slow
def test_on_run_it_fits_the_window_and_follows_the_clicker(page):
    page.goto("/")
    page.locator("[class*=st-key-view--]").get_by_text("Step by step").click()
    expect(page.locator(".player[data-step]")).to_be_visible()
    expect(page.locator(".controls")).to_be_in_viewport(ratio=0.99)
    assert smallest_type(page)[0] >= 20
    choose(page, "Compare with", "vs LCC")
    expect(page.locator(".lane")).to_have_count(2)
    before = step(page)
    page.keyboard.press("PageDown")
    expect(page.locator(".player")).to_have_attribute("data-step", str(before + 1))
    page.set_viewport_size({"width": 1920, "height": 1080})
    assert page.locator(".player").bounding_box()["height"] > 900
    with page.expect_download() as download:
        page.get_by_role("button", name="Download player").click()
    assert "The first difference is at step" in download.value.path().read_text(encoding="utf-8")


def test_a_double_click_answers_once_and_the_loop_is_told_after_the_last_question(play):
    page = play(diamond("plain"), predict=True)
    spot = next(spot for spot in spots(page) if spot["name"] == "Q")
    for at in range(1, 9):
        assert "loop" not in page.locator(".notice").inner_text()
        page.locator(".picture").dblclick(position={"x": spot["x"], "y": spot["y"]})
        assert (step(page), page.locator(".verdict").inner_text()) == (at, "✓ Right.")
    assert "in a loop" in page.locator(".notice").inner_text()


def test_predictions_by_keyboard_are_told_why_they_are_wrong(play):
    def verdict(*keys):
        for key in keys:
            page.keyboard.press(key)
        return page.locator(".verdict").inner_text()

    page = open_details(play(diamond("lscc"), predict=True))
    assert verdict("ArrowDown", "ArrowDown", "Enter") == "✓ Right."
    assert "because Q is joined to all of C" in verdict("p", "Enter")
    assert "U cannot enter. It has no edge to these members of C: P, Q." in verdict(
        "Home", "ArrowUp", "Enter"
    )
    page.get_by_label("Mode").select_option("flags")
    verdict("q", "Enter")
    page.get_by_role("button", name="Check").dblclick()
    assert step(page) == 2
    assert verdict() == (
        "Not quite. Q stays forbidden. You missed R. R left C, so it is now forbidden. "
        "Under SCC, a Swap frees no vertex. CC would free Q."
    )


def test_the_questions_say_why_they_stop(play):
    short = solver.solve(DIAMOND, "lscc", start=list("PQR"), steps=2).trace(1)
    page = play(diamond("lcc"), short, step=2, predict=True)
    assert page.locator(".question").inner_text().startswith("LSCC makes no more steps")


@pytest.mark.parametrize("sample", ["trap", "classroom"])
def test_in_and_out_cover_no_weight(play, sample):
    covered = """(root) => Array.from({ length: 20 }, () => {
      root.player.turn(1);
      const { tags } = root.querySelector(".picture");
      const meet = (a, b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 - 1
        && Math.abs(a.y - b.y) < (a.height + b.height) / 2 - 1;
      return tags.filter((a) => a.isSolid).map((a) => tags.some((b) => b !== a && meet(a, b)));
    }).flat()"""
    graph = solver.sample(sample)
    page = play(*(solver.solve(graph, name, steps=20).trace(1) for name in ("lcc", "lscc")))
    page.set_viewport_size({"width": 980, "height": 570})
    assert set(page.locator(".player").evaluate(covered)) == {False}


def test_a_pair_on_a_phone_is_not_cut_off_when_it_widens(play):
    page = play(diamond("lcc"), diamond("lscc"))
    room_below = """(root, width) => {
      root.style.width = width;
      root.player.show();
      const { spots, clientHeight } = root.querySelector(".picture");
      return clientHeight - Math.max(...spots.map(({ y }) => y));
    }"""
    rooms = [page.locator(".player").evaluate(room_below, f"{px}px") for px in (340, 390, 390)]
    assert rooms[1] == rooms[2] > 20
