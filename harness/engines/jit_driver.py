"""The loop of loop.py for the jit engine, which must not depend on a C compiler."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from msfcsim.harness.engines.jit_compiler import entry_of


def compiled() -> Callable[..., int]:
    return entry_of(_drive, *[0] * 6)


def _drive(plan: int, steps: int, due: int, every: int, row: int, row_size: int) -> int:
    """`plan` is the address of the structure that legacy/drive.c declares."""
    before, cycle, after = _word(plan, 0), _word(plan, 1), _word(plan, 2)
    program, model, error, done = _word(plan, 3), _word(plan, 4), _word(plan, 5), _word(plan, 6)
    for step in range(1, steps + 1):
        if before:
            _call(before, (program, model))
        if cycle:
            _call(cycle, (program,))
        if _flag(error):
            return step - 1
        if after:
            _call(after, (program, model))
        if step == due:
            for k in range(8, 8 + 3 * _word(plan, 7), 3):
                _copy(row + _word(plan, k + 1), _word(plan, k), _word(plan, k + 2))
            row += row_size
            due += every
        if _flag(done) or _flag(error):
            return step
    return steps


@intrinsic
def _word(_: Any, address: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        words = builder.inttoptr(arguments[0], ir.IntType(64).as_pointer())
        return builder.load(builder.gep(words, [arguments[1]]))

    return types.int64(types.int64, types.int64), generate


@intrinsic
def _flag(_: Any, address: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(builder.inttoptr(arguments[0], ir.IntType(32).as_pointer()))

    return types.int32(types.int64), generate


@intrinsic
def _call(_: Any, address: Any, pointers: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        words = cgutils.unpack_tuple(builder, arguments[1])
        kinds = [types.int64] * len(words)
        function = context.call_conv.get_function_type(types.none, kinds).as_pointer()
        routine = builder.inttoptr(arguments[0], function)
        context.call_conv.call_function(builder, routine, types.none, kinds, words)

    return types.void(types.int64, pointers), generate


@intrinsic
def _copy(_: Any, target: Any, source: Any, size: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        to, start = (builder.inttoptr(word, cgutils.voidptr_t) for word in arguments[:2])
        cgutils.raw_memcpy(builder, to, start, arguments[2], 1)

    return types.void(types.int64, types.int64, types.int64), generate
