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


def ulps(a: np.generic, b: np.generic) -> float:
    """How many representable values apart two scalars of one type are; NaN if either is."""
    if np.isnan(a) or np.isnan(b):
        return np.nan
    return abs(_rank(a) - _rank(b))


def _rank(value: np.generic) -> int:
    word = int(value.view(f"i{value.itemsize}"))
    if value.dtype.kind == "f" and word < 0:
        return -(word + (1 << (8 * value.itemsize - 1)))
    return word
