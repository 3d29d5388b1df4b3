"""A guess at the layout of a sheet: its headings, and the rows under them."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import chain

from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table.decimal_marks import with_plain_numbers
from msfcsim.harness.readers.table.headings import Finder, Heading, Rank
from msfcsim.harness.readers.table.labelled import read_labelled
from msfcsim.harness.readers.table.lines import Line, Sheet
from msfcsim.harness.readers.table.model import Field, Table
from msfcsim.harness.readers.table.names import Vocabulary
from msfcsim.harness.readers.table.records import read_records
from msfcsim.harness.readers.table.rows import blocks_of, leads_up_to, with_their_like

_MOST_TITLES = 5
_COMMON_FACTOR = re.compile(r" *1\.0e[+-]\d+ \*")


@dataclass
class _Section:
    """All the lines under one heading, however often it is repeated, and where it last was."""

    heading: Heading
    last: int = 0
    lines: list[Line] = field(default_factory=list)

    @property
    def size(self) -> int:
        """How many lines are alike, as its rows are."""
        forms = (line.form for line in self.lines if line.form.places and not line.form.remark)
        return max(Counter((form.skeleton, form.count) for form in forms).values(), default=0)


def read_sheet(sheet: Sheet, vocabulary: Vocabulary, names: Sequence[str] = ()) -> Table:
    headings = Finder(sheet, vocabulary).headings()
    number, fields = _fields(sheet, headings, vocabulary, names)
    table = Table.of(sheet.where(number), sheet.where, with_plain_numbers(fields, sheet))
    return replace(table, sheet=sheet, first_line=number)


def _fields(
    sheet: Sheet, headings: list[tuple[int, Heading]], vocabulary: Vocabulary, names: Sequence[str]
) -> tuple[int, list[Field]]:
    """The columns, after the number of the line that names them."""
    top = max((heading.rank for _, heading in headings), default=Rank.PROSE)
    for line in (line for line in sheet.lines[:1000] if _COMMON_FACTOR.fullmatch(line.text)):
        raise InputError(
            f"{sheet.where(line.number)}: this is the scale factor of MATLAB's display; save the "
            "table with writematrix"
        )
    if names:
        return _headless(sheet, names, vocabulary)
    groups = [line for line in sheet.lines[:1000] if line.text.lstrip().startswith("&")]
    if top < Rank.VARIABLE and len(groups) > 2:
        raise InputError(
            f"{sheet.where(groups[0].number)}: this is NAMELIST output, which is not read as a "
            "table; print a line of names, and then each row with WRITE (*, *) or a FORMAT"
        )
    if top < Rank.SURE and (fields := read_labelled(sheet, vocabulary)):
        return fields[0].lines[0], fields
    try:
        if headings:
            return _headed(sheet, headings, vocabulary)
        raise _no_table(sheet)
    except InputError:
        if top < Rank.VARIABLE and vocabulary.headless and not sheet.separator:
            with suppress(InputError):
                return _headless(sheet, vocabulary.headless, vocabulary)
        raise


def _no_table(sheet: Sheet) -> InputError:
    if rows := [n for n in sheet.lines[:1000] if n.form.skeleton == "n" and n.form.places]:
        return InputError(
            f"{sheet.where(rows[0].number)}: numbers with no heading above them; give a line of "
            "column names, or name the columns with --names"
        )
    where = sheet.where(sheet.lines[0].number if sheet.lines else 1)
    return InputError(f"{where}: no table here; give a line of column names, then rows of numbers")


def _headless(
    sheet: Sheet, names: Sequence[str], vocabulary: Vocabulary
) -> tuple[int, list[Field]]:
    """The rows are the longest block of numbers, and the blocks around it that are like it."""
    if not (blocks := blocks_of(sheet.lines, len(vocabulary.expand(names)))):
        raise _no_table(sheet)
    longest = max(range(len(blocks)), key=lambda k: (len(blocks[k]), k))
    rows = with_their_like(blocks, longest, longest + 1)
    heading = Heading.of(names, rows[0].number, vocabulary)
    return heading.number, read_records(sheet, heading, rows, vocabulary)


def _headed(
    sheet: Sheet, headings: list[tuple[int, Heading]], vocabulary: Vocabulary
) -> tuple[int, list[Field]]:
    sections = _sections(sheet, headings)
    main = max(reversed(sections), key=lambda s: (s.heading.rank > Rank.CLOCK, s.size))
    rows = _rows(sheet, main)
    # A file that starts in mid-page has rows above its first heading
    above = blocks_of(sheet.lines[: headings[0][0]], main.heading.size)
    rows[:0] = chain.from_iterable(block for block in above if leads_up_to(rows[0], block))
    fields = read_records(sheet, main.heading, rows, vocabulary)
    for other in sections:
        if other is not main and (beside := _beside(sheet, other, fields, vocabulary)):
            fields += beside
        elif other is not main and other.heading.rank > Rank.CLOCK and other.size > 1:
            first, second = sorted((main.heading.number, other.heading.number))
            raise InputError(
                f"{sheet.where(second)}: a second table, whose rows are not those of the table on "
                f"line {first}; put each in a file of its own, or leave one out with --skip-lines"
            )
    return main.heading.number, fields


def _sections(sheet: Sheet, headings: list[tuple[int, Heading]]) -> list[_Section]:
    sections: dict[tuple[str, ...], _Section] = {}
    top = sheet.lines[max(headings[0][0] - _MOST_TITLES, 0) : headings[0][0]]
    stops = [start for start, _ in headings[1:]] + [len(sheet.lines)]
    for (start, heading), stop in zip(headings, stops, strict=True):
        section = sections.setdefault(tuple(n.text for n in heading.names), _Section(heading))
        section.last = heading.end
        lines = [line for line in sheet.lines[start:stop] if line.number > heading.end]
        section.lines += _without_titles(lines, top, is_last=stop == len(sheet.lines))
    return list(sections.values())


def _without_titles(lines: list[Line], top: list[Line], is_last: bool) -> list[Line]:
    """What stands at the `top` of the first page is no row on the others, though it has numbers."""
    for title in () if is_last else reversed(top):
        last = lines[-1] if lines else None
        if last and (last.text == title.text or last.form.kinds == title.form.kinds == "i"):
            lines.pop()
    return lines


def _rows(sheet: Sheet, section: _Section) -> list[Line]:
    """All but a footer's numbers, which come last, after some text, and are unlike the rows."""
    if not (blocks := blocks_of(section.lines, section.heading.size)):
        raise _no_table(sheet)
    sure = next((k for k, block in enumerate(blocks, 1) if block[-1].number > section.last), 1)
    return with_their_like(blocks, 0, sure)


def _beside(
    sheet: Sheet, section: _Section, fields: list[Field], vocabulary: Vocabulary
) -> list[Field]:
    """The columns of a further table, if it has the same times."""
    try:
        more = read_records(sheet, section.heading, _rows(sheet, section), vocabulary)
    except InputError:
        return []
    times = [field.cells for field in fields if vocabulary.is_clock(field.name)]
    clocks = [field.cells for field in more if vocabulary.is_clock(field.name)]
    is_beside = all(cells in times for cells in clocks)
    return [field for field in more if is_beside and not vocabulary.is_clock(field.name)]
