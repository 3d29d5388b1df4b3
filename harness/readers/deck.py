"""Data files that hold one value a line, each with an optional label after it."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from msfcsim.harness.errors import InputError, located, quote, warn
from msfcsim.harness.readers.numbers import is_not_finite, is_number, parse_real
from msfcsim.harness.readers.text import data_lines


class DeckLine(NamedTuple):
    """A line's meaning. `label` is what the original file called it, where that is not `name`."""

    name: str
    label: str = ""
    integer: bool = False

    def __str__(self) -> str:
        return self.label or self.name


class Reading(NamedTuple):
    name: str
    value: float
    where: str


def read_deck(
    path: Path, fields: Sequence[DeckLine], optional: Sequence[DeckLine] = (), decimals: int = 8
) -> list[Reading]:
    """The values of `fields`, in order, and then as many of `optional` as the file has.

    The original's FORMAT put `decimals` digits after the point of a value that had none.
    """
    every = [*fields, *optional]
    labels = {str(field) for field in every}
    readings: list[Reading] = []
    where = f"{path}:1"
    for where, line in data_lines(path):
        word, label = re.split(r"[ \t]+|(?=[!#])|$", line, maxsplit=1)
        if not readings and _is_title(word, label, str(fields[0])):
            continue
        with located(where):
            if len(readings) == len(every):
                raise InputError(
                    f"an extra line, {quote(line)}, after the last value, {every[-1]}; "
                    "remove it, or the extra value above it"
                )
            field = every[len(readings)]
            _check_label(field, label, labels)
            with located(field):
                value = _value(field, word.removesuffix(","), where, decimals)
        readings.append(Reading(field.name, value, where))
    if len(readings) < len(fields):
        raise InputError(
            f"{where}: the file ends after {len(readings)} of its {len(fields)} values, so "
            f"{fields[len(readings)]} or one before it is missing; give one value a line: "
            + ", ".join(map(str, fields))
        )
    return readings


def _is_title(word: str, label: str, first: str) -> bool:
    """Whether a line above the values is a title, and not a damaged first value."""
    if _leading_name(label) == first or is_not_finite(word):
        return False
    if not word.strip("*"):
        return bool(label) or len(word) > 15  # a banner is wider than the value's field
    return not re.match(r"[+-]?[.,]?\d", word)


def _leading_name(label: str) -> str:
    match = re.match(r"[!#]?\s*([A-Za-z]+(?:\(\d\))?)", label)
    return match[1].upper() if match else ""


def _check_label(field: DeckLine, label: str, labels: set[str]) -> None:
    first = label.split()[0].strip(",;") if label else ""
    if is_number(first.replace(",", ".")) or re.fullmatch(r"[EeDd][+-]?\d+|[EeDd][+-]", first):
        raise InputError(
            f"an extra value, {quote(first)}, follows {field}; "
            "give one value a line, with no space inside it"
        )
    # An upper-case label, or one with a subscript, is a name and not a word of prose
    name = _leading_name(label)
    if name in labels and name != str(field) and (name in label or "(" in name):
        raise InputError(
            f"this line is labelled {name}, but {field} belongs here; "
            "a value above is missing or extra, or the lines are out of order"
        )


def _value(field: DeckLine, word: str, where: str, decimals: int) -> float:
    value = parse_real(word).value
    if field.integer and not value.is_integer():
        raise InputError(f"{word} is not a whole number; give one")
    if not field.integer and value and "." not in word:
        old = f"{value / 10**decimals:.20f}".rstrip("0")[:12].rstrip("0")
        warn(
            f"{where}: {field} is {word} with no decimal point; read as {value!r}, "
            f"though the 1984 reader took it as {old}"
        )
    return value
