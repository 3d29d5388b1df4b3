"""Which step of a run each row of a table belongs to."""

from typing import NamedTuple

import numpy as np

from msfcsim.harness.base import limits
from msfcsim.harness.compare.naming import Naming
from msfcsim.harness.compare.tolerance import with_dropped_zeros
from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import InputError
from msfcsim.harness.readers.table import Column, Table
from msfcsim.harness.running.simulation import Simulation

NOWHERE = -1


class Timing(NamedTuple):
    """`steps` has the step of each row, or NOWHERE, and `key` is the column that gave it.

    `times` are the table's, in seconds, and a row is `mistimed` if that is not its step's. One that
    is `moved` was put at its step by its neighbours, and belongs there only if its values do.
    """

    key: str
    steps: Array
    times: Array
    mistimed: Array
    moved: int | None = None


def time_rows(table: Table, naming: Naming, simulation: Simulation, *, trust_steps: bool) -> Timing:
    """A table may count its steps another way. They count if most agree with its times."""
    step_s, counted = float(simulation.times(np.array(1))), np.zeros(0, np.int64)
    if naming.step:
        counts = _finite(table, naming.step).values
        counted = _as_steps(counts, np.abs(counts - np.round(counts)) <= 0.01)
        if not naming.time:
            return Timing(naming.step, counted, counted * step_s, np.zeros(len(counts), bool))

    column = _finite(table, naming.time)
    times = column.values * naming.seconds
    with np.errstate(over="ignore", invalid="ignore"):
        exact, rounding = times / step_s, column.half_units * naming.seconds / step_s
        # A time may be rounded, if not so far as to fit two steps, or summed in single precision
        slack = np.where(rounding < 0.5, rounding, 0)
        timed = _as_steps(exact, np.abs(exact - np.round(exact)) <= slack + 0.01)

        def is_at(steps: Array) -> Array:
            summed = np.minimum(2.0**-24 * (steps + 2.0) ** 2, 0.5)
            return np.asarray(np.abs(exact - steps) <= rounding + summed)

        if naming.step and (trust_steps or is_at(counted).mean() > 0.5):
            return Timing(naming.step, counted, times, ~is_at(counted))
        odd = ~is_at(timed) | (timed == NOWHERE) | (timed > simulation.steps)
    timing = Timing(naming.time, timed, times, np.zeros(len(times), bool))
    return _with_odd_row(timing, odd, simulation.steps)


def _finite(table: Table, name: str) -> Column:
    column = table.column(name)
    for row in np.flatnonzero(~np.isfinite(column.values)).tolist():
        raise InputError(
            f"{table.place(row, name)}: {name} is {column.texts[row]}; give a finite one"
        )
    return column if table.is_binary(name) else with_dropped_zeros(column)


def _as_steps(exact: Array, near: Array) -> Array:
    nearest = np.round(exact)
    inside = (nearest >= 0) & (nearest <= limits.STEPS)
    return np.where(near & inside, nearest, NOWHERE).astype(np.int64)


def _with_odd_row(timing: Timing, odd: Array, last: int) -> Timing:
    """One row alone that is off the run's steps may be a row whose time is wrong."""
    steps = timing.steps
    if odd.sum() != 1 or len(steps) < 3:
        return timing
    row = int(np.argmax(odd))
    others = np.delete(steps, row)
    stride = np.diff(others).min() // (2 if len(others) == 2 and row == 1 else 1)
    step = steps[row - 1] + stride if row else steps[1] - stride
    if 0 <= steps[row] <= last:
        step = steps[row]  # it is so near a step that it is compared there anyway
    if stride <= 0 or not 0 <= step <= last or step in others:
        return timing
    moved = None if step == steps[row] else row
    return timing._replace(steps=np.where(odd, step, steps), mistimed=odd, moved=moved)
