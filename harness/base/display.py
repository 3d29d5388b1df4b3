"""Values as people read them."""

from typing import Any

import numpy as np


def brief(value: Any, digits: int = 6) -> str:
    """A summary figure or a setting on one line."""
    if isinstance(value, np.ndarray):
        if value.size > 12:
            return f"{' by '.join(map(str, value.shape))} values"
        value = value.tolist()
    if isinstance(value, list | tuple):
        separator = "; " if value and isinstance(value[0], list) else ", "
        return separator.join(brief(item, digits) for item in value) or "none"
    if isinstance(value, dict):
        return "; ".join(f"{name} = {brief(item, digits)}" for name, item in value.items())
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.{digits}g}"
    return "none" if value is None else str(value)


def in_full(value: Any) -> str:
    """A default. One that single precision has rounded is written as it was typed: 0.1."""
    array = np.asarray(value)
    if array.dtype.kind == "f" and np.array_equal(array, array.astype(np.float32)):
        value = array.astype(np.float32).astype(str).astype(float)
    return brief(value, 9)
