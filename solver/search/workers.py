"""A worker runs rounds on one engine, a slice at a time, and keeps a log."""

import time
from array import array
from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from solver.algorithms import noise, rule_mistakes
from solver.algorithms.moves import NO_MOVE, Pair, Snapshot, Step, kind_of
from solver.algorithms.python_rule import PythonRule
from solver.algorithms.randomness import SplitMix64
from solver.algorithms.sets import SetGraph
from solver.search import worker_log
from solver.search.kernels import loop
from solver.search.kernels.dense import Dense
from solver.search.kernels.sparse import Sparse
from solver.search.kernels.state import State
from solver.search.parameters import Parameters
from solver.search.revisits import Revisits
from solver.search.worker_log import WorkerLog

# A row for each time that a step forbade or freed a vertex: the step's index, and the vertex.
Flips = NDArray[np.int32]
# A user's class need not be a pure function. So for each round there is a hash of its answers at
# each step, and a replay that matches them is the run.
Checksums = dict[int, "array[int]"]


class Worker(Protocol):
    def advance(self, log: WorkerLog, work: int) -> bool:
        """Search for roughly `work` nanoseconds. Return whether there is more to do."""

    def snapshot(self) -> Snapshot: ...

    def record_flips(self, steps: int) -> None:
        """Note who is forbidden and freed in the steps that the log records next, at most these."""

    def take_flips(self) -> Flips:
        """Stop noting them, and return them."""


class CompiledWorker:
    def __init__(self, engine: Dense | Sparse, state: State) -> None:
        self._engine, self._state = engine, state

    def advance(self, log: WorkerLog, work: int) -> bool:
        return loop.advance(self._engine, self._state, log, work)

    def snapshot(self) -> Snapshot:
        state, now = self._state, self._state.scalars[0]
        touched, forbidden = state.touched[: now["touched"]], self._forbidden()
        timed = forbidden if now["tenure"] else forbidden[:0]
        return Snapshot(
            clique=frozenset(state.members[1 : now["size"] + 1].tolist()),
            forbidden=frozenset(forbidden.tolist()),
            moved_at=dict(zip(touched.tolist(), state.moved_at[touched].tolist(), strict=True)),
            tabu_until=dict(zip(timed.tolist(), state.tabu_until[timed].tolist(), strict=True)),
        )

    def _forbidden(self) -> NDArray[np.uint32]:
        touched = self._state.touched[: self._state.scalars[0]["touched"]]
        return touched[self._engine.forbidden_among(touched)]

    def record_flips(self, steps: int) -> None:
        """A step forbids at most one vertex, and only a forbidden one can be freed."""
        forbidden, now = self._forbidden(), self._state.scalars[0]
        now["forbidden"], now["flips"] = len(forbidden), 0
        self._state = self._state._replace(
            forbidden=np.concatenate([forbidden, np.zeros(steps, np.uint32)]),
            flips=np.zeros((len(forbidden) + 2 * steps, 2), np.int32),
        )

    def take_flips(self) -> Flips:
        state = self._state
        self._state = state._replace(flips=state.flips[:0])
        return state.flips[: state.scalars[0]["flips"]]


def note_step_and_weight(log: WorkerLog, step: Step) -> bool:
    """Return whether the step found a new best clique."""
    worker_log.note_step(log, step)
    return worker_log.note_weight(log, step.weight)


class ReferenceWorker:
    """Runs an algorithm's plain Python round. It fills in `checksums`, and checks those there."""

    def __init__(
        self,
        graph: SetGraph,
        parameters: Parameters,
        start: Sequence[int],
        checksums: Checksums,
        note: Callable[[WorkerLog, Step], bool] = note_step_and_weight,
    ) -> None:
        self._graph, self._parameters, self._start = graph, parameters, start
        self._checksums, self._note = checksums, note
        self._flips: list[tuple[int, int]] | None = None

    def _open_round(self, number: int) -> None:
        parameters = self._parameters.of_round(number)
        algorithm, settings = parameters.declaration, parameters.settings_in_use
        random = SplitMix64.for_round(parameters.seed, number)
        self._round = algorithm.round_class(self._graph, algorithm.rule, settings, random)
        self._round.construct(self._start if number == 1 else ())
        self._revisits, self._weight = Revisits(), self._graph.weight_of(self._round.C)
        self._number, self._steps = number, 0
        self._check_answers(NO_MOVE)

    def advance(self, log: WorkerLog, work: int) -> bool:
        status, end = log.status[0], time.perf_counter_ns() + work
        while not worker_log.is_finished(log):
            is_best = False
            if not status["in_round"]:
                number = int(log.next_round[0])
                log.next_round[0] += 1
                if number > status["last_round"]:
                    return False
                worker_log.open_round(log, number)
                self._open_round(number)
                is_best = worker_log.note_weight(log, self._weight)
            elif self._steps < self._parameters.L and (step := self._step(status["recorded"])):
                is_best = self._note(log, step)
            else:
                worker_log.close_round(log)
            if is_best:
                worker_log.keep_best(log, list(self._round.C))
            if time.perf_counter_ns() >= end or not worker_log.has_room(log):
                return True
        return False

    def _step(self, index: int) -> Step | None:
        """Make one move, unless there is none or the round has lost its patience."""
        current, random = self._round, self._round.random
        if patience := current.settings["patience"]:
            self._revisits.visit(current.C)
            if self._revisits.in_a_row >= patience:
                return None
        before_noise = random.state
        is_random, before_choice = noise.is_random_step(current), random.state
        choice = noise.random_move(current) if is_random else current.choose()
        if choice.move == NO_MOVE:
            return None
        left, entered = choice.move
        forbidden = set() if self._flips is None else set(current.forbidden)
        current.make(left, entered)
        if self._flips is not None:
            self._flips += [(index, vertex) for vertex in forbidden ^ current.forbidden]
        self._weight += self._graph.w(entered) - self._graph.w(left)
        self._steps += 1
        self._check_answers(choice.move)
        made = int(kind_of(left, entered)), entered, left, self._weight
        best = choice.add[1], choice.swap[1], choice.swap[0], choice.drop[0]
        draws = choice.sampled, before_choice, random.state != before_noise
        tenure = current.tabu_until.get(left, current.clock) - current.clock
        facts = tenure, len(choice.swaps), int(choice.reason), choice.aspiration
        return Step._make((*made, *best, choice.has_add_set, *draws, *facts))

    def _check_answers(self, move: Pair) -> None:
        current, rule, number = self._round, self._round.rule, self._number
        if isinstance(rule, PythonRule):
            checksums = self._checksums.get(number) or self._checksums.setdefault(
                number, array("q")
            )
            checksum = hash((move, frozenset(current.forbidden if rule.is_hidden else ())))
            if self._steps == len(checksums):
                checksums.append(checksum)
            elif checksum != checksums[self._steps]:
                raise rule_mistakes.not_repeatable(rule.rule_class, number, self._steps)

    def snapshot(self) -> Snapshot:
        current = self._round
        return Snapshot(
            clique=frozenset(current.C),
            forbidden=frozenset(current.forbidden),
            moved_at=dict(current.moved_at),
            tabu_until=dict(current.tabu_until),
        )

    def record_flips(self, steps: int) -> None:
        self._flips = []

    def take_flips(self) -> Flips:
        flips, self._flips = self._flips, None
        return np.array(flips, np.int32).reshape(-1, 2)
