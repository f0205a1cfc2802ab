"""Algorithm 1, compiled. It makes the same moves as `solver.search.reference`."""

from pathlib import Path
from typing import Any

from solver.search import worker_log
from solver.search.kernels import clique_heap, operations, revisits, tabu
from solver.search.kernels.atomics import fetch_and_add
from solver.search.kernels.bits import at, wide
from solver.search.kernels.jit import entry_point, inlined, source_digest
from solver.search.kernels.randomness import below, seed_round
from solver.search.kernels.selection import NO_GAIN, best_add, best_replacement, best_swap
from solver.search.kernels.state import State
from solver.search.moves import NO_VERTEX, Move, Step
from solver.search.worker_log import WorkerLog

_ADD, _SWAP, _DROP = map(int, Move)
_WORK_OF_A_STEP = 100


def _cached_advance(digest: str) -> Any:
    def advance(engine: Any, state: State, log: WorkerLog, work: int) -> bool:
        """Search for about `work` nanoseconds. Return whether there is more to do.

        Compiled code has no clock, so it counts its work, and Python reads the time in between.
        """
        _ = digest
        now, status = state.scalars[0], log.status[0]
        now.work = 0
        while now.work < work and worker_log.has_room(log):
            if worker_log.is_finished(log):
                return False
            if not status.in_round:
                number = fetch_and_add(log.next_round, 0, 1)
                if number > status.last_round:
                    return False
                worker_log.open_round(log, number)
                _construct(engine, state, number)
                if now.patience:
                    revisits.start_round(state)
            elif (
                status.step == now.L
                or 0 < now.patience <= now.revisits
                or not _step(engine, state, log)
            ):
                worker_log.close_round(log)
                continue
            if worker_log.note_weight(log, now.weight):
                worker_log.keep_best(log, state.members[1 : now.size + 1])
        return True

    return entry_point(advance)


advance = _cached_advance(source_digest(Path(__file__).parent.parent))


@inlined
def _construct(engine: Any, state: State, number: int) -> None:
    now = state.scalars[0]
    operations.reset(engine, state)
    for i in range(now.touched):
        state.moved_at[state.touched[i]] = state.position[state.touched[i]] = 0
        if now.is_tabu:
            state.tabu_until[state.touched[i]] = 0
    now.weight = now.size = now.clock = now.touched = 0
    seed_round(now, now.seed, number)
    while True:
        if number == 1 and len(state.start):
            vertex = wide(state.start[now.size]) if now.size < len(state.start) else NO_VERTEX
        elif now.size == 0:
            vertex = below(now, len(state.weights))
        else:
            vertex = operations.random_addition(engine, state)
        if vertex == NO_VERTEX:
            return
        _make(engine, state, wide(NO_VERTEX), vertex)


@inlined
def _step(engine: Any, state: State, log: WorkerLog) -> bool:
    """Make one move. Return False if there is none."""
    now, weights = state.scalars[0], state.weights
    random_state = now.random
    add = swap_in = swap_out = drop = NO_VERTEX
    has_add_set, is_tabu, swap_set, tenure = True, now.is_tabu != 0, 0, 0
    now.round_best = log.status[0].round_best
    if now.size > 0:
        has_add_set = operations.list_candidates(engine, state)
        now.work += 4 * (now.adds + now.swaps)
        if is_tabu:
            swap_set = tabu.remove_tabu_candidates(engine, state)
        add, drop = best_add(state), wide(state.members[1])
    swap_in, sampled = best_swap(engine, state) if now.size > 1 else best_replacement(engine, state)
    if now.size == 0:
        add, swap_in = swap_in, NO_VERTEX
    if is_tabu:
        has_add_set = add != NO_VERTEX
    examined = 0
    if now.counts_swaps:
        examined = now.k if sampled else swap_set if is_tabu else _allowed_swaps(engine, state)

    swap_gain = NO_GAIN
    if swap_in != NO_VERTEX:
        swap_out = operations.partner(engine, state, swap_in)
        swap_gain = weights[at(swap_in)] - weights[at(swap_out)]
    if add != NO_VERTEX and weights[at(add)] > swap_gain:
        move, left, entered = _ADD, NO_VERTEX, add
    elif swap_in != NO_VERTEX and (has_add_set or swap_gain >= -weights[at(drop)]):
        move, left, entered = _SWAP, swap_out, swap_in
    elif drop != NO_VERTEX:
        move, left, entered = _DROP, drop, NO_VERTEX
    else:
        return False
    if is_tabu:
        left, entered = tabu.draw_among_ties(engine, state, left, entered, sampled)
        tenure = tabu.start_tenure(state, left, entered, swap_set)
    _make(engine, state, left, entered)
    if now.patience:
        revisits.visit(state, left, entered)
    considered = (add, swap_in, swap_out, drop, has_add_set, sampled)
    chance = (random_state, now.random != random_state, tenure)
    made = (move, entered, left, now.weight)
    worker_log.note_step(log, Step(*made + considered + chance + (examined,)))
    return True


@inlined
def _allowed_swaps(engine: Any, state: State) -> int:
    now = state.scalars[0]
    if now.size > 1:
        return now.swaps
    return operations.count_replacements(engine, state) if now.size else 0


@inlined
def _make(engine: Any, state: State, left: int, entered: int) -> None:
    now = state.scalars[0]
    now.clock += 1
    now.work += _WORK_OF_A_STEP
    if left != NO_VERTEX:
        clique_heap.leave(state, left)
    if entered != NO_VERTEX:
        clique_heap.enter(state, entered)
    left_frees = now.drop_frees if entered == NO_VERTEX else now.swap_out_frees
    entered_frees = now.add_frees if left == NO_VERTEX else now.swap_in_frees
    operations.update(engine, state, left, entered, left_frees != 0, entered_frees != 0)
