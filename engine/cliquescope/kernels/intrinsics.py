"""Machine-level operations that numba lacks. Each Python body states what its compiled form does."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import config, types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import lower_builtin, models, register_model, type_callable
from numba.np.arrayobj import populate_array

_I64 = ir.IntType(64)


def popcount(word: Any) -> int:
    """The number of set bits in a uint64."""
    return int(word).bit_count()


def load_shared(cells: np.ndarray) -> int:
    """`cells[0]`, read anew each time: a plain read is hoisted out of a loop and misses other threads."""
    return int(cells[0])


def prefetch(array: np.ndarray, index: int) -> None:
    """Ask the processor to start fetching `array[index]`. An index past the end is harmless."""


def carve(flat: np.ndarray, start: int, length: int) -> np.ndarray:
    """`flat[start : start + length]` without the cost of clamping."""
    return flat[start : start + length]


def carve_table(flat: np.ndarray, start: int, rows: int, width: int) -> np.ndarray:
    """A two-dimensional view of part of a flat buffer."""
    return flat[start : start + rows * width].reshape(rows, width)


def carve_integers(flat: np.ndarray, start: int, length: int) -> np.ndarray:
    """Part of a uint64 buffer, seen as int64."""
    return flat[start : start + length].view(np.int64)


def each(bitset: np.ndarray) -> Iterator[int]:
    """The members of a bitset, ascending. Each word is read once, when the loop reaches it."""
    return (64 * at + bit for at, word in enumerate(bitset) for bit in range(64) if int(word) >> bit & 1)


def words(bitset: np.ndarray) -> Iterator[int]:
    """The word indices of a bitset (uint64: for indexing only), as a loop that LLVM leaves alone.

    Most bitsets are a word or two long, where vectorised loops and calls to memcpy are slower.
    """
    return iter(range(len(bitset)))


class _BitsetLoop(types.SimpleIteratorType):
    def __init__(self, over_members: bool) -> None:
        self.over_members = over_members
        super().__init__(f"bitset_loop({over_members})", types.int64 if over_members else types.uint64)


@register_model(_BitsetLoop)
class _BitsetLoopModel(models.StructModel):
    def __init__(self, manager: Any, loop_type: Any) -> None:
        cell = types.EphemeralPointer(types.uint64)
        fields = [
            ("data", types.CPointer(types.uint64)),
            ("length", types.int64),
            ("at", cell),
            ("left", cell),
        ]
        super().__init__(manager, loop_type, fields)


def _define(function: Callable[..., Any], typer: Callable[..., Any], emit: Callable[..., Any]) -> None:
    type_callable(function)(lambda context: typer)
    lower_builtin(function, types.VarArg(types.Any))(emit)


def _emit_load(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    cells = context.make_array(signature.args[0])(context, builder, args[0])
    return builder.load_atomic(cells.data, "monotonic", 8)


def _emit_prefetch(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, args[0])
    offset = builder.mul(
        context.cast(builder, args[1], signature.args[1], types.intp), builder.extract_value(array.strides, 0)
    )
    address, i32 = cgutils.pointer_add(builder, array.data, offset, cgutils.voidptr_t), ir.IntType(32)
    hint = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, i32, i32, i32])
    for_reading, keep_close, data = i32(0), i32(3), i32(1)
    builder.call(
        cgutils.get_or_insert_function(builder.module, hint, "llvm.prefetch.p0"),
        [address, for_reading, keep_close, data],
    )
    return context.get_dummy_value()


def _emit_view(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    flat = context.make_array(signature.args[0])(context, builder, args[0])
    start, *shape = (
        context.cast(builder, *pair, types.intp) for pair in zip(args[1:], signature.args[1:], strict=True)
    )
    if config.BOUNDSCHECK:
        end = builder.add(start, shape[0] if len(shape) == 1 else builder.mul(*shape))
        outside = builder.or_(builder.icmp_unsigned(">", end, flat.nitems), builder.icmp_unsigned(">", start, end))
        with builder.if_then(outside):
            context.call_conv.return_user_exc(builder, IndexError, ("view is out of bounds",))
    view = context.make_array(signature.return_type)(context, builder)
    item = _I64(context.get_abi_sizeof(view.data.type.pointee))
    strides = [item] if len(shape) == 1 else [builder.mul(shape[1], item), item]
    data = builder.bitcast(builder.gep(flat.data, [start]), view.data.type)
    populate_array(view, data=data, shape=shape, strides=strides, itemsize=item, meminfo=None)
    return view._getvalue()


def _emit_loop(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    bitset = context.make_array(signature.args[0])(context, builder, args[0])
    loop = context.make_helper(builder, signature.return_type)
    loop.data, loop.length = bitset.data, builder.extract_value(bitset.shape, 0)
    loop.at = cgutils.alloca_once_value(builder, _I64(0))
    loop.left = cgutils.alloca_once_value(builder, _I64(0))
    return loop._getvalue()


@lower_builtin("iternext", _BitsetLoop)
@iternext_impl(RefType.UNTRACKED)
def _emit_next(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    loop = context.make_helper(builder, signature.args[0], args[0])
    if not signature.args[0].over_members:
        at = builder.load(loop.at)
        result.set_valid(builder.icmp_signed("<", at, loop.length))
        result.yield_(at)
        # The empty assembly hides the trip count from the vectoriser and the unroller.
        hidden = builder.asm(ir.FunctionType(_I64, [_I64]), "", "=r,0", [builder.add(at, _I64(1))], False)
        builder.store(hidden, loop.at)
        return
    test, refill, load, found, done = (builder.append_basic_block() for _ in range(5))
    result.set_exhausted()
    builder.branch(test)
    with builder.goto_block(test):
        left, at = builder.load(loop.left), builder.load(loop.at)
        builder.cbranch(builder.icmp_unsigned("==", left, _I64(0)), refill, found)
    with builder.goto_block(refill):
        builder.cbranch(builder.icmp_signed("<", at, loop.length), load, done)
    with builder.goto_block(load):
        builder.store(builder.load(builder.gep(loop.data, [at])), loop.left)
        builder.store(builder.add(at, _I64(1)), loop.at)
        builder.branch(test)
    with builder.goto_block(found):
        member = builder.or_(builder.shl(builder.sub(at, _I64(1)), _I64(6)), builder.cttz(left, cgutils.true_bit))
        builder.assume(builder.icmp_signed(">=", member, _I64(0)))
        builder.store(builder.and_(left, builder.sub(left, _I64(1))), loop.left)
        result.set_valid()
        result.yield_(member)
        builder.branch(done)
    builder.position_at_end(done)


_define(popcount, lambda word: types.int64, lambda context, builder, signature, args: builder.ctpop(args[0]))
_define(load_shared, lambda cells: types.int64, _emit_load)
_define(prefetch, lambda array, index: types.none, _emit_prefetch)
_define(carve, lambda flat, start, length: flat, _emit_view)
_define(carve_table, lambda flat, start, rows, width: flat.copy(ndim=2), _emit_view)
_define(carve_integers, lambda flat, start, length: flat.copy(dtype=types.int64), _emit_view)
_define(each, lambda bitset: _BitsetLoop(True), _emit_loop)
_define(words, lambda bitset: _BitsetLoop(False), _emit_loop)
