"""FORTRAN's types as annotations. A plural name is an array of any rank."""

from typing import Annotated, Any

import numpy as np

# Conversions. NumPy and Numba promote mixed operands differently, so single-precision code
# wraps every literal and every integer operand in `f4`, and mixed code widens with `f8`.
f4 = np.float32
f8 = np.float64

Real4 = Annotated[np.float32, "REAL*4"]
Real8 = Annotated[float, "REAL*8"]
Integer = Annotated[int, "INTEGER*4"]
Integer2 = Annotated[int, "INTEGER*2"]
Logical = Annotated[int, "LOGICAL*4"]

Real4s = Annotated[np.ndarray[Any, np.dtype[np.float32]], "REAL*4"]
Real8s = Annotated[np.ndarray[Any, np.dtype[np.float64]], "REAL*8"]
Integers = Annotated[np.ndarray[Any, np.dtype[np.int32]], "INTEGER*4"]
Integer2s = Annotated[np.ndarray[Any, np.dtype[np.int16]], "INTEGER*2"]
Logicals = Annotated[np.ndarray[Any, np.dtype[np.int32]], "LOGICAL*4"]

DTYPES: dict[str, np.dtype[Any]] = {
    "REAL*4": np.dtype(np.float32),
    "REAL*8": np.dtype(np.float64),
    "INTEGER*4": np.dtype(np.int32),
    "INTEGER*2": np.dtype(np.int16),
    "LOGICAL*4": np.dtype(np.int32),
}
