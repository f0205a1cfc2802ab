"""The paper's definitions, on Python sets: N(v), w, AddSet, SwapSet and the draws of BMS."""

from collections.abc import Callable, Iterable, Set

from solver.algorithms.moves import Pair
from solver.algorithms.randomness import SplitMix64
from solver.graphs.graph import Graph


class SetGraph:
    def __init__(self, graph: Graph) -> None:
        self.n, self.source = graph.n, graph
        # The last entry is w(NO_VERTEX).
        self.w: Callable[[int], int] = [*graph.weights.tolist(), 0].__getitem__
        self._neighbors: dict[int, Set[int]] = {}

    def N(self, v: int) -> Set[int]:
        if v not in self._neighbors:
            self._neighbors[v] = frozenset(self.source.neighbors(v).tolist())
        return self._neighbors[v]

    def weight_of(self, clique: Iterable[int]) -> int:
        return sum(map(self.w, clique))

    def add_set(self, clique: Set[int]) -> list[int]:
        """The vertices adjacent to all of the clique, ascending."""
        return sorted(set(range(self.n)).intersection(*map(self.N, clique)))

    def swap_set(self, clique: Set[int]) -> list[tuple[int, int]]:
        """The pairs (u, v) where u is the only member not adjacent to v, by ascending v."""
        outside = (v for v in range(self.n) if v not in clique)
        return [(min(gap), v) for v in outside if len(gap := clique - self.N(v)) == 1]


def draw_swaps(
    swaps: list[Pair], k: int, random: SplitMix64, n: int, clique_size: int
) -> list[Pair]:
    """k pairs drawn uniformly with replacement."""
    if clique_size > 1:
        return [random.choice(swaps) for _ in range(k)]
    # Almost any vertex can replace a lone member, so the fast engines never list them.
    # They draw vertices of the whole graph until one qualifies, and so must we.
    partner = {v: u for u, v in swaps}
    drawn: list[Pair] = []
    while len(drawn) < k:
        if (v := random.below(n)) in partner:
            drawn.append((partner[v], v))
    return drawn
