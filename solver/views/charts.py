"""What all Plotly figures share."""

from __future__ import annotations

from typing import Any

import plotly.graph_objects as go

from solver.views import theme

GRID = theme.faded(theme.GREY, 0.22)
# Plotly draws shapes in a fixed colour, so this one has to read on both backgrounds.
CURSOR = {"color": theme.GREY, "width": 2}
# Streamlit reports clicks as selections, which must not dim the other points.
UNDIMMED = {"unselected": {"marker": {"opacity": 1}}}
INVISIBLE = {"color": "rgba(0,0,0,0)", "size": 4}
MARGIN = {"l": 0, "r": 8, "t": 8, "b": 27, "pad": 2}


def axis(title: str = "", **settings: Any) -> dict[str, Any]:
    font = {"size": theme.FONT_SIZE}
    return {
        "title": {"text": title, "font": font, "standoff": 8} if title else None,
        "tickfont": font,
        "gridcolor": GRID,
        "zeroline": False,
        "automargin": True,
        "ticks": "",
        "fixedrange": True,
        **settings,
    }


def figure(traces: list[Any], height: int, **layout: Any) -> go.Figure:
    """A compact figure in which a click anywhere picks the nearest point along x."""
    shared = {
        "height": height,
        "template": "none",
        "font": {"size": theme.FONT_SIZE},
        "margin": MARGIN,
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "showlegend": False,
        "hovermode": "x",
        "hoverdistance": -1,
        "hoverlabel": {"font": {"size": theme.FONT_SIZE}},
    }
    return go.Figure(traces, shared | layout)


def row_axis(labels: list[str], title: str = "", **settings: Any) -> dict[str, Any]:
    """A y axis with a row for each label, from the top down."""
    rows = {"tickvals": list(range(len(labels))), "range": [len(labels) - 0.5, -0.5]}
    return axis(title, ticktext=labels, showgrid=False, **rows) | settings


def row_band(row: int) -> dict[str, Any]:
    extent = {"xref": "paper", "x0": 0, "x1": 1, "y0": row - 0.46, "y1": row + 0.46}
    fill = {"fillcolor": theme.faded(theme.GREY, 0.12), "line": {"width": 0}}
    return {"type": "rect", "layer": "below", **extent, **fill}


def dots(x: Any, y: Any, marker: dict[str, Any], **settings: Any) -> go.Scatter:
    """Markers without a line. They have no tooltip unless `hoverinfo` asks for one."""
    shared = {"mode": "markers", "hoverinfo": "skip", **UNDIMMED}
    return go.Scatter(x=x, y=y, marker=marker, **shared | settings)


def best_star(x: float, y: float, colour: Any = theme.BEST.colour, **settings: Any) -> go.Scatter:
    marker = {"symbol": theme.BEST.shape, "color": colour, "size": 17}
    return dots([x], [y], marker, showlegend=False, cliponaxis=False, **settings)


def cursor_line(x: float) -> dict[str, Any]:
    upright = {"x0": x, "x1": x, "yref": "paper", "y0": 0, "y1": 1}
    return {"type": "line", "line": CURSOR, "layer": "between", **upright}
