"""Whole pictures: a still with its legend and no caption, and a slide with the words on a step."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence

from solver.cancelling import raise_if_cancelled
from solver.languages import ENGLISH, Catalogue
from solver.views import theme
from solver.views.export import marks
from solver.views.export.fonts import printable, text_width
from solver.views.export.graph_shapes import GraphShapes
from solver.views.export.placement import Area
from solver.views.export.shapes import (
    INK,
    PAPER,
    TEXT_SIZE,
    Layer,
    Line,
    Pen,
    Shape,
    Sheet,
    disc,
    tint,
)
from solver.views.export.subjects import Drawing, Lane, Playback, Step
from solver.views.labels import short_weight

STILL = 620 + 460j
SLIDE = 960 + 522j
MARGIN = 14
TITLE_SIZE, LEGEND_SIZE, LEGEND_ROW = 25, 18, 30
MUTED = tint(INK, 0.7)
KEYS = ("weight", "brackets", "member", "add", "swap", "forbidden", *theme.FREEING, "folded", "tie")


def drawing_sheet(drawing: Drawing) -> Sheet:
    graph = GraphShapes(drawing, Area(STILL / 2, STILL), ENGLISH)
    return _with_legend(STILL, graph.shapes, graph.keys, ENGLISH)


def step_sheets(playback: Playback) -> list[Sheet]:
    """Side by side, each graph stands under the name of its algorithm."""
    lanes = playback.lanes
    top, width = (40, 500) if len(lanes) > 1 else (0, STILL.real)
    areas = [Area.at(place * width, top, width, STILL.imag - top) for place in range(len(lanes))]
    titles = [
        marks.fitted(area.centre.real + 20j, lane.title, TITLE_SIZE, width, is_bold=True)
        for lane, area in zip(lanes, areas, strict=True)
        if top
    ]
    pages, keys = _graphs(playback, areas)
    size = complex(width * len(lanes), STILL.imag)
    return [_with_legend(size, [*titles, *page], keys, playback.say) for page in pages]


def slide_sheets(playback: Playback) -> list[Sheet]:
    """The frames of a GIF, and the overlays in Beamer."""
    lanes, height = playback.lanes, SLIDE.imag - LEGEND_ROW - 4
    if len(lanes) == 1:
        areas, columns = [Area.at(0, 4, 540, height - 8)], [(560.0, SLIDE.real - MARGIN)]
    else:
        half = SLIDE.real / 2
        columns = [(MARGIN, half - MARGIN), (half + MARGIN, SLIDE.real - MARGIN)]
        areas = [Area.at(left, 46, right - left, 308) for left, right in columns]
    pages, keys = _graphs(playback, areas)
    for index, page in enumerate(pages):
        for lane, column in zip(lanes, columns, strict=True):
            page += _account(playback, lane, index, *column)
    return [_with_legend(complex(SLIDE.real, height), page, keys, playback.say) for page in pages]


def _graphs(playback: Playback, areas: Sequence[Area]) -> tuple[list[list[Shape]], set[str]]:
    """The shapes of each step, and the symbols in any of them, so that the legend stays put."""
    pages, keys = [], set[str]()
    for steps in zip(*(lane.steps for lane in playback.lanes), strict=True):
        raise_if_cancelled()
        graphs = [
            GraphShapes(step.drawing, area, playback.say)
            for step, area in zip(steps, areas, strict=True)
        ]
        pages.append([shape for graph in graphs for shape in graph.shapes])
        keys.update(*(graph.keys for graph in graphs))
    return pages, keys


def _account(
    playback: Playback, lane: Lane, index: int, left: float, right: float
) -> Iterator[Shape]:
    """The heading, the words and the chart of one lane."""
    say, step, width = playback.say, lane.steps[index], right - left
    title = marks.fitted(
        left + 22j, lane.title, TITLE_SIZE, 0.36 * width, is_bold=True, align="left"
    )
    number = say("player.step", step=step.number) if step.number else say("player.start")
    after = left + text_width(title.text, title.size, is_bold=True) + 16
    yield title
    yield marks.fitted(after + 23j, number, 22, 0.22 * width, align="left")
    yield marks.fitted(right + 23j, f"w(C) {step.change}", 22, 0.37 * width, align="right")
    yield Line(Layer.EDGE, (left + 41j, right + 41j), Pen(lane.colour, 3))
    if len(playback.lanes) == 1:
        yield from _rows(lane, step, say, left, width)
        chart = Area.at(left, 300, width, 140)
    else:
        yield marks.fitted(left + 368j, step.move, 21, width, is_bold=True, align="left")
        chart = Area.at(left, 396, width, 56)
    yield from _weight_chart(playback, lane, index, chart)
    remark, colour = step.remark, theme.VERMILION
    if step.units == playback.optimum:
        remark, colour = say("figures.optimum"), theme.GREEN
    yield marks.fitted(left + 475j, remark, 19, width, colour=colour, is_bold=True, align="left")


def _rows(lane: Lane, step: Step, say: Catalogue, left: float, width: float) -> Iterator[Shape]:
    rows = [(say("player.move"), step.move)]
    if lane.ban:
        rows += [(lane.ban, step.forbidden), (say("player.freed"), step.freed_and_why)]
    for row, (label, text) in enumerate(rows):
        at = complex(left, 72 + 62 * row)
        yield marks.fitted(at, label, TEXT_SIZE, 100, colour=MUTED, align="left")
        is_bold = row < 2
        for place, line in enumerate(_wrapped(text, width - 110, is_bold, 2 if is_bold else 3)):
            start = at + 110 + 25j * place
            yield marks.fitted(start, line, TEXT_SIZE, width - 110, is_bold=is_bold, align="left")


def _wrapped(text: str, width: float, is_bold: bool, most: int) -> list[str]:
    """Chinese breaks between any characters. The last line takes what is left."""
    lines = [""]
    for word in re.findall(r"[\u4e00-\u9fff][，。、]?\s*|[^\s\u4e00-\u9fff]+\s*", printable(text)):
        is_full = text_width(lines[-1] + word.rstrip(), TEXT_SIZE, is_bold) > width
        if is_full and lines[-1] and len(lines) < most:
            lines.append("")
        lines[-1] += word
    return [line.rstrip() for line in lines]


def _weight_chart(playback: Playback, lane: Lane, index: int, area: Area) -> Iterator[Shape]:
    """w(C) up to this step, on one scale for all lanes. A loop shows as a repeated pattern."""
    graph, optimum = lane.steps[0].drawing.scene.graph, playback.optimum
    weights = [step.units for each in playback.lanes for step in each.steps]
    low, high = min(weights), max(weights)
    # An optimum far above these steps would flatten them.
    if optimum is not None and optimum - high <= high - low:
        high = optimum
    labels = {units: short_weight(graph, units) for units in (low, high)}
    if high == optimum:
        labels[high] = playback.say("player.axis_optimum", weight=labels[high])
    indent = max(text_width(label, 16) for label in labels.values()) + 14
    corner = area.centre - area.size.conjugate() / 2 + indent

    def point(share: float, units: int) -> complex:
        rise = (units - low) / (high - low) if high > low else 0.5
        return corner + share * (area.size.real - indent - 6) - 1j * rise * area.size.imag

    for units, label in labels.items():
        pen = Pen(theme.GREEN, 1.5, dashes=(6, 4)) if units == optimum else Pen(tint(INK, 0.15), 1)
        yield Line(Layer.GROUND, (point(0, units), point(1, units)), pen)
        yield marks.fitted(point(0, units) - 12, label, 16, colour=MUTED, align="right")
    last = max(len(lane.steps) - 1, 1)
    walked = (step for step in lane.steps[: index + 1] if not step.has_ended)
    path = [point(place / last, step.units) for place, step in enumerate(walked)]
    if len(path) > 1:
        yield Line(Layer.EDGE, tuple(path), Pen(lane.colour, 3))
    if path:
        yield disc(Layer.VERTEX, path[-1], 6.5, Pen(PAPER, 1.5, lane.colour))


def _with_legend(
    size: complex, shapes: Sequence[Shape], keys: Collection[str], say: Catalogue
) -> Sheet:
    """Lengthens the sheet by as many rows as the legend needs."""
    rows: list[list[tuple[str, str, float]]] = [[]]
    for key in filter(keys.__contains__, KEYS):
        text = say(f"figures.key_{key}")
        width = text_width(text, LEGEND_SIZE) + (34 if key in ("weight", "brackets") else 58)
        if sum(taken for _, _, taken in rows[-1]) + width > size.real:
            rows.append([])
        rows[-1].append((key, text, width))
    legend: list[Shape] = []
    for number, row in enumerate(rows):
        left = (size.real - sum(width for _, _, width in row)) / 2 + 12
        at = complex(left, size.imag + LEGEND_ROW * (number + 0.5))
        for key, text, width in row:
            legend += _legend_entry(key, text, at)
            at += width
    return Sheet(size + 1j * (LEGEND_ROW * len(rows) + 4), [*shapes, *legend])


def _legend_entry(key: str, text: str, at: complex) -> list[Shape]:
    if key in ("weight", "brackets"):
        return marks.tag(at + marks.tag_size(text, LEGEND_SIZE).real / 2, text, LEGEND_SIZE)
    if key in theme.FREEING:
        symbol = marks.freeing(key, at, at + 10, at + 26, 3.5)
    elif key == "tie":
        symbol = [Line(Layer.EDGE, (at, at + 26), Pen(theme.GREY, 2.5))]
    elif key == "folded":
        plus = marks.fitted(at + 17, "+", LEGEND_SIZE, colour=PAPER, is_bold=True)
        symbol = [*marks.vertex("member", at + 17, 9), plus]
    else:
        symbol = marks.vertex(key, at + 17 + 2j * (key == "forbidden"), 9)
    return [*symbol, marks.fitted(at + 34, text, LEGEND_SIZE, align="left")]
