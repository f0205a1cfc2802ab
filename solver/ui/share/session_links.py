"""Making a link from a session, and opening a link or a run file in one."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from solver.algorithms import ALGORITHMS
from solver.algorithms.family import FAMILY
from solver.errors import InputError
from solver.formats.spec import LARGEST_SEED, Upload
from solver.search.parameters import Parameters
from solver.search.result import Result, read_run_and_place
from solver.search.run_file import run_bytes
from solver.setting import whole_number
from solver.ui.run.settings import CUTOFF
from solver.ui.server.quotas import quotas, within_quotas
from solver.ui.session import Session
from solver.ui.share.links import Link, Place, Rerun, read_place
from solver.views.run.cursor import SPANS, VIEWS


def link_to(session: Session) -> Link:
    link = Link(session.graph_spec, session.graph, session.parameters)
    if session.graph is not session.result.graph:
        return link
    run = Rerun.of(session.result, session.result_parameters)
    return replace(link, run=run, place=_place_on_show(session))


def run_file_maker(session: Session) -> Callable[[], bytes]:
    """For the run that is shown now, even if another has replaced it when the file is made."""
    return partial(run_bytes, session.result, asdict(_place_on_show(session)))


def _place_on_show(session: Session) -> Place:
    cursor = session.cursor
    rival = cursor.players.rival or None
    return Place(session.view, cursor.round.number, cursor.step, session.span, rival)


def follow(session: Session, link: Link) -> None:
    """Take over the link's graph and settings, and start making its run again."""
    settings = _for_widgets(link.settings)
    if link.run and link.place:
        _check_place(link.place, link.run.parameters, "This link")
        run = replace(link.run, parameters=_for_widgets(link.run.parameters))
        session.take_over(link.graph, link.spec, run.within(quotas().cutoff))
        session.start_job()
        session.after_search = partial(_show_linked_step, session, run, link.place)
    session.take_over(link.graph, link.spec, settings)
    if (link.settings.cutoff or 0) > (longest := quotas().cutoff):
        session.problem = (
            f"The link's cutoff of {link.settings.cutoff:g} s is lowered to {longest:g} s, "
            "the longest that this server allows."
        )


@within_quotas()
def open_run(session: Session, file: Upload) -> None:
    """Show a saved run. If it cannot be read, all stays as it was."""
    try:
        result, entry = read_run_and_place(file.data)
        place = None if entry is None else _stored_place(entry, result)
        settings = _for_widgets(result.parameters)
        _check_replay_time(result)
    except InputError as error:
        session.problem = str(error)
        return
    session.discard_job()
    session.after_search = session.problem = None
    choice = session.choice.with_file(upload=file).with_options(vertices=None)
    session.take_over(result.graph, choice, settings)
    session.show_result(result, settings)
    if place:
        _go_to(session, place)


def _stored_place(entry: dict[str, Any], result: Result) -> Place:
    try:
        place = read_place(entry, result.rounds, result.parameters.L)
    except InputError as error:
        raise InputError(f"The run file cannot be opened. {error}") from None
    _check_place(place, result.parameters, "The run file")
    return place


def _for_widgets(parameters: Parameters) -> Parameters:
    """The settings, brought within the limits of the sidebar's widgets."""
    whole_number("In the app, the seed", parameters.seed, 0, LARGEST_SEED)
    cutoff = parameters.cutoff or CUTOFF.default
    cutoff = min(max(cutoff, CUTOFF.minimum), quotas().cutoff)
    return replace(parameters, cutoff=cutoff, rounds=None, target=None, threads=1)


def _check_replay_time(result: Result) -> None:
    """Refuse a run if replaying one round, as the views do, takes longer than a search may."""
    seconds = result.seconds * min(result.parameters.L / max(result.steps, 1), 1)
    if seconds > quotas().cutoff + 1:
        raise InputError(
            f"A round of this run takes about {seconds:,.0f} s to replay, "
            f"but this server allows {quotas().cutoff:g} s."
        )


def _check_place(place: Place, parameters: Parameters, subject: str) -> None:
    rivals = {None, *ALGORITHMS, *FAMILY} - {parameters.algorithm}
    if place.view not in VIEWS or place.span not in SPANS or place.rival not in rivals:
        raise InputError(f"{subject} cannot be opened. It names a view that does not exist.")


def _go_to(session: Session, place: Place) -> None:
    session.view, session.span = place.view, place.span
    session.cursor.players.rival = place.rival
    if place.round <= session.result.rounds:
        session.cursor.go(place.round, place.step)


def _show_linked_step(session: Session, run: Rerun, place: Place) -> None:
    result, session.result_parameters = session.result, run.parameters
    _go_to(session, place)
    if result.stopped_by in ("cutoff", "cancel"):
        cause = "was stopped" if result.stopped_by == "cancel" else "reached this server's cutoff"
        session.problem = (
            f"The link's run {cause} in round {result.rounds:,} of {run.rounds:,}, so this is "
            "only its beginning. A run file opens without searching again."
        )
    elif result.members != run.best:
        session.problem = (
            "The link's run found another best clique here. Ask for a run file instead."
        )
