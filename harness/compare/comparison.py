"""The result of a comparison, for people and for programs."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd
from tabulate import tabulate

from msfcsim.harness.compare.lockstep import Difference, Tally
from msfcsim.harness.compare.reach import lines_on
from msfcsim.harness.compare.tracing.origin import Origin
from msfcsim.harness.fortran.reach import Reach
from msfcsim.harness.readers.numbers import Array

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FIELDS = ("variable", "step", "time", "left", "right", "difference", "ulps", "first_step")
_ERRORS = (
    *("column", "variable", "unit", "worst", "worst_time", "rms"),
    *("worst_share", "rms_share", "left_band_at"),
)
_MOST_SHOWN = 12
_MOST_ULPS = 1000  # beyond which they say nothing of a table


class Coverage(NamedTuple):
    """How many of a table's rows, and of its columns of numbers beside the time, were compared."""

    rows: int
    table_rows: int
    columns: int
    table_columns: int

    @property
    def is_whole(self) -> bool:
        return (self.rows, self.columns) == (self.table_rows, self.table_columns)

    def __str__(self) -> str:
        return "the whole table" if self.is_whole else self._counts()

    def _counts(self) -> str:
        return (
            f"{self.rows:,} of the table's {self.table_rows:,} rows and "
            f"{self.columns:,} of its {self.table_columns:,} columns of values"
        )


@dataclass(frozen=True)
class Band:
    """A column of a table beside the run, in the column's unit, at the rows that were compared.

    The whole run is `run_values` times `factor`, and is drawn in Matplotlib's `style`.
    """

    column: str
    variable: str
    unit: str
    times: Array
    theirs: Array
    ours: Array
    errors: Array
    allowed: Array
    beyond: Array
    run_times: Array
    run_values: Array
    factor: float
    style: str

    @property
    def shares(self) -> Array:
        """Each error as a share of what was allowed."""
        with np.errstate(all="ignore"):
            return np.where(self.errors == 0, 0.0, self.errors / self.allowed)

    def figures(self) -> dict[str, Any]:
        worst, shares = int(np.argmax(self.errors)), self.shares
        with np.errstate(all="ignore"):
            rms, rms_share = (float(np.sqrt(np.mean(x * x))) for x in (self.errors, shares))
        sizes = float(self.errors[worst]), float(self.times[worst]), rms
        left = float(self.times[np.argmax(self.beyond)]) if self.beyond.any() else None
        names = self.column, self.variable, self.unit
        return dict(
            zip(_ERRORS, (*names, *sizes, float(shares.max()), rms_share, left), strict=True)
        )


@dataclass(frozen=True)
class TableReport:
    """What only a comparison with a table has. `unread` are its columns of values not compared."""

    bands: Sequence[Band]
    left_out: list[dict[str, Any]]
    is_whole: bool
    early_end: str
    unread: Sequence[str]


class Comparison:
    """What `compare` found. Printing it gives the command's report.

    `sides` names the two things compared. `left` and `right` are their histories, thinned evenly if
    they are long. `notes` says what was not compared, and if one ended early. Against a table,
    `coverage` counts the `rows` and `columns` compared, of its `table_rows` and `table_columns`.
    `replaced` names the routines that were the user's own FORTRAN.
    """

    coverage: Coverage | None = None
    replaced: Sequence[str] = ()
    _origin: Origin | None = None
    _reach: Sequence[Reach] = ()
    _uncompared: Sequence[str] = ()
    _table: TableReport | None = None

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
        """The largest difference in each variable that has one, the first to differ first."""
        return pd.DataFrame(self._worsts(), columns=_FIELDS)

    @property
    def errors(self) -> pd.DataFrame:
        """Against a table, a row for each column that was compared.

        It gives the `worst` and the `rms` error in the column's `unit`, each also as a share of
        what was allowed, and the time at which the column first exceeded that, if it did.
        """
        return pd.DataFrame(self._errors(), columns=_ERRORS)

    @property
    def left_out(self) -> list[dict[str, Any]]:
        """The numbers in a table that were not compared: the `reason`, how many, and their `lines`.

        An entry is a `gap` if `strict` would refuse it.
        """
        return self._table.left_out if self._table else []

    def plot(self, path: str | os.PathLike[str] | None = None) -> "Figure":
        """Draw what differs most, each beside its difference, and save it if there is a `path`."""
        from msfcsim.harness.base.files import whole_file
        from msfcsim.harness.compare import band_plot, plot
        from msfcsim.harness.drawing.plotting import format_of

        if self._table:
            figure = band_plot.figure_of(self._title, self.sides, self._table.bands)
        else:
            names = plot.choose(self.left, self.right, self._usual, list(self._tally.worsts))
            figure = plot.figure_of(self._title, self.sides, (self.left, self.right), names)
        if path is not None:
            with whole_file(path) as file:
                figure.savefig(file, format=format_of(path), dpi=110)
        return figure

    def _errors(self) -> list[dict[str, Any]]:
        return [band.figures() for band in self._table.bands] if self._table else []

    def _worsts(self) -> list[dict[str, Any]]:
        firsts = self._tally.firsts
        rows = [
            _plain(worst) | {"difference": worst.size, "first_step": firsts[name].step}
            for name, worst in self._tally.worsts.items()
        ]
        return sorted(rows, key=lambda row: row["first_step"])

    def _as_dict(self) -> dict[str, Any]:
        origin = {"origin": self._origin and self._origin.as_dict()} if not self.first else {}
        table = self._table and {
            "whole": self._table.is_whole,
            "ends_early": bool(self._table.early_end),
            "errors": self._errors(),
            "left_out": self.left_out,
        }
        return {
            "sides": self.sides,
            "passed": self.passed,
            "variables": self._tally.variables,
            "rows": self._tally.rows,
            "coverage": self.coverage and self.coverage._asdict(),
            "first": self.first,
            **origin,
            "worst": self._worsts(),
            **(table or {}),
            "notes": self.notes,
            "replaced": list(self.replaced),
            "reach": self.reach,
            "uncompared": list(self._uncompared),
        }

    def _verdict(self) -> str:
        tally, table = self._tally, self._table
        extent = f"{tally.variables:,} variables in {tally.rows:,} rows"
        covered = f"; compared {self.coverage}" if self.coverage else ""
        if table and self.coverage and self.coverage.is_whole and not table.is_whole:
            covered = "; some numbers were not checked, as told below"
        if table and table.early_end:
            covered += f"; the table {table.early_end}"
        if not self.passed:
            beyond = f", beyond {self._tolerance}" if self._tolerance else ""
            return f"different: {len(tally.worsts):,} of {extent}{beyond}{covered}"
        if not self._tolerance:
            scope = (
                "; that covers COMMON, and not all of your saved locals" if self._uncompared else ""
            )
            return f"identical: {extent}, bit for bit{scope}"
        word = "partial match" if table and not table.is_whole else "match"
        return f"{word}: {extent}, within {self._tolerance}{covered}"

    def _error_lines(self) -> Iterator[str]:
        rows = self._errors()
        if len(rows) > _MOST_SHOWN:
            rows.sort(key=lambda row: -row["worst_share"])
        body = [
            (
                *(row[name] for name in _ERRORS[:3]),
                *(f"{row['worst']:.3g}", f"{row['worst_time']:g}", f"{row['rms']:.3g}"),
                *map(_percent, (row["worst_share"], row["rms_share"])),
                "never" if row["left_band_at"] is None else f"{row['left_band_at']:g}",
            )
            for row in rows[:_MOST_SHOWN]
        ]
        header = (
            "column",
            "variable",
            "unit",
            "worst error",
            "at (s)",
            "rms error",
            "worst/allowed",
            "rms/allowed",
            "fails from (s)",
        )
        yield "\n" + tabulate(body, header, disable_numparse=True)
        if (more := len(rows) - _MOST_SHOWN) > 0:
            yield f"and {more:,} more, none of them worse; --json has all the columns"

    def _lines(self) -> Iterator[str]:
        tally = self._tally
        yield self._title
        yield self._verdict()
        yield from self.notes
        yield from lines_on(self._reach, self._uncompared)
        if tally.first:
            is_far = self._table and tally.first.ulps > _MOST_ULPS
            text = str(tally.first).rpartition(" (")[0] if is_far else str(tally.first)
            yield f"\nFirst at {text}" + (", the run's value first" if self._table else "")
        if self._origin:
            yield str(self._origin)
        if self._table:
            yield from self._error_lines()
        elif tally.first:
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


def _percent(share: float) -> str:
    return f"{100 * share:,.0f}%" if 1 <= share < 1e7 else f"{100 * share:.3g}%"


def _plain(difference: Difference) -> dict[str, Any]:
    """A single-precision value keeps the digits that it prints with."""
    values = {side: float(str(getattr(difference, side))) for side in ("left", "right")}
    return asdict(difference) | values


def _cells(difference: Difference) -> tuple[str, ...]:
    distance = f"{difference.ulps:.{6 if difference.ulps < 1e6 else 2}g}"
    return str(difference.left), str(difference.right), f"{difference.size:.3g}", distance
