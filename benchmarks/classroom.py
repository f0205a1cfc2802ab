"""Classes of 30 and 100 on loopback, where each visitor opens Learn and searches their graph."""

import asyncio
import re
import sys
import time
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil

from benchmarks.sides import Side
from tests.browser.driving import serving
from tests.browser.visitor import Visitor, visiting

WAVES = (30, 30, 30, 30, 30, 100)  # visitors at once
WAVE_SECONDS = 180  # at most
ARRIVAL_SECONDS = 3  # over which the visitors of a wave come in


def _own_graph(number: int) -> tuple[str, int]:
    """A ring of 40 in DIMACS, and the weight of its heaviest edge, which no other visitor has."""
    lines = ["p edge 40 40", f"n 1 {500 + number}", *(f"n {v} 1" for v in range(2, 41))]
    lines += [f"e {v} {v % 40 + 1}" for v in range(1, 41)]
    return "\n".join(lines), 501 + number


async def _visit(address: str, number: int, numbers: range, visitors: list[Visitor]) -> bool:
    await asyncio.sleep(numbers.index(number) / len(numbers) * ARRIVAL_SECONDS)
    graph, optimum = _own_graph(number)
    async with visiting(address) as visitor:
        visitors.append(visitor)
        await visitor.open("learn")
        await visitor.open("")
        await visitor.search(graph, cutoff=1)
        await visitor.await_text("found")
        answers = re.findall(r"<strong>w\(C\*\) = (\d+)", visitor.text)
        await visitor.open("learn")
        return set(answers) == {str(optimum)}


async def _wave(address: str, server: psutil.Process, numbers: range) -> str:
    visitors: list[Visitor] = []
    started, cpu, peak = time.perf_counter(), server.cpu_times().user, 0
    visits = (
        asyncio.wait_for(_visit(address, n, numbers, visitors), WAVE_SECONDS) for n in numbers
    )
    everyone = asyncio.gather(*visits, return_exceptions=True)
    while not everyone.done():
        peak = max(peak, server.memory_info().rss)
        await asyncio.sleep(0.2)
    outcomes = everyone.result()
    errors = [repr(each) for each in outcomes if isinstance(each, BaseException)]
    answers = [answer for visitor in visitors for answer in visitor.answers]
    searching = min((visitor.pressed_run for visitor in visitors), default=0)
    lines = [
        f"{len(errors)} errors, {outcomes.count(True)} of {len(numbers)} got their own answer, "
        f"peak memory {peak / 1e6:.0f} MB, {time.perf_counter() - started:.0f} s, "
        f"server CPU {server.cpu_times().user - cpu:.0f} s",
        *set(errors),
    ]
    groups = {
        "pages, in the whole wave": [a for a in answers if a.kind == "page"],
        "pages, while searches run": [a for a in answers if a.kind == "page" and a.at >= searching],
        "progress polls": [a for a in answers if a.kind == "poll"],
    }
    for title, group in groups.items():
        if group:
            middle, high = np.percentile([each.seconds for each in group], [50, 95])
            lines.append(f"{len(group)} {title}: median {middle:.2f} s, 95% within {high:.2f} s")
    return "\n  ".join(lines)


def _classes(side: Side) -> None:
    command = [sys.executable, "-m", "solver", "app", "--class"]
    side.seconds_of("exact", "sample_graphs/karate.clq", "--cutoff", "5")  # fills numba's cache
    with TemporaryDirectory() as folder:
        log = Path(folder, "log.txt")
        with serving(command, "--port", log, **side.process_options()) as (address, server):
            print("The lecturer, alone:", asyncio.run(_wave(address, server, range(1))))
            while server.children():  # it compiles whatever the cache still lacks
                time.sleep(1)
            for wave, size in enumerate(WAVES, start=1):
                numbers = range(wave * max(WAVES), wave * max(WAVES) + size)
                print(f"Wave {wave}:", asyncio.run(_wave(address, server, numbers)), flush=True)
        print(f"{log.read_text().count('Traceback')} tracebacks in the server's log.")


def main(sides: Sequence[Side]) -> None:
    print("Targets for 30: no errors, 95% within 3 s while searches run, memory level and < 2 GB.")
    for side in sides:
        print(f"\n### {side.name}\n")
        _classes(side)
