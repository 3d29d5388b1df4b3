"""Where on a run's clock each row of a table lies."""

import re
import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from msfcsim.harness.base import limits
from msfcsim.harness.compare.digits import with_dropped_zeros
from msfcsim.harness.compare.naming import Naming
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.readers.table import Column, Table
from msfcsim.harness.running.simulation import Simulation

NOWHERE = -1

_SINGLE = 2.0**-23
_NEAR = 0.01  # of a step: a clock that was summed may be off by so much
_MOST_SUMMED = 2**24  # steps, after which a single-precision sum stands still


@dataclass(frozen=True)
class Clock:
    """`steps` has the step of each row, or NOWHERE, and `key` is the column that gave it.

    `times` are the table's, in seconds, and `positions` the same in steps. A row is `mistimed` if
    its time is not its step's. One that is `moved` was put at its step by its neighbours, and
    belongs there only if its values do. Rows are `loose` where many are a little off their steps.
    `blur` is how many steps the rounding of a time may have moved it.
    """

    key: str
    steps: Array
    times: Array
    positions: Array
    mistimed: Array
    moved: int | None = None
    loose: Array = field(default_factory=lambda: np.zeros(0, int))
    blur: Array | float = 0.0
    notes: Sequence[str] = ()


def read_clock(
    table: Table,
    naming: Naming,
    simulation: Simulation,
    *,
    offset: float,
    interpolate: bool,
    trust_steps: bool,
) -> Clock:
    """A table may count its steps another way. They count if most agree with its times."""
    step_s, none = float(simulation.times(np.array(1))), np.zeros(table.size, bool)
    counted = np.zeros(0, np.int64)
    if naming.step:
        counts = _finite(table, naming.step).values
        counted = _as_steps(counts, np.abs(counts - np.round(counts)) <= _NEAR)
    if not naming.time:
        if offset:
            raise InputError(f"{table.header}: --time-offset needs a column of times, not of steps")
        return Clock(naming.step, counted, counted * step_s, counted.astype(float), none)

    notes = []
    if is_calendar(table, naming.time):
        column, seconds = _elapsed(table, naming.time), 1.0
        notes.append(f"The time counts from the first row, {_stamps(table, naming.time)[0]}")
    else:
        column, seconds = _finite(table, naming.time), naming.seconds
    with np.errstate(over="ignore", invalid="ignore"):
        times = column.values * seconds + offset
        exact, rounding = times / step_s, column.half_units * seconds / step_s
        # A time may be a product in single precision. A large offset rounds it too
        noise = np.minimum(_SINGLE * np.abs(exact), _NEAR) + 1e-9 + 1e-15 * abs(offset) / step_s
        clock = Clock(naming.time, counted, times, exact, none, notes=notes)

        def is_at(steps: Array) -> Array:
            summed = np.minimum(_SINGLE / 2 * (steps + 2.0) ** 2, _NEAR)
            return np.asarray(np.abs(exact - steps) <= rounding + noise + summed)

        if naming.step:
            # The step says which row is which, so the time may have been summed in any way
            agree = np.abs(exact - counted) <= rounding + np.minimum(
                _SINGLE * (counted + 2.0) ** 2 / 2, 0.5
            )
            if (trust_steps or agree.mean() > 0.5) and not (interpolate and not agree.all()):
                return replace(clock, key=naming.step, positions=counted * 1.0, mistimed=~agree)

        # A time may be rounded, if not so far as to fit two steps
        slack, off = np.where(rounding < 0.5, rounding, 0), np.abs(exact - np.round(exact))
        near = off <= slack + _NEAR
        steps, odd = _as_steps(exact, near), ~is_at(np.round(exact)) | ~near
        if odd.sum() > 1 and (summed := _summed(times, slack * step_s, simulation)) is not None:
            notes.append("The table's times drift, as T = T + DT does in single precision")
            return replace(clock, steps=summed, positions=summed.astype(float))
        if _are_steps(exact, near, off, noise, interpolate) and not (interpolate and odd.any()):
            clock = replace(clock, steps=steps, positions=np.where(near, np.round(exact), exact))
            if odd.sum() > 1:
                return replace(clock, loose=np.flatnonzero(odd & near))
            if interpolate:
                return clock
            return _with_odd_row(
                clock, odd | (steps == NOWHERE) | (steps > simulation.steps), simulation.steps
            )
        if not interpolate:
            _refuse_a_drift(table, naming.time, exact, step_s)
        is_last = (exact > simulation.steps) & (exact - simulation.steps <= slack)
        is_on = (off <= noise) | (is_last & interpolate)
        return replace(
            clock,
            steps=_as_steps(exact, is_on),
            positions=np.where(is_on, np.round(exact), exact),
            blur=0.0 if is_even(exact) else np.where(exact == 0, 0, rounding),
        )


def is_even(positions: Array) -> bool:
    """Whether they are evenly spaced, but for repeats and the last."""
    strides = np.diff(np.unique(positions))[:-1]
    return len(strides) < 2 or bool(np.ptp(strides) <= 1e-4 * strides.max())


def _are_steps(exact: Array, near: Array, off: Array, noise: Array, interpolate: bool) -> bool:
    """Whether the table was printed at the run's steps, and not at times of its own near them.

    Then nearly all its times are near steps, and no two are near the same one.
    """
    if (~near).sum() > max(len(near) // 10, 1):
        return False
    distinct = np.unique(exact[near])
    if len(distinct) - len(np.unique(np.round(distinct))) > 1:
        return False
    return not (interpolate and is_even(exact) and np.any(off > noise))


def _summed(times: Array, rounding: Array, simulation: Simulation) -> Array | None:
    """The steps at which a clock that is summed in single precision shows these very times."""
    step_s = np.float32(simulation.times(np.array(1)))
    if not 0 < (count := 1.1 * times.max() / float(step_s) + 2) < _MOST_SUMMED:
        return None
    shown = np.r_[0, np.cumsum(np.full(int(count), step_s), dtype=np.float32)].astype(float)
    steps = np.minimum(np.searchsorted(shown, times - float(step_s) / 2), len(shown) - 1)
    is_shown = np.abs(shown[steps] - times) <= rounding + _SINGLE / 2 * np.abs(times)
    is_distinct = len(np.unique(steps)) == len(np.unique(times))
    return steps if is_shown.all() and is_distinct else None


def _refuse_a_drift(table: Table, name: str, exact: Array, step_s: float) -> None:
    """A time that has drifted may land on another step, where right values would seem wrong."""
    strides = np.diff(exact)
    if len(strides) < 3 or (stride := np.round(strides[0])) < 1 or is_even(exact):
        return
    if np.all(np.abs(strides - stride) < 0.002 * stride):
        raise InputError(
            f"{table.place(table.size - 1, name)}: the clock drifts from rows {stride * step_s:g} "
            "s apart, as a sum in single precision does; print the step times its length, or add "
            "a column `step`, or if the times are true give --interpolate"
        )


def _finite(table: Table, name: str) -> Column:
    column = table.column(name)
    for row in np.flatnonzero(~np.isfinite(column.values)).tolist():
        raise InputError(
            f"{table.place(row, name)}: {name} is {column.texts[row]}; give a finite one"
        )
    return with_dropped_zeros(column)


def _as_steps(exact: Array, near: Array) -> Array:
    nearest = np.round(exact)
    inside = (nearest >= 0) & (nearest <= limits.STEPS)
    return np.where(near & inside, nearest, NOWHERE).astype(np.int64)


def _with_odd_row(clock: Clock, odd: Array, last: int) -> Clock:
    """One row alone that is off the run's steps may be a row whose time is wrong."""
    steps = clock.steps
    if odd.sum() != 1:
        return clock
    row = int(np.argmax(odd))
    if 0 <= steps[row] <= last:
        return replace(clock, mistimed=odd)  # it is so near a step that it is compared there
    if len(steps) < 3:
        return clock
    others = np.delete(steps, row)
    stride = np.diff(others).min() // (2 if len(others) == 2 and row == 1 else 1)
    step = steps[row - 1] + stride if row else steps[1] - stride
    if stride <= 0 or not 0 <= step <= last or step in others:
        return clock
    return replace(clock, steps=np.where(odd, step, steps), mistimed=odd, moved=row)


def is_calendar(table: Table, name: str) -> bool:
    return not table.is_binary(name) and re.search(r"\d:\d\d", table.cells[name][0]) is not None


def _stamps(table: Table, name: str) -> list[str]:
    return [cell.replace("_", " ") for cell in table.cells[name]]


def _elapsed(table: Table, name: str) -> Column:
    """Seconds from the first row, of dates or of times of day."""
    import pandas as pd

    stamps = pd.Series(_stamps(table, name))
    readings: list[Any] = []
    if re.fullmatch(r"(?:\d+ days? )?\d+:\d\d:[\d.]+", stamps[0]):
        readings.append(pd.to_timedelta(stamps, errors="coerce"))
    elif re.match(r"\d{4}\D\d{3}\D", stamps[0]):
        plain = stamps.str.replace(
            r"^(\d+)\D(\d+)\D([\d:]+)\.?(\d*)Z?$", r"\1 \2 \3.\g<4>0", regex=True
        )
        readings.append(pd.to_datetime(plain, format="%Y %j %H:%M:%S.%f", errors="coerce"))
    else:
        is_ambiguous = re.match(r"\d\d?\D\d\d?\D", stamps[0])
        for day_first in (False, True) if is_ambiguous else (False,):
            with warnings.catch_warnings(action="ignore"), suppress(ValueError):
                style = "ISO8601" if re.match(r"\d{4}-\d\d-", stamps[0]) else "mixed"
                readings.append(
                    pd.to_datetime(
                        stamps, format=style, dayfirst=day_first, utc=True, errors="coerce"
                    )
                )
    for row in np.flatnonzero(readings[0].isna() if readings else [True]).tolist():
        raise InputError(
            f"{table.place(row, name)}: {quote(stamps[row])} is not a date and a time; write it "
            "as in 2026-11-26T12:00:04.5, or give the time in seconds"
        )
    values, *others = ((r - r[0]).dt.total_seconds().to_numpy() for r in readings)
    if others and not np.array_equal(values, others[0]):
        raise InputError(
            f"{table.place(0, name)}: in {quote(stamps[0])} the day or the month may come first; "
            "write the dates as in 2026-11-26T12:00:04.5"
        )
    decimals = stamps.str.extract(r":\d\d\.(\d+)")[0].str.len().max()
    half_unit = 0.0 if np.isnan(decimals) else 0.5 * 10.0**-decimals
    return Column(stamps.tolist(), values, np.full(len(values), half_unit))
