"""Steps per second on one core, with L = 4000 and k = 100."""

from collections.abc import Sequence

from benchmarks import graphs, public_calls
from benchmarks.sides import RatioTable, Side, in_turns

GRAPHS = (
    *("C2000.9", "p_hat1500-3", "frb59-26-1", "MANN_a45", "MANN_a81"),
    *("ca-AstroPh", "socfb-Duke14", "soc-douban", "power-law"),
)
CUTOFF = 0.4


def _rates(sides: Sequence[Side], name: str, algorithm: str) -> list[list[float]]:
    call = (public_calls.steps_per_second, graphs.spec(name), algorithm)
    for side in sides:  # loads the graph and compiles, before any turn is timed
        side.call(*call, 0.01)
    return in_turns(sides, lambda side: side.call(*call, CUTOFF))


def main(sides: Sequence[Side]) -> None:
    table = RatioTable(sides, "Steps per second", ",.0f")
    for name in graphs.chosen(GRAPHS):
        for algorithm in ("lscc", "lscc+bms"):
            table.add(f"{name}, {algorithm}", _rates(sides, name, algorithm))
    table.add_mean()
