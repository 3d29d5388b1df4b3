"""Finding the lines that name the columns, and reading their names and units."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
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
        names = ["" if name == "-" else name for name in names]
        spellings = (vocabulary.expand(names), names)
        return cls(
            number, number, [[list(map(Name, spelling))] for spelling in spellings], given=True
        )

    @property
    def names(self) -> list[Name]:
        return self.readings[0][0]


class Finder:
    """Reads headings in one sheet."""

    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        self._lines, self._separator = sheet.lines, sheet.separator
        self._vocabulary = vocabulary
        self._ranks: dict[str, Rank] = {}
        self._readings: dict[tuple[str, ...], list[list[list[Name]]]] = {}

    def headings(self) -> list[tuple[int, Heading]]:
        """The likeliest ones, and any other with a name for each cell under it, by their index."""
        found = [(self._start(run), run.stop) for run in self._runs()]
        top = max((self._rank(self._lines[start]) for start, _ in found), default=Rank.PROSE)
        if not top:
            # With no time or step to go by, it is the last line of words above the first row
            found = [
                (k, stop)
                for k, stop in found
                if self._lines[stop].form.kinds.count("f") > 1
                or self._lines[stop].form.skeleton == "n"
            ][:1]
        headings = []
        for start, stop in found:
            line = self._lines[start]
            rank = self._rank(line)
            if rank == top or (
                rank and len(self._names(line)) == len(self._lines[stop].form.kinds)
            ):
                end = max(
                    under.number
                    for under in self._lines[start:stop]
                    if under is line or self._is_units(under)
                )
                headings.append((start, Heading(line.number, end, self._read(start, stop), rank)))
        return headings

    def _runs(self) -> Iterator[range]:
        """Each run of lines of words that has numbers under it."""
        start = None
        for k, line in enumerate(self._lines):
            form = line.form
            if not form.wordy and form.places and not (start == k - 1 and self._is_units(line)):
                if start is not None:
                    yield range(max(start, k - _MOST_LINES), k)
                start = None
            elif start is None and form.wordy:
                start = k

    def _start(self, run: range) -> int:
        """The first line that is surely names, or else the last of the likeliest."""

        def likelihood(k: int) -> tuple[int, ...]:
            line = self._lines[k]
            rank, is_plain = self._rank(line), bool(line.form.kinds)
            is_names = self._has_letters(line) and not (k > run.start and self._is_units(line))
            return is_names, rank > Rank.CLOCK, is_plain, rank, -k if rank == Rank.SURE else k

        return max(run, key=likelihood)

    def _rank(self, line: Line) -> Rank:
        if line.text not in self._ranks:
            self._ranks[line.text] = max(
                self._rank_of([name.text for name in self._names(line, pattern) if name.text])
                for pattern in (_WORD, _PHRASE)
            )
        return self._ranks[line.text]

    def _rank_of(self, names: list[str]) -> Rank:
        if not (clocks := sum(map(self._vocabulary.is_clock, names))):
            return Rank.PROSE
        if not (variables := sum(map(self._vocabulary.is_variable, names))):
            return Rank.CLOCK if len(names) > 1 else Rank.PROSE
        return Rank.SURE if 2 * (clocks + variables) > len(names) else Rank.VARIABLE

    def _read(self, start: int, stop: int) -> list[list[list[Name]]]:
        """The lines under the first may go on with its names, or give units, or say nothing."""
        under = [line for line in self._lines[start + 1 : stop] if self._has_letters(line)]
        under = [
            line
            for line in under
            if line.form.kinds or not self._lines[start].form.kinds or self._is_units(line)
        ]
        lines = {self._text(line): line for line in (self._lines[start], *under)}
        if (key := tuple(lines)) not in self._readings:
            first, *rest = lines.values()
            units = [line for line in under if self._is_units(line)]
            named = [first, *(line for line in rest if line not in units)]
            self._readings[key] = list(self._spellings(named, units))
        return self._readings[key]

    def _spellings(self, named: list[Line], units: list[Line]) -> Iterator[list[list[Name]]]:
        """Names may be single words or have spaces in them, and a whole array may have just one."""
        spread = self._vocabulary.spread
        for pattern in (_WORD,) if self._separator else (_WORD, _PHRASE):
            lines = [self._names(line, pattern) for line in named]
            for k, line in enumerate(units[: len(lines)]):
                lines[k] = self._with_units(lines[k], self._units(line))
            wide = [
                [name._replace(text=text) for name in names for text in spread(name.text)]
                for names in lines
            ]
            for count in range(1 if self._separator else len(lines), 0, -1):
                yield from (lines[:count], wide[:count])

    def _with_units(self, names: list[Name], units: list[Name]) -> list[Name]:
        """A unit belongs to the name above it, or where each has one, to the name in its turn."""
        names = list(names)
        for turn, unit in enumerate(units):
            if len(units) != len(names):
                turn = min(range(len(names)), key=lambda k: abs(names[k].end - unit.end))
            text = unit.text[1:-1] if re.fullmatch(_GROUP, unit.text) else unit.text
            names[turn] = names[turn]._replace(unit=text.strip() or names[turn].unit)
        return names

    def _is_units(self, line: Line) -> bool:
        words = [name.text for name in self._units(line) if name.text.strip("-1")]
        if any(map(self._vocabulary.is_clock, words)) or len(line.form.places) > len(words):
            return False
        if line.form.places and not all(
            name.text == "1" or not name.text[:1].isdigit() for name in self._units(line)
        ):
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
        """The line without a comment's mark, carriage control or a page number, and no shorter."""
        marks = r"^ *[#!%]+" if self._separator else r"^(?: *[#!%]+|[01+])"
        return PAGE.sub("", re.sub(marks, lambda mark: " " * len(mark[0]), line.text))

    def _names(self, line: Line, pattern: re.Pattern[str] = _WORD) -> list[Name]:
        text = self._text(line)
        if not self._separator:
            return [Name(_tidy(word[0].strip('"')), word.end()) for word in pattern.finditer(text)]
        # An unquoted D1D2(1,2) is one name
        hidden = re.sub(_GROUP, lambda group: group[0].replace(",", "\x01"), text)
        cells = [_tidy(cell.replace("\x01", ",")) for cell in split_cells(hidden, self._separator)]
        return [Name(cell, k) for k, cell in enumerate(cells)]


def _tidy(name: str) -> str:
    """Without the blanks that an I field leaves in a subscript."""
    return re.sub(r"\([\d ,]{1,40}\)", lambda subscript: subscript[0].replace(" ", ""), name)
