"""Updates of an int64 array that several threads share."""

from typing import Any

from numba import types
from numba.extending import intrinsic


def _atomic(operation: str) -> Any:
    @intrinsic
    def update(_context: Any, array: Any, _index: Any, _value: Any) -> Any:
        def generate(context: Any, builder: Any, _s: Any, args: Any) -> Any:
            data = context.make_array(array)(context, builder, args[0]).data
            return builder.atomic_rmw(operation, builder.gep(data, [args[1]]), args[2], "seq_cst")

        return types.int64(array, types.int64, types.int64), generate

    return update


# Each takes (array, index, value), and returns what was there before.
fetch_and_add = _atomic("add")
fetch_and_max = _atomic("max")
