"""Getting kernels ready: they are cold until numba has compiled them or loaded its cache."""

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import nullcontext, suppress
from pathlib import Path

import numpy as np

from solver.graphs.graph import Graph, csr_from_edges
from solver.search.kernels.disk_cache import NotCachedError, without_compiling

_POLL_SECONDS = 0.1
_CALL_PICKLED = "import pickle, sys; pickle.load(sys.stdin.buffer)()"
_uses_subprocess = False


def compile_in_subprocesses() -> None:
    """Compiling holds the GIL and numba's one lock, so a server leaves it to other processes.

    They keep the normal priority: a visitor may start to wait, and it cannot be raised again.
    """
    global _uses_subprocess
    _uses_subprocess = True


class Warmup:
    """Whether some kernels are ready. `first_call`, which can be pickled, makes them so."""

    def __init__(self, first_call: Callable[[], object]) -> None:
        self._first_call = first_call
        self._lock = threading.Lock()
        self.is_warm = False

    def warm_up(self) -> None:
        with self._lock:
            if self.is_warm:
                return
            try:
                with without_compiling() if _uses_subprocess else nullcontext():
                    self._first_call()
            except NotCachedError:
                self._fill_cache()
                self._first_call()
            self.is_warm = True

    def _fill_cache(self) -> None:
        """If this fails, the kernels compile here instead, and any error shows then."""
        command, call = [sys.executable, "-c", _CALL_PICKLED], pickle.dumps(self._first_call)
        with suppress(OSError):
            subprocess.run(command, input=call, cwd=Path(__file__).parents[2], capture_output=True)

    def wait(self, cancel: threading.Event, while_waiting: Callable[[], object]) -> bool:
        """Warm up, unless cancelled first. The compiler itself cannot be stopped."""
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
