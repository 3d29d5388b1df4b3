"""What a probe returns: computed values, what they should be, and a name for each.

The names label the rows of the HTML report and of a failure. They are given axis by axis, in the
order of the array's subscripts:

    Pair(loads, expected, "pose", each("force {}", XYZ))

names its values "pose 1, force X", "pose 1, force Y", and so on to the last pose.
"""

from collections.abc import Iterable, Sequence
from itertools import product
from math import prod
from typing import Any, Final

import numpy as np
from numpy.typing import ArrayLike

from msfcsim.harness.base.display import brief

# A name for each place along it; or one word, to be numbered from 1 as far as the values go
Axis = Sequence[str] | str

STORED: Final = None  # as `expected`: the case's own file has the values
XYZ = ("X", "Y", "Z")
MOTION = ("position X", "position Y", "position Z", "velocity X", "velocity Y", "velocity Z")
QUATERNION = ("quaternion X", "quaternion Y", "quaternion Z", "quaternion scalar")


class Pair:
    """A single value needs no axes."""

    def __init__(self, computed: ArrayLike, expected: ArrayLike | None, *axes: Axis) -> None:
        self.computed, self.expected = computed, expected
        self.rows = _fitted(axes, np.shape(computed)) if axes else None


def each(pattern: str, items: Iterable[Any]) -> list[str]:
    """`each("range {} m", [3, 5])` gives "range 3 m" and "range 5 m"."""
    return [pattern.format(brief(np.asarray(item).tolist())) for item in items]


def numbered(pattern: str, count: int) -> list[str]:
    return [pattern.format(number) for number in range(1, count + 1)]


def timed(times: Iterable[float]) -> list[str]:
    return each("time {} s", times)


def grid(*axes: Sequence[str]) -> list[str]:
    """Every combination, with the last axis changing fastest."""
    return [", ".join(names) for names in product(*axes)]


def matrix(rows: int, columns: int) -> list[str]:
    return grid(numbered("row {}", rows), numbered("column {}", columns))


def _fitted(axes: Sequence[Axis], shape: tuple[int, ...]) -> list[str]:
    count = prod(shape) // prod(len(axis) for axis in axes if not isinstance(axis, str))
    lists = [numbered(f"{axis} {{}}", count) if isinstance(axis, str) else axis for axis in axes]
    lengths = tuple(map(len, lists))
    if prod(lengths) != prod(shape) or (len(lengths) == len(shape) and lengths != shape):
        raise ValueError(f"names for the shape {lengths} do not fit values of the shape {shape}")
    return grid(*lists)
