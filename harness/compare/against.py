"""A run against a table from elsewhere. Columns match by name, and rows by time."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from msfcsim.harness.compare.comparison import Comparison, Coverage
from msfcsim.harness.compare.lockstep import Tally
from msfcsim.harness.compare.naming import Naming, Source, name_columns, vocabulary_of
from msfcsim.harness.compare.timing import NOWHERE, Timing, time_rows
from msfcsim.harness.compare.tolerance import Tolerance, with_dropped_zeros
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.table import Column, Table, Vocabulary, read_table
from msfcsim.harness.readers.table.binary import read_frame
from msfcsim.harness.running.history import RowLayout, Rows
from msfcsim.harness.running.simulation import Simulation

Theirs = str | os.PathLike[str] | pd.DataFrame


@dataclass(frozen=True)
class Against:
    """A table, and what the user says of it. Any of `names` may be several, with commas between."""

    table: Theirs | None = None
    strict: bool = False
    mapping: Mapping[str, str] = field(default_factory=dict)
    names: Sequence[str] = ()

    def read(self, simulation: Simulation) -> tuple[Table, Vocabulary]:
        if not isinstance(self.mapping, Mapping) or not all(
            isinstance(name, str) for name in (*self.mapping, *self.mapping.values(), *self.names)
        ):
            raise InputError("`mapping` is a dictionary of names and `names` a list, all as text")
        vocabulary = vocabulary_of(simulation.scenario.system, self.mapping)
        comma = r",(?![^()\[\]]{0,60}[)\]])"
        names = [name.strip() for several in self.names for name in re.split(comma, several)]
        if isinstance(self.table, pd.DataFrame):
            return read_frame(self.table, vocabulary.expand(names)), vocabulary
        if not isinstance(self.table, str | os.PathLike):
            raise InputError(f"`against` is {quote(self.table)}; give a path or a DataFrame")
        return read_table(Path(self.table), vocabulary, names), vocabulary

    def __str__(self) -> str:
        return "a DataFrame" if isinstance(self.table, pd.DataFrame) else str(self.table)


def compare_against(
    simulation: Simulation, against: Against, tolerance: Tolerance, wanted: list[str]
) -> Comparison:
    table, vocabulary = against.read(simulation)
    naming = name_columns(table, simulation, vocabulary)
    sources = _chosen(simulation, table, naming, wanted)
    timing = time_rows(table, naming, simulation, trust_steps=False)
    columns = {name: _in_our_unit(table, name, source.scale) for name, source in sources.items()}
    variables = {name: source.variable for name, source in sources.items()}

    rows = simulation.at_steps(variables.values(), timing.steps[timing.steps != NOWHERE])
    matched = np.flatnonzero(np.isin(timing.steps, rows.steps))
    matched = matched[np.argsort(timing.steps[matched], kind="stable")]
    rows = rows[np.searchsorted(rows.steps, timing.steps[matched])]
    beyond = {
        name: _beyond(table, name, column, matched, rows.column(variables[name]), tolerance)
        for name, column in columns.items()
    }
    _check_guesses(table, beyond)
    kept = ~((matched == timing.moved) & np.any(list(beyond.values()), axis=0))
    matched, rows = matched[kept], rows[kept]

    tally = Tally(len(variables), len(rows))
    tally.note(rows, "time", rows.times, timing.times[matched], timing.mistimed[matched])
    theirs = {variables[name]: column.values[matched] for name, column in columns.items()}
    for name, variable in variables.items():
        tally.note(rows, variable, rows.column(variable), theirs[variable], beyond[name][kept])

    unread = [name for name in naming.sources if name not in sources] + naming.unread
    unread += [naming.step] if naming.step and timing.key != naming.step else []
    gaps = list(_gaps(simulation, table, timing, matched, unread))
    if tally.identical:
        _check_coverage(simulation, table, timing, rows)
        if against.strict and gaps:
            raise InputError(
                f"{against}: not all was compared, as --strict asks. {'. '.join(gaps)}"
            )
    others = [
        f"Columns {what}: {', '.join(names)}"
        for what, names in (("of text", naming.text), ("left out", naming.left_out))
        if names
    ]
    total = len(sources) + len(unread) + len(naming.left_out)
    return Comparison(
        simulation.scenario.title,
        (simulation.program.engine, str(against)),
        (rows.frame(), pd.DataFrame({"step": rows.steps, "time": rows.times, **theirs})),
        tally,
        [*gaps, *others, *naming.notes, *table.notes],
        _describe(tolerance, all(map(table.is_binary, sources))),
        list(variables.values()),
        Coverage(len(rows), table.size, len(sources), total),
    )


def _chosen(
    simulation: Simulation, table: Table, naming: Naming, wanted: list[str]
) -> dict[str, Source]:
    """The columns to compare. A whole array that is `wanted` may be there in part."""
    names: dict[str, str] = {}
    for name, source in naming.sources.items():
        if (other := names.setdefault(source.variable, name)) != name:
            raise InputError(
                f"{table.header}: two columns are {source.variable}, {quote(other)} and "
                f"{quote(name)}; drop one, or leave it out with --map {quote(name + '=-')}"
            )
    for variable in wanted:
        elements = RowLayout(simulation.states, [variable]).columns
        if not (absent := [element for element in elements if element not in names]):
            continue
        if len(absent) == len(elements):
            raise InputError(
                f"{table.header}: {variable} was asked for and is not in the table; leave it out, "
                "or say which column it is with --map"
            )
        naming.notes.append(f"Asked for, and not in the table: {', '.join(absent)}")
    if not names:
        usual = list(RowLayout(simulation.states, simulation.rig.columns).columns)
        raise InputError(
            f"{table.header}: no column has the name of a variable to compare; name them as the "
            f"FORTRAN does ({', '.join(usual[:3])}), or say which is which with --map or --names"
            + "".join(f". {note}" for note in naming.notes[:1])
        )
    chosen = RowLayout(simulation.states, wanted).columns or names
    return {name: source for name, source in naming.sources.items() if source.variable in chosen}


def _in_our_unit(table: Table, name: str, scale: float) -> Column:
    column = table.column(name)
    if not table.is_binary(name):
        column = with_dropped_zeros(column)
    if scale == 1:
        return column
    with np.errstate(all="ignore"):
        values = column.values * scale
        # Their conversion and ours each round, in the factor and in the product
        rounding = np.where(values == 0, 0, 4 * np.spacing(np.abs(values)))
        return Column(column.texts, values, column.half_units * scale + rounding)


def _beyond(
    table: Table, name: str, column: Column, matched: Array, computed: Array, tolerance: Tolerance
) -> Array:
    """Which of a column's matched rows are beyond the tolerance."""
    values = column.values[matched]
    alike = (values == computed) | (np.isnan(values) & np.isnan(computed))
    for k in np.flatnonzero(~np.isfinite(values) & ~alike):
        raise InputError(
            f"{table.place(matched[k], name)}: {name} is {column.texts[matched[k]]}, which is not "
            f"finite, where the run has {computed[k]!s}; mend the value, or cut the table above it"
        )
    error, allowed = tolerance.measure(computed, Column([], values, column.half_units[matched]))
    return np.asarray((error > allowed) & ~alike)


def _check_guesses(table: Table, beyond: Mapping[str, Array]) -> None:
    """A column that was cut in the wrong place differs in most rows, and that is no mismatch."""
    for name in table.guessed:
        if name in beyond and 2 * beyond[name].sum() > len(beyond[name]):
            raise InputError(
                f"{table.place(0, name)}: {name} touches its neighbour in every row, and read as "
                f"{table.cells[name][0]} it is not the run's. To show where they part, end each "
                "name of the heading above the last digit of its column, or widen the field"
            )


def _gaps(
    simulation: Simulation, table: Table, timing: Timing, matched: Array, unread: list[str]
) -> Iterator[str]:
    """The numbers that were not compared."""
    yield from table.gaps
    if unread:
        yield f"Columns not compared: {', '.join(unread)}"
    rest = np.setdiff1d(np.arange(table.size), matched)
    late = timing.times[rest] > simulation.time
    reasons = (
        (rest[~late], f"the run has no step at their {timing.key}"),
        (rest[late], f"the run ends before them, at {simulation.time:g} s"),
    )
    for rows, reason in reasons:
        if len(rows):
            first = table.place(rows[0])
            yield f"Rows not compared, as {reason}: {len(rows):,}, the first at {first}"


def _check_coverage(simulation: Simulation, table: Table, timing: Timing, rows: Rows) -> None:
    """The start is the scenario's own input, so to agree on that alone shows nothing."""
    if rows.steps.any() or len(rows) == table.size:
        return
    raise InputError(
        f"{table.place(0)}: no {timing.key} in the file{' but the start' * bool(len(rows))} is one "
        f"of the run's, which goes from 0 to {simulation.time:g} s in steps of "
        f"{simulation.rig.step_s:g} s; check the scenario, and give the unit of times that are not "
        "in seconds, as in `time [ms]`"
    )


def _describe(tolerance: Tolerance, is_binary: bool) -> str:
    if not tolerance.printed:
        return f"a tolerance of {tolerance}"
    return "the rounding of a binary value" if is_binary else "half a unit of the last digit"
