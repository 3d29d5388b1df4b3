"""Teach Numba to hold a column of three REALs in one vector register.

Each lane rounds as a scalar does, so the bits are those of a loop over the rows.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, overload, register_model

from msfcsim.harness.engines.jit_lowering import INLINED
from msfcsim.port.fortran import columns

# The fourth lane is idle. LLVM makes slower code for a vector of three
_VECTOR = ir.VectorType(ir.FloatType(), 4)
_LANES = [ir.IntType(32)(lane) for lane in range(3)]


class ColumnType(types.Type):
    pass


_COLUMN = ColumnType("column")


@register_model(ColumnType)
class _InRegister(models.PrimitiveModel):
    def __init__(self, manager: Any, column: ColumnType) -> None:
        super().__init__(manager, column, _VECTOR)


def _pack(builder: Any, reals: Any) -> Any:
    vector = _VECTOR(ir.Undefined)
    for lane, real in zip(_LANES, reals, strict=True):
        vector = builder.insert_element(vector, real, lane)
    return vector


@intrinsic
def _column(_: Any, x: Any, y: Any, z: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return _pack(builder, arguments)

    return (_COLUMN(x, y, z), generate) if x == y == z == types.float32 else None


@intrinsic
def _reals(_: Any, column: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        reals = [builder.extract_element(arguments[0], lane) for lane in _LANES]
        return cgutils.pack_array(builder, reals)

    return types.UniTuple(types.float32, 3)(column), generate


@overload(columns, jit_options=INLINED)
def _load(a: Any) -> Any:
    def load(a: Any) -> Any:
        return (
            _column(a[0, 0], a[1, 0], a[2, 0]),
            _column(a[0, 1], a[1, 1], a[2, 1]),
            _column(a[0, 2], a[1, 2], a[2, 2]),
        )

    return load


@overload(operator.setitem, jit_options=INLINED)
def _store(array: Any, section: Any, value: Any) -> Any:
    def store(array: Any, section: Any, value: Any) -> None:
        target = array[section]
        target[0], target[1], target[2] = _reals(value)

    return store if value == _COLUMN else None


def _lane_by_lane(operation: Callable[..., Any], instruction: str) -> None:
    """Between two columns, or a column and a REAL."""

    @intrinsic
    def apply(_: Any, left: Any, right: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            vectors = [a if a.type == _VECTOR else _pack(builder, [a] * 3) for a in arguments]
            return getattr(builder, instruction)(*vectors)

        return _COLUMN(left, right), generate

    @overload(operation, jit_options=INLINED)
    def _(left: Any, right: Any) -> Any:
        def applied(left: Any, right: Any) -> Any:
            return apply(left, right)

        return applied if {left, right} in ({_COLUMN}, {_COLUMN, types.float32}) else None


_lane_by_lane(operator.add, "fadd")
_lane_by_lane(operator.mul, "fmul")
