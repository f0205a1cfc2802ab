"""A round, compiled. It makes the same moves as the plain Python in `solver.algorithms`."""

from pathlib import Path
from typing import Any

from solver.algorithms.moves import NO_ASPIRATION, NO_VERTEX, Kernel, Move, Reason, Step
from solver.algorithms.noise import SCALE
from solver.search import worker_log
from solver.search.kernels import clique_heap, operations, revisits, tabu, tenures
from solver.search.kernels.atomics import fetch_and_add
from solver.search.kernels.bits import i64, uindex
from solver.search.kernels.jit import entry_point, inlined, source_digest
from solver.search.kernels.randomness import below, draw_in_order, seed_round
from solver.search.kernels.selection import best_add, best_replacement, best_swap
from solver.search.kernels.state import State
from solver.search.kernels.tabu import NO_GAIN
from solver.search.worker_log import WorkerLog

_ADD, _SWAP, _DROP = map(int, Move)
_ALGORITHM_1, _TABU_SEARCH = int(Kernel.ALGORITHM_1), int(Kernel.TABU_SEARCH)
_OLDEST, _RANDOM_TIE, _NOISE, _ = map(int, Reason)
_WORK_OF_A_STEP = 100
_KERNELS, _SOLVER = Path(__file__).parent, Path(__file__).parents[2]
# All that the kernels read. An algorithm's own file reaches them as data.
_SOURCES = [_SOLVER / "search" / f"{name}.py" for name in ("worker_log", "revisits")]
_SOURCES += [_SOLVER / "algorithms" / f"{n}.py" for n in ("moves", "noise", "randomness")]


def _entry_points(digest: str) -> tuple[Any, Any]:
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
                or not (
                    _step(engine, state, log, True)
                    if _has_extras(state)
                    else _step(engine, state, log, False)
                )
            ):
                worker_log.close_round(log)
                continue
            if worker_log.note_weight(log, now.weight):
                worker_log.keep_best(log, state.members[1 : now.size + 1])
        return True

    def move_and_list(engine: Any, state: State, left: int, entered: int) -> tuple[int, int]:
        """For a round in Python: make its move, and return how many Adds and Swaps are listed.

        `state.drawn` gets the member that leaves in each Swap.
        """
        _ = digest
        now = state.scalars[0]
        _make(engine, state, left, entered)
        now.adds = now.swaps = 0
        if now.size > 0:
            operations.list_candidates(engine, state, now.size > 0)
        if now.size < 2:
            return now.adds, 0
        operations.sort_swaps(engine, state)
        for i in range(now.swaps):
            state.drawn[i] = operations.partner(engine, state, i64(state.swaps[i]))
        return now.adds, now.swaps

    return entry_point(advance), entry_point(move_and_list)


advance, move_and_list = _entry_points(source_digest(_KERNELS, *_SOURCES))


@inlined
def _construct(engine: Any, state: State, number: int) -> None:
    now = state.scalars[0]
    operations.reset(engine, state)
    for i in range(now.touched):
        state.moved_at[state.touched[i]] = state.position[state.touched[i]] = 0
        if now.tenure:
            tenures.unlink(state, i64(state.touched[i]))
    now.weight = now.size = now.clock = now.touched = 0
    for i in range(len(state.policy)):
        state.policy[i] = state.turns[(number - 1) % len(state.turns), i]
    seed_round(now, now.seed, number)
    while True:
        if number == 1 and len(state.start):
            vertex = i64(state.start[now.size]) if now.size < len(state.start) else NO_VERTEX
        elif now.size == 0:
            vertex = below(now, len(state.weights))
        else:
            vertex = operations.random_addition(engine, state)
        if vertex == NO_VERTEX:
            return
        _make(engine, state, i64(NO_VERTEX), vertex)


@inlined
def _has_extras(state: State) -> bool:
    now = state.scalars[0]
    return (
        now.kernel - _ALGORITHM_1 | now.noise | now.tenure | now.counts_swaps | len(state.flips)
    ) != 0


@inlined
def _step(engine: Any, state: State, log: WorkerLog, extras: bool) -> bool:
    """Make one move. Return False if there is none.

    `extras` is a constant at each call, so the paper's step is compiled without their tests.
    """
    now, status = state.scalars[0], log.status[0]
    before_noise = now.random
    is_random = extras and now.noise != 0 and now.size > 1 and below(now, SCALE) < now.noise
    before_choice = now.random
    kernel, shortest_ban = (now.kernel, now.tenure) if extras else (_ALGORITHM_1, 0)
    is_tabu_search = kernel == _TABU_SEARCH
    now.aspiration = status.round_best if is_tabu_search and not is_random else NO_ASPIRATION
    has_add_set, lists_all, swap_set, examined = True, is_random | is_tabu_search, 0, 0
    if now.size > 0:
        has_add_set = operations.list_candidates(engine, state, lists_all)
        now.work += 4 * (now.adds + now.swaps)
        swap_set = now.swaps if now.size > 1 else len(state.weights) - 1 - now.adds
    if is_random:
        left, entered = _random_move(engine, state)
        considered = (i64(NO_VERTEX), i64(NO_VERTEX), i64(NO_VERTEX), i64(NO_VERTEX), False, False)
        reason = _NOISE
    else:
        left, entered, considered = _best_move(engine, state, kernel, has_add_set)
        if left == entered:
            return False
        reason, sampled = _RANDOM_TIE if is_tabu_search else _OLDEST, considered[5]
        if extras and now.counts_swaps:
            examined = (
                now.k if sampled else swap_set if lists_all else _allowed_swaps(engine, state)
            )
        if is_tabu_search:
            left, entered = tabu.draw_among_ties(engine, state, left, entered, sampled)
    move = _ADD if left == NO_VERTEX else _DROP if entered == NO_VERTEX else _SWAP
    tenure = 0 if move == _ADD else shortest_ban
    if tenure and move == _SWAP:
        swap_set = swap_set if lists_all else operations.count_swap_set(engine, state)
        tenure += below(now, swap_set + 2)
    if lists_all and move != _DROP:
        operations.allow(engine, entered)
    _make(engine, state, left, entered)
    if tenure:
        tenures.start(state, left, tenure)
    if shortest_ban:
        tenures.end_due(engine, state)
    if now.patience:
        revisits.visit(state, left, entered)
    if extras and len(state.flips):
        _note_flips(engine, state, left, status.recorded)
    made, chance = (move, entered, left, now.weight), (before_choice, now.random != before_noise)
    facts = (tenure, examined, reason, now.aspiration)
    worker_log.note_step(log, Step(*made + considered + chance + facts))
    return True


@inlined
def _best_move(engine: Any, state: State, kernel: int, has_add_set: bool) -> tuple[int, int, Any]:
    """Lines 7 to 13: the vertices that leave and enter, and what `Step` keeps of the choice."""
    now, weights = state.scalars[0], state.weights
    add = swap_in = swap_out = drop = left = entered = i64(NO_VERTEX)
    if now.size > 0:
        if kernel == _TABU_SEARCH:
            tabu.remove_tabu_candidates(engine, state)
        add, drop = best_add(state), i64(state.members[1])
    swap_in, sampled = best_swap(engine, state) if now.size > 1 else best_replacement(engine, state)
    if now.size == 0:
        add, swap_in = swap_in, NO_VERTEX
    if kernel != _ALGORITHM_1:
        has_add_set = add != NO_VERTEX

    swap_gain = NO_GAIN
    if swap_in != NO_VERTEX:
        swap_out = operations.partner(engine, state, swap_in)
        swap_gain = weights[uindex(swap_in)] - weights[uindex(swap_out)]
    if add != NO_VERTEX and weights[uindex(add)] > swap_gain:
        entered = add
    elif swap_in != NO_VERTEX and (has_add_set or swap_gain >= -weights[uindex(drop)]):
        left, entered = swap_out, swap_in
    else:
        left = drop
    return left, entered, (add, swap_in, swap_out, drop, has_add_set, sampled)


@inlined
def _random_move(engine: Any, state: State) -> tuple[int, int]:
    """The twin of `noise.random_move`. The lists hold the forbidden moves too."""
    now = state.scalars[0]
    kind = below(now, 3)
    if kind == _ADD and now.adds:
        return i64(NO_VERTEX), i64(state.adds[below(now, now.adds)])
    if kind != _DROP and now.swaps:
        operations.sort_swaps(engine, state)
        entered = i64(state.swaps[below(now, now.swaps)])
        return operations.partner(engine, state, entered), entered
    return draw_in_order(state, state.members[1:], now.size), i64(NO_VERTEX)


@inlined
def _note_flips(engine: Any, state: State, left: int, step: int) -> None:
    """For a replay: ask the engine who the step has forbidden and freed."""
    now, kept = state.scalars[0], 0
    now.work += now.forbidden
    for i in range(now.forbidden):
        vertex = state.forbidden[uindex(kept)] = i64(state.forbidden[uindex(i)])
        if operations.is_allowed(engine, vertex):
            state.flips[now.flips, 0], state.flips[now.flips, 1] = step, vertex
            now.flips += 1
        else:
            kept += 1
    now.forbidden = kept
    if left != NO_VERTEX and now.forbids:
        state.flips[now.flips, 0], state.flips[now.flips, 1] = step, left
        state.forbidden[uindex(kept)] = left
        now.flips += 1
        now.forbidden += 1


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
