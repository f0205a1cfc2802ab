"""One screen of the lesson at a time, under a row that leads to all the others."""

from pathlib import Path
from typing import NamedTuple

import streamlit as st

from solver.languages import Catalogue, languages
from solver.lesson.prose import FIRST_PART_WITH_CARD, Part, read_card, read_parts
from solver.ui.learn.figures import show_blocks
from solver.ui.server.visitors import visitor_state
from solver.ui.widgets import segments
from solver.views.assets import link

STYLE = Path(__file__).with_name("style.css")
SCRIPT = f"export default {link(Path(__file__).with_name('presenting.js'))}.render;"
# What the address leaves unsaid.
DEFAULTS = {"language": "en", "part": "1", "screen": "1"}


class Place(NamedTuple):
    """Both count from 1."""

    part: int
    screen: int = 1


def show_lesson() -> None:
    st.html(STYLE)
    names = languages()
    address = _address()
    if address["language"] not in names:
        address["language"] = DEFAULTS["language"]
    say = Catalogue(address["language"])
    parts = read_parts(say)
    screens = {
        Place(number, index): screen
        for number, part in enumerate(parts, 1)
        for index, screen in enumerate(part.screens(), 1)
    }
    place = _place(address, list(screens))
    _write_address(address)

    with st.container(key="lesson", gap="xsmall"):
        with st.container(key="lesson_bar", horizontal=True, vertical_alignment="center"):
            st.subheader(f"{place.part} · {screens[place].title}", anchor=False)
            _card(place, say)
            _contents(parts, say)
            segments(say("lesson.language"), "language", names, say.language, _switch_language)
            _back_and_next(place, list(screens), say)
        if origin := say("lesson.origin"):
            st.container(key="origin", width="content").text(origin)
        with st.container(key=f"screen-{place.part}-{place.screen}", gap="xsmall"):
            show_blocks(screens[place].blocks(), say, key=f"{place.part}-{place.screen}")
    with st.container(key="presenting"):
        st.components.v2.component("presenting", js=SCRIPT)()


def _address() -> dict[str, str]:
    """The language, part and screen: as the address names them, or else as they were left."""
    address: dict[str, str] = visitor_state("lesson_address", DEFAULTS.copy)
    if "part" in st.query_params:
        address["screen"] = DEFAULTS["screen"]
    address.update({name: st.query_params[name] for name in DEFAULTS if name in st.query_params})
    return address


def _place(address: dict[str, str], places: list[Place]) -> Place:
    in_part = [place for place in places if str(place.part) == address["part"]] or places[:1]
    place = next((each for each in in_part if str(each.screen) == address["screen"]), in_part[0])
    address.update(part=str(place.part), screen=str(place.screen))
    return place


def _write_address(address: dict[str, str]) -> None:
    """Change it at most once, since each change is an entry in the browser's history."""
    others = {name: value for name, value in st.query_params.items() if name not in DEFAULTS}
    said = {name: value for name, value in address.items() if value != DEFAULTS[name]}
    if said or "part" in st.query_params:
        said["part"] = address["part"]
    if others | said != st.query_params.to_dict():
        st.query_params.from_dict(others | said)


def _change(**changes: object) -> None:
    address = _address()
    address.update({name: str(value) for name, value in changes.items()})
    _write_address(address)


def _open(place: Place) -> None:
    _change(**place._asdict())


def _switch_language(language: str) -> None:
    _change(language=language)


def _card(place: Place, say: Catalogue) -> None:
    if place.part >= FIRST_PART_WITH_CARD:
        card = read_card(say)
        with st.popover(say("lesson.card")), st.container(key="card"):
            st.markdown(f"**{card.title}**")
            show_blocks(card.blocks(), say, key="card")


def _contents(parts: list[Part], say: Catalogue) -> None:
    st.menu_button(
        say("lesson.parts"),
        range(1, len(parts) + 1),
        format_func=lambda number: f"{number} · {parts[number - 1].title}",
        key="parts",
        on_click=lambda: _open(Place(st.session_state.parts)),
    )


def _back_and_next(place: Place, places: list[Place], say: Catalogue) -> None:
    at = places.index(place)
    before, after = places[max(at - 1, 0)], places[min(at + 1, len(places) - 1)]
    count = sum(each.part == place.part for each in places)
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.button(say("lesson.back"), "back", on_click=_open, args=(before,), disabled=at == 0)
        st.text(say("lesson.screen", number=place.screen, count=count))
        st.button(
            say("lesson.next"),
            "next",
            on_click=_open,
            args=(after,),
            disabled=after == place,
            type="primary",
        )
