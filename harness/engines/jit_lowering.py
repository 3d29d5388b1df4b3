"""Teach Numba the port's three idioms: COMMON blocks, local arrays and the intrinsics.

A state is passed as one pointer, and each variable is a constant offset from it. Once a routine's
callees are inlined, LLVM sees every shape and address, which is more than gfortran is told.
"""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import (
    NativeValue,
    lower_builtin,
    models,
    overload,
    register_model,
    type_callable,
    unbox,
)

from msfcsim.port.fortran import layout_of, local, matvec
from msfcsim.port.fortran.intrinsics import C_FUNCTIONS


class CommonType(types.Type):
    """A pointer to the blocks of `common`, which lie at `offsets` from it."""

    def __init__(self, common: type, offsets: tuple[tuple[str, int], ...]) -> None:
        self.common, self.offsets = common, dict(offsets)
        places = "_".join(str(offset) for _, offset in offsets)
        super().__init__(f"{common.__module__}.{common.__qualname__}_{places}")


common_type = cache(CommonType)
register_model(CommonType)(models.OpaqueModel)


def value_type(dtype: np.dtype[Any], rank: int) -> Any:
    """Numba's type for a FORTRAN scalar or array. Integer scalars are as wide as its literals."""
    if rank:
        return types.Array(from_dtype(dtype), rank, "F" if rank > 1 else "C")
    return types.intp if dtype.kind == "i" else from_dtype(dtype)


@unbox(CommonType)
def _from_address(_: CommonType, address: Any, c: Any) -> Any:
    return NativeValue(c.pyapi.long_as_voidptr(address))


@infer_getattr
class _Variables(AttributeTemplate):
    key = CommonType

    def generic_resolve(self, state: CommonType, name: str) -> Any:
        variable = layout_of(state.common).variables.get(name.upper())
        return variable and value_type(variable.dtype, len(variable.shape))


def _locate(context: Any, builder: Any, state: CommonType, base: Any, name: str) -> Any:
    variable = layout_of(state.common).variables[name.upper()]
    element = from_dtype(variable.dtype)
    offset = context.get_constant(types.intp, state.offsets[variable.block] + variable.offset)
    start = builder.gep(base, [offset], inbounds=True)
    return variable, element, builder.bitcast(start, context.get_data_type(element).as_pointer())


@lower_getattr_generic(CommonType)
def _read(context: Any, builder: Any, state: CommonType, base: Any, name: str) -> Any:
    variable, element, pointer = _locate(context, builder, state, base, name)
    if variable.shape:
        return _array(context, builder, pointer, variable.dtype, variable.shape)
    return context.cast(builder, builder.load(pointer), element, value_type(variable.dtype, 0))


@lower_setattr_generic(CommonType)
def _write(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    (state, given), (base, value) = signature.args, arguments
    _, element, pointer = _locate(context, builder, state, base, name)
    builder.store(context.cast(builder, value, given, element), pointer)


def _array(
    context: Any, builder: Any, pointer: Any, dtype: np.dtype[Any], shape: tuple[int, ...]
) -> Any:
    """An array stored by columns at `pointer`, which nobody owns."""
    array = context.make_array(value_type(dtype, len(shape)))(context, builder)
    strides = [dtype.itemsize * math.prod(shape[:axis]) for axis in range(len(shape))]
    context.populate_array(
        array,
        data=pointer,
        shape=[context.get_constant(types.intp, extent) for extent in shape],
        strides=[context.get_constant(types.intp, stride) for stride in strides],
        itemsize=dtype.itemsize,
        meminfo=None,
    )
    return array._getvalue()


@type_callable(local)
def _local_type(_: Any) -> Any:
    def typer(kind: Any, rows: Any, columns: Any = None, planes: Any = None) -> Any:
        extents = [extent for extent in (rows, columns, planes) if extent is not None]
        if all(isinstance(extent, types.IntegerLiteral) for extent in extents):
            return value_type(np.dtype(kind.dtype.name), len(extents))
        return None

    return typer


@lower_builtin(local, types.NumberClass, types.VarArg(types.IntegerLiteral))
def _on_the_stack(context: Any, builder: Any, signature: Any, _: Any) -> Any:
    dtype = np.dtype(signature.return_type.dtype.name)
    shape = tuple(extent.literal_value for extent in signature.args[1:])
    element = context.get_data_type(signature.return_type.dtype)
    storage = ir.ArrayType(element, math.prod(shape))
    pointer = builder.bitcast(cgutils.alloca_once(builder, storage), element.as_pointer())
    size = context.get_constant(types.intp, dtype.itemsize * math.prod(shape))
    cgutils.memset(builder, pointer, size, 0)
    return _array(context, builder, pointer, dtype, shape)


@overload(matvec, jit_options={"forceinline": True, "_nrt": False})
def _matvec(a: Any, x: Any, y: Any) -> Any:
    def by_columns(a: Any, x: Any, y: Any) -> Any:
        for i in range(a.shape[0]):
            y[i] = a[i, 0] * x[0]
        for j in range(1, a.shape[1]):
            factor = x[j]
            for i in range(a.shape[0]):
                y[i] += a[i, j] * factor

    return by_columns


def _lower_intrinsic(name: str, function: Callable[..., Any]) -> None:
    """Compile as the `math` function of that name, which calls the C library."""

    @type_callable(function)
    def _type(_: Any) -> Any:
        def typer(x: Any, y: Any = None) -> Any:
            return types.float32 if x == types.float32 and y in (x, None) else types.float64

        return typer

    @lower_builtin(function, types.VarArg(types.Number))
    def _call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        real = signature.return_type
        values = [
            context.cast(builder, value, given, real)
            for value, given in zip(arguments, signature.args, strict=True)
        ]
        # LLVM must neither work out a constant's function itself, nor see that a sine and a cosine
        # share an angle and call sincos. A function that it did not know would slow the code around
        if name == "cos":
            values = [builder.fmul(x, _fence(builder, x.type(1.0))) for x in values]
        elif name != "sqrt":
            values = [_fence(builder, x) for x in values]
        call = context.get_function(getattr(math, name), real(*[real] * len(values)))
        return call(builder, values)


def _fence(builder: Any, value: Any) -> Any:
    """The same value, of which the optimiser knows nothing."""
    kind = ir.FunctionType(value.type, [value.type])
    fence = builder.module.declare_intrinsic("llvm.arithmetic.fence", [value.type], kind)
    return builder.call(fence, [value])


for _name, _function in C_FUNCTIONS.items():
    _lower_intrinsic(_name, _function)
