"""Running an experiment on a Dask cluster. Importing this needs the `cluster` extra."""

from __future__ import annotations

import hashlib
import logging
import os
import threading
from collections import Counter
from collections.abc import Generator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from dataclasses import replace
from queue import Empty, SimpleQueue
from typing import Any

from distributed import Client, Future, KilledWorker, Reschedule, Status, WorkerPlugin, get_worker

from solver.errors import InputError
from solver.experiments.plan import Plan
from solver.experiments.records import RunRecord, Task
from solver.experiments.runner import POLL_SECONDS, run_task, usable_cores
from solver.graphs.graph import Graph
from solver.search.parameters import Parameters

CONNECT_SECONDS = 10


class Cluster:
    """A connection to a scheduler, whose workers have Clique Lab installed."""

    def __init__(self, address: str) -> None:
        self.address = address
        # Dask would log a traceback for each failure that we report in a sentence.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}") from None

    def close(self) -> None:
        self._client.close()

    def thread_count(self, plan: Plan) -> int:
        """How many runs go at once. Timed runs that would have to share cores are refused."""
        workers = self._client.scheduler_info(n_workers=-1)["workers"]
        try:
            cores = self._client.run(_cores)
        except Exception as error:
            raise self._failure(error) from None
        threads: Counter[str] = Counter()
        for address in workers.keys() & cores.keys():
            host, count = workers[address]["host"], workers[address]["nthreads"]
            usable, present = cores[address]
            threads[host] += count if plan.cutoff is None else min(count, usable)
            if plan.cutoff is not None and threads[host] > present:
                raise InputError(
                    f"The workers on {host} have more threads than its {present} cores. That would "
                    "slow timed runs, so start fewer threads, or give a budget in steps."
                )
        return threads.total()

    def run_tasks(
        self,
        plan: Plan,
        graphs: Mapping[str, Graph],
        tasks: Sequence[Task],
        cancel: threading.Event,
    ) -> Generator[RunRecord, None, None]:
        """Yield each run as it finishes. The scheduler gives a dead worker's runs to others."""
        # Not a random name: a resumed experiment replaces the graphs that a killed one left.
        identity = repr((plan, {name: graph.fingerprint for name, graph in graphs.items()}))
        plugin = f"cliquelab-{hashlib.sha256(identity.encode()).hexdigest()[:16]}"
        futures: list[Future] = []
        done: SimpleQueue[Future] = SimpleQueue()
        try:
            self._client.register_plugin(_Graphs(graphs), name=plugin)
            for rank, task in enumerate(tasks):
                job = (plugin, task, plan.parameters(task.variant, task.seed))
                futures.append(self._client.submit(_run, *job, pure=False, priority=-rank))
                futures[-1].add_done_callback(done.put)
            yield from self._collect(done, len(futures), cancel)
        except (OSError, CancelledError, KilledWorker, ImportError, RuntimeError) as error:
            raise self._failure(error) from None
        finally:
            if self._client.status == "running":
                with suppress(OSError, ValueError):
                    self._client.cancel(futures)
                    self._client.unregister_worker_plugin(plugin)

    def _collect(
        self, done: SimpleQueue[Future], count: int, cancel: threading.Event
    ) -> Generator[RunRecord, None, None]:
        while count and not (cancel.is_set() and done.empty()):
            if self._client.status != "running":
                raise ConnectionError("the connection was lost")
            with suppress(Empty):
                run = done.get(timeout=POLL_SECONDS).result()
                count -= 1
                yield run

    def _failure(self, error: BaseException) -> InputError:
        if isinstance(error, ImportError):
            return InputError(
                f"Install this version of Clique Lab on the scheduler and on all workers. {error}"
            )
        if self._client.status != "running":
            return InputError(
                f"The connection to the scheduler at {self.address} was lost. "
                "If you gave --out, run the same command again to resume."
            )
        return InputError(f"The cluster at {self.address} failed: {error}")


class _Graphs(WorkerPlugin):
    """Carries the graphs: a plugin is sent once to each worker, also to those that join later."""

    def __init__(self, graphs: Mapping[str, Graph]) -> None:
        self.graphs = dict(graphs)

    def setup(self, worker: Any) -> None:
        # Unpickled arrays may be writable, a type for which the engines would compile again.
        self.graphs = {name: replace(graph) for name, graph in self.graphs.items()}
        self.cancel = threading.Event()

    def teardown(self, worker: Any) -> None:
        self.cancel.set()


def _run(plugin: str, task: Task, parameters: Parameters) -> RunRecord:
    worker = get_worker()
    held = worker.plugins.get(plugin)
    if held is None and worker.status == Status.running:
        raise RuntimeError("an identical experiment ended, and removed the graphs from the workers")
    run = held and run_task(held.graphs[task.graph], task, parameters, held.cancel)
    if run is None:  # this worker is closing, or its graphs were replaced
        raise Reschedule
    return run


def _cores() -> tuple[int, int]:
    return usable_cores(), os.cpu_count() or 1
