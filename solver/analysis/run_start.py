"""The start of one run, replayed to show what L and k do to it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.moves import Snapshot
from solver.analysis.cycles import visits
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters
from solver.search.replay import Replay

MOST_ROUNDS, MOST_STEPS = 12, 4000
# Counting SwapSet reads every vertex, so a larger graph gets fewer counts.
FEWEST_COUNTS, MOST_COUNTS, VERTICES_READ = 8, 40, 1_000_000


class RunStart(NamedTuple):
    rounds: list[NDArray[np.int64]]  # w(C) in units, from each round's step 0
    revisits: int  # the steps that led to a clique which their round had seen
    swap_counts: list[tuple[int, int]]  # steps made so far, and the allowed Swaps at that moment

    @property
    def steps(self) -> int:
        return sum(len(weights) - 1 for weights in self.rounds)


def run_start(graph: Graph, parameters: Parameters, run_steps: int) -> RunStart:
    """Replay the first rounds of a run that made `run_steps` steps."""
    most = min(MOST_STEPS, MOST_ROUNDS * parameters.L, run_steps)
    counts = min(max(VERTICES_READ // graph.n, FEWEST_COUNTS), MOST_COUNTS)
    stride = most // counts | 1  # odd, so that a loop of two or four steps is seen at each of them
    rounds, swap_counts = [], []
    made = revisits = 0
    for number in range(1, MOST_ROUNDS + 1):
        length = min(parameters.L, most - made)
        replay = Replay(graph, parameters, number, length)
        pieces = [replay.trace_to(stride)]
        while pieces[-1].last < length and len(pieces[-1].steps) == stride:
            pieces.append(replay.trace_to(replay.step + stride))
        swap_counts += [
            (made + piece.first, allowed_swaps(graph, piece.before))
            for piece in pieces
            if len(piece.steps)
        ]
        whole = replace(pieces[0], steps=np.concatenate([piece.steps for piece in pieces]))
        rounds.append(whole.weights)
        revisits += whole.last + 1 - int(visits(whole).distinct[-1])
        made += whole.last
        if made >= most:
            break
    return RunStart(rounds, revisits, swap_counts)


def allowed_swaps(graph: Graph, state: Snapshot) -> int:
    """The number of pairs in SwapSet whose entering vertex is not forbidden."""
    if not state.clique:
        return 0
    neighbors = np.concatenate([graph.neighbors(member) for member in state.clique])
    may_enter = np.bincount(neighbors, minlength=graph.n) == len(state.clique) - 1
    may_enter[list(state.clique | state.forbidden)] = False
    return int(np.count_nonzero(may_enter))
