import time

import pytest

from solver.ui.server import internals, visitors
from solver.ui.server.visitors import Visitor, Visitors


@pytest.fixture
def connected(monkeypatch):
    sessions = set()
    monkeypatch.setattr(internals, "is_connected", sessions.__contains__)
    return sessions


@pytest.fixture
def here():
    return Visitors()


def arrive(here, connected, session_id):
    connected.add(session_id)
    here.mark_present(visitor := Visitor(session_id))
    return visitor


def test_only_the_token_brings_the_state_back(here, connected):
    first, second = (arrive(here, connected, session_id) for session_id in "ab")
    connected.remove("a")
    assert here.reclaim("a guess", second, is_reload=True) is second
    assert not second.has_left()
    assert here.reclaim(first.token, second, is_reload=True) is first
    assert first.session_id == "b" and second.has_left()


def test_a_duplicated_tab_takes_nothing_from_an_open_one(here, connected):
    first, second = (arrive(here, connected, session_id) for session_id in "ab")
    assert here.reclaim(first.token, second, is_reload=False) is second
    connected.remove("a")
    assert here.reclaim(first.token, second, is_reload=False) is first


@pytest.mark.parametrize(("away", "is_kept"), [(290, True), (310, False)])
def test_the_state_lasts_five_minutes_and_the_session_less(
    here, connected, away, is_kept, monkeypatch
):
    closed = []
    monkeypatch.setattr(internals, "close_sessions", closed.extend)
    first, second = (arrive(here, connected, session_id) for session_id in "ab")
    connected.remove("a")
    here.expire(time.monotonic() + away)
    assert closed == ["a"] and first.is_absent and not second.is_absent
    assert (here.reclaim(first.token, second, is_reload=True) is first) == is_kept


def test_tabs_that_close_one_after_another_share_one_collection(here, connected, monkeypatch):
    collections, started = [], time.monotonic()
    monkeypatch.setattr(internals, "close_sessions", len)
    monkeypatch.setattr(visitors.gc, "collect", lambda: collections.append(second))
    for session_id in "abcdefghij":
        arrive(here, connected, session_id)
    for second in range(1, 100):
        if connected:
            connected.remove(min(connected))
        here.expire(started + second)
    assert len(collections) == 1 and collections[0] > visitors.SESSION_SECONDS + 10


def test_only_the_latest_absent_visitors_are_kept(here, connected, monkeypatch):
    monkeypatch.setattr(visitors, "MOST_ABSENT", 1)
    first, second, third = (arrive(here, connected, session_id) for session_id in "abc")
    for later, session_id in enumerate("ab", 1):
        connected.remove(session_id)
        here.expire(time.monotonic() + later)
    assert here.reclaim(first.token, third, is_reload=True) is third
    assert here.reclaim(second.token, third, is_reload=True) is second


def test_nobody_is_taken_for_gone_where_streamlit_does_not_tell(here, monkeypatch):
    monkeypatch.delattr("streamlit.runtime.exists")
    here.mark_present(visitor := Visitor("a"))
    here.expire(time.monotonic() + 1000)
    assert not visitor.is_absent
