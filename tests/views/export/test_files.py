import re
import threading
from concurrent.futures import CancelledError
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import matplotlib as mpl
import networkx as nx
import plotly.graph_objects as go
import pytest
from PIL import Image, ImageSequence
from pypdf import PdfReader

import solver
from solver import show
from solver.cancelling import cancelled_by
from solver.languages import ENGLISH
from solver.views.compare import VIEWS
from solver.views.drawing.scene_data import Moment
from solver.views.export import fonts
from solver.views.export.files import chart_file
from solver.views.export.graph_shapes import GraphShapes
from solver.views.export.placement import Area
from solver.views.export.shapes import INK, Box, Layer
from solver.views.run.growth import growth_figure

ODD_LABELS = ["北京", "$x^2$", r"\input{x}%", "<b>&amp;", "a--b"]


@pytest.fixture(scope="module")
def runs():
    graph = solver.sample("diamond")
    return [solver.solve(graph, name, start=list("PQR"), steps=8) for name in ("lcc", "lscc")]


@pytest.fixture(scope="module")
def odd_run():
    return solver.solve(nx.complete_graph([*ODD_LABELS, "x\u202ey\x01z"]), "lscc", steps=3)


@pytest.fixture
def saved(tmp_path):
    def save(view, name, **how):
        view.save(tmp_path / name, **how)
        return tmp_path / name

    return save


def texts(svg):
    return [each.text for each in ElementTree.parse(svg).iterfind(".//{*}text")]


def test_save_follows_the_suffix(runs, saved):
    starts = {"a.SVG": b"<?xml", "a.pdf": b"%PDF", "a.png": b"\x89PNG", "a.htm": b"<", "a.2": b"<"}
    for view in (show.clique(runs[0]), show.player(*runs), show.trajectory(runs[0])):
        for name, start in starts.items():
            content = saved(view, name).read_bytes()
            assert content.startswith(start)
            assert (b"<script" in content) == (start == b"<")


def test_another_image_type_is_refused_by_name(runs, saved, tmp_path):
    sliders = show.explore(solver.compare(runs[0].graph, "lscc", seeds=2, steps=10))
    for view, name, told in (
        (show.clique(runs[0]), "a.jpg", "as .jpg. .* .svg, .pdf, .png or .html"),
        (show.player(runs[0]), "a.mp4", "as .mp4. .* .gif, .tex or .html"),
        (show.steps(runs[0]), "a.gif", "as .gif"),
        (show.map(runs[0]), "a.svg", "as .svg. .* with .html"),
        (sliders, "a.png", "as .png"),
    ):
        with pytest.raises(solver.InputError, match=told):
            saved(view, name)
    assert not list(tmp_path.iterdir())


def test_a_step_has_its_marks_and_a_legend_but_no_caption(runs, saved):
    words = texts(saved(show.player(runs[0], step=2), "a.svg"))
    legend = ["weight", "in C", "forbidden", "frees"]
    assert sorted(words) == sorted([*"PQRSTU", *"915386", "in", "out", *legend])
    assert {"LCC", "LSCC", "does not free"} < set(
        texts(saved(show.player(*runs), "a.svg", steps=2))
    )


def test_labels_stay_text_whatever_the_users_matplotlib_settings(odd_run, saved):
    with mpl.rc_context({"text.usetex": True, "svg.fonttype": "path"}):
        for view in (show.clique(odd_run), show.steps(odd_run)):
            assert {*ODD_LABELS, "xy z"} < set(texts(saved(view, "a.svg")))
        assert mpl.rcParams["text.usetex"]


def test_a_pdf_has_real_text_and_a_page_for_each_step(odd_run, saved):
    if fonts.family_with("北") is None:
        pytest.skip("No Chinese font is installed.")
    pages = PdfReader(saved(show.player(odd_run), "a.pdf", steps=range(3))).pages
    assert len(pages) == 3 and not pages[0].images
    assert [label for label in ODD_LABELS[1:] if label not in pages[0].extract_text()] == []
    if mpl.__version_info__ >= (3, 11):  # before, its Type 3 fonts did not name their characters
        assert "北京" in pages[0].extract_text()


def test_a_character_that_no_font_has_is_named(odd_run, saved, monkeypatch):
    monkeypatch.setattr(fonts, "family_with", lambda each: None if each == "京" else fonts.USUAL)
    with pytest.raises(solver.InputError, match="the character '京'"):
        saved(show.clique(odd_run), "a.png")
    assert "北京" in texts(saved(show.clique(odd_run), "a.svg"))


def test_a_gif_has_a_frame_for_each_step_on_white(runs, saved):
    gif = Image.open(saved(show.player(*runs), "a.gif", steps=range(2, 6)))
    frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(gif)]
    assert len({frame.tobytes() for frame in frames}) == 4
    assert frames[-1].getpixel((0, 0)) == (255, 255, 255)


@pytest.mark.parametrize("name", ["a.gif", "a.pdf", "a.tex"])
def test_a_file_of_many_steps_can_be_cancelled(runs, saved, tmp_path, name):
    player, cancel = show.player(*runs), threading.Event()
    saved(player, "a.svg")  # so that the replay, which can also be cancelled, is over
    cancel.set()
    with cancelled_by(cancel), pytest.raises(CancelledError):
        saved(player, name, steps=range(2, 6))
    assert not (tmp_path / name).exists()


def test_a_deck_has_an_overlay_and_a_row_for_each_step(runs, saved):
    shorter = solver.solve(runs[0].graph, "lscc", start=list("PQR"), steps=3)
    tex = saved(show.player(runs[0], shorter), "a.tex").read_text("utf-8")
    assert tex.startswith("% !TEX program = pdflatex") and r"\begin{frame}<1-9>" in tex
    assert r"2 & Swap R out, S in & P and S & 12 & R & Q \\" in tex
    assert re.findall(r"(?m)^(\d) & ", tex) == list("0123456780123")
    assert re.search(r"\\only<5-9>\{[^<]*The round has ended", tex)


def test_a_label_cannot_run_as_tex(odd_run, saved):
    tex = saved(show.player(odd_run, language="zh"), "a.tex").read_text("utf-8")
    assert tex.startswith("% !TEX program = xelatex")
    assert r"\input" not in tex and "\u202e" not in tex
    for escaped in (r"\textbackslash{}input\{x\}\%", r"\$x\textasciicircum{}2\$", "a-{}-b"):
        assert escaped in tex
    assert r"{\chinesefont 北京}" in tex


def test_steps_that_a_file_cannot_hold_are_refused(runs, saved):
    long = show.player(solver.solve(solver.sample("karate"), "plain", steps=300), step=295)
    assert long.steps_from(295) == range(270, 301)
    for player, name, steps, told in (
        (show.player(*runs), "a.gif", range(5, 10), "from 0 to 8"),
        (show.player(*runs), "a.svg", "2", "whole number"),
        (show.player(*runs), "a.png", range(2), "at most 1 step"),
        (long, "a.tex", range(201), "at most 200 steps"),
    ):
        with pytest.raises(solver.InputError, match=told):
            saved(player, name, steps=steps)


@pytest.mark.parametrize("sample", ["diamond", "karate", "florentine"])
def test_in_and_out_cover_no_weight(sample):
    drawing = show.graph(solver.sample(sample)).drawn
    for left, entered in drawing.scene.links[:20]:
        moved = replace(drawing, moment=Moment([entered], {left}, entered, left))
        shapes = GraphShapes(moved, Area.at(0, 0, 620, 460), ENGLISH).shapes
        tags = [each for each in shapes if isinstance(each, Box) and each.layer == Layer.TAG]
        assert sum(tag.pen.fill == INK for tag in tags) == 2
        for a, b in combinations(tags, 2):
            if INK in (a.pen.fill, b.pen.fill):
                assert Area(a.centre, a.size).overlap(Area(b.centre, b.size)) < 10


def test_large_graphs_are_drawn_as_on_the_screen(saved):
    crowded = solver.solve(solver.sample("les-miserables"), rounds=1)
    words = texts(saved(show.clique(crowded), "a.svg"))
    assert {word.split()[0] for word in words if word[-1] == ")"} >= set(crowded.clique)
    dense = solver.solve(solver.generate("gnp", n=400, p=0.9), steps=500)
    assert f"all {len(dense.clique)} are adjacent" in texts(saved(show.clique(dense), "a.svg"))


def test_every_chart_keeps_its_words(saved):
    graph = solver.sample("karate")
    study = solver.compare(graph, ["lcc", "lscc+bms"], L=[5, 50], k=[1, 10], seeds=3, steps=60)
    for view in VIEWS:
        chart = show.comparison(study, view)
        assert isinstance(chart, go.Figure)
        words = " ".join(texts(saved(chart, "a.svg")))
        assert "LSCC+BMS" in words and "<" not in words
        assert (chart.layout.xaxis.title.text or "Mix of moves") in words
    run = solver.solve(graph, L=4, rounds=20)
    assert b">optimum 999<" in chart_file(growth_figure(run, 1, 2, 999), "svg")
    with pytest.raises(solver.InputError, match="this pie trace"):
        saved(show.trajectory(run).add_pie(values=[1]), "a.svg")
