"""Sparing a short run a tenth of a second of numba's start."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

_BLAS = "scipy.linalg.cython_blas"


@contextmanager
def without_blas() -> Iterator[None]:
    """numba imports all of scipy.linalg just to see if there is a BLAS, which no search uses."""
    sys.modules.setdefault(_BLAS, None)  # type: ignore[arg-type]
    try:
        yield
    finally:
        if sys.modules[_BLAS] is None:
            del sys.modules[_BLAS]
