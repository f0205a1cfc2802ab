"""The step player inside a page."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from zlib import crc32

import streamlit as st

from solver.ui.downloads import ask_for_download
from solver.views.assets import component_files
from solver.views.player import Player
from solver.views.player.page import EMBED_MODULE

HEIGHT = 520


def show_player(
    player: Player,
    key: str,
    *,
    height: int = HEIGHT,
    step: int | None = None,
    visit: int = 0,
    autoplay: bool = False,
    resumes: bool = False,
    optimum: int | None = None,
    on_rest: Callable[[int], object] | None = None,
) -> None:
    """Embed a player, which keeps its place over reruns.

    It grows with the window, from at least `height` pixels. It opens at `step`, and does so again
    when `visit` changes; with `autoplay` it then plays. `on_rest` gets the step at which it stops.
    With `resumes`, it opens where the tab last left a player with this key, in any language.
    A proven `optimum`, in units, is a line in the chart.
    """

    def report() -> None:
        if on_rest and (rested := st.session_state[key].get("rest")) is not None:
            on_rest(int(rested))

    def save() -> None:
        if asked := st.session_state[key].get("save"):
            suffix, first, last = asked["suffix"], int(asked["first"]), int(asked["last"])
            make = partial(player.file, suffix, range(first, last + 1), optimum)
            ask_for_download(make, f"{player.file_stem(first, last)}.{suffix}")

    component = st.components.v2.component("step_player", **component_files(EMBED_MODULE))
    data = {
        "script": player.json,
        "token": f"{crc32(player.json.encode())} {visit} {height}",
        "step": player.step if step is None else step,
        "height": height,
        "autoplay": autoplay,
        "storedAs": f"cliquelab-{key}" if resumes else None,
        "optimum": player.optimum_value(optimum),
        "reports": on_rest is not None,
    }
    component(key=key, data=data, on_rest_change=report, on_save_change=save)
