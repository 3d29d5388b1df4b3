"""A run against a table from elsewhere. Columns match by name, and rows by time."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.lockstep import Tally
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table import Column, Table, read_table
from msfcsim.harness.running.history import RowLayout
from msfcsim.harness.running.simulation import Simulation

# In order of preference
_KEYS = (r"time(_s|\s*[(\[]s(ec)?[)\]])?", "step", r"t(_s|\s*[(\[]s(ec)?[)\]])?")


def compare_against(
    simulation: Simulation, path: Path, tolerance: Tolerance, wanted: list[str]
) -> Comparison:
    table = read_table(path)
    key = _key(table)
    variables = _variables(simulation, table, key, wanted)
    steps = _steps(simulation, table, key)
    rows = simulation.at_steps(variables.values(), steps[steps >= 0])
    matched = np.flatnonzero(np.isin(steps, rows.steps))
    if not len(matched):
        raise InputError(
            f"{table.places[0]}: no {key} in the file is one of the run's, which goes from 0 to "
            f"{simulation.time:g} s in steps of {simulation.rig.step_s:g} s; "
            "check the scenario, and that times are in seconds"
        )
    matched = matched[np.argsort(steps[matched], kind="stable")]
    rows = rows[np.searchsorted(rows.steps, steps[matched])]

    tally = Tally(len(variables), len(rows))
    theirs = {}
    for name, variable in variables.items():
        column = _with_dropped_zeros(table.column(name))
        values, computed = column.values[matched], rows.column(variable)
        _check_finite(table, name, matched, values, computed)
        picked = Column([], values, column.half_units[matched])
        error, allowed = tolerance.measure(computed, picked)
        beyond = (error > allowed) & ~(np.isnan(values) & np.isnan(computed))
        tally.note(rows, variable, computed, values, beyond)
        theirs[variable] = values

    return Comparison(
        simulation.scenario.title,
        (simulation.program.engine, str(path)),
        (rows.frame(), pd.DataFrame({"step": rows.steps, "time": rows.times, **theirs})),
        tally,
        [] if wanted and len(matched) == len(steps) else _notes(table, variables, key, matched),
        "half a unit of the last digit" if tolerance.printed else f"a tolerance of {tolerance}",
        list(variables.values()),
    )


def _key(table: Table) -> str:
    for pattern in _KEYS:
        for name in table.cells:
            if re.fullmatch(pattern, name, re.I):
                return name
    raise InputError(f"{table.header}: no column is named `time` or `step`; rename the one that is")


def _variables(simulation: Simulation, table: Table, key: str, wanted: list[str]) -> dict[str, str]:
    """The variable that each column stands for, where there is one."""
    chosen = RowLayout(simulation.states, wanted).columns
    variables: dict[str, str] = {}
    for name in table.cells:
        # OMV has a variable called STEP, but a column of that name counts rows
        if name == key or name.lower() in ("step", "time"):
            continue
        try:
            (variable,) = RowLayout(simulation.states, [name]).columns
        except ValueError:  # no such variable, or a whole array
            continue
        if variable in variables.values():
            raise InputError(f"{table.header}: two columns are {variable}; drop one")
        if not wanted or variable in chosen:
            variables[name] = variable
    if not variables:
        usual = list(chosen or RowLayout(simulation.states, simulation.rig.columns).columns)
        raise InputError(
            f"{table.header}: no column has the name of a variable to compare; "
            f"name them as the FORTRAN does: {', '.join(usual[:3])}"
        )
    return variables


def _steps(simulation: Simulation, table: Table, key: str) -> Array:
    """The step of each row, or -1 for a row that falls between steps or outside the run."""
    column = _with_dropped_zeros(table.column(key))
    for row in np.flatnonzero(~np.isfinite(column.values)):
        raise InputError(f"{table.places[row]}: {key} is {column.texts[row]}; give a finite one")
    unit = 1.0 if key.lower() == "step" else simulation.rig.step_s
    with np.errstate(over="ignore", invalid="ignore"):
        exact, rounding = column.values / unit, column.half_units / unit
        nearest = np.round(exact)
        # A time may be rounded, if not so far as to fit two steps, or summed in single precision
        near = np.abs(exact - nearest) <= np.where(rounding < 0.5, rounding, 0) + 0.01
    inside = (nearest >= 0) & (nearest <= simulation.steps)
    return np.where(near & inside, nearest, -1).astype(np.int64)


def _with_dropped_zeros(column: Column) -> Column:
    """Spreadsheets write 0.5 for 0.500000, which must not loosen the check to 0.05.

    So in a column that never prints a trailing zero, each cell is taken to have as many decimals
    or as many significant digits as any other, whichever is the coarser.
    """
    if any(re.search(r"\.\d+0(?![\d.])", text) for text in column.texts):
        return column
    sizes, half_units = np.abs(column.values), column.half_units
    known = np.isfinite(sizes) & (sizes > 0)
    if not known.any():
        return column
    decades = np.zeros(len(sizes))
    decades[known] = 10 ** np.floor(np.log10(sizes[known]))
    by_digits = decades * np.min(half_units[known] / decades[known])
    finest = np.maximum(by_digits, half_units[known].min())
    return replace(column, half_units=np.minimum(half_units, finest))


def _check_finite(table: Table, name: str, matched: Array, values: Array, computed: Array) -> None:
    alike = (values == computed) | (np.isnan(values) & np.isnan(computed))
    for k in np.flatnonzero(~np.isfinite(values) & ~alike):
        raise InputError(
            f"{table.places[matched[k]]}: {name} is {table.cells[name][matched[k]]}, which is not "
            f"finite, where the run has {computed[k]!s}; mend the value, or cut the table above it"
        )


def _notes(table: Table, variables: dict[str, str], key: str, matched: Array) -> list[str]:
    notes = []
    if others := [name for name in table.cells if name not in (*variables, key, "step")]:
        notes.append(f"Columns not compared: {', '.join(others)}")
    if len(rest := np.setdiff1d(np.arange(len(table.places)), matched)):
        notes.append(
            f"Rows not compared, as the run has no step at their {key}: {len(rest):,}, "
            f"the first at {table.places[rest[0]]}"
        )
    return notes
