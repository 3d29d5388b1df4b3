"""What the user says of a table, on the command line, in Python or in a golden case."""

import math
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal, InvalidOperation
from numbers import Real
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from msfcsim.harness.base import units
from msfcsim.harness.compare.account import Account
from msfcsim.harness.compare.allowances import Tol
from msfcsim.harness.compare.conversion import Factor, split_factor
from msfcsim.harness.compare.naming import vocabulary_of
from msfcsim.harness.errors import InputError, located, quote, unknown
from msfcsim.harness.readers.numbers import Array, as_real, is_number, parse_real
from msfcsim.harness.readers.table import Table, Vocabulary, read_table
from msfcsim.harness.readers.table.binary import read_frame
from msfcsim.harness.running.system import System

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Lines:
    """Numbers of lines, as in `3,7-9,40-`."""

    spans: tuple[range, ...] = ()

    @classmethod
    def of(cls, given: Any) -> "Lines":
        many = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        spans = []
        for part in filter(None, ",".join(map(str, many)).replace(" ", "").split(",")):
            match = re.fullmatch(r"(\d{1,10})(?:(-)(\d{0,10}))?", part, re.A)
            last = match and (int(match[3] or 10**10) if match[2] else int(match[1]))
            if not match or last is None or last < int(match[1]):
                raise InputError(f"cannot skip lines {quote(part)}; write them as in 3,7-9")
            spans.append(range(int(match[1]), last + 1))
        return cls(tuple(spans))

    def __contains__(self, line: object) -> bool:
        return any(line in span for span in self.spans)

    def __bool__(self) -> bool:
        return bool(self.spans)

    def __str__(self) -> str:
        return ",".join(f"{s[0]}-{s[-1]}" if len(s) > 1 else f"{s[0]}" for s in self.spans)


@dataclass(frozen=True)
class Terms:
    """How a table is to be read and matched. `of` takes each as the user gives it."""

    mapping: Mapping[str, str] = field(default_factory=dict)
    names: Sequence[str] = ()
    where: Mapping[str, str] = field(default_factory=dict)
    skip_lines: Lines = Lines()
    time_offset: float = 0.0
    interpolate: bool = False
    to_end: bool = False
    tols: Sequence[Tol] = ()

    @classmethod
    def of(
        cls,
        *,
        mapping: Any = None,
        names: Sequence[Any] = (),
        where: Any = None,
        skip_lines: Any = (),
        time_offset: Any = 0.0,
        interpolate: bool = False,
        to_end: bool = False,
        tol: Any = None,
    ) -> "Terms":
        """Any of `names` may be several, with commas between."""
        mapping, where = ({} if given is None else given for given in (mapping, where))
        if not isinstance(mapping, Mapping) or not all(
            isinstance(name, str) for name in (*mapping, *mapping.values(), *names)
        ):
            raise InputError("`mapping` is a dictionary of names and `names` a list, all as text")
        if not isinstance(where, Mapping):
            raise InputError('`where` is a dictionary, such as {"sim": "01"}')
        for text in mapping.values():
            split_factor(text)
        if isinstance(time_offset, str) and is_number(time_offset.strip()):
            time_offset = parse_real(time_offset.strip()).value
        offset = units.magnitude("the time offset", time_offset, "s")
        if not isinstance(offset, Real) or not math.isfinite(as_real(offset)):
            raise InputError(f"the time offset is {quote(time_offset)}; give a number of seconds")
        comma = r",(?![^()\[\]]{0,60}[)\]])"
        return cls(
            dict(mapping),
            tuple(name.strip() for several in names for name in re.split(comma, several)),
            {str(name): str(value) for name, value in where.items()},
            Lines.of(skip_lines),
            as_real(offset),
            bool(interpolate),
            bool(to_end),
            () if tol is None else tuple(Tol.all_of(tol)),
        )

    @property
    def skipped(self) -> Lines | tuple[()]:
        return self.skip_lines or ()  # an empty tuple is the quicker to search

    @property
    def factors(self) -> dict[str, Factor]:
        return {name: split_factor(text)[1] for name, text in self.mapping.items()}

    def vocabulary(self, system: System) -> Vocabulary:
        return vocabulary_of(system, {name: split_factor(t)[0] for name, t in self.mapping.items()})

    def read(self, table: "str | os.PathLike[str] | pd.DataFrame", system: System) -> Table:
        vocabulary = self.vocabulary(system)
        if isinstance(table, str | os.PathLike):
            return read_table(Path(table), vocabulary, self.names, self.skipped)
        return read_frame(table, vocabulary.expand(self.names))

    def select(self, table: Table, account: Account) -> tuple[Array, list[str]]:
        """The rows to keep, and the columns that chose them. The others go in the account."""
        kept, selectors = np.ones(table.size, bool), []
        if self.skip_lines and not table.sheet:
            kept = np.array([row not in self.skip_lines for row in range(table.size)])
            account.leave_rows(np.flatnonzero(~kept), "they were to be skipped", gap=False)
        for given, value in self.where.items():
            asked = Vocabulary(mapping={given: ""})
            names = [name for name in table.cells if asked.key(name)]
            with located(table.header):
                if not names:
                    raise unknown("column", given, table.cells)
                selectors.append(given if given in names else names[0])
                fits = _equal(table.cells[selectors[-1]], value)
                if not (kept & fits).any():
                    there = ", ".join(
                        dict.fromkeys(np.array(table.cells[selectors[-1]], str)[kept])
                    )
                    raise InputError(f"no row has {given}={value}; the values are {quote(there)}")
            account.leave_rows(np.flatnonzero(kept & ~fits), f"{given} is not {value}", gap=False)
            kept &= fits
        if not kept.any():
            raise InputError(f"{table.header}: every row is skipped; keep some")
        return np.flatnonzero(kept), selectors


def with_rows(table: Table, rows: Sequence[int]) -> Table:
    """The same table, with only those."""
    cells = {
        name: cells[rows] if table.is_binary(name) else [cells[row] for row in rows]
        for name, cells in table.cells.items()
    }
    lines = {name: [lines[row] for row in rows] for name, lines in table.lines.items()}
    return replace(table, cells=cells, lines=dict(lines))


def _equal(cells: Any, value: str) -> Array:
    """As text; or if no cell is that text, as numbers, so that 1 finds 01."""
    texts, wanted = list(map(str, cells)), value.strip()
    if wanted and "" in texts:
        raise InputError(f"some rows do not say whether they are {wanted}; fill in their cells")
    fitting = {wanted} & set(texts)
    if not fitting and is_number(wanted):
        with suppress(InvalidOperation):
            fitting = {t for t in set(texts) if is_number(t) and Decimal(t) == Decimal(wanted)}
    if len(fitting) > 1:
        raise InputError(f"{wanted} could be {' or '.join(sorted(fitting))}; give the exact text")
    return np.array([text in fitting for text in texts])
