"""The functions that a routine may call, beside other routines."""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from msfcsim.port.fortran.intrinsics import C_FUNCTIONS

from .arithmetic import converted, length, number
from .c_file import CFile, literal
from .kinds import (
    DOUBLE,
    INTEGER,
    SINGLE,
    TRUTH,
    Array,
    Kind,
    UntranslatableError,
    Value,
    applied,
    join,
)

_PREFIXES = {SINGLE: "float", DOUBLE: "double", INTEGER: "integer", TRUTH: "integer"}


def _conversion(kind: Kind, file: CFile, x: Value) -> Value:
    return converted(file, x, kind)


def _library(name: str, file: CFile, *arguments: Value) -> Value:
    """The arguments' precision chooses the function. Only `sqrt` is the same in every library."""
    kind = SINGLE if all(number(x).kind is SINGLE for x in arguments) else DOUBLE
    single, double = ("sqrtf", "sqrt") if name == "sqrt" else (f"float_{name}", f"double_{name}")
    return applied(single if kind is SINGLE else double, kind, *arguments)


def _exact(name: str, file: CFile, *arguments: Value) -> Value:
    """NumPy's functions keep the precision of their arguments."""
    kind = reduce(join, (number(x).kind for x in arguments))
    return (
        applied(f"{name}f", kind, *arguments)
        if kind is SINGLE
        else applied(name, DOUBLE, *arguments)
    )


def _copysign(file: CFile, x: Value, y: Value) -> Value:
    """That of `math` gives a Python number."""
    if x.kind is SINGLE:
        raise UntranslatableError("math.copysign widens single precision; use NumPy's")
    return applied("copysign", DOUBLE, number(x), number(y))


def _abs(file: CFile, x: Value) -> Value:
    is_whole = x.kind in (TRUTH, INTEGER)
    return applied("integer_abs", INTEGER, x) if is_whole else _exact("fabs", file, x)


def _extreme(name: str, file: CFile, first: Value, second: Value, *others: Value) -> Value:
    kind = join(number(first).kind, number(second).kind)
    best = applied(f"{_PREFIXES[kind]}_{name}", kind, first, second)  # type: ignore[index]
    return _extreme(name, file, best, *others) if others else best


def _to_integer(name: str, file: CFile, x: Value) -> Value:
    return converted(file, applied(name, DOUBLE, number(x)), INTEGER)


def _isnan(file: CFile, x: Value) -> Value:
    return converted(file, applied("isnan", INTEGER, converted(file, x, DOUBLE)), TRUTH)


def _len(file: CFile, x: Value) -> Value:
    return literal(length(x))


def matvec(a: Value, x: Value, y: Value) -> str:
    """The statement."""
    match a.kind, x.kind, y.kind:
        case (
            Array("double", (int(rows), int(columns)), (1, stride)),
            Array("double", (given,), (1,)),
            Array("double", (wanted,), (1,), False),
        ) if (stride, given, wanted) == (rows, columns, rows):
            return f"matvec({rows}, {columns}, {a.text}, {x.text}, {y.text});"
    raise UntranslatableError("matvec takes a whole REAL*8 matrix and two vectors that fit it")


INTRINSICS: dict[Any, Callable[..., Value]] = {
    np.float32: partial(_conversion, SINGLE),
    np.float64: partial(_conversion, DOUBLE),
    float: partial(_conversion, DOUBLE),
    int: partial(_conversion, INTEGER),
    bool: partial(_conversion, TRUTH),
    math.trunc: partial(_conversion, INTEGER),
    math.ceil: partial(_to_integer, "ceil"),
    math.floor: partial(_to_integer, "floor"),
    np.trunc: partial(_exact, "trunc"),
    np.copysign: partial(_exact, "copysign"),
    math.copysign: _copysign,
    math.isnan: _isnan,
    np.isnan: _isnan,
    abs: _abs,
    min: partial(_extreme, "min"),
    max: partial(_extreme, "max"),
    len: _len,
    **{function: partial(_library, name) for name, function in C_FUNCTIONS.items()},
}
