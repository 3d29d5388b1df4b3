"""The account of a table's numbers. Each is compared, or is left out for a reason that is given.

A pass rests on this alone. Whatever it is not told of counts as left out.
"""

from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.compare.leftovers import Leftovers, RowTimes, Scanned
from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.readers.table import Table, Vocabulary

_MOST_SHOWN = 6
_TOTALS: dict[str, Callable[[Array], Any]] = {
    **{"total": np.sum, "sum": np.sum, "mean": np.mean, "average": np.mean, "median": np.median},
    **{"max": np.max, "maximum": np.max, "min": np.min, "minimum": np.min},
}


class Omission(NamedTuple):
    """Numbers that were not compared. It is a `gap` if they are data, and nobody asked for that."""

    reason: str
    numbers: int
    lines: str
    gap: bool
    text: str  # all of that, for people


class Account:
    """`rows` and `columns` start as none, and the comparison enters those that it has compared."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._rows = np.zeros(table.size, bool)
        self._columns: set[str] = set()
        self.omissions: list[Omission] = []

    @property
    def gaps(self) -> list[str]:
        return [omission.text for omission in self.omissions if omission.gap]

    def compared(self, rows: Array, columns: Iterable[str]) -> None:
        self._rows[rows] = True
        self._columns.update(columns)

    def leave_rows(self, rows: Array, reason: str, *, gap: bool = True) -> None:
        if len(rows):
            self._rows[rows] = True
            first = self._table.place(rows[0])
            text = f"Rows not compared, as {reason}: {len(rows):,}, the first at {first}"
            self._enter(reason, len(rows) * len(self._table.cells), self._lines(rows), gap, text)

    def leave_columns(self, names: Sequence[str], reason: str, *, gap: bool = True) -> None:
        if names:
            self._columns.update(names)
        if names := [name for name in names if name in self._table.cells]:
            rows = np.arange(self._table.size)
            text = f"Columns {reason}: {', '.join(names)}"
            self._enter(text, len(names) * len(rows), self._lines(rows), gap, text)

    def doubt(self, rows: Array, text: str, *, gap: bool = True) -> None:
        """Cells that were compared, to no purpose."""
        self._enter(text, len(rows), self._lines(rows), gap, text)

    def close(self, skipped: Container[int], clock: RowTimes, vocabulary: Vocabulary) -> None:
        """Enter all that is left. A line that could be a row is refused."""
        table = self._table
        self.leave_columns(
            [name for name in table.cells if name not in self._columns], "not compared"
        )
        self.leave_rows(np.flatnonzero(~self._rows), "nothing in the run answers to them")
        for name, size in table.others.items():
            reason = "an array of another length than the time" if size > 1 else "a single value"
            gap = size > 1 and name not in self._columns
            self._enter(reason, size, [], gap, f"Not compared, as it is {reason}: {name}")
        if not table.sheet:
            return
        by_reason: dict[tuple[str, bool], list[Scanned]] = defaultdict(list)
        for line, reason, gap in Leftovers(table, skipped, clock, vocabulary).judged():
            by_reason[reason, gap].append(line)
        for (reason, gap), lines in by_reason.items():
            numbers, places = sum(len(line.numbers) for line in lines), [n.number for n in lines]
            first = table.where(places[0])
            kind = "Numbers not compared" if gap else "Numbers outside the table"
            text = f"{kind}, as they {reason}: {numbers:,}, from {first}"
            if len(places) > 1:
                text += f" (lines {ranges(places, _MOST_SHOWN)})"
            self._enter(f"they {reason}", numbers, places, gap, text)

    def _lines(self, rows: Array) -> Array:
        return np.asarray(next(iter(self._table.lines.values())))[rows]

    def _enter(
        self, reason: str, numbers: int, lines: Sequence[int] | Array, gap: bool, text: str
    ) -> None:
        self.omissions.append(Omission(reason, numbers, ranges(lines), gap, text))


def total_rows(table: Table, clock: str) -> Array:
    """The last rows, if each is labelled as a total and its time is that total of those above."""
    texts = [cells for name, cells in table.cells.items() if not table.has_numbers(name)]
    if not texts or not table.sheet or not table.has_numbers(clock):
        return np.zeros(0, int)
    totals = {}
    for row in range(table.size - 1, 1, -1):
        if not (
            words := [w for cells in texts if (w := cells[row].lower().strip(":s")) in _TOTALS]
        ):
            break
        totals[row] = _TOTALS[words[0]]
    if not totals:
        return np.zeros(0, int)
    times = table.column(clock)
    above = times.values[: min(totals)]
    errors = [
        abs(total(above) - times.values[row]) - times.half_units[row]
        for row, total in totals.items()
    ]
    return np.array(sorted(totals) if np.all(np.less(errors, 1e-9)) else [], int)


def unread_data(table: Table, clock: str) -> list[str]:
    """For a table that is used whole: the data in its file that is in none of its cells.

    `clock` is the column of times, or else any column of numbers.
    """
    account = Account(table)
    account.compared(np.arange(table.size), table.cells)
    times = RowTimes(clock, table.lines[clock], table.column(clock).values, float, np.inf)
    account.close((), times, Vocabulary())
    return account.gaps


def ranges(lines: Sequence[int] | Array, most: int | None = None) -> str:
    """As --skip-lines takes them: 3,7-9."""
    if not len(numbers := np.sort(lines)):
        return ""
    breaks = np.flatnonzero(np.diff(numbers) > 1)
    starts, ends = numbers[np.r_[0, breaks + 1]].tolist(), numbers[np.r_[breaks, -1]].tolist()
    parts = [f"{a}-{b}" if a < b else f"{a}" for a, b in zip(starts[:most], ends, strict=False)]
    return ",".join(parts if len(parts) == len(starts) else [*parts, "..."])
