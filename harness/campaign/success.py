"""Which runs were good, and how far their share can be trusted."""

import operator
import re
from collections.abc import Sequence
from statistics import NormalDist
from typing import TYPE_CHECKING, Any, NamedTuple

from msfcsim.harness.base import units
from msfcsim.harness.describe import figures
from msfcsim.harness.engines.elements import coerce
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import is_number, parse_real
from msfcsim.harness.running.system import System

if TYPE_CHECKING:
    import pandas as pd

CONFIDENCE = 0.95

_RELATIONS = {
    **{"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt},
    **{"==": operator.eq, "=": operator.eq, "!=": operator.ne},
}
_TEST = re.compile(r"\s*(\w+(?:\([\d,]+\))?)\s*(?:([<>=!]=|[<>=])\s*([^<>=]*[^<>=\s]))?\s*")


class Criterion(NamedTuple):
    """A test of one summary figure."""

    figure: str
    relation: str
    value: float | bool | str
    written: str = ""  # the value in the user's unit, if one was given

    @classmethod
    def parse(cls, text: str, system: System) -> "Criterion":
        """`peak_force_lb < 20`, `outcome = docked`, or only `snared`."""
        if not isinstance(text, str) or not (match := _TEST.fullmatch(text)):
            raise InputError(
                f'cannot read the test {quote(text)}; write one such as "peak_force_lb<20", '
                "and give several one by one"
            )
        figure, relation, word = match[1], match[2] or "=", (match[3] or "true").strip("\"'")
        if is_number(word):
            return cls(figure, relation, parse_real(word).value)
        if units.carries_unit(word):
            known = figures.figure(system, figure.partition("(")[0])
            value = coerce(figure, word, "REAL*8", (), known.unit if known else None)
            return cls(figure, relation, float(value), word)
        if relation[0] in "<>":
            raise InputError(f"the test {quote(text)} needs a number to compare with")
        return cls(figure, relation, {"true": True, "false": False}.get(word.lower(), word))

    def is_met_by(self, figure: Any) -> bool:
        is_comparable = isinstance(figure, str) == isinstance(self.value, str)
        return is_comparable and bool(_RELATIONS[self.relation](figure, self.value))

    def __str__(self) -> str:
        if self.value is True and self.relation in ("=", "=="):
            return self.figure
        value = f"{self.value:g}" if isinstance(self.value, float) else str(self.value).lower()
        return f"{self.figure} {self.relation} {self.written or value}"


def succeeded(table: "pd.DataFrame", criteria: Sequence[Criterion]) -> "pd.Series[bool]":
    """A run is no success if it failed, or a tested figure is lacking or was cut short."""
    good = passed_so_far(table, criteria)
    for criterion in criteria:
        good &= ~cut_short(table, criterion.figure)
    return good


def passed_so_far(table: "pd.DataFrame", criteria: Sequence[Criterion]) -> "pd.Series[bool]":
    """On the figures as they stood when each run ended."""
    good = table["error"] == ""
    for criterion in criteria:
        figure = table.reindex(columns=[criterion.figure])[criterion.figure].dropna()
        met = figure.astype(object).map(criterion.is_met_by).astype(bool)
        good &= met.reindex(table.index, fill_value=False)
    return good


def cut_short(table: "pd.DataFrame", figure: str) -> "pd.Series[bool]":
    """The runs that ended while that figure might still have grown."""

    def is_named(names: object) -> bool:
        return isinstance(names, str) and figure in names.split(", ")

    names = table.reindex(columns=["cut_short"])["cut_short"]
    return names.astype(object).map(is_named).astype(bool)


class Rate(NamedTuple):
    """So many of so many runs."""

    hits: int
    runs: int

    @property
    def share(self) -> float:
        return self.hits / self.runs

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's score interval, which stays sound when nearly all runs succeed or fail."""
        z, n = NormalDist().inv_cdf((1 + CONFIDENCE) / 2), self.runs
        centre = (self.hits + z**2 / 2) / (n + z**2)
        half = z * (self.hits * (n - self.hits) / n + z**2 / 4) ** 0.5 / (n + z**2)
        return min(max(centre - half, 0), self.share), max(min(centre + half, 1), self.share)

    @property
    def interval_text(self) -> str:
        return " to ".join(map(percent, self.interval))


def percent(share: float) -> str:
    """With digits enough that it is 0 or 100 only if it is exactly so."""
    digits = 1
    while 0 < share < 1 and round(100 * share, digits) in (0, 100) and digits < 6:
        digits += 1
    return f"{100 * share:.{digits}f}%"


def rates(figure: "pd.Series[Any]") -> dict[Any, Rate]:
    """Of true, or of each word, among all the runs: those that failed count too."""
    counts = figure.value_counts()
    if any(isinstance(value, str) for value in counts.index):
        return {word: Rate(int(count), len(figure)) for word, count in counts.items()}
    return {True: Rate(int(figure.dropna().astype(bool).sum()), len(figure))}
