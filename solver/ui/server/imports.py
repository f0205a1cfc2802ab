"""Importing the libraries once, while no page is being drawn.

Each visitor's script has its own thread, and a module is in `sys.modules` before it is complete.
Plotly takes numpy, pandas and PIL from there without waiting. Python itself hands out half a
package when two threads enter it through different submodules.
"""

import threading
from collections.abc import Callable
from importlib import import_module

# tests/ui/test_imports.py checks that none is missing.
LIBRARIES = (
    *("numpy", "pandas", "PIL.Image", "pyarrow.compute", "pyarrow.csv", "numba.extending"),
    *("scipy.fft", "scipy.optimize", "scipy.sparse.csgraph", "scipy.spatial", "networkx"),
    *("charset_normalizer", "lark", "markdown_it", "narwhals", "psutil", "pyvis.network"),
    *("plotly.colors", "plotly.offline", "pygments.formatters", "pygments.lexers"),
    # Our own packages that import their submodules.
    *("solver.algorithms", "solver.views.compare", "solver.views.player", "solver.views.worksheet"),
)

_lock = threading.Lock()
_are_imported = False


def import_libraries(first: Callable[[], object]) -> None:
    """Call `first`, and return once the libraries are whole. Other scripts wait until then."""
    global _are_imported
    with _lock:
        if not _are_imported:
            first()
            for name in LIBRARIES:
                import_module(name)
            _are_imported = True
            return
    first()
