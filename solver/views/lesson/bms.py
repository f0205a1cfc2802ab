"""BMS at one step of a run. Python works out the swaps and the chances; the page draws again."""

from math import ceil
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Template

from solver.analysis.conf_change import ConfChangeHistory
from solver.analysis.decisions import Decision, decisions
from solver.api import solve
from solver.caching import locked_cache
from solver.graphs.generators import generate
from solver.languages import ENGLISH, Catalogue
from solver.lesson.studies import GOOD_PERCENT
from solver.views import theme
from solver.views.assets import link

HERE = Path(__file__).parent
# The last is more than the step has swaps, so that BMS draws nothing.
CHOICES_OF_K = (1, 3, 10, 30, 100, 300)
K_OF_RUN = 10


class SwapChoice(NamedTuple):
    """The allowed swaps of one step, best first, and the places of those that the run drew."""

    gains: tuple[int, ...]
    drawn: tuple[int, ...]

    @property
    def good(self) -> int:
        """The number of swaps in the best few percent, with all that tie with the last of them."""
        least = self.gains[ceil(len(self.gains) * GOOD_PERCENT / 100) - 1]
        return sum(gain >= least for gain in self.gains)

    def chance(self, k: int) -> float:
        """The probability that BMS takes a good swap."""
        return 1 if len(self.gains) <= k else 1 - (1 - self.good / len(self.gains)) ** k


@locked_cache
def shown_decision() -> Decision:
    """The first step of a run on a graph with many swaps, whose gains random weights spread."""
    graph = generate("steiner", t=4, weights="random")
    trace = solve(graph, "lscc+bms", k=K_OF_RUN, seed=1, L=1, rounds=1, engine="reference").trace(1)
    return next(decisions(ConfChangeHistory(trace)))


def swap_choice(decision: Decision) -> SwapChoice:
    weights, (_, swap_in, swap_out) = decision.graph.weights, decision.before
    gains = {
        v: int(weights[v] - weights[u])
        for v, u in zip(swap_in.tolist(), swap_out.tolist(), strict=True)
        if v not in decision.forbidden
    }
    ranked = sorted(gains, key=lambda v: -gains[v])
    drawn = tuple(ranked.index(option.entering) for option in decision.draws)
    return SwapChoice(tuple(gains[v] for v in ranked), drawn)


def bms_html(say: Catalogue = ENGLISH) -> str:
    """One offline page, for a frame about 480 px high."""
    choice = swap_choice(shown_decision())
    count = len(choice.gains)
    template = Template((HERE / "bms.html").read_text(encoding="utf-8"), autoescape=True)
    return template.render(
        say=say,
        theme=theme,
        count=count,
        good=choice.good,
        percent=GOOD_PERCENT,
        best=_signed(choice.gains[0]),
        data={
            "swaps": [_swap(say, choice, gain) for gain in choice.gains],
            "choices": [_choice_of_k(say, choice, k) for k in CHOICES_OF_K],
            "drawn": choice.drawn,
        },
        code=link(HERE / "bms.js"),
    )


def _swap(say: Catalogue, choice: SwapChoice, gain: int) -> dict[str, Any]:
    better = choice.gains.index(gain)
    verdict = "best" if better == 0 else "good" if better < choice.good else "poor"
    return {
        "gain": gain,
        "label": say("bms.best_drawn", gain=_signed(gain)),
        "verdict": say(f"bms.{verdict}", count=better),
    }


def _choice_of_k(say: Catalogue, choice: SwapChoice, k: int) -> dict[str, Any]:
    count, chance = len(choice.gains), choice.chance(k)
    samples = k < count
    values = {"k": k, "swaps": count, "poor": count - choice.good, "chance": f"{chance:.1%}"}
    return {
        "k": k,
        "samples": samples,
        "chance": chance,
        "percent": values["chance"] if samples else f"{chance:.0%}",
        "work": min(k, count),
        "says": say("bms.draws" if samples else "bms.no_draws", count=k, **values),
        "why": say("bms.formula" if samples else "bms.no_draws", **values),
    }


def _signed(gain: int) -> str:
    return f"{gain:+}".replace("-", "−") if gain else "0"
