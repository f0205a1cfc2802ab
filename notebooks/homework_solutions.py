"""Worked solutions to homework.ipynb, for the lecturer. Each class replaces the cell of its name.

Task 4: MyRule forbids by time, so it frees a vertex although none of its neighbours has moved.
None of the 16 rules does. Task 5 has no single answer: mark whether the claim follows the verdict,
and whether the student tried the rule on a graph that it was not tuned on.
"""


class MyCC:
    def __init__(self, graph):
        self.graph = graph
        self.forbidden = set()

    def moved(self, left, entered):
        for vertex in (left, entered):
            if vertex is not None:
                self.forbidden -= set(self.graph[vertex])
        if left is not None:
            self.forbidden.add(left)

    def allowed(self, vertex):
        return vertex not in self.forbidden


class MySCC:
    def __init__(self, graph):
        self.graph = graph
        self.forbidden = set()

    def moved(self, left, entered):
        if left is None:  # only an Add frees
            self.forbidden -= set(self.graph[entered])
        else:
            self.forbidden.add(left)

    def allowed(self, vertex):
        return vertex not in self.forbidden


class MyRule:
    """A vertex that left waits three moves, and three more for each earlier time that it left."""

    def __init__(self, graph):
        self.clock = 0
        self.exits = dict.fromkeys(graph, 0)
        self.free_at = dict.fromkeys(graph, 0)

    def moved(self, left, entered):
        self.clock += 1
        if left is not None:
            self.exits[left] += 1
            self.free_at[left] = self.clock + 3 * self.exits[left]

    def allowed(self, vertex):
        return self.clock >= self.free_at[vertex]


class MyPerturbation:
    """In one step of ten, swap in the vertex that has waited longest, even if it is forbidden."""

    def choose(self, moves, random):
        if moves.swaps and random.random() < 0.1:
            return max(moves.swaps, key=lambda move: move.age)
        return moves.best
