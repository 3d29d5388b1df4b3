"""Decimal commas, and the marks that group thousands."""

import re
from collections.abc import Iterable, Iterator

from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.table.lines import Sheet
from msfcsim.harness.readers.table.model import Field

_EXPONENT = r"(?:[EeDd]?[+-]?\d+)?"
_GROUPED = {
    point: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+(?:[{point}]\d*)?")
    for point, group in (".,", ",.")
}
_PLAIN = {point: re.compile(rf"[+-]?\d*+[{point}]\d*+{_EXPONENT}") for point in ".,"}


def with_plain_numbers(fields: list[Field], sheet: Sheet) -> list[Field]:
    """Each number with a decimal point and no grouping.

    `116,680` could be either. The other cells of its column decide, or else those of the table, or
    else the commas between the cells.
    """
    texts = (text for f in fields if any(map((text := "\n".join(f.cells)).count, ",' ")))
    if not any(re.search(r"\d[,' ]\d|^[+-]?,\d", text, re.M) for text in texts):
        return fields
    shown = [_points(field.cells) for field in fields]
    usual = set().union(*shown) or ({"."} if sheet.separator == "," else set())
    return [
        field._replace(cells=list(_plain(field, points or usual, sheet)))
        for field, points in zip(fields, shown, strict=True)
    ]


def _readings(cell: str) -> set[str]:
    """The decimal marks with which a cell is a number."""
    return {p for p in ".," if _PLAIN[p].fullmatch(cell) or _GROUPED[p].fullmatch(cell)}


def _points(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell can have and no other."""
    return {point for cell in set(cells) if len(marks := _readings(cell)) == 1 for point in marks}


def _plain(field: Field, usual: set[str], sheet: Sheet) -> Iterator[str]:
    for cell, line in zip(field.cells, field.lines, strict=True):
        marks = _readings(cell)
        if len(marks) > 1 and re.search("[.,]", cell) and len(marks := usual) != 1:
            raise InputError(
                f"{sheet.where(line)}: column {field.name}: {quote(cell)} may have a decimal mark "
                "or a thousands separator; save the table without thousands separators, and with "
                "decimal points"
            )
        grouping = "[' .]" if marks == {","} else "[' ,]"
        yield re.sub(grouping, "", cell).replace(",", ".") if marks else cell
