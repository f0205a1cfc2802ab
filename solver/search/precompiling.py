"""Getting all compiled code ready without slowing a server down.

Compiling holds the GIL for seconds, so another process does it, and this one only loads its cache.
"""

import os
import subprocess
import sys
from contextlib import suppress
from functools import partial
from pathlib import Path

from solver.proof import proving
from solver.search import engines

KERNELS = {
    "dense": engines.WARMUP["dense"],
    "sparse": engines.WARMUP["sparse"],
    "exact": proving.WARMUP,
}


def warm_up_everything() -> None:
    for name, warmup in KERNELS.items():
        warmup.warm_up(partial(_compile_elsewhere, name))


def _compile_elsewhere(name: str) -> None:
    """If this fails, the kernels compile here instead, and any error shows then."""
    command = [sys.executable, "-m", "solver.search.precompiling", name]
    with suppress(OSError):
        subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=False)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)  # the first page is being drawn just now
    KERNELS[sys.argv[1]].warm_up()
