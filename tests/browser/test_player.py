"""Details, predictions and big graphs, in the exported file. The stage is in test_stage.py."""

from itertools import combinations

import pytest

import solver
from solver.analysis.conf_change import ConfChangeHistory
from solver.graphs.generators import generate
from solver.views.busiest import busiest
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import scene_of
from solver.views.drawing.scene_data import Moment
from solver.views.drawing.scene_sequence import moved_at
from solver.views.player import Player
from tests.browser.driving import expect
from tests.browser.playing import click_vertex, open_details, spots, step
from tests.support import DATA, ROOT, read_tsv

TRAP = solver.load(ROOT / "sample_graphs" / "trap.clq")
VISIBLE_SHARES = """lines => lines.map((line) => {
  const [own, box] = [line, line.parentElement].map((each) => each.getBoundingClientRect());
  const visible = Math.min(own.bottom, box.bottom) - Math.max(own.top, box.top);
  return Math.round((20 * Math.max(visible, 0)) / own.height) / 20;
})"""
RECORD_TEXTS = """window.texts = [];
CanvasRenderingContext2D.prototype.fillText = (text) => texts.push(text);"""
# The labels of the rows are aligned right, as those of the weights are.
RECORD_STRIP = """(chart) => {
  const context = chart.getContext("2d");
  context.scale = () => (chart.rowLabels = []);
  context.fillText = (text) =>
    context.textAlign === "right" && !text.startsWith("w(C)") && chart.rowLabels.push(text);
}"""


def trap(algorithm):
    return solver.solve(TRAP, algorithm, start=[2, 4, 5], L=40, rounds=1).trace()


@pytest.mark.parametrize("algorithm", ["plain", "lcc", "lscc"])
def test_the_arrow_key_shows_the_recorded_steps(play, algorithm):
    rows = [row for row in read_tsv(DATA / "trap-steps.tsv") if row["algorithm"] == algorithm]
    assert rows
    page = open_details(play(trap(algorithm)))
    for row in rows:
        page.keyboard.press("ArrowRight")
        move = f"{row['move'].title()} {row['out']}{row['in']}"
        if row["move"] == "swap":
            move = f"Swap {row['out']} out, {row['in']} in"
        assert page.locator(".move-line").inner_text() == move
        assert page.locator(".chosen td").first.inner_text() == move
        assert page.locator(".change").inner_text().endswith(f"→ {row['weight']}")
        shown = spots(page)
        assert {s["name"] for s in shown if s["role"] == "member"} == set(row["clique"].split())
        forbidden = {s["name"] for s in shown if "forbidden" in s["flags"]}
        assert forbidden == set(row["confChange_0"].split())


def test_scrub_jump_ask_and_play(play):
    page = open_details(play(trap("lscc")))
    page.get_by_role("slider").fill("1")
    click_vertex(page, "2")
    expect(page.locator(".note")).to_contain_text("since it left C at step 1")
    page.get_by_role("slider").fill("6")
    page.get_by_role("button", name="Next improvement").click()
    assert step(page) == 7
    page.locator(".chart").click()
    assert 12 < step(page) < 17
    page.get_by_label("Speed").select_option("20")
    page.keyboard.press("Space")
    expect(page.locator(".player")).to_have_attribute("data-step", "40")


def test_side_by_side_marks_the_divergence_and_the_loop(play):
    page = open_details(play(trap("lcc"), trap("lscc")))
    page.get_by_role("button", name="First difference").click()
    assert f"The first difference is at step {step(page)}" in page.locator(".note").inner_text()
    assert len(set(page.locator(".move-line").all_inner_texts())) == 2
    page.keyboard.press("End")
    assert "loop of 6 steps" in page.locator(".cycling").first.inner_text()


def test_predictions_are_judged_and_scored_once(play):
    page = open_details(play(trap("lscc"), predict=True))
    click_vertex(page, "2")
    click_vertex(page, "2")
    assert "2 is forbidden" in page.locator(".verdict").inner_text()
    assert page.locator(".score").inner_text() == "1 of 2 right"
    page.keyboard.press("Home")
    click_vertex(page, "2")
    assert page.locator(".score").inner_text() == "1 of 2 right"
    page.keyboard.press("Home")
    page.get_by_label("Mode").select_option("flags")
    click_vertex(page, "2")
    page.get_by_role("button", name="Check").click()
    assert page.locator(".score").inner_text() == "2 of 3 right"


def test_markup_in_labels_stays_text(play):
    graph = solver.load(DATA / "inputs" / "markup-labels.csv")
    page = play(solver.solve(graph, "plain", steps=6).trace(1), step=1)
    assert {spot["name"] for spot in spots(page)} == set(graph.labels)
    for label in graph.labels:
        click_vertex(page, label)
        assert page.locator(".note").text_content().startswith(label)
    assert page.locator(".note *, .title *, .why *, dd *, td *").count() == 0


@pytest.mark.parametrize("height", [570, 1080])
def test_the_pseudocode_shows_whole_lines_and_the_lit_one(play, height):
    page = open_details(play(trap("lscc")))
    page.set_viewport_size({"width": height * 16 // 9, "height": height})
    for _ in range(3):
        shares = page.locator(".code div").evaluate_all(VISIBLE_SHARES)
        assert set(shares) == {0, 1}
        assert page.locator(".code .lit").evaluate_all(VISIBLE_SHARES) == [1]
        page.keyboard.press("ArrowRight")


def test_a_saved_player_draws_the_optimum(play, tmp_path):
    page = play(trap("lcc"))
    page.add_init_script(RECORD_TEXTS)
    for html, is_drawn in [
        (Player(trap("lcc")).html(), False),
        (Player(trap("lcc")).html(22), True),
        (Player(trap("lcc"), optimum=22).html(), True),
    ]:
        (tmp_path / "player.html").write_text(html, encoding="utf-8")
        page.reload()
        open_details(page)
        assert ("optimum 22" in page.evaluate("texts")) == is_drawn


def test_among_dots_the_members_have_labels_that_do_not_overlap(play):
    result = solver.solve(generate("geometric", n=250, radius=0.12), "lscc", steps=60)
    page = play(result.trace(), step=result.best_step)
    assert len(spots(page)) == 250
    boxes = page.locator(".picture").evaluate("canvas => canvas.callouts")
    assert {box["spot"]["index"] for box in boxes} >= set(result.members)
    for a, b in combinations(boxes, 2):
        apart = abs(a["x"] - b["x"]) >= (a["width"] + b["width"]) / 2
        assert apart or abs(a["y"] - b["y"]) >= a["height"]
    page.locator(".picture").click(position={"x": boxes[0]["x"], "y": boxes[0]["y"]})
    expect(page.locator(".note")).to_contain_text(f"{boxes[0]['spot']['name']}: weight")


def test_zooming_into_the_drawing_turns_dots_into_labelled_vertices(play, tmp_path):
    page = play(trap("lscc"))
    html = drawing_html(scene_of(generate("barabasi-albert", n=300, m=2)), Moment([0]))
    (tmp_path / "player.html").write_text(html, encoding="utf-8")
    page.set_viewport_size({"width": 430, "height": 535})
    page.reload()
    expect(page.locator("#hint")).to_contain_text("Zoom in for all names")
    for _ in range(12):
        page.locator("#graph canvas").dispatch_event("wheel", {"deltaY": -100, "clientX": 200})
    expect(page.locator("#hint")).to_have_text("Weights are in boxes.")


def test_the_notebook_frame_plays_and_goes_full_screen(play, tmp_path):
    page = play(trap("lscc"))
    (tmp_path / "cell.html").write_text(Player(trap("lcc"))._repr_html_(), encoding="utf-8")
    page.goto((tmp_path / "cell.html").as_uri())
    frame = page.frame_locator("iframe")
    open_details(frame).get_by_role("slider").fill("4")
    expect(frame.locator(".move-line")).to_have_text("Swap 1 out, 4 in")
    frame.get_by_role("button", name="Full screen").click()
    expect(frame.locator(".player:fullscreen")).to_have_count(1)


def test_the_strip_has_the_vertices_that_just_moved_and_then_the_busiest(play):
    trace = solver.solve(generate("barabasi-albert", n=60, m=4), "lscc", steps=64).trace(1)
    page, flags = open_details(play(trace)), ConfChangeHistory(trace)
    chart = page.locator(".chart")
    chart.evaluate(RECORD_STRIP)
    for at in range(1, 65):
        page.keyboard.press("ArrowRight")
        rows = {text.removeprefix("vertex ") for text in chart.evaluate("c => c.rowLabels")}
        first = (at - 1) // 30 * 30
        ranked = [*moved_at(trace, at), *busiest(flags, range(first, min(first + 30, 64) + 1))]
        labels = [str(trace.graph.labels[vertex]) for vertex in dict.fromkeys(ranked)]
        assert len(rows) >= 2 and rows == set(labels[: len(rows)])


def test_side_by_side_the_strips_have_the_same_rows(play):
    graph = generate("barabasi-albert", n=60, m=4)
    traces = [solver.solve(graph, name, steps=12).trace(1) for name in ("plain", "lscc")]
    page = open_details(play(*traces, step=11))
    for chart in page.locator(".chart").all():
        chart.evaluate(RECORD_STRIP)
    page.keyboard.press("ArrowRight")
    first, second = page.locator(".chart").evaluate_all("all => all.map((c) => c.rowLabels)")
    moved = {str(graph.labels[vertex]) for trace in traces for vertex in moved_at(trace, 12)}
    assert first == second and moved <= {text.removeprefix("vertex ") for text in first}
