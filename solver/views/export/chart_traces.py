"""Plotly's traces, colours and styled text in matplotlib, as far as our charts use them."""

from __future__ import annotations

import html
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from solver.errors import InputError
from solver.views import theme
from solver.views.export.fonts import printable
from solver.views.export.shapes import INK, PAPER

MARKERS = {"square": "s", "diamond": "D", "triangle-up": "^", "triangle-down": "v"}
MARKERS |= {"x": "X", "cross": "P", "star": "*"}
DASHES = {"dash": (9, 6), "dot": (2.5, 4), "dashdot": (9, 4, 2.5, 4), "longdash": (15, 8)}
STAIRS = {"hv": "steps-post", "hvh": "steps-mid"}
TAGS = re.compile(r"(</?(?:b|span)\b[^>]*>)")


def colour(plotly_colour: str | None) -> tuple[float, float, float, float]:
    if not (plotly_colour or "").startswith("rgb"):
        return to_rgba(plotly_colour or theme.GREY)
    red, green, blue, *opacity = map(float, re.findall(r"[\d.]+", str(plotly_colour)))
    return red / 255, green / 255, blue / 255, opacity[0] if opacity else 1


def styled_lines(text: str) -> list[list[tuple[str, dict[str, Any]]]]:
    """Each line as pieces of plain text, with matplotlib's properties for each."""
    lines: list[list[tuple[str, dict[str, Any]]]] = []
    style: dict[str, Any] = {}
    for line in str(text).split("<br>"):
        lines.append([])
        for piece in filter(None, TAGS.split(line)):
            if not TAGS.fullmatch(piece):
                words = printable(html.unescape(piece).replace("\N{EM SPACE}", "   "))
                lines[-1].append((words, {"size": theme.FONT_SIZE, **style}))
            elif found := re.search(r"color:(#\w+)", piece):
                style = {"color": found[1]}
            else:
                style = {"weight": "bold"} if piece == "<b>" else {}
    return lines


def plain(text: str) -> str:
    return "\n".join("".join(words for words, _ in line) for line in styled_lines(text))


def line_style(line: Any) -> dict[str, Any]:
    dash = getattr(line, "dash", None) or ""  # which the line of a box lacks
    lengths = DASHES.get(dash) or tuple(map(float, re.findall(r"[\d.]+", dash)))
    dashes = (0, lengths) if any(lengths) else "solid"
    return {"color": colour(line.color), "linewidth": line.width or 2, "linestyle": dashes}


def draw_trace(panel: Axes, trace: Any, earlier: Sequence[Any], layout: go.Layout) -> Artist | None:
    """Returns its key for a legend. The `earlier` traces are of the same type."""
    match trace.type:
        case "scatter":
            return _scatter(panel, trace, earlier)
        case "bar" if trace.orientation == "h":
            return _bars(panel, trace, earlier, 1 - (layout.bargap or 0.2))
        case "heatmap":
            _heat_map(panel, trace)
        case "box":
            _box(panel, trace)
        case _:
            raise InputError(
                f"Clique Lab cannot save this {trace.type} trace as a picture. "
                "Save the chart as .html, or use Plotly's write_image."
            )
    return None


def _numbers(values: Any) -> NDArray[np.float64]:
    """None becomes NaN, which is not drawn."""
    return np.array(values, dtype=float)


def _scatter(panel: Axes, trace: Any, earlier: Sequence[Any]) -> Artist:
    y, mode, marker = _numbers(trace.y), trace.mode or "lines", trace.marker
    x = np.arange(len(y)) if trace.x is None else _numbers(trace.x)
    stairs, key = STAIRS.get(trace.line.shape, "default"), Line2D([], [], linestyle="none")
    if trace.fill == "toself":
        panel.fill(x, y, color=colour(trace.fillcolor), linewidth=0)
    elif trace.fill == "tonexty":
        shade: dict[str, Any] = {"step": stairs.partition("-")[2] or None, "linewidth": 0}
        panel.fill_between(x, _numbers(earlier[-1].y), y, color=colour(trace.fillcolor), **shade)
    if "lines" in mode:
        panel.plot(x, y, drawstyle=stairs, **line_style(trace.line))
        key.set(**line_style(trace.line))
    if trace.error_y.array is not None and trace.error_y.visible is not False:
        ink = colour(trace.error_y.color)
        panel.errorbar(x, y, _numbers(trace.error_y.array), fmt="none", ecolor=ink, capsize=5)
    colours = [colour(each) for each in np.atleast_1d(marker.color or theme.GREY)]
    if "markers" in mode and colours[0][3] and len(x):
        symbol = MARKERS.get(marker.symbol, "o")
        sizes = _numbers(6 if marker.size is None else marker.size)
        sizes *= {"D": 0.85, "*": 1.4}.get(symbol, 1)
        is_clipped = trace.cliponaxis is not False
        panel.scatter(x, y, sizes**2, colours, marker=symbol, lw=0, zorder=3, clip_on=is_clipped)
        key.set(marker=symbol, ms=sizes.max(), mfc=colours[0], mew=0)
    if "text" in mode:
        is_beside = trace.textposition == "middle right"
        for text, across, up in zip(trace.text, x.tolist(), y.tolist(), strict=True):
            _label(panel, text, (across, up), 13 * is_beside, INK)
    return key


def _label(panel: Axes, text: str, at: Sequence[float], shift: float, ink: str) -> None:
    """Centred on a point, or beginning `shift` points to its right."""
    place: dict[str, Any] = {"ha": "left" if shift else "center", "va": "center_baseline"}
    place |= {"textcoords": "offset points", "size": theme.FONT_SIZE, "color": ink, "zorder": 4}
    panel.annotate(plain(text), (at[0], at[1]), (shift, 0), **place)


def _bars(panel: Axes, trace: Any, earlier: Sequence[Any], thickness: float) -> Artist:
    """They lie in rows, and go on where the earlier ones in the panel end."""
    lengths = _numbers(trace.x)
    starts = sum((_numbers(t.x) for t in earlier if t.xaxis == trace.xaxis), 0 * lengths)
    bars = panel.barh(
        range(len(lengths)), lengths, thickness, starts, color=colour(trace.marker.color)
    )
    is_inside = trace.textposition == "inside"
    for row, text in enumerate(trace.text or ()):
        at = starts[row] + lengths[row] / (2 if is_inside else 1), row
        _label(panel, text, at, 0 if is_inside else 5, trace.textfont.color or INK)
    return bars[0]


def _heat_map(panel: Axes, trace: Any) -> None:
    z = _numbers(trace.z)
    shades = [(stop, colour(shade)) for stop, shade in trace.colorscale]
    panel.pcolormesh(
        (trace.x0 or 0) + np.arange(z.shape[1] + 1) - 0.5,
        (trace.y0 or 0) + np.arange(z.shape[0] + 1) - 0.5,
        z,
        cmap=LinearSegmentedColormap.from_list("", shades, 255),
        vmin=trace.zmin,
        vmax=trace.zmax,
        edgecolors=PAPER if trace.xgap else "none",
        linewidth=trace.xgap or 0,
    )


def _box(panel: Axes, trace: Any) -> None:
    low, first, median, third, high = np.percentile(_numbers(trace.y), [0, 25, 50, 75, 100])
    x, half, pen = trace.x0, trace.width / 2, line_style(trace.line)
    panel.bar(x, third - first, trace.width, first, fc=colour(trace.fillcolor), ec=pen["color"])
    panel.vlines([x, x], [low, third], [first, high], **pen)
    panel.hlines(
        [low, median, high], x - half * np.r_[0.5, 1, 0.5], x + half * np.r_[0.5, 1, 0.5], **pen
    )
