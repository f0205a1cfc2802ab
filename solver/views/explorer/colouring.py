"""Colours for vertices by their weight, their degree or an attribute, with a legend."""

from __future__ import annotations

import math
from collections.abc import Sequence

from plotly.colors import sample_colorscale

from solver.graphs.graph import Graph
from solver.text import shortened
from solver.views import theme

MEMBERSHIP = "membership"
CLASS_COLOURS = (theme.ORANGE, theme.GREEN, theme.PURPLE, "#56B4E9", "#F0E442", "#882255")
SCALE_STEPS = 5
BLANK = "paper"  # the drawing puts the page's own colour in its place

Legend = list[tuple[str, str]]  # of a text and its colour


def colourings(graph: Graph) -> dict[str, str]:
    """The title of each way to colour the graph."""
    own = {f"attr:{name}": shortened(name, 40) for name in graph.attributes}
    return {MEMBERSHIP: "membership", "weight": "weight", "degree": "degree"} | own


def colours_of(graph: Graph, vertices: Sequence[int], colouring: str) -> tuple[list[str], Legend]:
    """Many different numbers get a scale. Other values are classes, in the order of `vertices`."""
    if colouring == "weight":
        texts = [graph.weight_text(graph.weights[vertex]) for vertex in vertices]
    elif colouring == "degree":
        texts = [str(graph.degrees[vertex]) for vertex in vertices]
    else:
        column = graph.attributes[colouring.removeprefix("attr:")]
        texts = [column.get(vertex, "") for vertex in vertices]
    values = list(dict.fromkeys(filter(None, texts)))
    numbers = {text: number for text in values if math.isfinite(number := _number(text))}
    is_scale = len(values) > len(CLASS_COLOURS) or not colouring.startswith("attr:")
    if is_scale and len(numbers) == len(values) and len(set(numbers.values())) > 1:
        colours, legend = _scale(numbers)
    else:
        colours = dict(zip(values, CLASS_COLOURS, strict=False))
        legend = [(shortened(text, 20), colour) for text, colour in colours.items()]
        legend += [("other values", theme.GREY)] * (len(values) > len(colours))
    legend += [("no value", BLANK)] * ("" in texts)
    return [colours.get(text, theme.GREY) if text else BLANK for text in texts], legend


def _scale(numbers: dict[str, float]) -> tuple[dict[str, str], Legend]:
    ordered = sorted(numbers, key=numbers.__getitem__)
    low, high = numbers[ordered[0]] / 2, numbers[ordered[-1]] / 2  # halves cannot overflow
    shares = [(numbers[text] / 2 - low) / (high - low or 1) for text in ordered]
    colours = dict(zip(ordered, sample_colorscale("Viridis", shares), strict=True))
    keys = (ordered[(len(ordered) - 1) * step // (SCALE_STEPS - 1)] for step in range(SCALE_STEPS))
    return colours, [(shortened(text, 20), colours[text]) for text in dict.fromkeys(keys)]


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan
