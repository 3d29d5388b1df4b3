"""How far a computed value may lie from the expected one."""

from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from msfcsim.harness.base import units
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import as_real, is_number, parse_real, plain_number
from msfcsim.harness.readers.table import Column
from msfcsim.harness.readers.toml import Section

Array = np.ndarray[Any, Any]

_KEYS = ("printed", "abs", "rel", "factor", "bound")


@dataclass(frozen=True)
class Tolerance:
    """The sum of half a unit of the last digit if `printed`, `abs`, and `rel` of the value.

    Instead, `factor` allows a ratio either way, and `bound` makes the expected value an "upper"
    or a "lower" limit. With nothing set, the values must be equal.

    `abs` is in `unit`. If that is empty it is the variable's own, and if None the table's.
    """

    printed: bool = False
    abs: float = 0.0
    rel: float = 0.0
    factor: float = 0.0
    bound: str = ""
    unit: str | None = None

    @classmethod
    def parse(cls, section: Section, *other_keys: str) -> "Tolerance":
        section.allow((*_KEYS, *other_keys))
        is_text = isinstance(section.data.get("abs"), str)
        tolerance = cls(
            printed=section.get("printed", bool, False),
            abs=section.data["abs"] if is_text else section.get("abs", float, 0.0),
            rel=section.get("rel", float, 0.0),
            factor=section.get("factor", float, 0.0),
            bound=section.get("bound", str, ""),
        )
        with section.at():
            return tolerance.checked()

    def checked(self) -> "Tolerance":
        """With plain numbers. `abs` may have been given with its unit, and `rel` in percent."""
        size, unit = split_size(self.abs)
        if unit == "%":
            raise InputError("an absolute tolerance cannot be a percentage; give that with --tol")
        rel, factor = (
            split_size(units.magnitude("a relative tolerance", share, ""))[0]
            for share in (self.rel, self.factor)
        )
        if self.bound not in ("", "upper", "lower") or 0 < factor < 1:
            raise InputError('`bound` is "upper" or "lower", and `factor` is at least 1')
        return replace(self, abs=size, rel=rel, factor=factor, unit=unit or self.unit)

    @property
    def written_abs(self) -> float | str:
        """As a golden case has it."""
        return f"{self.abs!r} {self.unit}" if self.unit else self.abs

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
                spacing = np.where(expected.half_units > 0, np.spacing(np.abs(values)), 0)
                allowed = allowed + expected.half_units + spacing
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
        parts = (
            ("last digit", self.printed),
            (f"{self.abs:g} {self.unit or ''}".strip(), self.abs),
            (f"{self.rel:g} relative", self.rel),
        )
        return " + ".join(text for text, size in parts if size) or "exact"


def split_size(size: Any) -> tuple[float, str]:
    """The number and the unit of a tolerance such as 0.002, "2 mm", "0.1%" or a quantity."""
    size, unit = plain_number(size) if not units.carries_unit(size) else str(size), ""
    if isinstance(size, str):
        number = parse_real(size.strip()).value if is_number(size.strip()) else size
        size, unit = units.split_quantity(size) or (number, "")
    if isinstance(size, bool) or not isinstance(size, Real):
        raise InputError(f'cannot read the tolerance {quote(size)}; write one such as "2 mm"')
    if not 0 <= as_real(size) < np.inf:
        raise InputError("a tolerance is negative or not finite; give a finite size from 0")
    return as_real(size), "%" if unit == "percent" else unit
