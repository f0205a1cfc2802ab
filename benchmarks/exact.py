"""Seconds to a proof, with the graph already in memory."""

from collections.abc import Sequence
from functools import partial

from benchmarks import graphs, public_calls
from benchmarks.sides import RatioTable, Side, in_turns

LIMIT, THREADS = 5.0, 2
TOP = 100


def _proof_seconds(side: Side, name: str, limit: float) -> float:
    seconds, weight, proven = side.call(public_calls.proof, graphs.spec(name), limit, THREADS)
    # Where the index lists only the best weight known, a proof may rightly exceed it.
    listed, is_optimum = graphs.listed_weight(name), "optim" in graphs.index()[name]["weight_is"]
    if (proven and weight < listed) or (is_optimum and weight > listed):
        raise SystemExit(f"{side.name} gives {weight} on {name}, but the index lists {listed}.")
    return seconds if proven else limit


def _row(table: RatioTable, sides: Sequence[Side], name: str, limit: float, turns: int) -> None:
    for side in sides:  # loads the graph and compiles, before any turn is timed
        side.call(public_calls.proof, graphs.spec(name), 0.01)
    seconds = in_turns(sides, lambda side: _proof_seconds(side, name, limit), turns)
    unproven = [side.name for side, times in zip(sides, seconds, strict=True) if limit in times]
    table.add(name + (f" (limit reached: {', '.join(unproven)})" if unproven else ""), seconds)


def print_proof_times(
    sides: Sequence[Side], names: Sequence[str], limit: float, turns: int = 0
) -> None:
    print(f"On {THREADS} threads. A run without a proof counts as the limit, {limit:g} s.\n")
    table = RatioTable(sides, "Seconds", ".3f")
    for name in graphs.chosen(names):
        _row(table, sides, name, limit, turns)
    table.add_mean()


def _top_seconds(side: Side, name: str) -> float:
    seconds, proven = side.call(public_calls.top_cliques, graphs.spec(name), TOP, LIMIT)
    return seconds if proven else LIMIT


def main(sides: Sequence[Side]) -> None:
    print_proof_times(sides, graphs.provable(), LIMIT)
    print(f"\nThe top {TOP} on the sparse graphs, in the working tree alone.\n")
    table = RatioTable(sides[:1], "Seconds", ".3f")
    for name in graphs.chosen(graphs.names_in("sparse")):
        table.add(name, in_turns(sides[:1], partial(_top_seconds, name=name)))
