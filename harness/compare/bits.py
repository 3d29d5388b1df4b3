"""Equality and distance at the level of bits."""

from typing import Any

import numpy as np

Array = np.ndarray[Any, Any]


def differ(a: Array, b: Array) -> Array:
    """Where the bits differ, so 0.0 is not -0.0. NaNs are alike, since their signs are not kept."""
    if a.dtype.kind != "f":
        return np.asarray(a != b)
    word = f"i{a.itemsize}"
    return np.asarray((a.view(word) != b.view(word)) & ~(np.isnan(a) & np.isnan(b)))


def ulps(a: Any, b: Any) -> float:
    """How many values of `a`'s type apart two scalars are; NaN unless both are finite."""
    if not (np.isfinite(a) and np.isfinite(b)):
        return np.nan
    if a.dtype.kind != "f":
        return abs(int(a) - round(float(b)))
    with np.errstate(over="ignore"):
        return abs(_rank(a) - _rank(a.dtype.type(b)))


def _rank(value: np.generic) -> int:
    word = int(value.view(f"i{value.itemsize}"))
    if word < 0:
        return -(word + (1 << (8 * value.itemsize - 1)))
    return word
