"""How kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from numba import njit
from numba.extending import overload, register_jitable

from solver.search.kernels.disk_cache import DiskCache

F = TypeVar("F", bound=Callable[..., Any])

# Kernels allocate nothing, so reference counting (_nrt) would only cost time.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def inlined(function: F) -> F:
    """Make a function callable from kernels. It stays callable from Python."""
    register_jitable(forceinline=True, **_OPTIONS)(function)
    return function


def implements(operation: Callable[..., Any], state_class: type) -> Callable[[F], F]:
    """Use this function where kernels call `operation` with a `state_class` as first argument."""

    def register(function: F) -> F:
        @overload(operation, strict=False, jit_options={"forceinline": True, **_OPTIONS})
        def select(*types: Any) -> F | None:
            return function if types[0].instance_class is state_class else None

        return function

    return register


def entry_point(function: F, **changes: bool) -> Any:
    """Compile a kernel for Python to call, without the GIL, and cache it on disk if possible."""
    kernel = njit(nogil=True, **_OPTIONS | changes)(function)
    kernel._cache = DiskCache(function)
    return kernel


def allocating_entry_point(function: F) -> Any:
    return entry_point(function, _nrt=True)


def source_digest(*paths: Path) -> str:
    """A digest of files and folders, for an entry point to close over.

    That makes it part of the cache's checksum, which by itself misses edits to callees elsewhere.
    """
    files = [file for path in paths for file in sorted(path.rglob("*.py")) or [path]]
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
