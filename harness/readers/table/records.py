"""From rows and a heading to named columns. A printed record may take several lines."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate, chain, pairwise, product

from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.table import fields
from msfcsim.harness.readers.table.headings import Heading, Name
from msfcsim.harness.readers.table.lines import Line, Sheet, is_numeric, split_cells
from msfcsim.harness.readers.table.model import Field
from msfcsim.harness.readers.table.names import Vocabulary, is_unit
from msfcsim.harness.readers.table.rows import first_number

_WRAPS_AT = 72  # the least width at which a compiler breaks list-directed output


def read_records(
    sheet: Sheet, heading: Heading, rows: Sequence[Line], vocabulary: Vocabulary
) -> list[Field]:
    try:
        if sheet.separator:
            return _separated(sheet, heading, rows)
        return _printed(sheet, heading, rows, vocabulary)
    except InputError:
        for names in (list(chain.from_iterable(reading)) for reading in heading.readings):
            if found := _list_directed(rows, names):
                return found
        raise


def _list_directed(rows: Sequence[Line], names: list[Name]) -> list[Field]:
    """Records that go on to another line wherever the next value would not have fitted."""
    cells: list[tuple[str, int]] = []
    width = 0
    for row in rows:
        words = re.split(r",? +|,$", row.text.strip().rstrip(","))
        taken = len(cells) % len(names)
        if (taken and width + len(words[0]) + 2 < _WRAPS_AT) or taken + len(words) > len(names):
            return []
        cells += [(word, row.number) for word in words]
        width = len(row.text)
    if len(cells) % len(names) or len(cells) == len(rows) * len(names):
        return []
    columns = (zip(*cells[k :: len(names)], strict=True) for k in range(len(names)))
    return [Field(n.text, n.unit, list(c), at) for n, (c, at) in zip(names, columns, strict=True)]


def _separated(sheet: Sheet, heading: Heading, rows: Sequence[Line]) -> list[Field]:
    """Empty cells may follow the last name, and a last column of text may be left out."""
    forms = {row.form for row in rows}
    width = max(len(form.kinds) for form in forms)
    names = next((names for (names,) in heading.readings if len(names) == width), heading.names)
    # A row may stop short of columns that hold text or nothing, but not of one that is only named
    needed = max((k for form in forms for k, _ in form.places), default=0) + 1
    needed = max([needed, *(k for k, name in enumerate(names, 1) if name.text and k > width)])

    def filled(row: Line) -> list[str]:
        try:
            cells = split_cells(row.text, sheet.separator, strict=True)
        except csv.Error as error:
            raise InputError(f"{sheet.where(row.number)}: {error}; check the quotes") from None
        if any(cells[len(names) :]) or len(cells) < min(needed, len(names)):
            raise InputError(
                f"{sheet.where(row.number)}: {len(cells)} values under {len(names)} column names; "
                "a value is missing or extra (with decimal commas or thousands, separate the "
                f"cells with semicolons), so correct it, or give --skip-lines {row.number}"
            )
        return (cells + [""] * len(names))[: len(names)]

    # Splitting all the rows at once is much the quicker, where none is odd
    text = sheet.separator.join([row.text for row in rows])
    if '"' in text or {row.text.count(sheet.separator) for row in rows} != {len(names) - 1}:
        cells = list(chain.from_iterable(map(filled, rows)))
    else:
        cells = list(map(str.strip, text.split(sheet.separator)))
    lines = [row.number for row in rows]
    return [Field(n.text, n.unit, cells[k :: len(names)], lines) for k, n in enumerate(names)]


def _printed(
    sheet: Sheet, heading: Heading, rows: Sequence[Line], vocabulary: Vocabulary
) -> list[Field]:
    """The first way to cut the lines that gives a field for each name."""
    for height in _heights(heading, rows):
        readings = sorted(heading.readings, key=lambda reading: len(reading) != height)
        if height > 1 and _all_follow_on(rows, height):
            # Only names that are surely there can make such lines parts of one record
            readings = [
                reading
                for reading in readings
                if len(reading) == height
                and any(vocabulary.is_variable(n.text) for n in reading[1])
            ]
        lines = [[row.number for row in rows[k::height]] for k in range(height)]
        for cuts in _cuts(rows, height, readings) if readings else ():
            found = [field for pair in zip(cuts, lines, strict=True) for field in unnamed(*pair)]
            for reading in readings:
                if named := _named(found, list(chain.from_iterable(reading)), vocabulary):
                    return named
    raise _misfit(sheet, heading, rows)


def unnamed(cut: fields.Cut, lines: Sequence[int]) -> list[Field]:
    return [Field("", "", cells, lines, k in cut.guessed) for k, cells in enumerate(cut.columns)]


def _heights(heading: Heading, rows: Sequence[Line]) -> list[int]:
    """The numbers of lines that a record may take: the heading's, one, or as the values need."""
    heights = [len(heading.readings[0]), 1]
    for size in dict.fromkeys(sum(map(len, reading)) for reading in heading.readings):
        totals = accumulate(row.form.count for row in rows[:size])
        most = sum(total <= size for total in totals)
        heights += range(most, max(most - 3, 1), -1)
    return [height for height in dict.fromkeys(heights) if _repeats(rows, height)][:6]


def _repeats(rows: Sequence[Line], height: int) -> bool:
    """Whether the lines make whole records, and most are like their fellows in the next record."""
    alike = [
        a.form.count == b.form.count
        or len(a.text) == len(b.text)
        or a.form.places[:2] == b.form.places[:2]
        for a, b in zip(rows[:1000], rows[height:], strict=False)
    ]
    return len(rows) % height == 0 and 2 * sum(alike) >= len(alike)


def _all_follow_on(rows: Sequence[Line], height: int) -> bool:
    """Whether like lines start with a number that nearly always rises, as separate rows would."""
    rows = rows[: 50 * height]
    rises = [
        a.form.count == b.form.count and first_number(a) < first_number(b)
        for a, b in pairwise(rows)
    ]
    return all(2 * sum(rises[k::height]) >= len(rises[k::height]) for k in range(height))


def _cuts(
    rows: Sequence[Line], height: int, readings: list[list[list[Name]]]
) -> Iterator[list[fields.Cut]]:
    """Each way to cut all the lines of a record, likeliest first."""
    parts = [[row.text for row in rows[k::height]] for k in range(height)]
    ends = [[name.end for name in names] for names in readings[0]]
    touches = any(form.touches for form in {row.form for row in rows})
    at_edges = cache(lambda k: fields.at_edges(parts[k]))
    ways: list[Callable[[int], fields.Cut | None]] = [
        lambda k: None if touches else fields.at_blanks(parts[k]),
        lambda k: cut if (cut := at_edges(k)) and not cut.guessed else None,
        lambda k: fields.at_edges(parts[k], ends[k]) if len(ends) == height else None,
        at_edges,
        lambda k: fields.at_blanks(parts[k]) if touches else None,
        lambda k: fields.between_numbers(parts[k]),
    ]
    for way in ways:
        cuts = [cut for k in range(height) if (cut := way(k))]
        if len(cuts) == height:
            yield cuts


def _named(found: list[Field], names: list[Name], vocabulary: Vocabulary) -> list[Field] | None:
    """Text may have been cut at its spaces. It may have no name, unless one could be its own."""
    are_ours = all(vocabulary.is_clock(n.text) or vocabulary.is_variable(n.text) for n in names)
    found = list(found)
    for joins, k in product((_is_measure, _goes_on), range(len(found) - 1, 0, -1)):
        if len(found) > max(len(names), k) and joins(left := found[k - 1], right := found[k]):
            cells = [f"{a} {b}".strip() for a, b in zip(left.cells, right.cells, strict=True)]
            found[k - 1 : k + 1] = [left._replace(cells=cells)]
    for k in range(len(found) - 1, -1, -1):
        if (
            len(found) > len(names)
            and _is_text(found[k])
            and not re.search(r"\.\d", found[k].cells[0])
        ):
            found[k : k + 1] = [] if are_ours or not all(found[k].cells) else [found[k]]
    if len(found) == len(names) + 1 and names[0].end and _is_index(found[0], names[0]):
        names = [Name(""), *names]
    if len(found) != len(names):
        return None
    return [f._replace(name=n.text, unit=n.unit) for f, n in zip(found, names, strict=True)]


def _is_index(field: Field, first: Name) -> bool:
    """pandas and R print a column of row numbers, and start the heading to the right of it."""
    is_clear = first.end - len(first.text) >= len(field.cells[-1]) or field.cells[0] == "1"
    return is_clear and all(map(str.isdecimal, field.cells))


def _is_text(field: Field) -> bool:
    return not any(map(is_numeric, field.cells))


def _is_measure(left: Field, right: Field) -> bool:
    return all(is_unit(c.strip("()[]")) for c in set(right.cells) - {""}) and not _is_text(left)


def _goes_on(text: Field, right: Field) -> bool:
    """Whether a field is more of a remark, which may have a number in it in a few rows."""
    pairs = zip(text.cells, right.cells, strict=True)
    is_rare = not all(right.cells) and all(a or not b for a, b in pairs)
    return _is_text(text) and text.lines is right.lines and (_is_text(right) or is_rare)


def _misfit(sheet: Sheet, heading: Heading, rows: Sequence[Line]) -> InputError:
    """Blame the first line that is unlike those in its place in other records."""
    reading = heading.readings[0]
    size, counts = sum(map(len, reading)), [row.form.count for row in rows]
    height = len(reading)
    if height == 1:
        height = next((k for k, n in enumerate(accumulate(counts[:size]), 1) if n == size), 1)
        height = 1 if _all_follow_on(rows, height) else height
    sorts = [(row.form.count, row.form.skeleton) for row in rows]
    usual = [Counter(sorts[k::height][:5]).most_common(1) for k in range(height)]
    for k, (row, sort) in enumerate(zip(rows, sorts, strict=True)):
        if sort != (wanted := usual[k % height][0][0]):
            return InputError(
                f"{sheet.where(row.number)}: {sort[0]} values in {quote(row.text.strip())}, unlike "
                f"other rows, which have {wanted[0]}; a value, a word or a line is missing or "
                f"extra, so correct it, or give --skip-lines {row.number}"
            )
    if len(rows) % height and sum(counts[:height]) == size:
        return InputError(
            f"{sheet.where(rows[-1].number)}: the table ends inside a record of {height} lines; "
            "a line is missing here or above"
        )
    origin = "given" if heading.given else f"on line {heading.number}"
    return InputError(
        f"{sheet.where(rows[0].number)}: {sum(counts[:height])} values under {size} column names "
        f"{origin}; a value is missing or extra, or the columns cannot be told apart. Give "
        "--names, or end each name above the last digit of its column"
    )
