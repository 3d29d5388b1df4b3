"""Intrinsic functions that give gfortran's bits.

NumPy has its own sine, which differs from the C library's in the last place on about one
single-precision argument in eight. gfortran calls the C library, so the port does too, interpreted
or compiled. As in FORTRAN, the argument's precision chooses the function, and a domain error
gives NaN.
"""

import ctypes
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

# The process's own functions, which the FORTRAN gets too: a preloaded library's, if there is one
_LIBM = ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None)

C_FUNCTIONS: dict[str, Callable[..., Any]] = {}


def _c_function(name: str, arity: int = 1) -> Callable[..., Any]:
    single, double = _LIBM[name + "f"], _LIBM[name]
    single.restype, single.argtypes = ctypes.c_float, [ctypes.c_float] * arity
    double.restype, double.argtypes = ctypes.c_double, [ctypes.c_double] * arity

    def intrinsic(*arguments: Any) -> Any:
        if type(arguments[0]) is type(arguments[-1]) is np.float32:
            return np.float32(single(*arguments))
        return np.float64(double(*arguments))

    intrinsic.__name__ = intrinsic.__qualname__ = name
    C_FUNCTIONS[name] = intrinsic
    return intrinsic


sin = _c_function("sin")
cos = _c_function("cos")
tan = _c_function("tan")
asin = _c_function("asin")
acos = _c_function("acos")
atan = _c_function("atan")
atan2 = _c_function("atan2", 2)
exp = _c_function("exp")
log = _c_function("log")
sqrt = _c_function("sqrt")


def local(kind: type[np.generic], *shape: int) -> Any:
    """Declare a local array of zeros, with a constant shape.

    Compiled, it lives on the stack and costs nothing, so a routine must not return it.
    """
    return np.zeros(shape, kind, "F")


def matvec(a: Any, x: Any, y: Any) -> None:
    """Matrix `a` times `x`, into another array `y`, for a model's large matrices.

    Each sum runs from the first column to the last, interpreted or compiled. `np.dot` does not.
    """
    y[:] = np.add.accumulate(a * x, axis=1)[:, -1]
