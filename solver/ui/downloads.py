"""Buttons that download a file."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def download_button(
    label: str, make: Callable[[], str | bytes], name: str, mime: str | None = None, **how: Any
) -> None:
    """The file is made only when it is asked for, and the click does not rerun the page."""
    st.download_button(label, make, name, mime, on_click="ignore", **how)
