"""Sheets and matplotlib figures as SVG, PDF, PNG and GIF."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from io import BytesIO
from typing import Any

import matplotlib as mpl
import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.patches import BoxStyle, PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as MatplotlibText
from matplotlib.transforms import Affine2D
from PIL import Image

from solver.cancelling import raise_if_cancelled
from solver.errors import InputError
from solver.views.export import fonts
from solver.views.export.shapes import INK, PAPER, Box, Line, Sheet, Text, colours_of, tint

PNG_DPI, GIF_DPI = 216, 96
STEP_MILLISECONDS, LAST_MILLISECONDS = 1300, 4000
SETTINGS = {
    "font.sans-serif": list(fonts.LATIN),
    "text.color": INK,
    "text.parse_math": False,  # a label may hold dollar signs
    "lines.scale_dashes": False,
    "svg.fonttype": "none",  # text, and not its outlines
    "svg.hashsalt": "cliquelab",  # the same file each time
}
BACKING = {"facecolor": PAPER, "linewidth": 0, "pad": 0.8}


@contextmanager
def own_settings() -> Iterator[None]:
    """In place of the user's, which may send all text through TeX."""
    log = logging.getLogger("matplotlib.font_manager")  # it reports each font that has no bold
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        with matplotlib.style.context(["default", SETTINGS]):
            yield
    finally:
        log.setLevel(level)


def still_file(sheets: Sequence[Sheet], suffix: str) -> bytes:
    return figure_file(map(_figure, sheets), suffix)


def figure_file(
    figures: Iterable[Figure], suffix: str, is_cropped: bool = False, dpi: int = PNG_DPI
) -> bytes:
    """A PDF has a page for each figure. The other types take one."""
    file = BytesIO()
    how: dict[str, Any] = {"bbox_inches": "tight"} if is_cropped else {}
    if suffix == "pdf":
        figures = [_with_fonts(figure, suffix) for figure in figures]
        used = {
            name
            for f in figures
            for text in f.findobj(MatplotlibText)
            for name in text.get_fontfamily()
        }
        # Publishers ask for Type 42, but in that form matplotlib can embed only TrueType.
        font_type = 42 if all(map(fonts.is_true_type, used)) else 3
        with (
            mpl.rc_context({"pdf.fonttype": font_type}),
            PdfPages(file, metadata={"CreationDate": None}) as pages,
        ):
            for figure in figures:
                raise_if_cancelled()
                pages.savefig(figure, **how)
        return file.getvalue()
    (figure,) = figures
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # an SVG is shown in its reader's fonts
        how |= {"metadata": {"Date": None}} if suffix == "svg" else {"dpi": dpi}
        _with_fonts(figure, suffix).savefig(file, format=suffix, **how)
    return file.getvalue()


def gif_file(sheets: Sequence[Sheet]) -> bytes:
    """It repeats for ever, and rests on its last frame."""
    palette, file = _palette(sheets), BytesIO()
    first, *others = (
        Image.frombytes("RGBA", *_pixels(sheet))
        .convert("RGB")
        .quantize(palette=palette, dither=Image.Dither.NONE)
        for sheet in sheets
    )
    times = [STEP_MILLISECONDS] * len(others) + [LAST_MILLISECONDS]
    first.save(file, "GIF", save_all=True, append_images=others, duration=times, loop=0)
    return file.getvalue()


def _pixels(sheet: Sheet) -> tuple[tuple[int, int], bytes]:
    size = sheet.size * GIF_DPI / 72
    pixels = figure_file([_figure(sheet)], "rgba", dpi=GIF_DPI)
    return (int(size.real), int(size.imag)), pixels


def _palette(sheets: Sequence[Sheet]) -> Image.Image:
    """One for all frames, so that nothing flickers. Tints make the outlines smooth."""
    used = {colour for sheet in sheets for shape in sheet.shapes for colour in colours_of(shape)}
    tints = {tint(colour, level / 8) for colour in used for level in range(1, 9)}
    # Pillow rounds a colour before it looks for the nearest, and would miss pure white.
    entries = [bytes.fromhex(each[1:]) for each in sorted(tints)]
    palette = Image.new("P", (1, 1))
    palette.putpalette(b"\xff\xff\xff" + b"".join([e for e in entries if min(e) < 245][:255]))
    return palette


def _with_fonts(figure: Figure, suffix: str) -> Figure:
    texts = figure.findobj(MatplotlibText)
    characters = sorted({each for text in texts for each in text.get_text()} - {"\n"})
    found = [fonts.family_with(character) for character in characters]
    if None in found and suffix != "svg":
        raise InputError(
            f"No font on this computer has the character {characters[found.index(None)]!r}. "
            f"Save the picture as SVG. Or install a font that has it ({fonts.CHINESE[0]} for "
            f"Chinese), delete the folder {mpl.get_cachedir()} and restart Clique Lab."
        )
    families = list(dict.fromkeys([fonts.USUAL, *filter(None, found)]))
    for text in texts:
        text.set_fontfamily(families)
    return figure


def _figure(sheet: Sheet) -> Figure:
    raise_if_cancelled()
    width, height = sheet.size.real, sheet.size.imag
    figure = Figure((width / 72, height / 72))
    on_sheet = Affine2D().scale(1 / width, -1 / height).translate(0, 1) + figure.transFigure
    for shape in sheet.shapes:
        artist = _text(shape) if isinstance(shape, Text) else _patch(shape)
        artist.set_transform(on_sheet)
        artist.set_zorder(shape.layer)
        figure.add_artist(artist)
    return figure


def _text(text: Text) -> MatplotlibText:
    return MatplotlibText(
        text.baseline.real,
        text.baseline.imag,
        text.text,
        color=text.colour,
        fontsize=text.size,
        fontweight="bold" if text.is_bold else "normal",
        horizontalalignment=text.align,
        rotation=text.angle,
        rotation_mode="anchor",
        bbox=BACKING if text.hides_lines else None,
    )


def _patch(shape: Line | Box) -> PathPatch:
    pen = shape.pen
    return PathPatch(
        _box_path(shape) if isinstance(shape, Box) else _line_path(shape),
        facecolor=pen.fill or "none",
        edgecolor=pen.stroke or "none",
        linewidth=pen.width,
        linestyle=(0, pen.dashes) if pen.dashes else "solid",
        joinstyle="round",
        snap=False,
    )


def _box_path(box: Box) -> Path:
    if box.size == 2 * box.rounding * (1 + 1j):
        return Path.circle((box.centre.real, box.centre.imag), box.rounding)
    corner, style = box.centre - box.size / 2, BoxStyle("round", pad=0, rounding_size=box.rounding)
    return style(corner.real, corner.imag, box.size.real, box.size.imag, 1)  # type: ignore[operator]


def _line_path(line: Line) -> Path:
    points = [(point.real, point.imag) for point in line.points]
    if line.bend is not None:
        points.insert(1, (line.bend.real, line.bend.imag))
        return Path(points, [Path.MOVETO, Path.CURVE3, Path.CURVE3])
    return Path([*points, points[0]], closed=True) if line.pen.fill else Path(points)
