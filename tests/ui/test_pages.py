"""Every page renders without a browser, and the widgets obey the rule in `binding`."""

import pytest
from streamlit.testing.v1 import AppTest

from tests.support import ROOT

PAGES = sorted(path.name for path in (ROOT / "pages").glob("*.py"))


@pytest.mark.parametrize("page", PAGES)
def test_a_page_renders(page):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=300).run()
    app.switch_page(f"pages/{page}").run()
    assert not app.exception
    texts = [element.proto.body for element in app.get("html")]
    assert not any('class="problem"' in text for text in texts)
    assert len(app.button) > 0


def _one_field():
    import streamlit as st

    from solver.ui.binding import binding

    state = st.session_state.setdefault("state", {"file": "a", "threshold": 1})
    field = binding(
        "threshold",
        state["threshold"],
        lambda new: state.update(threshold=new),
        of=lambda: state["file"],
    )
    st.number_input("Threshold", **field)


def test_an_edit_is_stored_and_keeps_its_widget():
    app = AppTest.from_function(_one_field).run()
    key = app.number_input[0].key
    app.number_input[0].set_value(5).run()
    assert (app.session_state.state["threshold"], app.number_input[0].key) == (5, key)


def test_an_old_value_does_not_undo_a_change_by_other_means():
    app = AppTest.from_function(_one_field).run()
    app.number_input[0].set_value(5).run()
    old_field = app.number_input[0].set_value(5)
    app.session_state.state["threshold"] = 9
    old_field.run()
    old_field.run()  # a rerun that was already on its way
    assert app.session_state.state["threshold"] == app.number_input[0].value == 9


def test_an_edit_for_another_file_is_dropped():
    app = AppTest.from_function(_one_field).run()
    app.session_state.state["file"] = "b"
    app.number_input[0].set_value(5).run()
    assert app.session_state.state["threshold"] == app.number_input[0].value == 1
