"""A file of state vectors, a row each, for SVX to turn into commands."""

import re
from pathlib import Path

import numpy as np

from msfcsim.harness.compare.account import unread_data
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError, located, quote
from msfcsim.harness.readers.table import Table, Vocabulary, read_table
from msfcsim.harness.readers.table.names import clock_of, split_unit
from msfcsim.harness.readers.text import data_lines
from msfcsim.harness.running.settings import Change

from .settings import CATALOGUE, QUATERNION_SLACK, is_misread

_ELEMENTS = [f"S({k})" for k in range(1, 15)]
_ELEMENT = re.compile(r"S[ _(]*(\d+)\)?", re.I)
_SCALAR = re.compile(r"(q|quat|quaternion)?[ _.(]*[0ws]\)?", re.I)


def read_states(path: Path) -> tuple[list[Change], list[Change]]:
    """Each row as the setting STATE; and CYCLE, if the file has times."""
    table = read_table(path, Vocabulary(_elements), _stand_in_names(path))
    clocks = {clock_of(name): name for name in table.cells}
    vectors = np.zeros((table.size, 14))
    for k, name in enumerate(_state_columns(table)):
        vectors[:, k] = _values(table, name, _ELEMENTS[k])
    clock = clocks.get("time") or clocks.get("t")
    for gap in unread_data(table, clock or _state_columns(table)[0]):
        raise InputError(f"{gap}; SVX needs every state vector, so mend the line")
    states = []
    for row, vector in enumerate(vectors):
        with located(table.place(row)):
            vector[9:13] = _as_svx_needs(vector[9:13])
            states.append(CATALOGUE.change("STATE", vector))
    return states, [_cycle(table, clock)] if clock and table.size > 1 else []


def _as_svx_needs(q: Array) -> Array:
    """The same attitude. SVX takes the angle from the scalar alone, so length and sign matter."""
    if 1e-12 < abs((length := float(np.linalg.norm(q))) - 1) <= QUATERNION_SLACK:
        q = q / length
    return -q if is_misread(q) else q


def _stand_in_names(path: Path) -> list[str]:
    """For the columns of a file that starts with numbers, and so has no heading."""
    if path.suffix.lower() in (".parquet", ".xlsx"):
        return []
    _, line = next(iter(data_lines(path)), ("", ""))
    words = re.findall(r"[^\s,;]+", line)
    is_row = all(re.fullmatch(r"[-+]?\.?\d[\d.de+-]*", word, re.I) for word in words)
    return [f"column {k + 1}" for k in range(len(words))] if is_row else []


def _elements(name: str) -> list[str]:
    if name.upper() == "S":
        return _ELEMENTS
    return [name] if _ELEMENT.fullmatch(name) else []


def _state_columns(table: Table) -> list[str]:
    """Those named for the elements of S; or else all but the time, in their order."""
    names = [name for name in table.cells if not clock_of(name)]
    numbered = {int(m[1]): name for name in names if (m := _ELEMENT.fullmatch(split_unit(name)[0]))}
    if numbered.keys() >= set(range(1, 14)):
        return [numbered[k] for k in range(1, 15) if k in numbered]
    if numbered or len(names) not in (13, 14):
        raise InputError(
            f"{table.header}: these {len(names)} columns are not a state vector; give S(1) to "
            "S(14), which are position, velocity, angular momentum, quaternion and mass. The mass "
            'may be left out, and a column of times must be headed "time"'
        )
    if _SCALAR.fullmatch(names[9]):
        raise InputError(
            f"{table.header}: the quaternion starts with {quote(names[9])}, and SVX takes its "
            "scalar last; move that column, or head the columns S(1) to S(14)"
        )
    return names


def _values(table: Table, name: str, variable: str) -> Array:
    """A column, in the unit of `variable`."""
    values = table.column(name).values
    if not (unit := table.units[name] or split_unit(name)[1]) or unit == "-":
        return values
    with located(f"{table.header}: column {name}"):
        return values * float(CATALOGUE.change(variable, f"1 {unit}").value)


def _cycle(table: Table, clock: str) -> Change:
    """SVX takes one state vector a cycle, so the times must be evenly spaced."""
    times = _values(table, clock, "CYCLE")
    cycle = (times[-1] - times[0]) / (len(times) - 1)
    steps = np.diff(times)
    if not (is_even := np.abs(steps - np.median(steps)) < 0.1 * cycle).all():
        raise InputError(
            f"{table.place(int(is_even.argmin()) + 1)}: the times do not rise evenly, and SVX "
            "takes one state vector a cycle; resample them, or drop the column of times"
        )
    return CATALOGUE.change("CYCLE", float(f"{cycle:.9g}"))
