"""The numbers in a file that are in none of its table's cells, and whether they could be rows.

The reader guesses at a layout, and may guess wrongly. So this looks at the lines afresh, with its
own idea of a number.
"""

import re
from bisect import bisect
from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import Array, parse_real
from msfcsim.harness.readers.table import Table, Vocabulary
from msfcsim.harness.readers.table.names import is_unit

_NOT_DATA = re.compile(
    r"(?i)\bpage\b[ :.#]{0,20}(?:no\.? {0,9})?\d+(?: +of +\d+)?"
    r"|(?<![\d.])\d{1,4}(?:([-/:])\d\d?\1\d\d|_[a-z]+_)[\w:.+]*"  # a date, or a time of day
)
_PIECE = re.compile(
    r"(?i)(?P<number>[+-]?(?:(?:\d++(?:\.\d*+)?|\.\d++)(?:[ed][+-]?\d{1,3})?|(?:nan|inf)\b))"
    r"|[^\W\d]\w*+(?:\([\d, ]{1,20}\))?|[^\s,;|\"]"
)
_COMMENT = re.compile(r"\s*(?:!|#(?![A-Z]+[/!?]|#))")
_WORD = re.compile(r"(?i)(?<![\w#(])(?!nan|inf\b)[^\W\d]{2}")
_STATISTICS = r"\b(?:total|sum|mean|median|average|avg|rms|std|max|min|peak)"
# Not 2 MIN, MAX TIME, or a message that goes on after a comma to give a value
_STATISTIC = re.compile(rf"(?i)(?<![\d.] ){_STATISTICS}\w*+(?!\W*time|[ A-Z]{{9,80}}[,;])")
_TOTAL = re.compile(
    rf"(?i){_STATISTICS}|[=:]|\b(?:end|stop|final|cpu|elapsed|records|rows|lines|steps|cycles|points)"
)
# A name and its value. With a subscript, a few words or none may stand between them
_NAMED = re.compile(
    r"(?i)([A-Z]\w{0,30}+(?:\([\d, ]{1,20}\))?+)(?: *[=:]|(?<=\))[ A-Z]{0,20}?[=:]?)"
    r" *[+-]?(?:\.?\d|nan\b|inf)"
)
_DEAD = re.compile(r"(?i)(?:\*+|\bn/?a\b|\bn(?:one|ull|at)\b|\bmissing\b|[\s,;|\"<>?.])+")
_ASSIGNED = re.compile(r"= *[+-]?\.?\d")
_CLOCK = re.compile(r"(?i)\W*(?:time|t|step)\b[^=]*$")
_SAMPLE = 200  # rows


class RowTimes(NamedTuple):
    """The rows' `times` in seconds, and their `lines`. `seconds` converts a time as it is written,
    and gives NaN for one outside the run. It is None where the times are not numbers.
    The run goes on to `end`.
    """

    column: str
    lines: Sequence[int]
    times: Array
    seconds: Callable[[float], float] | None
    end: float


class Scanned(NamedTuple):
    """`shape` has n for each number and w for each word or mark. `cells` has one for each cell."""

    number: int
    text: str
    numbers: list[float]
    shape: str
    cells: str

    @classmethod
    def of(cls, number: int, text: str, separator: str) -> "Scanned":
        plain = re.sub(r"\*+", "*", _NOT_DATA.sub("date", text))
        if separator != ",":
            plain = re.sub(r"(?<![\d.,])(\d+),(?=\d++(?![.,]))", r"\1.", plain)
        pieces = [piece["number"] for piece in _PIECE.finditer(plain)]
        numbers = [float(piece.lower().replace("d", "e")) for piece in pieces if piece]
        cells = (_PIECE.fullmatch(cell.strip(' "')) for cell in plain.split(separator or None))
        return cls(
            number,
            text,
            numbers,
            "".join("n" if piece else "w" for piece in pieces),
            "".join("n" if cell and cell["number"] else "w" for cell in cells),
        )

    @property
    def run(self) -> int:
        """The most numbers that follow one another."""
        return max(map(len, self.shape.split("w")))

    @property
    def has_words(self) -> bool:
        return _WORD.search(self.text) is not None

    @property
    def is_prose(self) -> bool:
        """Whole numbers with words between them, as in RUN 7 OF 12."""
        has_decimals = re.search(r"\d[.,]\d", _NOT_DATA.sub("", self.text))
        return self.has_words and self.run < 2 and not has_decimals


class Leftovers:
    """Judges each line that the reader passed over against the rows that it read."""

    def __init__(
        self, table: Table, skipped: Container[int], clock: RowTimes, vocabulary: Vocabulary
    ) -> None:
        self._vocabulary = vocabulary
        assert table.sheet
        self._table, self._skipped, self._clock = table, skipped, clock
        self._separator = separator = table.sheet.separator
        read = set().union(*{id(lines): lines for lines in table.lines.values()}.values())
        self._row_lines = [line for line in table.sheet.lines if line.number in read]
        self._others = [
            Scanned.of(line.number, line.text, separator)
            for line in table.sheet.lines
            if line.number not in read and line.number != table.first_line
        ]
        self._first, self._last = self._row_lines[0].number, self._row_lines[-1].number
        self._holes = holes(clock.times)
        self._in_order = bool(np.all(np.diff(clock.times) >= 0))

        # A record takes `height` lines. The one with its time has `width` numbers
        self._height = len(read) // table.size
        timed = set(table.lines[clock.column])
        stride = self._height * (table.size // _SAMPLE) + 1
        sample = (*self._row_lines[: 2 * self._height], *self._row_lines[::stride])
        self._rows = [Scanned.of(n.number, n.text, separator) for n in sample if n.number in timed]
        self._width = min(len(row.numbers) for row in self._rows)
        self._place = list(table.cells).index(clock.column)

    def judged(self) -> Iterator[tuple[Scanned, str, bool]]:
        """Each line with numbers left over, the reason, and whether that is a gap."""
        lines = []
        for line in self._others:
            if line.number in self._skipped:
                yield line, "are on lines that were to be skipped", False
            elif _COMMENT.match(line.text) and not self._place:  # else it may be a row's label
                yield from [(line, "are in comments", False)] if line.numbers else ()
            elif line.numbers or _DEAD.fullmatch(line.text):
                lines.append(line)
        titles = {_NOT_DATA.sub("", n.text) for n in self._others if n.number < self._first}
        self._check_units()
        second = self._second_table(lines)
        for k, line in enumerate(lines):
            is_new = line.number < self._first or _NOT_DATA.sub("", line.text) not in titles
            if is_new and self._could_be_a_row(lines[k : k + self._height]):
                raise self._refusal(line)
            if line.number in second:
                yield line, "are rows of a second table", True
            elif is_new and self._is_unexplained(line):
                yield line, "are in no row, though they might be data", True
            elif line.numbers:
                yield line, "were taken for titles, inputs, messages or totals", False
        for line in self._beside_the_cells():
            if line.run >= max(self._width, 2):
                raise self._refusal(line)
            is_data = self._names_a_variable(line) and "=" not in self._rows[0].text
            yield line, "are in remarks beside the rows", is_data

    def _check_units(self) -> None:
        """A line of units counts only under the names, and may only be repeated."""
        under = (
            range(self._table.first_line, self._first) if any(self._table.units.values()) else ()
        )
        used = [_units_in(line.text) for line in self._others if line.number in under]
        for line in self._others:
            units = _units_in(line.text)
            is_near = line.number >= self._table.first_line - 2 and line.number not in self._skipped
            if units and units not in used and is_near and not _CLOCK.match(line.text):
                raise InputError(
                    f"{self._table.where(line.number)}: {quote(line.text.strip())} may give units, "
                    "or change them; keep to one line of units, just under the names, or leave "
                    f"this out with --skip-lines {line.number}"
                )

    @property
    def _is_a_row_due(self) -> bool:
        """Whether the run goes on to where the next row would be."""
        times = self._clock.times
        return len(times) < 2 or bool(2 * times[-1] - times[-2] <= self._clock.end)

    def _is_unexplained(self, line: Scanned) -> bool:
        """Whether it might be data, though it is no row. Totals and the last row's echo are not."""
        if line.number < self._first or _STATISTIC.search(line.text):
            return False
        is_named = self._names_a_variable(line)
        if not line.has_words and not is_named:
            # Totals lack the time, and come when no row is still due
            least = self._width - (self._is_a_row_due and self._height == 1)
            return len(line.numbers) >= max(least, 2) or (least == 1 and "." in line.text)
        return (is_named or line.run >= max(self._width, 2)) and not self._is_an_echo(line)

    def _names_a_variable(self, line: Scanned) -> bool:
        return any(map(self._vocabulary.is_variable, _NAMED.findall(line.text)))

    def _is_an_echo(self, line: Scanned) -> bool:
        """Whether its numbers are all in the record above it, to their digits."""
        end = bisect(self._row_lines, line.number, key=lambda row: row.number)
        record = self._row_lines[max(end - self._height, 0) : end]
        there = [x for n in record for x in Scanned.of(0, n.text, self._separator).numbers]
        return all(
            np.isfinite(x)
            and any(abs(x - y) <= 1.001 * parse_real(repr(x)).half_unit for y in there)
            for x in line.numbers
        )

    def _is_a_dead_row(self, line: Scanned) -> bool:
        """One with nothing but asterisks, NA or empty cells. A rule or a blank row is like that."""
        has_cells = len(line.shape) >= max(self._width, 2) and len(line.cells) <= len(
            self._rows[0].cells
        )
        if line.number > self._last:
            is_missed = self._is_a_row_due
        elif line.number < self._first:
            is_missed = bool(self._clock.times[0] > 0)
        else:
            is_missed = self._holes is None
        is_as_long = any(len(line.text) == len(row.text) for row in self._rows)
        return (
            has_cells or self._fills_a_hole(line) or bool(is_missed and is_as_long and line.shape)
        )

    def _could_be_a_row(self, lines: list[Scanned]) -> bool:
        """The first of `lines`. If a record takes several, the others may be the rest of it."""
        line = lines[0]
        if line.number < min(self._table.first_line, self._first):
            return self._is_an_earlier_row(line)
        if not line.numbers:
            return self._is_a_dead_row(line)
        if self._height > 1 and self._width < 2:
            is_record = sum(len(part.numbers) for part in lines) >= len(self._table.cells)
            return is_record and self._carries_on(line, line.numbers[:1])
        return self._has_a_rows_time(line) or self._has_a_rows_cells(line)

    def _has_a_rows_time(self, line: Scanned) -> bool:
        """Whether its time would fit here, whatever has become of the rest."""
        if line.is_prose and _TOTAL.search(line.text):
            return False
        if not line.is_prose and len(line.numbers) >= self._width - 2 and self._fills_a_hole(line):
            return True
        spare = len(line.numbers) - self._width
        if spare >= 0 and not line.is_prose:
            return self._carries_on(line, line.numbers[: spare + self._place + 1])
        if self._separator:
            is_wide = len(line.cells) >= len(self._table.cells)
            if not is_wide or line.cells[self._place] != "n":
                return False
            return self._carries_on(line, line.numbers[: self._place + 1])
        is_alone = len(line.shape) == 1 and line.number < self._last  # a page's number
        is_first = line.shape[0] == "n" and not self._place and not is_alone
        is_like = not line.is_prose or len(line.cells) <= len(self._rows[0].cells)
        return is_first and is_like and self._carries_on(line, line.numbers[:1])

    def _has_a_rows_cells(self, line: Scanned) -> bool:
        """Whether it has them all, or all but one, whatever its time is."""
        count, width = len(line.numbers), self._width
        is_inside = line.number < self._last
        is_one_off = any(
            len(line.cells) == len(row.cells) and sum(map(str.__ne__, line.cells, row.cells)) < 2
            for row in self._rows
        )
        if line.is_prose and line.number > self._first:
            return is_one_off and len(line.cells) > 2 and self._carries_on(line, line.numbers)
        if is_inside and (line.run >= max(width, 2) or (count > 1 and not line.has_words)):
            return True
        if self._height > 1 or (not line.has_words and count >= width):
            return False  # the rest of a record would be here too; and bare numbers are a gap
        is_labelled = any("w" in row.shape for row in self._rows)
        is_named = line.shape[0] == "w" and line.has_words and _TOTAL.search(line.text)
        is_short = line.shape == "w" + "n" * (width - 1) or count == len(
            _ASSIGNED.findall(line.text)
        )
        is_short = is_short and not self._carries_on(line, line.numbers[:1])
        if not is_inside and is_named and (not is_labelled or (is_short and count < width)):
            return False  # a total
        if is_labelled and "w" in line.shape and count >= width - 1:
            longest = max(len(row.cells) for row in self._rows)
            if line.run >= max(width - 1, 2) or len(line.cells) <= longest + 1:
                return True
        return is_one_off

    def _is_an_earlier_row(self, line: Scanned) -> bool:
        """Above the heading, it may be if it is like the first row, and that is not the start."""
        row, is_start = self._rows[0], self._clock.times[0] <= 0
        if len(line.numbers) < self._width - 1 or line.is_prose:
            return False
        is_like = len(line.text) == len(row.text) and len(line.cells) == len(row.cells)
        if self._table.first_line == self._first == line.number + 1:  # there is no heading
            return len(line.text) == len(row.text) or (not is_start and line.cells == row.cells)
        return not is_start and (is_like or bool(self._separator and line.cells == row.cells))

    def _carries_on(self, line: Scanned, numbers: Sequence[float]) -> bool:
        """Whether any of those could be a time between those of the rows around the line."""
        _, lines, times, seconds, _ = self._clock
        if seconds is None:
            return _NOT_DATA.search(line.text) is not None
        after = bisect(lines, line.number)
        low, high = -np.inf, np.inf
        if self._in_order and after:
            low = times[after - 1] if after < len(times) else np.nextafter(times[-1], np.inf)
        if self._in_order and after < len(times):
            high = times[after]
        return any(low <= seconds(number) <= high for number in numbers)

    def _fills_a_hole(self, line: Scanned) -> bool:
        """Whether it stands where rows that are evenly spaced lack one."""
        return bisect(self._clock.lines, line.number) in (self._holes or ())

    def _second_table(self, lines: list[Scanned]) -> set[int]:
        """Lines of one shape, one under another, whose first numbers rise.

        Inputs above the table, such as a matrix, are none unless a time heads them.
        """
        clocks = (line.number for line in self._others if _CLOCK.match(line.text))
        top = min(next(clocks, self._first), self._first)
        found: set[int] = set()
        for _, run in groupby(enumerate(lines), lambda n: (n[1].number - n[0], n[1].shape)):
            rows = [line for _, line in run if line.number > top and line.shape.startswith("nn")]
            if len(rows) > 1 and np.all(np.diff([line.numbers[0] for line in rows]) > 0):
                found.update(line.number for line in rows)
        return found

    def _beside_the_cells(self) -> Iterator[Scanned]:
        """What is left of a row's line without its cells. Mostly, all the digits are in them."""
        table = self._table
        if sum(map(_digits, table.cells.values())) == _digits([n.text for n in self._row_lines]):
            return
        taken: Counter[int] = Counter()
        for name, cells in table.cells.items():
            for cell, number in zip(cells, table.lines[name], strict=True):
                taken[number] += max(len(cell.split()), 1)
        for row in self._row_lines:
            line = Scanned.of(row.number, row.text, self._separator)
            if (extra := len(line.numbers) - taken[row.number]) > 0 and "w" in line.shape:
                yield line._replace(numbers=line.numbers[-extra:], shape="n" * extra)

    def _refusal(self, line: Scanned) -> InputError:
        return InputError(
            f"{self._table.where(line.number)}: {quote(line.text.strip())} could be a row, but "
            "does not fit the table's columns; correct it, or if it is no row, leave it out with "
            f"--skip-lines {line.number} or a # before it"
        )


def holes(times: Array) -> set[int] | None:
    """The rows that come after a missing one; or None, if the rows are not evenly spaced."""
    strides = np.diff(times)
    if len(rising := strides[strides > 0]) < 3:
        return None
    with np.errstate(all="ignore"):
        counts = strides / rising[:-1].min()  # the last row may come early, at the run's end
        is_even = np.all(np.abs(counts - np.round(counts))[:-1] < 0.01)
    return set((np.flatnonzero(counts > 1.5) + 1).tolist()) if is_even else None


def _units_in(text: str) -> list[str]:
    """If it is a line of units."""
    found = re.findall(r'[^\s,;|"#!]+', re.sub(r"(?i)\bunits?\b:?", "", text[:2000]))
    words = [word.strip("()[]{}") for word in found]
    units = [word for word in words if word.strip("-1")]
    return units if len(words) > 1 and all(map(is_unit, units)) else []


def _digits(texts: Sequence[str]) -> int:
    blocks = ("".join(texts[k : k + 10_000]) for k in range(0, len(texts), 10_000))
    codes = (np.frombuffer(block.encode(errors="replace"), np.uint8) for block in blocks)
    return sum(int(np.count_nonzero(block - ord("0") < 10)) for block in codes)
