"""The view with sliders inside a page."""

import streamlit as st

from solver.views.assets import component_files
from solver.views.sliders.page import MODULE, Sliders


def show_sliders(view: Sliders, key: str) -> None:
    """The browser holds the sliders' positions, so moving one causes no rerun."""
    component = st.components.v2.component("sliders", **component_files(MODULE))
    component(key=key, data={"json": view.json})
