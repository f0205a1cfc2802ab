"""One of our Plotly figures, drawn again with matplotlib. Plotly's own export needs a browser.

The figure is the plot area, so Plotly's "paper" coordinates carry over, and one of its pixels is a
point. The file is then cropped to what was drawn, which takes the place of the margins.
"""

from __future__ import annotations

from typing import Any

import plotly.graph_objects as go
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox, HPacker, TextArea, VPacker
from matplotlib.patches import Rectangle
from matplotlib.ticker import EngFormatter, FuncFormatter, MaxNLocator, NullLocator
from matplotlib.transforms import Transform, blended_transform_factory

from solver.views import charts, theme
from solver.views.export.chart_traces import colour, draw_trace, line_style, plain, styled_lines
from solver.views.export.shapes import INK

WIDTH, PANEL_WIDTH, HEIGHT = 520, 130, 380
AROUND_PLOT = 80
# A chart that stretches with its page has a small height of its own.
LEAST_HEIGHT, LEAST_ROWS_HEIGHT = 220, 30
ANCHORS = {"left": 0, "bottom": 0, "right": 1, "top": 1}

Panels = dict[tuple[str, str], Axes]  # by the names of their axes, such as ("x", "y2")


def redrawn(chart: go.Figure) -> Figure:
    layout = chart.layout
    pairs = [(getattr(t, "xaxis", "") or "x", getattr(t, "yaxis", "") or "y") for t in chart.data]
    columns = max(len({x for x, _ in pairs}), 1)
    width = layout.width or WIDTH + PANEL_WIDTH * (columns - 1)
    least = LEAST_ROWS_HEIGHT if layout.yaxis.ticktext else LEAST_HEIGHT
    figure = Figure((width / 72, max((layout.height or HEIGHT) - AROUND_PLOT, least) / 72))
    panels: Panels = {}
    for pair in dict.fromkeys(pairs or [("x", "y")]):
        panels[pair] = _panel(figure, layout, panels, *pair)
    entries: list[tuple[Any, Any]] = []
    for trace, pair in zip(chart.data, pairs, strict=True):
        earlier = [each for each in chart.data[: len(entries)] if each.type == trace.type]
        entries.append((trace, draw_trace(panels[pair], trace, earlier, layout)))
    for shape in layout.shapes:
        _shape(figure, panels, shape)
    for (x, y), panel in panels.items():
        _axis(panel, "x", _settings(layout, x), y == (_settings(layout, x).anchor or "y"))
        _axis(panel, "y", _settings(layout, y), x == (_settings(layout, y).anchor or "x"))
    for note in layout.annotations:
        _annotation(figure, panels, note)
    if layout.showlegend:
        _legend(figure, layout, entries)
    if layout.title.text:
        above = 1 + 46 / 72 / figure.get_figheight()
        figure.text(0, above, plain(layout.title.text), size=theme.FONT_SIZE, weight="bold")
    return figure


def _settings(layout: go.Layout, name: str) -> Any:
    return layout[f"{name[0]}axis{name[1:]}"]


def _panel(figure: Figure, layout: go.Layout, panels: Panels, x: str, y: str) -> Axes:
    (left, right), (bottom, top) = (_settings(layout, name).domain or (0, 1) for name in (x, y))
    panel = figure.add_axes(
        (left, bottom, right - left, top - bottom),
        sharex=_panel_with(panels, x),
        sharey=_panel_with(panels, y),
        frameon=False,
        axisbelow=True,
        zorder=-len(panels),  # the first holds the shapes, which may reach over the others
    )
    panel.set(xscale=_scale(_settings(layout, x)), yscale=_scale(_settings(layout, y)))
    panel.use_sticky_edges = False
    return panel


def _scale(settings: Any) -> str:
    return "log" if settings.type == "log" else "linear"


def _panel_with(panels: Panels, name: str | None) -> Axes | None:
    return next((panel for pair, panel in panels.items() if name in pair), None)


def _axis(panel: Axes, letter: str, settings: Any, has_labels: bool) -> None:
    axis, form = getattr(panel, f"{letter}axis"), settings.tickformat or ""
    axis.set_visible(settings.visible is not False)
    axis.set_minor_locator(NullLocator())
    if settings.tickvals is None and settings.type != "log":
        most = (settings.nticks or 7) + 1
        axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10], integer=form.endswith("d")))
    if settings.ticktext is not None:
        axis.set_ticks(settings.tickvals, list(map(plain, settings.ticktext)))
    else:
        if settings.tickvals is not None:
            axis.set_ticks(settings.tickvals)
        forms: dict[str, Any] = {"%": "{:.0%}".format, "s": EngFormatter(sep="")}
        number = forms.get(form[-1:], "{:,.10g}".format)
        prefix = settings.tickprefix or ""
        axis.set_major_formatter(FuncFormatter(lambda value, _: prefix + number(value)))
    if settings.range:
        ends = [10**end if settings.type == "log" else end for end in settings.range]
        panel.set(**{f"{letter}lim": ends})
    if settings.side == "top":
        axis.tick_top()
    size = settings.tickfont.size or theme.FONT_SIZE
    axis.set_tick_params(length=0, pad=6, labelsize=size, labelcolor=INK, grid_linewidth=1)
    axis.set_tick_params(gridOn=settings.showgrid is not False, grid_color=colour(charts.GRID)[:3])
    axis.set_tick_params(grid_alpha=colour(charts.GRID)[3])
    if settings.tickangle:
        for label in axis.get_ticklabels():
            label.set(rotation=-settings.tickangle, ha="left", rotation_mode="anchor")
    if not has_labels:
        axis.set_tick_params(label1On=False, label2On=False)
    elif settings.title.text:
        axis.set_label_text(plain(settings.title.text), size=theme.FONT_SIZE, color=INK)
        axis.labelpad = 8


def _transform(figure: Figure, panels: Panels, part: Any) -> Transform:
    """From the coordinates of a shape or an annotation, each of which is on an axis or on paper."""
    found = (_panel_with(panels, name) for name in (part.xref or "x", part.yref or "y"))
    across, upwards = (panel.transData if panel else figure.transFigure for panel in found)
    return blended_transform_factory(across, upwards)


def _shape(figure: Figure, panels: Panels, shape: Any) -> None:
    how: dict[str, Any] = {"transform": _transform(figure, panels, shape), "clip_on": False}
    if shape.type == "line":
        how |= line_style(shape.line)
        artist: Any = Line2D([shape.x0, shape.x1], [shape.y0, shape.y1], zorder=1.5, **how)
    else:
        size = shape.x1 - shape.x0, shape.y1 - shape.y0
        artist = Rectangle((shape.x0, shape.y0), *size, fc=colour(shape.fillcolor), zorder=0, **how)
    next(iter(panels.values())).add_artist(artist)
    if panel := _panel_with(panels, shape.yref or "y"):
        panel.update_datalim([(1, shape.y0), (1, shape.y1)], updatex=False)
        panel.autoscale_view()


def _annotation(figure: Figure, panels: Panels, note: Any) -> None:
    def line(runs: list[tuple[str, dict[str, Any]]]) -> HPacker:
        pieces: list[Any] = [TextArea(text, textprops=style) for text, style in runs]
        return HPacker(children=pieces, pad=0, sep=0, align="baseline")

    panel = _panel_with(panels, note.xref or "x")
    x = 10**note.x if panel and panel.get_xscale() == "log" else note.x
    # On paper, Plotly anchors a note at the side that it is nearest to.
    nearest = 0.5 if panel else round(2 * min(max(x, 0), 1)) / 2
    across = {"center": 0.5, **ANCHORS}.get(note.xanchor, nearest)
    lines: list[Any] = [line(runs) for runs in styled_lines(note.text) if runs]
    figure.add_artist(
        AnnotationBbox(
            VPacker(children=lines, pad=0 if note.bordercolor else 2, sep=2, align="left"),
            (x, note.y),
            xybox=((note.xshift or 0) + 2 * bool(note.bordercolor), note.yshift or 0),
            xycoords=_transform(figure, panels, note),
            boxcoords="offset points",
            box_alignment=(across, ANCHORS.get(note.yanchor, 0.5)),
            frameon=bool(note.bordercolor),
            bboxprops={"edgecolor": theme.GREY},
            pad=0.15,
        )
    )


def _legend(figure: Figure, layout: go.Layout, entries: list[tuple[Any, Any]]) -> None:
    """Beside the plot or beneath it, where it covers nothing."""
    named = [(t, key) for t, key in entries if key and t.name and t.showlegend is not False]
    named.sort(key=lambda entry: entry[0].legendrank or 1000)
    place: dict[str, Any] = {"loc": "center left", "bbox_to_anchor": (1.01, 0.5)}
    if layout.legend.orientation == "h":
        place = {"loc": "upper left", "bbox_to_anchor": (0, 0), "ncols": len(named)}
    names = [plain(trace.name).strip() for trace, _ in named]
    keys, size = [key for _, key in named], theme.FONT_SIZE
    legend = figure.legend(keys, ["name"] * len(keys), frameon=False, fontsize=size, **place)
    # matplotlib would leave out a name that begins with an underscore.
    for text, name in zip(legend.get_texts(), names, strict=True):
        text.set_text(name)
