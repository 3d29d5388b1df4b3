"""How far a computed value may lie from the expected one."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table import Column
from msfcsim.harness.readers.toml import Section

Array = np.ndarray[Any, Any]

_KEYS = ("printed", "abs", "rel", "factor", "bound")


@dataclass(frozen=True)
class Tolerance:
    """The sum of half a unit of the last digit if `printed`, `abs`, and `rel` of the value.

    Instead, `factor` allows a ratio either way, and `bound` makes the expected value an "upper"
    or a "lower" limit. With nothing set, the values must be equal.
    """

    printed: bool = False
    abs: float = 0.0
    rel: float = 0.0
    factor: float = 0.0
    bound: str = ""

    @classmethod
    def parse(cls, section: Section, *other_keys: str) -> "Tolerance":
        section.allow((*_KEYS, *other_keys))
        tolerance = cls(
            printed=section.get("printed", bool, False),
            abs=section.get("abs", float, 0.0),
            rel=section.get("rel", float, 0.0),
            factor=section.get("factor", float, 0.0),
            bound=section.get("bound", str, ""),
        )
        with section.at():
            return tolerance.checked()

    def checked(self) -> "Tolerance":
        if not all(0 <= size < math.inf for size in (self.abs, self.rel, self.factor)):
            raise InputError("a tolerance is negative or not finite; give a finite size from 0")
        if self.bound not in ("", "upper", "lower") or 0 < self.factor < 1:
            raise InputError('`bound` is "upper" or "lower", and `factor` is at least 1')
        return self

    def measure(self, computed: Array, expected: Column) -> tuple[Array, Array]:
        """Each cell's error, and the most that it may be. A NaN is an infinite error."""
        values = expected.values
        with np.errstate(all="ignore"):
            # A stored single-precision value is the shortest text that reads back to its bits
            same = computed == (values.astype("f4") if computed.dtype == "f4" else values)
            error = np.where(same, 0.0, np.abs(computed.astype(float) - values))
            allowed = self.abs + self.rel * np.abs(values)
            if self.printed:
                # The spacing covers the rounding of the text itself, at an exact half
                allowed = allowed + expected.half_units + np.spacing(np.abs(values))
            if self.bound:
                excess = (computed - values) * (1 if self.bound == "upper" else -1)
                error = np.maximum(excess, 0.0)
            if self.factor:
                ratio = np.where(computed / values > 0, computed / values, np.inf)
                error, allowed = np.maximum(ratio, 1 / ratio), np.full(len(values), self.factor)
        return np.where(np.isnan(error), np.inf, error), np.where(np.isfinite(allowed), allowed, 0)

    def __str__(self) -> str:
        if self.bound:
            return f"{self.bound} bound"
        if self.factor:
            return f"factor of {self.factor:g}"
        parts = ["last digit"] * self.printed + [f"{self.abs:g}"] * bool(self.abs)
        return " + ".join(parts + [f"{self.rel:g} relative"] * bool(self.rel)) or "exact"
