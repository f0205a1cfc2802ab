"""Going to another page from a callback, which cannot switch pages itself."""

import streamlit as st


def leave_for(page: str) -> None:
    st.session_state.next_page = page


def leave_if_asked() -> None:
    if page := st.session_state.pop("next_page", None):
        st.switch_page(page)
