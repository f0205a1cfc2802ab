"""Every move of a run, as CSV."""

from functools import cache
from typing import IO

from solver.algorithms.moves import NO_VERTEX, Move
from solver.formats.cells import csv_cell
from solver.search.replay import Replay
from solver.search.result import Result

COLUMNS = ("round", "step", "move", "in", "out", "weight")


def write_trace(result: Result, file: IO[str]) -> None:
    """Replay the run into a file, a bounded number of steps at a time."""
    graph, names = result.graph, [move.name.lower() for move in Move]
    weight_text = graph.weight_text if graph.decimals else int

    @cache
    def cell(vertex: int) -> str:
        return "" if vertex == NO_VERTEX else csv_cell(graph.labels[vertex])

    file.write(",".join(COLUMNS) + "\n")
    for number in range(1, result.rounds + 1):
        replay = Replay(
            graph,
            result.parameters,
            number,
            result.round_length(number),
            checksums=result.checksums,
        )
        built = graph.weights[list(replay.build)].cumsum()
        for vertex, weight in zip(replay.build, built, strict=True):
            file.write(f"{number},0,build,{cell(vertex)},,{weight_text(weight)}\n")
        for steps in replay.chunks():
            rows = steps[["move", "entered", "left", "weight"]].tolist()
            file.writelines(
                f"{number},{step},{names[move]},{cell(entered)},{cell(left)},{weight_text(weight)}\n"
                for step, (move, entered, left, weight) in enumerate(
                    rows, replay.step - len(rows) + 1
                )
            )
