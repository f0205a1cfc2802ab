"""A Beamer document: one TikZ picture with an overlay for each step, and tables of the steps."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from solver.analysis.narration import vertices_text
from solver.languages import Catalogue
from solver.text import latex_text
from solver.views import theme
from solver.views.export import fonts
from solver.views.export.shapes import INK, PAPER, Box, Line, Pen, Shape, Sheet, Text, colours_of
from solver.views.export.subjects import Lane, Playback

TABLE_ROWS = 13
MOST_MEMBERS = 6
COLOUR_NAMES = {INK: "clInk", PAPER: "clPaper"} | {
    getattr(theme, name.upper()): f"cl{name}"
    for name in ("Blue", "Green", "Orange", "Vermilion", "Grey")
}
SYMBOLS = str.maketrans(
    {"→": r"$\rightarrow$", "−": "$-$", "…": r"\dots{}", "“": "``", "”": "''"}
    # TeX would join two of these into a dash or a quotation mark.
    | {"-": "-{}", ",": ",{}", "`": r"\textasciigrave{}", "'": r"\textquotesingle{}"}
)
CHINESE_RUN = re.compile("[\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef\U00020000-\U0003ffff]+")
ANCHORS = {"left": "base west", "center": "base", "right": "base east"}
# Narrows a table that is wider than the slide.
FIT_TABLE = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"


def deck(slides: Sequence[Sheet], playback: Playback) -> str:
    """Each frame stands by itself, so that it can be copied into another deck."""
    tables = (line for lane in playback.lanes for line in _tables(lane, playback.say))
    body = "\n".join([*_picture(slides, playback.lanes[0].steps[0].number), *tables])
    origin = fonts.printable(playback.lanes[0].steps[0].drawing.scene.graph.origin)
    lines = [
        *_preamble(body),
        r"\setbeamertemplate{navigation symbols}{}",
        r"\setbeamersize{text margin left=4mm, text margin right=4mm}",
        r"\begin{document}",
        f"% Made by Clique Lab from {latex_text(origin)}.",
        body,
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def _preamble(body: str) -> Iterator[str]:
    is_latin = max(body) <= "\xff"
    yield f"% !TEX program = {'pdflatex' if is_latin else 'xelatex'}"
    yield r"\documentclass[aspectratio=169]{beamer}"
    yield r"\usepackage{tikz}"
    if is_latin:
        yield r"\usepackage[T1]{fontenc}"
        yield r"\usepackage{lmodern}"
        return
    yield r"\usepackage{fontspec}"
    yield _first_installed(r"\setsansfont", fonts.LATIN, "")
    if CHINESE_RUN.search(body):
        # TeX Live brings Fandol with it.
        command = r"\newfontfamily\chinesefont"
        yield _first_installed(command, fonts.CHINESE, command + "{FandolHei-Regular.otf}")


def _first_installed(command: str, families: Sequence[str], otherwise: str) -> str:
    tests = (rf"\IfFontExistsTF{{{name}}}{{{command}{{{name}}}}}{{%" for name in families)
    return "\n".join([*tests, otherwise + "}" * len(families)])


def _escaped(text: str) -> str:
    plain = latex_text(fonts.printable(text)).translate(SYMBOLS)
    plain = re.sub(r"([-,])\{\}(?!\1)", r"\1", plain)
    return CHINESE_RUN.sub(r"{\\chinesefont \g<0>}", plain)


def _picture(slides: Sequence[Sheet], first_step: int) -> Iterator[str]:
    """A shape is written once, with all the overlays that show it."""
    overlays: dict[Shape, dict[int, None]] = defaultdict(dict)
    for number, slide in enumerate(slides, 1):
        for shape in slide.shapes:
            overlays[shape][number] = None
    yield f"\n% Overlay 1 is step {first_step}, and each further overlay is the next step."
    yield rf"\begin{{frame}}<1-{len(slides)}>"
    yield r"\resizebox{\linewidth}{!}{\begin{tikzpicture}[x=1pt, y=-1pt, line join=round,"
    yield r"    every node/.style={inner sep=0.8pt}]"
    for colour in sorted({colour for shape in overlays for colour in colours_of(shape)}):
        yield rf"\definecolor{{{_colour(colour)}}}{{HTML}}{{{colour[1:]}}}"
    yield rf"\useasboundingbox (0,0) rectangle {_point(slides[0].size)};"

    def place(shape: Shape) -> tuple[int, list[int]]:
        return shape.layer, list(overlays[shape])

    for (_, numbers), shapes in groupby(sorted(overlays, key=place), place):
        commands = [_command(shape) for shape in shapes if getattr(shape, "text", True)]
        if len(numbers) == len(slides):
            yield from commands
        elif commands:
            yield rf"\only<{_ranges(numbers)}>{{" + "\n  ".join(commands) + "}"
    yield r"\end{tikzpicture}}"
    yield r"\end{frame}"


def _ranges(numbers: Sequence[int]) -> str:
    """Such as "1-3,5"."""
    runs = ([n for _, n in run] for _, run in groupby(enumerate(numbers), lambda at: at[1] - at[0]))
    return ",".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _colour(colour: str) -> str:
    return COLOUR_NAMES.get(colour, f"cl{colour[1:]}")


def _point(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"


def _command(shape: Shape) -> str:
    if not isinstance(shape, Text):
        return rf"\path[{_options(shape.pen)}]{_outline(shape)};"
    font = rf"\fontsize{{{shape.size:.1f}}}{{0}}\selectfont" + r"\bfseries" * shape.is_bold
    options = [f"anchor={ANCHORS[shape.align]}", f"text={_colour(shape.colour)}", f"font={font}"]
    options += [f"rotate={shape.angle:.0f}"] * bool(shape.angle) + [
        "fill=white"
    ] * shape.hides_lines
    return rf"\node[{', '.join(options)}] at {_point(shape.baseline)} {{{_escaped(shape.text)}}};"


def _options(pen: Pen) -> str:
    options = [f"fill={_colour(pen.fill)}"] if pen.fill else []
    if pen.stroke:
        options.append(f"draw={_colour(pen.stroke)}, line width={pen.width:.1f}pt")
    if pen.dashes:
        options.append("dash pattern=on {:.1f}pt off {:.1f}pt".format(*pen.dashes))
    return ", ".join(options)


def _outline(shape: Line | Box) -> str:
    if isinstance(shape, Box):
        if shape.size == 2 * shape.rounding * (1 + 1j):
            return f" {_point(shape.centre)} circle[radius={shape.rounding:.1f}pt]"
        corners = (_point(shape.centre + side * shape.size / 2) for side in (-1, 1))
        return f"[rounded corners={shape.rounding:.1f}pt] " + " rectangle ".join(corners)
    if shape.bend is None:
        return " " + " -- ".join([*map(_point, shape.points), *["cycle"] * bool(shape.pen.fill)])
    start, end = map(_point, shape.points)
    controls = " and ".join(_point((each + 2 * shape.bend) / 3) for each in shape.points)
    return f" {start} .. controls {controls} .. {end}"


def _tables(lane: Lane, say: Catalogue) -> Iterator[str]:
    heading = [say("figures.step"), say("player.move"), "C", "w(C)", lane.ban, say("player.freed")]
    alignment, rows = "rllrll" if lane.ban else "rllr", []
    for step in lane.steps:
        graph, moment = step.drawing.scene.graph, step.drawing.moment
        if moment and not step.has_ended:
            clique = vertices_text(graph, sorted(moment.clique), say, MOST_MEMBERS)
            weight = graph.weight_text(step.units)
            rows.append([f"{step.number:,}", step.move, clique, weight, step.forbidden, step.freed])

    def row(cells: Sequence[str]) -> str:
        return " & ".join(map(_escaped, cells[: len(alignment)])) + r" \\"

    for first in range(0, len(rows), TABLE_ROWS):
        yield "\n" + rf"\begin{{frame}}{{{_escaped(lane.title)}}}"
        yield r"\centering\small\renewcommand{\arraystretch}{1.1}" + FIT_TABLE
        yield rf"\begin{{tabular}}{{{alignment}}}"
        yield from (r"\hline", row(heading), r"\hline", *map(row, rows[first : first + TABLE_ROWS]))
        yield from (r"\hline", r"\end{tabular}}", r"\end{frame}")
