"""Machine instructions that numba does not expose, and single bits of a bitset."""

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from solver.search.kernels.jit import inlined

Bitset = NDArray[np.uint64]
ONE = np.uint64(1)


@intrinsic
def count_bits(_context: Any, word: Any) -> Any:
    return types.int64(word), lambda _c, builder, _s, args: builder.ctpop(args[0])


@intrinsic
def lowest_bit(_context: Any, word: Any) -> Any:
    """The position of the lowest set bit of a 64-bit word; 64 if there is none."""
    zero_is_undefined = ir.IntType(1)(0)
    return types.int64(word), lambda _c, builder, _s, args: builder.cttz(args[0], zero_is_undefined)


@intrinsic
def bit_length(_context: Any, word: Any) -> Any:
    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        return builder.sub(ir.IntType(64)(64), builder.ctlz(args[0], ir.IntType(1)(0)))

    return types.int64(word), generate


@intrinsic
def high_product(_context: Any, _a: Any, _b: Any) -> Any:
    """The upper half of the 128-bit product of two unsigned words."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        wide = ir.IntType(128)
        product = builder.mul(builder.zext(args[0], wide), builder.zext(args[1], wide))
        return builder.trunc(builder.lshr(product, wide(64)), ir.IntType(64))

    return types.int64(types.uint64, types.uint64), generate


@inlined
def uindex(index: Any) -> np.uint64:
    """An index known not to be negative, which spares numba's test for wrap-around."""
    return np.uint64(index)


@inlined
def i64(number: Any) -> int:
    """As int64, so that one compiled version of a function serves all its callers."""
    return np.int64(number)  # type: ignore[return-value]


@inlined
def has_bit(bits: Bitset, position: int) -> bool:
    return bits[uindex(position >> 6)] >> np.uint64(position & 63) & ONE != 0


@inlined
def set_bit(bits: Bitset, position: int) -> None:
    bits[uindex(position >> 6)] |= ONE << np.uint64(position & 63)


@inlined
def clear_bit(bits: Bitset, position: int) -> None:
    bits[uindex(position >> 6)] &= ~(ONE << np.uint64(position & 63))
