"""A table, and a column of it that knows how many digits each cell printed."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import Array, is_not_finite, parse_plain_reals, parse_real
from msfcsim.harness.readers.table.lines import Sheet, is_numeric

Where = Callable[[int], str]
_LOGICAL = re.compile(r"\.?(T|TRUE|F|FALSE)\.?", re.I)


@dataclass(frozen=True)
class Column:
    """Cells as written, their values, and half a unit of each one's last digit."""

    texts: Sequence[str]
    values: Array
    half_units: Array

    @classmethod
    def parse(cls, name: str, texts: Sequence[str], place: Where) -> "Column":
        """NaN and infinity are read as such, for a comparison to report."""
        if plain := parse_plain_reals(texts):
            return cls(texts, *plain)
        values, half_units = np.empty(len(texts)), np.zeros(len(texts))
        if is_logical(texts):
            values[:] = ["T" in text.upper() for text in texts]
            return cls(texts, values, half_units)
        for row, text in enumerate(texts):
            try:
                values[row], half_units[row] = parse_real(text)
            except InputError as error:
                if not is_not_finite(text):
                    raise InputError(f"{place(row)}: column {name}: {error}") from None
                values[row] = float(text)
        return cls(texts, values, half_units)


def is_logical(texts: Iterable[str]) -> bool:
    return all(map(_LOGICAL.fullmatch, texts))


class Field(NamedTuple):
    """A column as it was found. `lines` has the number of the line that each cell is on.

    It is `guessed` if it touches a neighbour in every row, and the edge could have been another.
    """

    name: str
    unit: str
    cells: Any
    lines: Sequence[int]
    guessed: bool = False


@dataclass(frozen=True)
class Table:
    """Named columns, each a list of texts or an array of binary values.

    `header` is the place of the names, and `units` holds any that are given apart from the names.
    A table that was text keeps its whole `sheet`, in which it starts at `first_line`. A binary one
    names the `others` in its file, each with how many numbers it has.
    """

    header: str
    where: Where
    cells: dict[str, Any]
    units: dict[str, str]
    lines: dict[str, Sequence[int]]
    guessed: list[str] = field(default_factory=list)
    sheet: Sheet | None = None
    first_line: int = 0
    others: dict[str, int] = field(default_factory=dict)

    @classmethod
    def of(cls, header: str, where: Where, fields: Iterable[Field]) -> "Table":
        """A column with no name is named for its place, or dropped if it is empty too."""
        table = cls(header, where, {}, {}, {})
        for number, (name, unit, cells, lines, guessed) in enumerate(fields, 1):
            if not name and isinstance(cells, list) and not any(cells):
                continue
            name = name or f"column {number}"
            if name in table.cells:
                raise InputError(
                    f"{header}: two columns are named {quote(name)}; rename or drop one, or "
                    "give --names"
                )
            table.cells[name], table.units[name], table.lines[name] = cells, unit, lines
            if guessed:
                table.guessed.append(name)
        return table

    @property
    def size(self) -> int:
        """The number of rows."""
        return len(next(iter(self.cells.values())))

    def place(self, row: int, name: str | None = None) -> str:
        """The `file:line` of a row, or of one cell of it."""
        return self.where(self.lines[name or next(iter(self.lines))][row])

    def is_binary(self, name: str) -> bool:
        return isinstance(self.cells[name], np.ndarray)

    def has_numbers(self, name: str) -> bool:
        """Whether any cell is a number, or the wreck of one."""
        return self.is_binary(name) or any(map(is_numeric, self.cells[name]))

    def column(self, name: str) -> Column:
        cells = self.cells[name]
        if not self.is_binary(name):
            return Column.parse(name, cells, lambda row: self.place(row, name))
        # A double is exact. A shorter real may be a double that was rounded to be stored
        half_units = np.zeros(len(cells))
        if cells.dtype.kind == "f" and cells.itemsize < 8:
            with np.errstate(invalid="ignore"):
                half_units = np.nan_to_num(np.spacing(np.abs(cells)).astype(float)) / 2
        return Column(cells, cells.astype(float), half_units)
