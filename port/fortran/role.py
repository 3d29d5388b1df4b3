"""Declaring a variable: its role, meaning, unit, shape and load-time value.

    mass: Real8 = role.parameter("Mass", "kg", data=3282.75)
    acc: Real8s = role.tunable("Acceleration along each body axis", "m/s^2", 3, data=0.075)

A unit is written as Pint reads it, and is empty for a pure number.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

# So many elements in a row, their meaning and their unit
Part = tuple[int, str, str]


class When(Enum):
    """When the value that is recorded after a step was true. Each step's row has its end's time."""

    END = "At the row's time, which is the end of its step"
    START = "At the start of the row's step, one step before the row's time"
    HELD = "Through the step that ends at the row's time"
    LATCHED = "From the row's time until the next row's"


END, START, HELD, LATCHED = When


@dataclass(frozen=True)
class Role:
    """Who sets a variable, and when it is read."""

    name: str
    description: str

    def __call__(
        self,
        meaning: str,
        unit: str = "",
        *shape: int,
        data: Any = 0,
        at: tuple[str, int] | None = None,
        parts: Sequence[Part] = (),
        axis: int = 0,
        when: When | None = None,
        angle: bool = False,
        quaternion: int = 0,
    ) -> Any:
        """`data` is the load-time value, a matrix by rows.

        `at` is an EQUIVALENCE: the earlier array, and the element of it from 1, where this starts.
        `parts` describes an array of unlike things, all along one `axis`.
        `when` is needed only where `Variable.holds` would otherwise be wrong.
        An `angle` means the same a whole turn on. `quaternion` is the element, from 1, at which the
        four of an attitude start.
        """
        if parts and sum(part[0] for part in parts) != shape[axis]:
            raise TypeError(f"the parts of {meaning!r} do not add up to {shape[axis]}")
        return Declaration(
            self, meaning, unit, shape, data, at, tuple(parts), axis, when, angle, quaternion
        )


@dataclass(frozen=True)
class Declaration:
    role: Role
    meaning: str
    unit: str
    shape: tuple[int, ...]
    data: Any
    at: tuple[str, int] | None
    parts: tuple[Part, ...]
    axis: int
    when: When | None
    angle: bool
    quaternion: int


parameter = Role("parameter", "Yours to set before the start, and fixed from then on")
tunable = Role("tunable", "Yours to set, before the start or between steps")
input = Role("input", "Given by the host, or by a scenario's model, for each step")
derived = Role("derived", "Worked out by the start; other values are worked out with it")
state = Role("state", "Set by the start, and carried from one step to the next")
output = Role("output", "A result, which a step works out afresh")
work = Role("work", "An intermediate value, which a step works out afresh")
unused = Role("unused", "Holds a place in its block; nothing reads it")
