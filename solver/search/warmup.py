"""Compiled code is cold until numba has compiled it or loaded it from its cache."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait

import numpy as np

from solver.graphs.graph import Graph, csr_from_edges

_POLL_SECONDS = 0.1


class Warmup:
    """Whether some kernels are ready. `first_call` makes them so."""

    def __init__(self, first_call: Callable[[], object]) -> None:
        self._first_call = first_call
        self._lock = threading.Lock()
        self.is_warm = False

    def warm_up(self, fill_cache: Callable[[], object] = lambda: None) -> None:
        with self._lock:
            if not self.is_warm:
                fill_cache()
                self._first_call()
                self.is_warm = True

    def wait(self, cancel: threading.Event, while_waiting: Callable[[], object]) -> bool:
        """Warm up, unless cancelled first. Compiling cannot be stopped, only walked away from."""
        if self.is_warm:
            return True
        compiled: Future[None] = Future()

        def compile_kernels() -> None:
            try:
                self.warm_up()
                compiled.set_result(None)
            except Exception as error:
                compiled.set_exception(error)

        threading.Thread(target=compile_kernels, daemon=True).start()
        while wait([compiled], _POLL_SECONDS).not_done:
            if cancel.is_set():
                return False
            while_waiting()
        compiled.result()
        return True


def tiny_graph() -> Graph:
    return Graph(*csr_from_edges(2, [0], [1]), np.ones(2, dtype=np.int64), range(2))
