"""A block of 512 bits as one numba value, with & | ^ and ~.

LLVM maps it to the widest vector registers that the processor has. Its automatic vectoriser
spends longer on checks than on work when rows are as short as ours.
"""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model
from numpy.typing import NDArray

from solver.search.kernels.thread_arrays import private_zeros

WORDS = 8
BITS = 64 * WORDS
_VECTOR = ir.VectorType(ir.IntType(64), WORDS)


class _BlockType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="BitBlock")


_BLOCK = _BlockType()


@register_model(_BlockType)
class _BlockModel(models.PrimitiveModel):
    def __init__(self, manager: Any, block_type: Any) -> None:
        super().__init__(manager, block_type, _VECTOR)


def aligned_blocks(count: int) -> NDArray[np.uint64]:
    """Zeroed words for `count` blocks, none of which straddles two cache lines."""
    words = private_zeros((count + 1) * WORDS, np.uint64)
    skipped = -words.ctypes.data // 8 % WORDS
    return words[skipped : skipped + count * WORDS]


def _address(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    words = context.make_array(signature.args[0])(context, builder, args[0]).data
    first = builder.gep(words, [builder.mul(args[1], ir.IntType(64)(WORDS))])
    return builder.bitcast(first, _VECTOR.as_pointer())


@intrinsic
def load(_context: Any, words: Any, _block: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args), align=8)

    return _BLOCK(words, types.int64), generate


@intrinsic
def store(_context: Any, words: Any, _block: Any, _value: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, signature, args), align=8)
        return context.get_dummy_value()

    return types.none(words, types.int64, _BLOCK), generate


@intrinsic
def filled(_context: Any, _bit: Any) -> Any:
    """A block of all ones or all zeros."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        return builder.select(args[0], _VECTOR([-1] * WORDS), _VECTOR(None))

    return _BLOCK(types.boolean), generate


@intrinsic
def nonzero_words(_context: Any, _block: Any) -> Any:
    """One bit for each word of the block, set where the word is not zero."""

    def generate(_c: Any, builder: Any, _s: Any, args: Any) -> Any:
        flags = builder.icmp_unsigned("!=", args[0], _VECTOR(None))
        return builder.zext(builder.bitcast(flags, ir.IntType(WORDS)), ir.IntType(64))

    return types.uint64(_BLOCK), generate


def _define(operations: tuple[Any, ...], instruction: str) -> None:
    @intrinsic
    def combine(_context: Any, _a: Any, _b: Any) -> Any:
        return _BLOCK(_BLOCK, _BLOCK), lambda _c, builder, _s, args: getattr(builder, instruction)(
            *args
        )

    for operation in operations:
        overload(operation)(lambda a, b: (lambda a, b: combine(a, b)) if a == b == _BLOCK else None)


_define((operator.and_, operator.iand), "and_")
_define((operator.or_, operator.ior), "or_")
_define((operator.xor, operator.ixor), "xor")
overload(operator.invert)(lambda a: (lambda a: a ^ filled(True)) if a == _BLOCK else None)
