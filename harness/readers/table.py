"""Tables of numbers in CSV, keeping how many digits each cell printed."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import is_not_finite, is_number, parse_real
from msfcsim.harness.readers.text import is_comment, text_lines

Array = np.ndarray[Any, Any]


@dataclass(frozen=True)
class Column:
    """Cells as written, their values, and half a unit of each one's last digit."""

    texts: list[str]
    values: Array
    half_units: Array

    @classmethod
    def parse(cls, name: str, texts: list[str], places: list[str]) -> "Column":
        """NaN and infinity are read as such, for a comparison to report."""
        values, half_units = np.empty(len(texts)), np.zeros(len(texts))
        for row, text in enumerate(texts):
            try:
                values[row], half_units[row] = parse_real(text)
            except InputError as error:
                if not is_not_finite(text):
                    raise InputError(f"{places[row]}: column {name}: {error}") from None
                values[row] = float(text)
        return cls(texts, values, half_units)


@dataclass(frozen=True)
class Table:
    """Named columns of text. `header` and `places` give the `file:line` of the names and rows."""

    path: Path
    header: str
    places: list[str]
    cells: dict[str, list[str]]

    def column(self, name: str) -> Column:
        return Column.parse(name, self.cells[name], self.places)


def read_table(path: Path) -> Table:
    """A header and rows, split by commas, semicolons, tabs or spaces. A title may come first.

    Unless commas split the cells, a comma inside a number is a decimal point.
    """
    lines = [(where, line) for where, line in text_lines(path) if line.strip(",; \t")]
    start = next((k for k, (_, line) in enumerate(lines) if _is_row(line)), None)
    if not start:
        where = lines[0][0] if lines else f"{path}:1"
        raise InputError(
            f"{where}: no table here; give a line of column names, then rows of numbers"
        )
    top, header = _header(lines[:start])
    rows = [(where, line) for where, line in lines[start:] if not is_comment(line)]
    bare = re.sub(r"\([^()]*\)", "", header)
    separator = next((mark for mark in ";\t," if mark in bare), " ")
    names = _split(top, re.sub(r"\([^()]*\)", _hide_commas, header), separator, 0)
    names = [name.replace("\x01", ",") for name in names]
    _check_names(top, names)

    columns: list[list[str]] = [[] for _ in names]
    for where, line in rows:
        cells = _split(where, line, separator, len(names))
        if len(cells) != len(names):
            raise InputError(
                f"{where}: {len(cells)} values under {len(names)} column names; a value is "
                "missing or extra (with decimal commas, separate the cells with semicolons)"
            )
        for column, cell in zip(columns, cells, strict=True):
            column.append(cell.replace(",", ".") if is_number(cell.replace(",", ".")) else cell)
    return Table(path, top, [where for where, _ in rows], dict(zip(names, columns, strict=True)))


def _header(above: list[tuple[str, str]]) -> tuple[str, str]:
    """The nearest line that names a time or a step, even in a comment, and else the last.

    Units or a rule may lie under it. A line with a number in it may not: it is a damaged row.
    """
    for where, line in reversed(above):
        words = _words(line.lstrip("#!"))
        if len(words) > 1 and {"time", "step"} & {word.lower() for word in words}:
            if not is_comment(line) or all(is_comment(other) for _, other in above):
                return where, line.lstrip("#! ")
        elif any(map(is_number, words)) and not is_comment(line):
            break
    where, line = ([entry for entry in above if not is_comment(entry[1])] or above)[-1]
    if len(above) > 1 and 2 * sum(map(is_number, _words(line))) >= len(_words(line)):
        raise InputError(f"{where}: {quote(line)} is neither column names nor a row; correct it")
    return where, line.lstrip("#! ")


def _words(line: str) -> list[str]:
    return re.findall(r'[^\s,;"]+', re.sub(r"\([^()]*\)", "", line))


def _is_row(line: str) -> bool:
    """Whether most of a line's words are numbers, or the asterisks of an overflow."""
    words = _words(line)
    numbers = sum(map(is_number, words))
    damaged = sum(not word.strip("*") or is_not_finite(word) for word in words)
    return (
        numbers > 0
        and not is_comment(line)
        and len(words) > 1
        and 2 * (numbers + damaged) >= len(words)
        and (is_number(words[0]) or not words[0][0].isalpha() or is_not_finite(words[0]))
    )


def _hide_commas(match: re.Match[str]) -> str:
    """So that an unquoted D1D2(1,2) stays one name."""
    return match[0].replace(" ", "").replace(",", "\x01")


def _split(where: str, line: str, separator: str, least: int) -> list[str]:
    """Empty cells at the end are dropped, beyond the `least`th."""
    if separator == " ":
        return [cell.strip('"') for cell in line.split()]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error as error:
        raise InputError(f"{where}: {error}; check the quotation marks") from None
    cells = [cell.strip() for cell in cells]
    while len(cells) > least and not cells[-1]:
        cells.pop()
    return cells


def _check_names(where: str, names: list[str]) -> None:
    seen = set()
    for name in names:
        if name.upper() in seen:
            raise InputError(f"{where}: two columns are named {quote(name)}; rename or drop one")
        seen.add(name.upper())
