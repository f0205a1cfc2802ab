"""Arrays for one thread to write at every step."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

_CACHE_LINE_PAIR = 128  # processors fetch lines in pairs


def private_zeros(count: int, dtype: DTypeLike) -> NDArray[Any]:
    """Zeros that share no cache line with another thread's arrays, as small ones otherwise do."""
    margin = -(-_CACHE_LINE_PAIR // np.dtype(dtype).itemsize)
    return np.zeros(count + 2 * margin, dtype=dtype)[margin : margin + count]
