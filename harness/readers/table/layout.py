"""Accounting for every line of a sheet, as a row, a heading or the furniture around them."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain

from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table.headings import Finder, Heading, Rank
from msfcsim.harness.readers.table.labelled import read_labelled
from msfcsim.harness.readers.table.lines import Line, Sheet
from msfcsim.harness.readers.table.marks import with_plain_numbers
from msfcsim.harness.readers.table.model import Field, Table
from msfcsim.harness.readers.table.names import Vocabulary
from msfcsim.harness.readers.table.records import first_number, read_records
from msfcsim.harness.readers.table.rows import Pattern


@dataclass
class _Section:
    """All the lines under one heading, however often it is repeated, and where it last was."""

    heading: Heading
    last: int = 0
    lines: list[Line] = field(default_factory=list)

    @property
    def size(self) -> int:
        return sum(not line.form.wordy and bool(line.form.places) for line in self.lines)


def read_sheet(sheet: Sheet, vocabulary: Vocabulary, names: Sequence[str] = ()) -> Table:
    headings = Finder(sheet, vocabulary).headings()
    number, fields = _fields(sheet, headings, vocabulary, names)
    read = set(chain.from_iterable({id(f.lines): f.lines for f in fields}.values()))
    others = [
        line.number
        for line in sheet.lines
        if line.number not in read and line.form.places and not line.form.wordy
    ]
    if others:
        sheet.notes.append(
            f"Lines with numbers that were taken for titles, inputs or footers: {len(others):,}, "
            f"the first at {sheet.where(others[0])}"
        )
    fields = with_plain_numbers(fields, sheet.separator)
    return Table.of(sheet.where(number), sheet.where, fields, sheet.notes)


def _fields(
    sheet: Sheet, headings: list[tuple[int, Heading]], vocabulary: Vocabulary, names: Sequence[str]
) -> tuple[int, list[Field]]:
    """The columns, after the number of the line that names them."""
    top = max((heading.rank for _, heading in headings), default=Rank.PROSE)
    if names:
        return _headless(sheet, names, vocabulary)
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
    rows = [line for line in sheet.lines[:1000] if line.form.skeleton == "n" and line.form.places]
    if rows:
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
    if not (blocks := Pattern(sheet.lines).blocks(sheet.lines)):
        raise _no_table(sheet)
    longest = max(blocks, key=len)
    pattern = Pattern(longest)
    kept = [k for k, block in enumerate(blocks) if block is longest or _is_like(pattern, block)]
    rows = list(chain.from_iterable(blocks[kept[0] : kept[-1] + 1]))
    heading = Heading.of(names, rows[0].number, vocabulary)
    return heading.number, read_records(sheet, heading, rows, vocabulary)


def _headed(
    sheet: Sheet, headings: list[tuple[int, Heading]], vocabulary: Vocabulary
) -> tuple[int, list[Field]]:
    sections = _sections(sheet, headings)
    main = max(reversed(sections), key=lambda s: (s.heading.rank > Rank.CLOCK, s.size))
    rows = _rows(sheet, main)
    pattern = Pattern(rows)
    # A file that starts in mid-page has rows above its first heading
    above = pattern.blocks(sheet.lines[: headings[0][0]])
    rows[:0] = chain.from_iterable(block for block in above if _leads_up_to(rows[0], block))
    fields = read_records(sheet, main.heading, rows, vocabulary)
    for other in sections:
        if other is main:
            continue
        if beside := _beside(sheet, other, fields, vocabulary):
            fields += beside
        elif not _is_furniture(other, rows[0], pattern):
            first, second = sorted((main.heading.number, other.heading.number))
            raise InputError(
                f"{sheet.where(second)}: a second table, whose rows are not those of the table on "
                f"line {first}; put each in a file of its own"
            )
    return main.heading.number, fields


def _sections(sheet: Sheet, headings: list[tuple[int, Heading]]) -> list[_Section]:
    sections: dict[tuple[str, ...], _Section] = {}
    stops = [start for start, _ in headings[1:]] + [len(sheet.lines)]
    for (start, heading), stop in zip(headings, stops, strict=True):
        section = sections.setdefault(tuple(n.text for n in heading.names), _Section(heading))
        for new, old in zip(heading.names, section.heading.names, strict=True):
            if new.unit and new.unit != old.unit:
                raise InputError(
                    f"{sheet.where(heading.number)}: the unit of {new.text} changes to {new.unit}; "
                    "keep to one"
                )
        section.last = heading.end
        section.lines += [line for line in sheet.lines[start:stop] if line.number > heading.end]
    return list(sections.values())


def _rows(sheet: Sheet, section: _Section) -> list[Line]:
    """All but a footer's numbers, which come last, after some text, and are unlike the rows."""
    if not (blocks := Pattern(section.lines).blocks(section.lines)):
        raise _no_table(sheet)
    sure = next((k for k, block in enumerate(blocks, 1) if block[-1].number > section.last), 1)
    if len(blocks) > sure:
        pattern = Pattern(chain.from_iterable(blocks[:sure]))
        while len(blocks) > sure and not _is_like(pattern, blocks[-1]):
            blocks.pop()
    return list(chain.from_iterable(blocks))


def _is_like(pattern: Pattern, lines: Iterable[Line]) -> bool:
    return any(pattern.resembles(line.form) for line in lines if pattern.is_row(line.form))


def _leads_up_to(row: Line, lines: Iterable[Line]) -> bool:
    """Whether any of the lines could be an earlier row."""
    pattern, time = Pattern([row]), first_number(row)
    return any(
        line.form.skeleton == row.form.skeleton
        and len(line.form.places) == len(row.form.places)
        and pattern.resembles(line.form)
        and 0 <= first_number(line) < time
        for line in lines
    )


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
    if not all(cells in times for cells in clocks):
        return []
    return [field for field in more if not vocabulary.is_clock(field.name)]


def _is_furniture(section: _Section, first: Line, pattern: Pattern) -> bool:
    """Inputs or results under names of their own: one line of them, or none of our variables."""
    if section.heading.rank > Rank.CLOCK and section.size > 1:
        return False
    if section.last < first.number:
        return not _leads_up_to(first, section.lines)
    return not _is_like(pattern, section.lines)
