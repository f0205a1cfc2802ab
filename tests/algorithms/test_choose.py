"""A student's class that chooses the moves."""

import math

import pytest

import solver
from solver import InputError, show
from solver.search import engines
from tests.support import random_graph

TRAP = solver.sample("trap")


class Usual:
    def choose(self, moves, random):
        return moves.best


class Wanderer:
    def choose(self, moves, random):
        return random.choice(list(moves))


def moves_of(rule, graph=TRAP, **settings):
    return solver.solve(graph, rule, **{"steps": 150, **settings}).replay(1).moves


@pytest.mark.parametrize("seed", range(4))
def test_always_the_best_move_is_lscc(seed):
    graph = random_graph(seed, 30, (0.05, 0.6)[seed % 2], 20)
    assert moves_of(Usual, graph, seed=seed) == moves_of("lscc", graph, seed=seed)


def test_it_sees_the_moves_with_their_gains_ages_and_conf_change():
    graph = solver.load([("a", "b"), ("b", "c")], weights={"a": 1.5, "b": 2, "c": 1})
    seen = []

    class Spy:
        def choose(self, moves, random):
            seen.append([(m.kind, m.left, m.entered, m.gain, m.age, m.conf_change) for m in moves])
            return moves.drops[0]

    solver.solve(graph, Spy, start=["b", "a"], steps=2)
    assert seen == [
        [
            ("swap", "a", "c", -0.5, math.inf, 1),
            ("drop", "a", None, -1.5, 1, 1),
            ("drop", "b", None, -2, 2, 1),
        ],
        [
            ("add", None, "a", 1.5, 1, 0),
            ("add", None, "c", 1, math.inf, 1),
            ("drop", "b", None, -2, 3, 1),
        ],
    ]


@pytest.mark.parametrize(("n", "p"), [(120, 0.8), (1100, 0.004)], ids=["dense", "sparse"])
def test_the_compiled_sets_give_the_same_moves_as_the_plain_ones(n, p, monkeypatch):
    graph = random_graph(1, n, p, 9)
    compiled = solver.solve(graph, Wanderer, L=40, rounds=3)
    monkeypatch.setattr(engines, "FEWEST_FOR_COMPILED_SETS", math.inf)
    plain = solver.solve(graph, Wanderer, L=40, rounds=3)
    assert compiled.checksums == plain.checksums and compiled.steps == 120


def test_its_generator_follows_the_seed_and_the_player_claims_no_reason():
    assert moves_of(Wanderer, seed=1) == moves_of(Wanderer, seed=1) != moves_of(Wanderer, seed=2)
    script = show.player(solver.solve(TRAP, Wanderer, steps=60), predict=True).json
    assert "by its own rule" in script and "entered although it was forbidden" in script
    assert ") beats " not in script


class Stale:
    first = None

    def choose(self, moves, random):
        self.first = self.first or moves.drops[0]
        return self.first


class Silent:
    def choose(self, moves, random):
        moves.drops.pop()


class Vertex:
    def choose(self, moves, random):
        return moves.drops[0].left


class Empty:
    def choose(self, moves, random):
        return moves.adds[0]


class Misspelt:
    def chose(self, moves, random):
        return moves.best


@pytest.mark.parametrize(
    ("rule", "cause", "line"),
    [
        (Stale, "'<Drop 2 out>', which is not a possible move", "return self.first"),
        (Silent, "Is a return missing?", "moves.drops.pop()"),
        (Vertex, "returned '2', which is not a possible move", "return moves.drops[0].left"),
        (Empty, "raised IndexError", "return moves.adds[0]"),
        (Misspelt, "Is chose a misspelling", "def chose(self, moves, random):"),
    ],
)
def test_a_mistake_is_told_with_the_students_line(rule, cause, line):
    with pytest.raises(InputError) as refusal:
        solver.solve(TRAP, rule, start=[2, 4, 5], steps=5)
    assert cause in str(refusal.value) and str(refusal.value).endswith(line)


def test_a_memory_rules_own_helper_called_choose_is_left_alone():
    class Forgetful:
        def __init__(self, graph):
            pass

        def moved(self, left, entered):
            pass

        def allowed(self, vertex):
            return self.choose(vertex)

        def choose(self, vertex):
            return True

    assert moves_of(Forgetful) == moves_of("plain")
