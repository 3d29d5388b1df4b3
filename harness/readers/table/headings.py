"""Finding the lines that name the columns, and reading their names and units."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import groupby
from typing import NamedTuple

from msfcsim.harness.readers.table.lines import PAGE, Line, Sheet, split_cells
from msfcsim.harness.readers.table.names import Vocabulary, is_unit

_GROUP = r"(?:\([^()]{0,60}\)|\[[^\[\]]{0,60}\]|\{[^{}]{0,60}\})"
_WORD = re.compile(rf'"[^"]*"|{_GROUP}|[^\s(\[{{]++(?: {{0,2}}{_GROUP})*+(?:[_/,]\S++)?|\S')
_PHRASE = re.compile(r"\S++(?: \S++)*+")
_MOST_LINES = 200


class Rank(IntEnum):
    """How like a heading a line of words is."""

    PROSE = 0
    CLOCK = 1  # it names a time or a step
    VARIABLE = 2  # and a variable
    SURE = 3  # and little else


class Name(NamedTuple):
    """`end` is the column where it ends, or its cell."""

    text: str
    end: int = 0
    unit: str = ""


@dataclass(frozen=True)
class Heading:
    """The ways to read a heading, likeliest first. Each has a list of names for each line.

    It runs from line `number` to line `end`. `given` says that the user wrote the names.
    """

    number: int
    end: int
    readings: list[list[list[Name]]]
    rank: Rank = Rank.SURE
    given: bool = False

    @classmethod
    def of(cls, names: Sequence[str], number: int, vocabulary: Vocabulary) -> "Heading":
        """Names that are not in the file. A dash stands for a column that needs none."""
        line = [Name("" if name == "-" else name) for name in vocabulary.expand(names)]
        return cls(number, number, [[line]], given=True)

    @property
    def names(self) -> list[Name]:
        return self.readings[0][0]

    @property
    def size(self) -> int:
        return sum(map(len, self.readings[0]))


class Finder:
    """Reads headings in one sheet."""

    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        self._lines, self._separator = sheet.lines, sheet.separator
        self._vocabulary = vocabulary
        self._ranks: dict[tuple[str, ...], Rank] = {}
        self._readings: dict[tuple[str, ...], list[list[list[Name]]]] = {}

    def headings(self) -> list[tuple[int, Heading]]:
        """The likeliest ones, and any other that fits the line under it, each after its index."""
        lines = self._lines
        found = [range(self._start(run), run.stop) for run in self._runs()]
        ranks = [self._rank(run.start) for run in found]
        if not (top := max(ranks, default=Rank.PROSE)):
            # With no time or step to go by, it is the last line of words above the first row
            found = [run for run in found if "nt" not in lines[run.stop].form.skeleton[:2]]
            return [self._heading(run) for run in found if not lines[run.stop].form.remark][:1]
        return [
            self._heading(run)
            for run, rank in zip(found, ranks, strict=True)
            if rank == top or (rank and self._could_head(lines[run.start], lines[run.stop]))
        ]

    def _could_head(self, line: Line, row: Line) -> bool:
        names = self._names(line)
        return len(names) == len(row.form.kinds) and self._vocabulary.is_clock(names[0].text)

    def _runs(self) -> Iterator[range]:
        """Each run of lines of words that has numbers under it."""
        start = None
        for k, line in enumerate(self._lines):
            if not line.form.places:
                start = k if start is None else start
            elif start is not None and not self._is_units(line):
                yield range(max(start, k - _MOST_LINES), k)
                start = None

    def _start(self, run: range) -> int:
        """The first line that is surely names, or else the last of the likeliest."""

        def likelihood(k: int) -> tuple[int, ...]:
            line = self._lines[k]
            rank, is_plain = self._rank(k), bool(line.form.kinds)
            is_names = self._has_letters(line) and not (k > run.start and self._is_units(line))
            return is_names, rank > Rank.CLOCK, is_plain, rank, -k if rank == Rank.SURE else k

        return max(run, key=likelihood)

    def _rank(self, k: int) -> Rank:
        """A time may have a line to itself, above the other names."""
        line = self._lines[k]
        if not line.form.kinds and re.search(r"[\s,;=][+-]?\.?\d++(?![\w,)\]])", line.text):
            return Rank.PROSE  # a comment that gives a value
        lines = [line]
        if (
            not self._separator
            and not self._lines[k + 1].form.places
            and len(self._names(line)) == 1
            and self._vocabulary.is_clock(self._names(line)[0].text)
        ):
            lines.append(self._lines[k + 1])
        if (key := tuple(line.text for line in lines)) not in self._ranks:
            self._ranks[key] = max(
                self._rank_of(
                    [n.text for line in lines for n in self._names(line, pattern) if n.text]
                )
                for pattern in (_WORD, _PHRASE)
            )
        return self._ranks[key]

    def _rank_of(self, names: list[str]) -> Rank:
        if not (clocks := sum(map(self._vocabulary.is_clock, names))):
            return Rank.PROSE
        if not (variables := sum(map(self._vocabulary.is_variable, names))):
            return Rank.CLOCK if len(names) > 1 else Rank.PROSE
        return Rank.SURE if 2 * (clocks + variables) > len(names) else Rank.VARIABLE

    def _heading(self, run: range) -> tuple[int, Heading]:
        """The lines under the first may go on with its names, or give units, or say nothing."""
        first = self._lines[run.start]
        under = list(filter(self._has_letters, self._lines[run.start + 1 : run.stop]))
        units = list(filter(self._is_units, under))
        named = {
            self._text(line): line
            for line in (first, *under)
            if line not in units and bool(line.form.kinds) == bool(first.form.kinds)
        }
        if (key := tuple(map(self._text, (first, *under)))) not in self._readings:
            self._readings[key] = list(self._spellings(list(named.values()), units))
        end = [first, *units][-1].number
        return run.start, Heading(first.number, end, self._readings[key], self._rank(run.start))

    def _spellings(self, named: list[Line], units: list[Line]) -> Iterator[list[list[Name]]]:
        """Names may be single words or have spaces in them, and a whole array may have just one."""
        vocabulary = self._vocabulary
        for pattern in (_WORD,) if self._separator else (_WORD, _PHRASE):
            lines = [self._names(line, pattern) for line in named]
            later = (word for ns in lines for name in ns for word in name.text.split()[1:])
            if pattern is _PHRASE and any(
                w.isupper() and not is_unit(w) and vocabulary.is_variable(w) for w in later
            ):
                return  # one blank parts two names here
            # Lines of units, one or several, go with as many lines of names above them
            for k, group in groupby(units, lambda line: bisect(named, line)):
                for row, line in zip(range(k - 1, -1, -1), reversed(list(group)), strict=False):
                    lines[row] = self._with_units(lines[row], self._units(line))
            wide = [
                [name._replace(text=text) for name in ns for text in vocabulary.spread(name.text)]
                for ns in lines
            ]
            for count in range(1 if self._separator else len(lines), 0, -1):
                yield from (lines[:count], wide[:count])
                known = sum(vocabulary.is_variable(name.text) for name in lines[count - 1])
                if 2 * known >= len(lines[count - 1]):
                    break  # this line is surely names, and cannot be left out

    def _with_units(self, names: list[Name], units: list[Name]) -> list[Name]:
        """A unit belongs to the name above it, or where each has one, to the name in its turn."""
        names, ends = list(names), [name.end for name in names]
        for turn, unit in enumerate(units):
            if len(units) != len(names):
                after = min(bisect(ends, unit.end), len(ends) - 1)
                turn = min(max(after - 1, 0), after, key=lambda k: abs(ends[k] - unit.end))
            text = unit.text[1:-1] if re.fullmatch(_GROUP, unit.text) else unit.text
            names[turn] = names[turn]._replace(unit=text.strip() or names[turn].unit)
        return names

    def _is_units(self, line: Line) -> bool:
        words = [name.text for name in self._units(line) if name.text not in ("", "-", "1")]
        if not words or any(
            w[0] in "+-.0123456789" and not is_unit(w) for w in words if w.strip("-")
        ):
            return False
        if any(map(self._vocabulary.is_clock, words)):
            return False
        units = [word for word in words if is_unit(word) or re.fullmatch(_GROUP, word)]
        are_variables = all(word.isupper() and self._vocabulary.is_variable(word) for word in words)
        return 2 * len(units) >= len(words) and not are_variables

    def _units(self, line: Line) -> list[Name]:
        text = self._text(line)
        if self._separator and self._separator in text:
            return self._names(line)
        return [Name(word[0], word.end()) for word in re.finditer(rf"{_GROUP}|\S+", text)]

    def _has_letters(self, line: Line) -> bool:
        """A rule has none."""
        return any(map(str.isalpha, self._text(line)))

    def _text(self, line: Line) -> str:
        """The line without a page number, and with blanks for the mark of a comment."""
        return PAGE.sub(
            "", re.sub(r"(?i)^[ #!%]*(?:units?:|[#!%])", lambda mark: " " * len(mark[0]), line.text)
        )

    def _names(self, line: Line, pattern: re.Pattern[str] = _WORD) -> list[Name]:
        text = self._text(line)
        if not self._separator:
            return [Name(_tidy(word[0].strip('"')), word.end()) for word in pattern.finditer(text)]
        # An unquoted D1D2(1,2) is one name
        hidden = re.sub(_GROUP, lambda group: group[0].replace(",", "\x01"), text)
        cells = [_tidy(cell.replace("\x01", ",")) for cell in split_cells(hidden, self._separator)]
        return [Name(cell, k) for k, cell in enumerate(cells)]


def _tidy(name: str) -> str:
    """Without the blanks that an I field leaves in a subscript. The side of a box is no name."""
    name = "" if name in ("*", "|", ":") else name
    return re.sub(r"\([\d ,]{1,40}\)", lambda subscript: subscript[0].replace(" ", ""), name)
