"""FORTRAN's names for array elements, and the check that a value fits a variable."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness.base import units
from msfcsim.harness.errors import InputError, quote
from msfcsim.port.fortran import MIXED, Variable
from msfcsim.port.fortran.kinds import DTYPES

Index = tuple[int, ...]

_NAME = re.compile(r"\s*([A-Za-z]\w*)\s*(?:\(\s*(\d{1,9}(?:\s*,\s*\d{1,9})*)\s*\))?\s*", re.ASCII)


def split_name(text: str) -> tuple[str, Index]:
    """`d1d2(1,2)` gives ("D1D2", (0, 1)). A whole variable has an empty index."""
    if isinstance(text, str) and text.isalnum() and text.isascii() and text[0] > "9":
        return text.upper(), ()
    if not isinstance(text, str) or not (match := _NAME.fullmatch(text)):
        raise InputError(f"{quote(text)} is not a name; write one such as POS or POS(1)")
    subscripts = match[2].split(",") if match[2] else []
    return match[1].upper(), tuple(int(subscript) - 1 for subscript in subscripts)


def element_name(name: str, index: Index) -> str:
    return f"{name}({','.join(str(i + 1) for i in index)})" if index else name


def indices(shape: tuple[int, ...]) -> Iterator[Index]:
    """Every index of an array, in storage order."""
    return (index[::-1] for index in np.ndindex(shape[::-1]))


def check_index(name: str, index: Index, shape: tuple[int, ...]) -> None:
    if index and not shape:
        raise InputError(f"{name} is not an array; leave out the subscript")
    if index and (
        len(index) != len(shape) or not all(0 <= i < n for i, n in zip(index, shape, strict=True))
    ):
        first, last = (0,) * len(shape), tuple(n - 1 for n in shape)
        raise InputError(
            f"{element_name(name, index)} does not exist; {name} runs from "
            f"{element_name(name, first)} to {element_name(name, last)}"
        )


def unit_of(variable: Variable, index: Index = ()) -> units.Wanted:
    """What a bare number for the variable, or for one element of it, is in."""
    unit = variable.describe(index)[1]
    if unit != MIXED:
        return unit

    def of_part(index: Index) -> str | None:
        is_known = (
            len(index) > variable.axis and index[variable.axis] < variable.shape[variable.axis]
        )
        return variable.describe(index)[1] if is_known else None

    return of_part


def as_numbers(name: str, value: Any, unit: units.Wanted = None) -> np.ndarray[Any, Any]:
    """An array in `unit`. With none given, a value that carries a unit is refused."""
    value = units.magnitude(name, value, unit)
    try:
        given = np.asarray(value)
    except ValueError:
        raise InputError(f"the rows of {name} differ in length; make them equal") from None
    if given.dtype.kind not in "biuf":
        raise InputError(f"{name} takes real numbers of ordinary size, not {quote(value)}")
    return given


def coerce(
    name: str, value: Any, kind: str, shape: tuple[int, ...], unit: units.Wanted = None
) -> np.ndarray[Any, Any]:
    """A new array of that FORTRAN type and shape, or an error that says why not."""
    given, dtype = as_numbers(name, value, unit), DTYPES[kind]
    if given.shape != shape:
        raise InputError(f"{name} takes {_describe(shape)}, not {_describe(given.shape)}")
    if dtype.kind == "i":
        limits = np.iinfo(dtype)
        low, high = (0, 1) if kind.startswith("LOGICAL") else (limits.min, limits.max)
        wide = given.astype(np.float64)
        if not np.all((wide >= low) & (wide <= high) & (wide == np.trunc(wide))):
            raise InputError(
                f"{name} is {kind} and takes whole numbers from {low} to {high}, not {quote(value)}"
            )
    if given.dtype == dtype:
        return given.copy("F")
    with np.errstate(over="ignore"):
        result = given.astype(dtype, order="F")
    if dtype.kind == "f" and np.any(np.isinf(result) & np.isfinite(given)):
        raise InputError(f"{name} is {kind}, and {quote(value)} is too large for it")
    return result


def finite(
    name: str, value: Any, unit: str | None, *shape: int, kind: str = "REAL*8"
) -> np.ndarray[Any, Any]:
    """A host's argument. One NaN would stay in a filter's state for ever, so none is let in."""
    array = coerce(name, value, kind, shape, unit)
    if not np.isfinite(array).all():
        raise InputError(f"{name} is not finite; give finite numbers")
    return array


def _describe(shape: tuple[int, ...]) -> str:
    return f"{' by '.join(map(str, shape))} values" if shape else "a single value"
