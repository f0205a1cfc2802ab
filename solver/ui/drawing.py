"""The drawing of a graph on a page. A browser fetches its library once, and not with each step."""

from __future__ import annotations

import streamlit as st
from streamlit.components.v1 import declare_component

from solver.views.assets.templates import vis_network_file
from solver.views.drawing.page import drawing_html
from solver.views.drawing.scene import Scene
from solver.views.drawing.scene_data import Moment


def show_drawing(scene: Scene, moment: Moment | None = None) -> None:
    html = drawing_html(scene, moment, _library_url())
    st.iframe(html, height="stretch", alt="Drawing of the graph")


@st.cache_resource(show_spinner=False)
def _library_url() -> str:
    """Streamlit serves the folder of a component. Its name holds the library's version."""
    file = vis_network_file()
    component = declare_component(file.parent.name, path=file.parent)
    return f"component/{component.name}/{file.name}"
