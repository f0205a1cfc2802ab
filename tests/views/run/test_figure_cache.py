import gc
import weakref

import solver
from solver.views.run.cursor import RunCursor
from solver.views.run.figure_cache import growth_at, timeline_at


def trap_run():
    return solver.solve(solver.sample("trap"), "lscc", L=300, steps=900)


def test_visitors_share_a_figure_until_anything_in_it_changes():
    cursor = RunCursor(trap_run())
    cursor.go(1, 5)
    other = RunCursor(cursor.result)
    other.go(1, 5)
    assert timeline_at(cursor, 30, None) is timeline_at(other, 30, None)
    assert growth_at(cursor, None) is growth_at(other, None)

    growths, timelines = [], []
    for number, step, optimum in [(1, 5, None), (1, 6, None), (2, 6, None), (2, 6, 22)]:
        cursor.go(number, step)
        growths.append(growth_at(cursor, optimum).to_json())
        timelines.append(timeline_at(cursor, 30, optimum).to_json())
    timelines.append(timeline_at(cursor, 200, 22).to_json())
    assert (len(set(growths)), len(set(timelines))) == (4, 5)


def test_the_figures_do_not_keep_their_result_alive():
    cursor = RunCursor(trap_run())
    timeline_at(cursor, 30, None)
    growth_at(cursor, None)
    result = weakref.ref(cursor.result)
    del cursor
    gc.collect()
    assert result() is None
