"""The whole family in one picture: a row for each rule, and a panel for each graph."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape
from typing import Any

import plotly.graph_objects as go

from solver.algorithms.declaration import Event
from solver.algorithms.family import PREFIX, RULES
from solver.experiments.race import CC, PAPER_NAMES, SCC
from solver.experiments.standings import AHEAD, BEHIND, LEVEL, Standings
from solver.views import charts, theme
from solver.views.compare import style

HEIGHT = 420
PANEL_GAP = 0.025
NARROW_ROOM = 0.9
COLOURS = {AHEAD: theme.GREEN, BEHIND: theme.VERMILION, LEVEL: theme.faded(theme.GREY, 0.6)}
WORDS = {AHEAD: "clearly beats LSCC", BEHIND: "clearly loses to LSCC", LEVEL: "no clear difference"}
# `RULES` begins with those in which no Swap frees.
WITHOUT_SWAP = (Event.ADD | Event.DROP).value + 1
CAPTION = (
    "Each bar is a rule's mean weight against SCC's. A coloured bar with * is a clear win or loss, "
    "and a grey one may be chance. Click a bar to choose its rule."
)


def family_figure(
    standings: Standings, chosen: str, titles: Mapping[str, str], is_narrow: bool = False
) -> go.Figure:
    """A panel for each graph in `titles`. A bar's customdata is its rule's name.

    A narrow figure is for one graph on a phone, and leaves out the names of the two groups.
    """
    traces, axes, notes = [], {}, []
    width = 1 / len(titles)
    for index, graph in enumerate(titles):
        number, left = index + 1 if index else "", index * width + PANEL_GAP
        bars = _bars(standings, graph, f"x{number}")
        low, high = min(bars.x), max(bars.x)
        # For the text beside a bar.
        room = (NARROW_ROOM if is_narrow else 0.1 * len(titles)) * (high - low) or 1
        axes[f"xaxis{number}"] = charts.axis(
            domain=[left, min((index + 1) * width, 1)],
            range=[low - room, high + room],
            showticklabels=False,
            showgrid=False,
            zeroline=True,
            zerolinecolor=theme.BLUE,
            zerolinewidth=2,
        )
        traces.append(bars)
        title = f"<b>{escape(titles[graph])}</b>"
        x, anchor = (1, "right") if is_narrow else (left + width / 2, "center")
        notes.append(style.note(title, x=x, xanchor=anchor, y=1, yanchor="bottom"))
    groups = {"No Swap<br>frees": (0, WITHOUT_SWAP), "A Swap<br>frees": (WITHOUT_SWAP, len(RULES))}
    for title, (first, end) in () if is_narrow else groups.items():
        place = {"x": 1, "xanchor": "left", "yref": "y", "y": (first + end - 1) / 2}
        notes.append(style.note(f"<b>{title}</b>", align="left", xshift=4, **place))
    names = [rule.name for rule in RULES]
    return style.figure(
        traces,
        yaxis=charts.row_axis([_label(name, chosen) for name in names]),
        annotations=notes,
        shapes=[charts.row_band(names.index(chosen)), _divider()],
        bargap=0.25,
        margin={"l": 8, "r": 2 if is_narrow else 80, "t": 26, "b": 2, "pad": 2},
        **axes,
    ).update_layout(height=HEIGHT)


def _bars(standings: Standings, graph: str, axis: str) -> go.Bar:
    runs = standings.graphs[graph]
    scc = style.mean_weight(runs, standings.variants["lscc"])
    gains, texts, colours, tooltips = [], [], [], []
    for rule in RULES:
        name = PAPER_NAMES.get(rule.name, rule.name)
        variant, standing = standings.variants[name], standings.standing(graph, name, "lscc")
        gain = style.mean_weight(runs, variant) / scc - 1 if scc else 0
        mean = f"mean {style.mean_text(runs, variant)}"
        percent = f"{gain:+.{1 if abs(gain) >= 0.001 else 2}%}".replace("-", "\N{MINUS SIGN}")
        gains.append(gain)
        colours.append(COLOURS[standing])
        texts.append("SCC" if rule.name == SCC else percent + "*" * (standing != LEVEL))
        tooltips.append(f"{rule.name}: {mean}" + f", {WORDS[standing]}" * (rule.name != SCC))
    return go.Bar(
        x=gains,
        y=list(range(len(RULES))),
        orientation="h",
        xaxis=axis,
        marker_color=colours,
        text=texts,
        textposition="outside",
        constraintext="none",
        cliponaxis=False,
        customdata=[[rule.name] for rule in RULES],
        hovertext=tooltips,
        hoverinfo="text",
        **charts.UNDIMMED,
    )


def _label(name: str, chosen: str) -> str:
    label = {SCC: "add (SCC)", CC: "all four (CC)"}.get(name, name.removeprefix(PREFIX))
    return f"<b>{label}</b>" if name == chosen else label


def _divider() -> dict[str, Any]:
    extent = {"xref": "paper", "x0": 0, "x1": 1, "y0": WITHOUT_SWAP - 0.5, "y1": WITHOUT_SWAP - 0.5}
    return {"type": "line", "line": charts.CURSOR | {"width": 1, "dash": "dash"}, **extent}
