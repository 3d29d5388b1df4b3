"""Wire frames. A shape has a row for each point, and a row of NaN between its strokes."""

import numpy as np
from numpy.typing import ArrayLike

from msfcsim.harness.engines.state import Array

_TURN = np.linspace(0, 2 * np.pi, 25)


def join(*strokes: ArrayLike) -> Array:
    arrays = [np.asarray(stroke, float) for stroke in strokes]
    lift = np.full((1, arrays[0].shape[1]), np.nan)
    return np.concatenate([part for array in arrays for part in (array, lift)])


def ring(x: float, radius: float) -> Array:
    """About the X axis."""
    return np.column_stack([np.full_like(_TURN, x), radius * np.cos(_TURN), radius * np.sin(_TURN)])


def cylinder(back: float, front: float, radius: float) -> Array:
    """Along the X axis: its two rims, and eight lines between them."""
    rims = ring(back, radius), ring(front, radius)
    return join(*rims, *np.stack(rims, 1)[:-1:3])


def box(*half_sizes: float) -> Array:
    """Two opposite corners of a box about the origin."""
    return np.array([np.negative(half_sizes), half_sizes])


def perspective(shape: Array) -> Array:
    """Y and Z over X, seen from the origin along X. What is behind the eye is left out."""
    depth = shape[:, :1]
    return np.asarray(shape[:, 1:] / np.where(depth > 0, depth, np.nan))
