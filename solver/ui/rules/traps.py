"""Find a trap: the search as a job, its result on the stage, and the files to print."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from solver.algorithms import algorithm_named
from solver.algorithms.family import PREFIX, RULES
from solver.analysis.traps import NONE_FOUND, Trap, find_trap, usual_rival, why_no_trap
from solver.errors import InputError
from solver.experiments.race import PAPER_NAMES
from solver.formats.spec import GraphSpec
from solver.graphs.graph import Graph
from solver.languages import Catalogue, languages
from solver.ui import html_text
from solver.ui.binding import action
from solver.ui.downloads import download_button
from solver.ui.latest_job import LatestJob, while_running
from solver.ui.player import show_player
from solver.ui.rules.choice import ANY_OTHER, Choice, choose, chosen
from solver.ui.run.settings import BROWSER_SEED
from solver.ui.server.visitors import visitor_state
from solver.ui.session import Session, current_session
from solver.ui.widgets import number_field, select
from solver.views.player import Player
from solver.views.worksheet import worksheet_html

LEAST_STAGE_HEIGHT = 400


class TrapSearch(LatestJob[tuple[Trap, Player] | None]):
    refused_seed: int | None = None  # as typed; the address takes only a valid one

    def set_seed(self, seed: int) -> None:
        try:
            choose(seed=str(BROWSER_SEED.checked(seed)))
            self.refused_seed = None
        except InputError:
            self.refused_seed = seed


def _staged_trap(name: str, rival: str | None, seed: int, **job: Any) -> tuple[Trap, Player] | None:
    trap = find_trap(name, rival, seed, **job)
    return (trap, Player(trap.looping, trap.escaping, optimum=trap.optimum)) if trap else None


def find_a_trap(choice: Choice) -> None:
    search = visitor_state("trap_search", TrapSearch)
    seed = int(choice.seed) if search.refused_seed is None else search.refused_seed
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        name, rival = choose_rules(choice)
        st.text("Seed")
        number_field(
            BROWSER_SEED,
            "trap_seed",
            seed,
            search.set_seed,
            label_visibility="collapsed",
            width=130,
        )
    try:
        request = name, rival, int(BROWSER_SEED.checked(seed))
    except InputError as error:
        html_text.problem(str(error))
        return
    if reason := why_no_trap(name, rival):
        html_text.note(reason, "No trap can exist.")
    elif found := search.ask(request, partial(_staged_trap, *request)):
        trap, player = found
        with bar:
            _offer(trap)
        html_text.note(trap_summary(trap))
        show_player(player, "trap_stage", height=LEAST_STAGE_HEIGHT)
    elif job := search.job:
        doing = "Searching small graphs…"
        while_running(job, lambda: st.progress(job.progress or 0.0, job.queue_text or doing))
    else:
        html_text.problem(search.problem or NONE_FOUND)


def choose_rules(choice: Choice) -> tuple[str, str | None]:
    """The rule that is to loop, and the rival that this lets the visitor choose."""
    name = PAPER_NAMES.get(choice.algorithm, choice.algorithm)
    names = {r.name.removeprefix(PREFIX): PAPER_NAMES.get(r.name, r.name) for r in RULES}
    del names[choice.frees]
    titles = {key: _title(each) for key, each in names.items()} | {ANY_OTHER: "any other rule"}
    usual = next((key for key, each in names.items() if each == usual_rival(name)), ANY_OTHER)
    rival = choice.rival if choice.rival in titles else usual
    st.text("Escaped by")
    select(
        "Escaped by",
        "trap_rival",
        titles,
        rival,
        lambda new: choose(rival=new),
        width=270,
        of=lambda: chosen().frees,
    )
    return name, names.get(rival)


def _title(name: str) -> str:
    return algorithm_named(name).rule.title


def trap_summary(trap: Trap) -> str:
    looping, escaping = (t.parameters.declaration.title for t in (trap.looping, trap.escaping))
    best, optimum = map(trap.looping.graph.weight_text, (trap.best_in_loop, trap.optimum))
    return (
        f"{looping} repeats {trap.loop.period} steps for ever, and its best weight is {best}. "
        f"{escaping} reaches the optimum, {optimum}, at step {trap.escape_step}."
    )


def _offer(trap: Trap) -> None:
    session = current_session()

    def load() -> None:
        """As a drawing. Undo brings back the drawing before."""
        choice = replace(session.choice, kind="drawing", sketch=trap.sketch)
        load_trap(session, trap, trap.looping.graph, choice)

    st.space("stretch")
    is_loaded = session.graph is trap.looping.graph
    label = "This is the loaded graph" if is_loaded else "Make it the loaded graph"
    st.button(label, disabled=is_loaded, **action("load_trap", load, of=chosen))
    offer_print(trap, str(trap.seed))


def offer_print(trap: Trap, which: str) -> None:
    """`which` tells this trap from others of the same rules, in the names of the files."""
    names = (trace.parameters.algorithm for trace in (trap.looping, trap.escaping))
    rules = "-vs-".join(names).replace(":", "-")
    with st.popover("Print"):
        for code, language in languages().items():
            with st.container(horizontal=True, wrap=False):
                for title, answers in (("Worksheet", False), ("Answer key", True)):
                    make = partial(worksheet_html, trap, Catalogue(code), answers=answers)
                    file = f"{title.lower().replace(' ', '-')}-{rules}-{which}-{code}.html"
                    download_button(f"{title} ({language})", make, file, "text/html", width=200)


def load_trap(session: Session, trap: Trap, graph: Graph, choice: GraphSpec) -> None:
    """Give the other pages this graph, with the looping rule and its start."""
    own = trap.looping.parameters
    start = tuple(graph.labels[vertex] for vertex in trap.sketch.start)
    parameters = replace(session.parameters, algorithm=own.algorithm, start=start, steps=None)
    session.take_over(graph, choice, parameters)
