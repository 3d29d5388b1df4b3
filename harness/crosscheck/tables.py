"""A table with the inputs of one call in each row."""

import os
from collections import Counter
from collections.abc import Iterable, Mapping
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

from msfcsim.harness.crosscheck.inputs import name_of
from msfcsim.harness.crosscheck.subject import Subject
from msfcsim.harness.errors import InputError, warn


class Calls(NamedTuple):
    """Each row's values by their names, and where each row is."""

    rows: list[Mapping[str, Any]]
    places: list[str]


def read_calls(table: Any, subject: Subject) -> Calls:
    """From a file, a DataFrame, or a mapping for each call."""
    if isinstance(table, str | os.PathLike):
        return _from_file(Path(table), subject)
    rows = table.to_dict("records") if hasattr(table, "to_dict") else list(table)
    if not rows or not all(isinstance(row, Mapping) for row in rows):
        raise InputError("the table has no rows of named values; give one row for each call")
    return Calls(rows, [f"row {k + 1} of the table" for k in range(len(rows))])


def _from_file(path: Path, subject: Subject) -> Calls:
    """A column of remarks is left out. One of numbers may be a misspelt input, so it stays."""
    from msfcsim.harness.readers.table import Vocabulary, read_table
    from msfcsim.harness.readers.table.lines import is_numeric

    def is_input(name: str) -> bool:
        stem = name.partition("(")[0].strip().upper()
        return stem in subject.arguments or stem in subject.common

    class Inputs(Vocabulary):
        def is_clock(self, name: str) -> bool:
            """An input's name marks the heading here, as the time's does in a history."""
            return is_input(name)

    table = read_table(path, Inputs())
    columns = {
        name: cells
        for name, cells in table.cells.items()
        if is_input(name) or any(is_numeric(str(cell)) for cell in cells)
    }
    rows = range(table.size)
    return Calls(
        [{name: cells[k] for name, cells in columns.items()} for k in rows],
        [table.place(k) for k in rows],
    )


def warn_of_lacking_elements(subject: Subject, names: Iterable[str]) -> None:
    """Of an array that has columns for only some of its elements."""
    written = [str(name) for name in names]
    in_bulk = {name_of(name) for name in written if ":" in name or "(" not in name}
    for name, count in Counter(map(name_of, written)).items():
        unit, symbol = subject.slot(name)
        if name not in in_bulk and count < (size := prod(unit.shape(symbol) or ())):
            warn(f"the table gives only {count} of the {size} elements of {name}; the rest are 0")
