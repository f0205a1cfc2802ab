"""Compiled kernels on disk. The cache only saves time, so no fault of it is an error.

numba's own cache raises on a damaged file or a full disk, and loads damaged machine code. Its
index can name the wrong file after a failed save, or when two processes save together. On
Windows its test of a protected folder hardly ends.
"""

import hashlib
import inspect
import pickle
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult
from numba.core.serialize import dumps
from numba.misc.appdirs import user_cache_dir

from solver.errors import InputError
from solver.files import written_whole

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_this_thread = threading.local()


class NotCachedError(Exception):
    """A kernel would have to be compiled inside `without_compiling`."""


@contextmanager
def without_compiling() -> Iterator[None]:
    _this_thread.only_loads = True
    try:
        yield
    finally:
        _this_thread.only_loads = False


class DiskCache(NullCache):
    """One file for each signature of a function: a checksum, and then the compiled code.

    The checksum also covers the source, so a stale file is replaced just as a damaged one is.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._name, self._source = function.__name__, Path(inspect.getfile(function))
        closure = [cell.cell_contents for cell in function.__closure__ or ()]
        self._stamp = self._source.read_bytes() + repr((numba.__version__, closure)).encode()

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        for path in self._paths(signature, context.codegen()):
            with suppress(Exception):  # a pickle of classes that have moved may raise anything
                data = path.read_bytes()
                checksum, code = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
                if checksum == self._checksum(code):
                    return CompileResult._rebuild(context, *pickle.loads(code))
        if getattr(_this_thread, "only_loads", False):
            raise NotCachedError(self._name)
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:  # addresses that hold only in this process
            return
        code = dumps(compiled._reduce())
        for path in self._paths(signature, compiled.codegen):
            with suppress(OSError, InputError):
                path.parent.mkdir(parents=True, exist_ok=True)
                with written_whole(path, "a kernel", binary=True) as file:
                    file.write(self._checksum(code) + code)
                return

    def _checksum(self, code: bytes) -> bytes:
        return hashlib.sha256(self._stamp + code).digest()

    def _paths(self, signature: Any, codegen: Any) -> list[Path]:
        """In NUMBA_CACHE_DIR or beside the source, and else in the user's cache folder."""
        key = (self._source, str(signature), codegen.magic_tuple(), sys.implementation.cache_tag)
        digest = hashlib.sha256(repr(key).encode()).hexdigest()[:16]
        first = numba.config.CACHE_DIR or self._source.with_name("__pycache__")
        folders = (first, user_cache_dir("cliquelab", appauthor=False))
        return [Path(folder, f"{self._name}-{digest}.nbc") for folder in folders]
