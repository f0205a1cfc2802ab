"""Seconds to a proof on the hard graphs, each tried once."""

from collections.abc import Sequence

from benchmarks import graphs
from benchmarks.exact import print_proof_times
from benchmarks.sides import Side

LIMIT = 15.0


def main(sides: Sequence[Side]) -> None:
    print_proof_times(sides, graphs.names_in("hard"), LIMIT, turns=1)
