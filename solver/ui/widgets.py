"""Widgets that show a value kept elsewhere, Run and Stop, and charts that report clicks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from solver.graphs.spec import LARGEST_SEED, Upload
from solver.setting import Setting
from solver.ui.server.quotas import MEGABYTE, quotas

Store = Callable[[Any], object]  # takes a widget's new value
Titles = Mapping[Any, str]  # what each option is called


def bound(
    key: str,
    value: Any,
    store: Store,
    default: str | None = "value",
    among: Iterable[Any] | None = None,
) -> dict[str, Any]:
    """Arguments that make a widget show `value` and hand each edit to `store`.

    The widget owns nothing, so a page switch loses nothing and code may change the value too.

    A browser that is still loading misses the run that sets the value, and takes the widget's
    default. So later runs give the value as that: under the argument named `default`, or as its
    index `among` the options.
    """
    arguments: dict[str, Any] = {"key": key, "on_change": lambda: store(st.session_state[key])}
    # Setting an unchanged value would wipe out what the user is typing.
    if key not in st.session_state or st.session_state[key] != value:
        st.session_state[key] = value
    elif among is not None:
        arguments["index"] = None if value is None else list(among).index(value)
    elif default:
        arguments[default] = value
    return arguments


def bound_in_popover(key: str, value: Any, store: Store) -> dict[str, Any]:
    """As `bound`, for a widget in a popover.

    The browser creates such a widget when the popover opens, and shows its default unless the
    latest run has set its value.
    """
    st.session_state[key] = value
    return bound(key, value, store, default=None)


def select(label: str, key: str, titles: Titles, value: Any, store: Store, **how: Any) -> None:
    """A bound drop-down list of the keys of `titles`. Its label is hidden by default."""
    how = {"label_visibility": "collapsed", **how, **bound(key, value, store, among=titles)}
    st.selectbox(label, list(titles), format_func=titles.__getitem__, **how)


def segments(label: str, key: str, titles: Titles, value: Any, store: Store, **how: Any) -> None:
    """A bound row of buttons for the keys of `titles`, of which exactly one is pressed."""
    how = {"label_visibility": "collapsed", **how, **bound(key, value, store, "default")}
    st.segmented_control(label, list(titles), format_func=titles.__getitem__, required=True, **how)


def download_button(
    label: str, make: Callable[[], str | bytes], name: str, mime: str | None = None, **how: Any
) -> None:
    """The file is made only when it is asked for, and the click does not rerun the page."""
    st.download_button(label, make, name, mime, on_click="ignore", **how)


def number_field(setting: Setting, **how: Any) -> None:
    """The widget of a declared setting."""
    number_format = "%d" if isinstance(setting.default, int) else "%g"
    limits = setting.minimum, min(setting.maximum, LARGEST_SEED)
    st.number_input(setting.label, *limits, help=setting.help, format=number_format, **how)


def file_field(label: str, key: str, store: Callable[[Upload | None], object], **how: Any) -> None:
    """An uploader within the server's cap. `store` gets the file, or None when it is removed."""

    def report() -> None:
        file = st.session_state[key]
        store(file and Upload(file.name, file.getvalue()))

    megabytes = quotas().upload_bytes // MEGABYTE
    st.file_uploader(label, key=key, on_change=report, max_upload_size=megabytes, **how)


def run_and_stop(
    key: str, running: bool, run: Callable[[], None] | None, stop: Callable[[], None]
) -> None:
    """Two buttons side by side, so that a double click cannot stop what it started."""
    left, right = st.columns([3, 2], gap="xsmall")
    is_barred = running or run is None
    left.button("Run", key=key, type="primary", width="stretch", disabled=is_barred, on_click=run)
    right.button("Stop", key=f"stop_{key}", width="stretch", disabled=not running, on_click=stop)


def clickable_chart(
    figure: go.Figure,
    key: str,
    description: str,
    clicked: Callable[[dict[str, Any]], object],
    **how: Any,
) -> None:
    """Draw a figure, and hand a clicked point (x, y, customdata) to `clicked`."""

    def report() -> None:
        if points := st.session_state[key].selection.points:
            clicked(points[0])

    st.plotly_chart(
        figure,
        key=key,
        on_select=report,
        selection_mode="points",
        config={"displayModeBar": False},
        alt=description,
        **how,
    )
