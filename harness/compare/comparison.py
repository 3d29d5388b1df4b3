"""The result of a comparison, for people and for programs."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

import pandas as pd
from tabulate import tabulate

from msfcsim.harness.compare.lockstep import Difference, Tally
from msfcsim.harness.compare.reach import described
from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.fortran.library import Reach

_FIELDS = ("variable", "step", "time", "left", "right", "difference", "ulps", "first_step")
_MOST_SHOWN = 12


class Coverage(NamedTuple):
    """How many of a table's rows, and of its columns of numbers beside the time, were compared."""

    rows: int
    table_rows: int
    columns: int
    table_columns: int

    def __str__(self) -> str:
        if (self.rows, self.columns) == (self.table_rows, self.table_columns):
            return "the whole table"
        return (
            f"{self.rows:,} of the table's {self.table_rows:,} rows and "
            f"{self.columns:,} of its {self.table_columns:,} columns of values"
        )


class Comparison:
    """Where two sides part. `compare` makes one, and printing it gives the command's report.

    `sides` names the two. `left` and `right` are their histories, thinned evenly if they are long.
    `notes` tells of what was not compared, and of a side that ended early. Against a table,
    `coverage` counts the `rows` and `columns` compared, of its `table_rows` and `table_columns`.
    `replaced` names the routines that were the user's own FORTRAN.
    """

    coverage: Coverage | None = None
    replaced: Sequence[str] = ()
    _origin: Origin | None = None
    _reach: Sequence[Reach] = ()
    _uncompared: Sequence[str] = ()

    def __init__(
        self,
        title: str,
        sides: tuple[str, str],
        histories: Sequence[pd.DataFrame],
        tally: Tally,
        notes: Sequence[str] = (),
        tolerance: str = "",
        usual: Sequence[str] = (),
        coverage: Coverage | None = None,
    ) -> None:
        self.sides, self.coverage = sides, coverage
        self.left, self.right = histories
        self.notes = list(notes)
        self._title = f"{title}: {' against '.join(sides)}"
        self._tally, self._tolerance = tally, tolerance
        # The variables that a run records come first: they are the ones that people know
        self._usual = [name for name in usual if name in self.right]

    @property
    def passed(self) -> bool:
        """Whether two runs are identical, or a run is within tolerance of a table."""
        return self._tally.identical

    @property
    def first(self) -> dict[str, Any] | None:
        """The earliest difference: its step, time, variable, left, right, ulps and routine."""
        origin = self._origin.as_dict() if self._origin else {"routine": None}
        return _plain(first) | origin if (first := self._tally.first) else None

    @property
    def reach(self) -> list[dict[str, Any]]:
        """For each of your routines: its `statements`, those `reached`, and lines `missed`."""
        return list(map(asdict, self._reach))

    @property
    def worst(self) -> pd.DataFrame:
        """The largest difference in each variable that has one, in the order that they parted."""
        return pd.DataFrame(self._worsts(), columns=_FIELDS)

    def plot(self, path: str | os.PathLike[str]) -> None:
        """Overlay the histories that differ most, each beside its difference."""
        from msfcsim.harness.compare import plot

        names = plot.choose(self.left, self.right, self._usual, list(self._tally.worsts))
        plot.save(path, self._title, self.sides, (self.left, self.right), names)

    def _worsts(self) -> list[dict[str, Any]]:
        firsts = self._tally.firsts
        rows = [
            _plain(worst) | {"difference": worst.size, "first_step": firsts[name].step}
            for name, worst in self._tally.worsts.items()
        ]
        return sorted(rows, key=lambda row: row["first_step"])

    def _as_dict(self) -> dict[str, Any]:
        origin = {"origin": self._origin and self._origin.as_dict()} if not self.first else {}
        return {
            "sides": self.sides,
            "passed": self.passed,
            "variables": self._tally.variables,
            "rows": self._tally.rows,
            "coverage": self.coverage and self.coverage._asdict(),
            "first": self.first,
            **origin,
            "worst": self._worsts(),
            "notes": self.notes,
            "replaced": list(self.replaced),
            "reach": self.reach,
            "uncompared": list(self._uncompared),
        }

    def _lines(self) -> Iterator[str]:
        tally = self._tally
        yield self._title
        extent = f"{tally.variables:,} variables in {tally.rows:,} rows"
        covered = f"; compared {self.coverage}" if self.coverage else ""
        if self.passed and self._tolerance:
            yield f"match: {extent}, within {self._tolerance}{covered}"
        elif self.passed:
            yield f"identical: {extent}, bit for bit"
        else:
            beyond = f", beyond {self._tolerance}" if self._tolerance else ""
            yield f"different: {len(tally.worsts):,} of {extent}{beyond}{covered}"
        yield from self.notes
        yield from described(self._reach, self._uncompared)
        if tally.first:
            yield f"\nFirst at {tally.first}"
        if self._origin:
            yield str(self._origin)
        if tally.first:
            yield "\nThe worst in each variable:"
            header = ("variable", "from step", "worst step", "left", "right", "difference", "ULPs")
            body = [
                (d.variable, row["first_step"], d.step, *_cells(d))
                for row in self._worsts()[:_MOST_SHOWN]
                for d in [tally.worsts[row["variable"]]]
            ]
            yield tabulate(body, header, disable_numparse=True)
            if (more := len(tally.worsts) - _MOST_SHOWN) > 0:
                yield f"and {more:,} more; --json has all"

    def __repr__(self) -> str:
        return "\n".join(self._lines())


def _plain(difference: Difference) -> dict[str, Any]:
    """A single-precision value keeps the digits that it prints with."""
    values = {side: float(str(getattr(difference, side))) for side in ("left", "right")}
    return asdict(difference) | values


def _cells(difference: Difference) -> tuple[str, ...]:
    distance = f"{difference.ulps:.{6 if difference.ulps < 1e6 else 2}g}"
    return str(difference.left), str(difference.right), f"{difference.size:.3g}", distance
