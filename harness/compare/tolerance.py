"""How far a computed value may lie from the expected one."""

import re
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

import numpy as np

from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.numbers import as_real, plain_number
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
        sizes = [plain_number(size) for size in (self.abs, self.rel, self.factor)]
        if not all(isinstance(size, Real) and 0 <= as_real(size) < np.inf for size in sizes):
            raise InputError("a tolerance is negative or not finite; give a finite size from 0")
        if self.bound not in ("", "upper", "lower") or 0 < self.factor < 1:
            raise InputError('`bound` is "upper" or "lower", and `factor` is at least 1')
        return replace(self, abs=float(sizes[0]), rel=float(sizes[1]), factor=float(sizes[2]))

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
        parts = ["last digit"] * self.printed + [f"{self.abs:g}"] * bool(self.abs)
        return " + ".join(parts + [f"{self.rel:g} relative"] * bool(self.rel)) or "exact"


def with_dropped_zeros(column: Column) -> Column:
    """Spreadsheets write 0.5 for 0.500000, which must not loosen the check to 0.05.

    So in a column that never prints a trailing zero, each cell is taken to have as many decimals
    or as many significant digits as any other, whichever is the coarser. A spreadsheet's small
    values, such as 9.44E-06, have digits of their own: three, unless they show more.
    """
    sizes, half_units = np.abs(column.values), column.half_units
    known = np.isfinite(sizes) & (sizes > 0) & (half_units > 0)
    small = np.array(["E" in text for text in column.texts])
    padded = re.search(r"\.\d+0(?![\d.E])", "\n".join(column.texts))
    if not known.any() or padded:
        return column
    decades = np.zeros(len(sizes))
    decades[known] = 10 ** np.floor(np.log10(sizes[known]))
    usual = known & ~small if (known & ~small).any() else known
    by_digits = decades * np.min(half_units[usual] / decades[usual])
    finest = np.maximum(by_digits, half_units[usual].min())
    finest[small] = decades[small] * 0.005
    if re.search(r"\.\d*0E", "\n".join(column.texts)) or small.all():
        finest[small] = np.inf
    return replace(column, half_units=np.minimum(half_units, finest))
