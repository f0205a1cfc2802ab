"""The bytes of each type of file, and the choice of a type by a file's name.

matplotlib is slow to import and is not made for threads. So it is imported on first use, by way of
this module alone, and one thread uses it at a time.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from solver.errors import InputError
from solver.files import written_whole
from solver.languages import ENGLISH
from solver.views.export.subjects import Drawing, Playback

if TYPE_CHECKING:
    import plotly.graph_objects as go

STILLS = ("svg", "pdf", "png")
ANIMATIONS = ("gif", "tex")
# A file with such a suffix must never turn out to hold HTML.
PICTURE_TYPES = {
    *(*STILLS, *ANIMATIONS, "apng", "avif", "bmp", "heic", "ico", "jfif", "jpeg", "jpg", "jxl"),
    *("tif", "tiff", "webp", "ai", "emf", "eps", "pgf", "ps", "svgz", "tikz", "wmf", "odp", "ppt"),
    *("pptx", "avi", "mov", "mp4", "webm"),
}

_lock = threading.Lock()


def save_by_suffix(
    path: str | Path,
    what: str,
    page: Callable[[], str],
    types: Sequence[str] = (),
    picture: Callable[[str], bytes] | None = None,
) -> None:
    """Write a `picture` of one of the `types`, or under a name that is no picture's, the `page`."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if picture and suffix in types:
        content = picture(suffix)
    elif suffix in PICTURE_TYPES:
        offered = ENGLISH.listing([f".{each}" for each in (*types, "html")], "or")
        raise InputError(f"Cannot save {what} as .{suffix}. End the file's name with {offered}.")
    else:
        content = page().encode()
    with written_whole(path, what, binary=True) as file:
        file.write(content)


def drawing_file(drawing: Drawing, suffix: str) -> bytes:
    with _lock:
        from solver.views.export import rendering, sheets

        with rendering.own_settings():
            return rendering.still_file([sheets.drawing_sheet(drawing)], suffix)


def playback_file(playback: Playback, suffix: str) -> bytes:
    """Of the stills, only a PDF can hold more than one step."""
    with _lock:
        from solver.views.export import beamer, rendering, sheets

        with rendering.own_settings():
            if suffix in STILLS:
                return rendering.still_file(sheets.step_sheets(playback), suffix)
            slides = sheets.slide_sheets(playback)
            if suffix == "gif":
                return rendering.gif_file(slides)
            return beamer.deck(slides, playback).encode()


def chart_file(figure: go.Figure, suffix: str) -> bytes:
    with _lock:
        from solver.views.export import chart, rendering

        with rendering.own_settings():
            return rendering.figure_file([chart.redrawn(figure)], suffix, is_cropped=True)
