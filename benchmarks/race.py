"""Times the races of the Rules page: python -m benchmarks.race"""

from __future__ import annotations

import threading
import time
from functools import partial
from typing import Any

import solver
from solver.experiments import race
from solver.experiments.standings import Standings
from solver.formats.samples import load_sample
from solver.search.engines import warm_up

LARGE: dict[str, dict[str, Any]] = {
    "power-law": {"n": 1_000_000, "degree": 20},
    "gnp": {"n": 5000, "p": 0.9},
    "steiner": {"t": 13},
}


def main() -> None:
    warm_up()
    samples = {key: load_sample(key) for key in race.RACE_SAMPLES}
    print("| Graphs | Race | Seeds | Steps | Seconds |\n| --- | --- | ---: | ---: | ---: |")
    for name in ("samples", *LARGE):
        graphs = {name: solver.generate(name, **LARGE[name])} if name in LARGE else samples
        fitted = partial(race.run_fitted, most_seconds=race.MOST_SECONDS)
        for rule in ("frees:drop", None):
            run, started = fitted if name in LARGE else race.run_race, time.perf_counter()
            raced = run(
                race.race_plan(rule), graphs, progress=lambda _: None, cancel=threading.Event()
            )
            assert raced is not None
            seeds, seconds = Standings(race.with_whole_seeds(raced)).seeds, time.perf_counter()
            cells = (
                name,
                rule or "all 16",
                seeds,
                f"{raced.plan.steps:,}",
                f"{seconds - started:.1f}",
            )
            print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    main()
