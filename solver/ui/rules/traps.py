"""Find a trap: the search as a job, its result on the stage, and the files to print."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from solver.algorithms import algorithm_named
from solver.algorithms.family import PREFIX, RULES
from solver.analysis.traps import NONE_FOUND, Trap, find_trap, usual_rival, why_no_trap
from solver.experiments.race import PAPER_NAMES
from solver.graphs.spec import LARGEST_SEED
from solver.languages import Catalogue, languages
from solver.ui import html_text
from solver.ui.binding import binding
from solver.ui.downloads import download_button
from solver.ui.player import show_player
from solver.ui.rules.choice import ANY_OTHER, Choice, choose
from solver.ui.server.jobs import Job, JobOwner
from solver.ui.server.visitors import visitor_state
from solver.ui.session import current_session
from solver.ui.widgets import select
from solver.views.player import Player
from solver.views.worksheet import worksheet_html

LEAST_STAGE_HEIGHT = 400
WAIT_SECONDS, WATCH_SECONDS = 0.5, 0.3

Request = tuple[str, str | None, int]  # the rule, its rival and the seed


class TrapSearch(JobOwner[[Request], float, Trap | None]):
    """The trap for one visitor's latest `request`."""

    def __init__(self) -> None:
        self.request: Request | None = None
        self.trap: Trap | None = None
        self.player: Player | None = None

    def ask(self, request: Request) -> None:
        """Search for this, in place of whatever was asked before."""
        if request != self.request:
            self.stop_job()
            self.job = self.trap = self.player = None
            self.request = request
            self.start_job(request)
        if self.job:
            self.job.wait(WAIT_SECONDS)
        self.collect_job()

    def _new_job(self, request: Request) -> Job[float, Trap | None]:
        return Job(partial(find_trap, *request))

    def _job_ended(self, job: Job[float, Trap | None]) -> None:
        self.trap = trap = job.outcome
        if trap:
            self.player = Player(trap.looping, trap.escaping, optimum=trap.optimum)
        elif self.problem:
            self.request = None  # it was cut short, so the next rerun tries again
        else:
            self.problem = NONE_FOUND


def find_a_trap(choice: Choice) -> None:
    search = visitor_state("trap_search", TrapSearch)
    name = PAPER_NAMES.get(choice.algorithm, choice.algorithm)
    bar = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    with bar:
        rival = _choose_rival(choice, name)
        st.text("Seed")
        seed = binding("trap_seed", int(choice.seed), lambda new: choose(seed=str(new)))
        st.number_input(
            "Seed", 0, LARGEST_SEED, label_visibility="collapsed", width=130, format="%d", **seed
        )
    if reason := why_no_trap(name, rival):
        html_text.note(reason, "No trap can exist.")
        return
    search.ask((name, rival, int(choice.seed)))
    if search.trap and search.player:
        with bar:
            _offer(search.trap)
        html_text.note(_summary(search.trap))
        show_player(search.player, "trap_stage", height=LEAST_STAGE_HEIGHT)
    elif search.job:
        _watch(search.job)
    elif search.problem:
        html_text.problem(search.problem)


def _choose_rival(choice: Choice, name: str) -> str | None:
    names = {r.name.removeprefix(PREFIX): PAPER_NAMES.get(r.name, r.name) for r in RULES}
    del names[choice.frees]
    titles = {key: _title(each) for key, each in names.items()} | {ANY_OTHER: "any other rule"}
    usual = next((key for key, each in names.items() if each == usual_rival(name)), ANY_OTHER)
    chosen = choice.rival if choice.rival in titles else usual
    st.text("Escaped by")
    select("Escaped by", "trap_rival", titles, chosen, lambda new: choose(rival=new), width=270)
    return names.get(chosen)


def _title(name: str) -> str:
    return algorithm_named(name).rule.title


def _summary(trap: Trap) -> str:
    looping, escaping = (t.parameters.declaration.title for t in (trap.looping, trap.escaping))
    return (
        f"{looping} repeats {trap.loop.period} steps for ever, and never beats "
        f"{trap.best_in_loop}. {escaping} reaches the optimum, {trap.optimum}, "
        f"at step {trap.escape_step}."
    )


def _offer(trap: Trap) -> None:
    st.space("stretch")
    is_loaded = current_session().graph is trap.looping.graph
    label = "This is the loaded graph" if is_loaded else "Make it the loaded graph"
    st.button(label, key="load_trap", on_click=_load, args=(trap,), disabled=is_loaded)
    with st.popover("Print"):
        for code, language in languages().items():
            with st.container(horizontal=True, wrap=False):
                for title, answers in (("Worksheet", False), ("Answer key", True)):
                    make = partial(worksheet_html, trap, Catalogue(code), answers=answers)
                    file = f"{title.lower().replace(' ', '-')}-{trap.seed}-{code}.html"
                    download_button(f"{title} ({language})", make, file, "text/html", width=200)


def _load(trap: Trap) -> None:
    """As a drawing, with the looping rule and its start. Undo brings back the drawing before."""
    session, looping = current_session(), trap.looping
    parameters = replace(
        session.parameters,
        algorithm=looping.parameters.algorithm,
        start=looping.parameters.start,
        steps=None,
    )
    choice = replace(session.choice, kind="drawing", sketch=trap.sketch)
    session.take_over(looping.graph, choice, parameters)


@st.fragment(run_every=WATCH_SECONDS)
def _watch(job: Job[float, Trap | None]) -> None:
    if job.wait():
        st.rerun()
    st.progress(job.progress or 0.0, job.queue_text or "Searching small graphs…")
