"""The worksheet and the answer key, each as one HTML file that needs no network."""

import re
from math import ceil
from pathlib import Path
from typing import NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markdown_it import MarkdownIt
from markupsafe import Markup

from solver.algorithms.randomness import mix
from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.freeing import events_text
from solver.analysis.traps import FEW_STEPS, MOST_STEPS, Trap
from solver.languages import ENGLISH, Catalogue
from solver.lesson.examples import set_text
from solver.lesson.facts import STEP_FACTS
from solver.lesson.prose import read_card
from solver.search.replay import Trace
from solver.text import isolated
from solver.views.worksheet.picture import picture_of

_TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).parent), autoescape=True, undefined=StrictUndefined
)
_MARKDOWN = MarkdownIt("js-default")
_TEMPLATES.filters["markdown"] = lambda text: Markup(_MARKDOWN.renderInline(text))
# The bold words that open the card's last paragraph name a part of the lesson.
_LAST_LEAD = re.compile(r"^\*\*[^*\n]+\*\*(?=.*\s*\Z)", re.MULTILINE)


class Row(NamedTuple):
    move: str = ""
    clique: str = ""
    weight: str = ""
    forbidden: str = ""


def worksheet_html(trap: Trap, say: Catalogue = ENGLISH, *, answers: bool = False) -> str:
    """Chance decides which rule is the first, and the table's length tells of neither."""
    graph = trap.looping.graph
    ends = {trap.looping: trap.loop.proven_at, trap.escaping: trap.escape_step}
    traces = sorted(ends, key=lambda trace: trace.parameters.algorithm)
    if mix(int(graph.fingerprint, 16) if trap.seed is None else trap.seed) % 2:
        traces.reverse()
    last = max(ends.values())
    length = FEW_STEPS if last <= FEW_STEPS else MOST_STEPS * ceil(last / MOST_STEPS)
    columns = [_rows(trace, ends[trace] if answers else 0, say) for trace in traces]
    if answers:
        length = last
    card = read_card(say)
    card_text = "\n\n".join(block for block in card.blocks() if isinstance(block, str))
    card_text = _LAST_LEAD.sub(lambda _: say("worksheet.card_lead"), card_text)
    state = say("worksheet.state_with_ages" if trap.needs_ages else "worksheet.state")
    return _TEMPLATES.get_template("worksheet.html").render(
        say=say,
        trap=trap,
        title=say("worksheet.key_title" if answers else "worksheet.title"),
        picture=picture_of(trap.sketch),
        start=set_text(graph, trap.sketch.start),
        order=", ".join(map(str, graph.labels)),
        rules=[_rule_text(trace, say) for trace in traces],
        card_title=card.title,
        card=_MARKDOWN.render(card_text),
        table=list(zip(*(c + [Row()] * (length + 1 - len(c)) for c in columns), strict=True)),
        state=state,
        answers=_answers(trap, traces, state, say) if answers else None,
    )


def _rule_text(trace: Trace, say: Catalogue) -> str:
    rule = trace.parameters.rule
    if not rule.forbids:
        return say("worksheet.never_forbids")
    if not rule.frees:
        return say("worksheet.never_frees")
    return say("worksheet.frees", events=events_text(rule.frees, say))


def _rows(trace: Trace, last: int, say: Catalogue) -> list[Row]:
    history = ConfChangeHistory(trace)
    rows = []
    for step in range(last + 1):
        move = say("worksheet.start")
        if step:
            name, gain = (_fact(each, trace, step, say) for each in ("move", "gain"))
            move = say("narration.move_with_gain", move=name, gain=gain)
        names = ", ".join(isolated(trace.graph.labels[v]) for v in history.forbidden_at(step))
        clique, weight = (_fact(name, trace, step, say) for name in ("clique", "weight"))
        rows.append(Row(move, clique, weight, names or "–"))
    return rows


def _fact(name: str, trace: Trace, step: int, say: Catalogue) -> str:
    return str(STEP_FACTS[name](trace, step, say))


def _answers(trap: Trap, traces: list[Trace], state: str, say: Catalogue) -> list[str]:
    """One for each question. `state` says what repeats in the loop."""
    looping, escaping = (traces.index(trace) + 1 for trace in (trap.looping, trap.escaping))
    first, second = traces
    step = next(s for s in range(first.last + 1) if first.clique_at(s) != second.clique_at(s))
    # From one clique, two rules differ only if one forbids the vertex that the other lets in.
    forbidden = [ConfChangeHistory(trace).forbidden_at(step - 1) for trace in traces]
    entering = [trace.steps["entered"][step - 1] for trace in traces]
    reasons = [
        say("worksheet.reason", v=isolated(first.graph.labels[v]), rule=2 - index)
        for index, v in enumerate(entering)
        if v in forbidden[1 - index]
    ]
    moves = [_fact("move", trace, step, say) for trace in traces]
    parting = say("worksheet.parting", step=step, first=moves[0], second=moves[1])
    best, optimum = map(first.graph.weight_text, (trap.best_in_loop, trap.optimum))
    return [
        say.sentences(say("worksheet.see_table"), say("worksheet.no_tie") * (not trap.has_ties)),
        say.sentences(parting, *reasons),
        say(
            "worksheet.outcome",
            clique=_fact("clique", trap.escaping, trap.escape_step, say),
            optimum=optimum,
            escaping=escaping,
            step=trap.escape_step,
            looping=looping,
            again=trap.loop.proven_at,
            before=trap.loop.start,
            period=trap.loop.period,
            best=best,
            state=state,
        ),
    ]
