"""A result in words."""

from solver.algorithms import algorithm_named
from solver.algorithms.settings import ADDITIONS
from solver.analysis.published import paper_instance
from solver.graphs.graph import Graph
from solver.search.result import Result
from solver.text import counted, duration, percentage


def finding(result: Result) -> str:
    """The size of C*, whether it is maximal, and when it was found."""
    size = counted(len(result.members), "vertex", "vertices")
    maximal = "" if result.maximal else ", is not maximal,"
    effort = f"{counted(result.steps_to_best, 'step')} ({duration(result.seconds_to_best)})"
    return f"The best clique C* has {size}{maximal} and was found after {effort}."


def certainty(graph: Graph, units: int, best: int, bound: int) -> str:
    """Whether a weight is optimal, given an exact search's best weight and its upper bound."""
    if units == bound:
        return "proven optimal" + " for the graph as read" * bool(graph.warnings)
    if best == bound:
        gap = f"{graph.weight_text(best - units)} ({percentage((best - units) / best)})"
        return f"{gap} below the optimum {graph.weight_text(best)}"
    lower, upper = graph.weight_text(max(units, best)), graph.weight_text(bound)
    verdict = "not optimal" if best > units else "not proven"
    return f"{verdict}: the optimum is between {lower} and {upper}"


def effort(result: Result) -> str:
    """How much the search did."""
    algorithm, values = result.parameters.declaration, result.parameters.others
    added = [f"{each.name} {values[each.name]:,}" for each in ADDITIONS if values[each.name]]
    title = f"{algorithm.title} with {' and '.join(added)}" if added else algorithm.title
    parts = [
        f"{title}: {counted(result.steps, 'step')} in {counted(result.rounds, 'round')}",
        f"{'stopped after ' if result.stopped_by == 'cancel' else ''}{duration(result.seconds)}",
    ]
    if algorithm.samples_swaps:
        parts.append(f"BMS sampled in {percentage(result.sampled_share)} of steps")
    return " · ".join(parts)


def beside_paper(result: Result) -> str:
    """What the paper reports on this graph: for this algorithm, or else for its best one."""
    paper = paper_instance(result.graph)
    if paper is None or not paper.values:
        return ""
    algorithm = result.parameters.algorithm
    if algorithm not in paper.values:
        algorithm = max(paper.values, key=paper.values.__getitem__)
    best, mean = paper.values[algorithm]
    title = algorithm_named(algorithm).title
    return f"Paper (Table {paper.table}), {title}: best {best}, mean {mean:.10g}"
