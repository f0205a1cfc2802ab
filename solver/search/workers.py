"""A worker runs rounds on one engine, a slice at a time, and keeps a log."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, ClassVar, Protocol

from solver.algorithms.declaration import Rule
from solver.algorithms.mnts import TabuRule
from solver.graphs.graph import Graph
from solver.search import worker_log
from solver.search.kernels import loop
from solver.search.kernels.dense import Dense
from solver.search.kernels.sparse import Sparse
from solver.search.kernels.state import State
from solver.search.moves import NO_MOVE, Snapshot, Step, kind_of
from solver.search.parameters import Parameters
from solver.search.reference import Round
from solver.search.reference_python import Checksums, PythonRound
from solver.search.reference_tabu import TabuRound
from solver.search.revisits import Revisits
from solver.search.sets import SetGraph
from solver.search.worker_log import WorkerLog

if TYPE_CHECKING:
    import networkx as nx


class Worker(Protocol):
    def advance(self, log: WorkerLog, work: int) -> bool:
        """Search for roughly `work` nanoseconds. Return whether there is more to do."""

    def snapshot(self, log: WorkerLog) -> Snapshot: ...


class CompiledWorker:
    def __init__(self, engine: Dense | Sparse, state: State) -> None:
        self._engine, self._state = engine, state

    def advance(self, log: WorkerLog, work: int) -> bool:
        return loop.advance(self._engine, self._state, log, work)

    def snapshot(self, log: WorkerLog) -> Snapshot:
        state, now = self._state, self._state.scalars[0]
        touched = state.touched[: now["touched"]]
        tabu = touched[state.tabu_until[touched] > now["clock"]]
        return Snapshot(
            clique=frozenset(state.members[1 : now["size"] + 1].tolist()),
            forbidden=frozenset(
                touched[self._engine.forbidden_among(touched)].tolist() + tabu.tolist()
            ),
            moved_at=dict(zip(touched.tolist(), state.moved_at[touched].tolist(), strict=True)),
            tabu_until=dict(zip(tabu.tolist(), state.tabu_until[tabu].tolist(), strict=True)),
            round_best=int(log.status[0]["round_best"]),
        )


class ReferenceWorker:
    _WORK_PER_VERTEX = 2000
    _ROUNDS: ClassVar[dict[type[Rule], type[Round]]] = {Rule: Round, TabuRule: TabuRound}

    def __init__(self, graph: Graph, parameters: Parameters, start: Sequence[int]) -> None:
        self._graph, self._parameters, self._start = SetGraph(graph), parameters, start
        self._round = self._new_round(1)
        self._revisits = Revisits()

    def _new_round(self, number: int) -> Round:
        return self._ROUNDS[type(self._parameters.rule)](self._graph, self._parameters, number)

    def advance(self, log: WorkerLog, work: int) -> bool:
        status = log.status[0]
        for _ in range(1 + work // (self._WORK_PER_VERTEX * self._graph.n)):
            if worker_log.is_finished(log):
                return False
            if not status["in_round"]:
                number = int(log.next_round[0])
                log.next_round[0] += 1
                if number > status["last_round"]:
                    return False
                worker_log.open_round(log, number)
                self._round = self._new_round(number)
                self._round.construct(self._start if number == 1 else ())
                self._revisits = Revisits()
            elif status["step"] < self._parameters.L and (step := self._step()):
                worker_log.note_step(log, step)
            else:
                worker_log.close_round(log)
                continue
            if worker_log.note_weight(log, self._graph.weight_of(self._round.C)):
                worker_log.keep_best(log, list(self._round.C))
            if not worker_log.has_room(log):
                break
        return True

    def _step(self) -> Step | None:
        """Make one move, unless there is none or the round has lost its patience."""
        current, patience = self._round, self._parameters.patience
        if patience:
            self._revisits.visit(current.C)
            if self._revisits.in_a_row >= patience:
                return None
        random_state = current.random.state
        move, add, swap, drop, *how, examined = current.choose()
        if move == NO_MOVE:
            return None
        left, entered = move
        current.make(left, entered)
        tenure = self._tabu_until().get(left, current.clock) - current.clock
        made = (kind_of(left, entered), entered, left, self._graph.weight_of(current.C))
        chance = (random_state, current.random.state != random_state, tenure)
        return Step._make((*made, add[1], swap[1], swap[0], drop[0], *how, *chance, examined))

    def _tabu_until(self) -> dict[int, int]:
        return self._round.tabu_until if isinstance(self._round, TabuRound) else {}

    def snapshot(self, log: WorkerLog) -> Snapshot:
        current = self._round
        return Snapshot(
            clique=frozenset(current.C),
            forbidden=frozenset(current.forbidden),
            moved_at=dict(current.moved_at),
            tabu_until=dict(self._tabu_until()),
            round_best=int(log.status[0]["round_best"]),
        )


class PythonRuleWorker(ReferenceWorker):
    """Runs a rule written in Python. It fills in `checksums`, and checks those that are there."""

    def __init__(
        self,
        graph: Graph,
        parameters: Parameters,
        start: Sequence[int],
        view: "nx.Graph",
        checksums: Checksums,
    ) -> None:
        self._view, self._checksums = view, checksums
        # While this is a list, each step adds the vertices that it forbade or freed.
        self.flips: list[frozenset[int]] | None = None
        super().__init__(graph, parameters, start)

    def _new_round(self, number: int) -> Round:
        return PythonRound(self._graph, self._parameters, number, self._view, self._checksums)

    def _step(self) -> Step | None:
        before = frozenset(self._round.forbidden)
        if (step := super()._step()) and self.flips is not None:
            self.flips.append(before ^ self._round.forbidden)
        return step
