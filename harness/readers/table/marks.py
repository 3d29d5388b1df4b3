"""Decimal commas, and the marks that group thousands."""

import re
from collections.abc import Iterable

from msfcsim.harness.readers.table.model import Field

_EXPONENT = r"(?:[EeDd]?[+-]?\d+)?"
_GROUPED = {
    point: re.compile(rf"[+-]?[1-9]\d{{0,2}}(?:[{group}' ]\d{{3}})+(?:[{point}]\d*)?")
    for point, group in (".,", ",.")
}
_PLAIN = {point: re.compile(rf"[+-]?\d*+[{point}]\d*+{_EXPONENT}") for point in ".,"}


def with_plain_numbers(fields: list[Field], separator: str) -> list[Field]:
    """Each number with a decimal point and no grouping.

    `116,680` could be either. The other cells of its column decide, or else those of the table, or
    else the commas between the cells. Where nothing does it is left as it is, to be refused.
    """
    if not any(re.search(r"\d[,' ]\d|^[+-]?,\d", "\n".join(f.cells), re.M) for f in fields):
        return fields
    shown = [_points(field.cells) for field in fields]
    usual = set().union(*shown) or ({"."} if separator == "," else set())
    return [
        field._replace(cells=[_plain(cell, points or usual) for cell in field.cells])
        for field, points in zip(fields, shown, strict=True)
    ]


def _readings(cell: str) -> set[str]:
    """The decimal marks with which a cell is a number."""
    return {p for p in ".," if _PLAIN[p].fullmatch(cell) or _GROUPED[p].fullmatch(cell)}


def _points(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell can have and no other."""
    return {point for cell in set(cells) if len(marks := _readings(cell)) == 1 for point in marks}


def _plain(cell: str, usual: set[str]) -> str:
    marks = _readings(cell)
    if len(marks) > 1 and re.search("[.,]", cell):
        marks = usual if len(usual) == 1 else set()
    if not marks:
        return cell
    point = min(marks)
    return re.sub(r"[' .]" if point == "," else r"[' ,]", "", cell).replace(",", ".")
