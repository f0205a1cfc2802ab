"""Widgets that show a value kept elsewhere, Run and Stop, and charts that report clicks."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from io import BytesIO
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from solver.formats.spec import Upload
from solver.setting import Setting
from solver.ui.binding import Store, action, binding
from solver.ui.server.quotas import MEGABYTE, quotas

Titles = Mapping[Any, str]  # what each option is called


def select(label: str, name: str, titles: Titles, value: Any, store: Store, **how: Any) -> None:
    """A drop-down list of the keys of `titles`, with a hidden label. `of` goes to `binding`."""
    field = binding(name, value, store, among=titles, **_subject(how))
    how = {"label_visibility": "collapsed", **how, **field}
    st.selectbox(label, list(titles), format_func=titles.__getitem__, **how)


def segments(label: str, name: str, titles: Titles, value: Any, store: Store, **how: Any) -> None:
    """A row of buttons for the keys of `titles`, of which exactly one is pressed."""
    field = binding(name, value, store, default="default", **_subject(how))
    how = {"label_visibility": "collapsed", **how, **field}
    st.segmented_control(label, list(titles), format_func=titles.__getitem__, required=True, **how)


def _subject(how: dict[str, Any]) -> dict[str, Any]:
    return {"of": how.pop("of")} if "of" in how else {}


def number_field(setting: Setting, name: str, value: Any, store: Store, **how: Any) -> None:
    """The field of a declared setting. Whoever uses the number calls `setting.checked` on it.

    The field takes any number, even a fraction for a whole one. The browser would keep a number
    that it refuses to itself, and Run would use the number from before.
    """
    is_whole = isinstance(setting.default, int)

    def read(typed: float | None) -> float | None:
        return int(typed) if is_whole and typed is not None and typed.is_integer() else typed

    field = binding(name, value, store, read=read, **_subject(how))
    field |= {"value": None if value is None else float(value), "step": float(how.pop("step", 1))}
    st.number_input(setting.label, help=setting.help, format="%.16g", **field, **how)


def file_field(label: str, name: str, store: Callable[[Upload | None], object], **how: Any) -> None:
    """An uploader that hands one file to `store`, and is then empty again."""
    _uploader(
        label, binding(name, None, store, default=None, read=_as_upload, **_subject(how)), how
    )


def files_field(label: str, name: str, store: Store, held: tuple[Upload, ...], **how: Any) -> bool:
    """An uploader of several files, which lists them only while they are the `held` ones.

    `store` gets the whole list after each change. Return whether it lists any.
    """
    field = binding(name, held, store, default=None, read=_as_uploads, empty=[])
    return bool(_uploader(label, field, how | {"accept_multiple_files": True}))


def _uploader(label: str, field: dict[str, Any], how: dict[str, Any]) -> object:
    return st.file_uploader(
        label, max_upload_size=quotas().upload_bytes // MEGABYTE, **field, **how
    )


def _as_upload(file: object) -> Upload | None:
    return Upload(file.name, file.getvalue()) if isinstance(file, BytesIO) else None


def _as_uploads(files: list[object] | None) -> tuple[Upload, ...]:
    return tuple(filter(None, map(_as_upload, files or ())))


def run_and_stop(
    key: str,
    running: bool,
    run: Callable[[], None] | None,
    stop: Callable[[], None],
    has_other_work: bool = False,
) -> None:
    """Two buttons side by side, so that a double click cannot stop what it started."""
    left, right = st.columns([3, 2], gap="xsmall")
    press = action(key, run or (lambda: None))
    left.button("Run", type="primary", width="stretch", disabled=running or run is None, **press)
    is_idle = not (running or has_other_work)
    right.button("Stop", key=f"stop_{key}", width="stretch", disabled=is_idle, on_click=stop)


def clickable_chart(
    figure: go.Figure,
    key: str,
    description: str,
    clicked: Callable[[dict[str, Any]], object],
    **how: Any,
) -> None:
    """Draw a figure, and hand a clicked point (x, y, customdata) to `clicked`, as an `action`."""

    def report() -> None:
        if points := st.session_state[click["key"]].selection.points:
            clicked(points[0])

    click = action(key, report, **_subject(how))
    st.plotly_chart(
        figure,
        key=click["key"],
        on_select=click["on_click"],
        selection_mode="points",
        config={"displayModeBar": False},
        alt=description,
        **how,
    )
