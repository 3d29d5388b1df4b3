"""Each cell of a table beside the value of the run that it stands for."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property

import numpy as np

from msfcsim.harness.base import limits, units
from msfcsim.harness.compare.allowances import Allowances
from msfcsim.harness.compare.clock import NOWHERE, Clock
from msfcsim.harness.compare.course import Course, Estimate
from msfcsim.harness.compare.digits import leeway, with_the_tables_digits
from msfcsim.harness.compare.naming import Source
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.readers.table import Column
from msfcsim.port.fortran.role import When

_EPSILON = float(np.finfo(float).eps)
_MOST_TURNS = 1000  # an angle that is further off has blown up
_AT_REST = 1e-9  # a motion so small, or so small a share of the value, is rounding


@dataclass(frozen=True)
class Places:
    """The `rows` of a table that can be compared, in order of time, and where each is in steps.

    Of rows that follow one another at one time, all but the last may be `before` an event, and all
    but the first `after` it.
    """

    rows: Array
    positions: Array
    blur: Array
    before: Array
    after: Array
    interpolate: bool

    @classmethod
    def of(cls, clock: Clock, interpolate: bool) -> "Places":
        is_on = clock.steps != NOWHERE
        positions = np.where(is_on, clock.steps, clock.positions)
        is_inside = (positions >= 0) & (positions <= limits.STEPS)
        rows = np.flatnonzero(is_inside if interpolate else is_on)
        repeats = np.diff(positions) == 0
        every = (np.arange(len(positions)), positions, np.zeros(len(positions)) + clock.blur)
        places = cls(*every, np.append(repeats, False), np.append(False, repeats), interpolate)
        return places.where(rows[np.argsort(positions[rows], kind="stable")])

    def where(self, which: Array) -> "Places":
        arrays = {part.name: getattr(self, part.name)[which] for part in fields(self)[:-1]}
        return replace(self, **arrays)

    def within(self, last: int) -> "Places":
        return self.where(self.positions <= last)

    @cached_property
    def steps(self) -> Array:
        """The step at or before each row."""
        return np.floor(self.positions).astype(np.int64)

    @property
    def has_events(self) -> bool:
        return bool(self.after.any())


@dataclass(frozen=True)
class Paired:
    """A column's cells, and the run's values in the column's unit.

    `recorded` has those in their own unit. An interpolated one may be out by its `doubt`, and a
    cell by its `blur`, if it or its time has few digits. `motion` is the variable's whole range.
    """

    name: str
    source: Source
    theirs: Column
    ours: Array
    recorded: Array
    doubts: Array
    blurs: Array
    tolerance: Tolerance
    motion: float
    is_at_rest: bool
    lag: int = 0  # steps by which the run's record was moved, to stand at its true times
    notes: list[str] = field(default_factory=list)

    @cached_property
    def _measured(self) -> tuple[Array, Array]:
        errors, allowed = self.tolerance.measure(self.ours, self.theirs)
        values = self.theirs.values
        alike = (values == self.ours) | (np.isnan(values) & np.isnan(self.ours))
        return np.where(alike & (not self.tolerance.factor), 0.0, errors), allowed

    @property
    def errors(self) -> Array:
        return self._measured[0]

    @property
    def allowed(self) -> Array:
        return self._measured[1]

    @cached_property
    def beyond(self) -> Array:
        """The cells that are surely outside their tolerance."""
        return np.asarray(self.errors > self.allowed + self.doubts + self.blurs)

    @cached_property
    def undecided(self) -> Array:
        return np.asarray(~self.beyond & (self.errors + self.doubts > self.allowed))

    @property
    def cannot_fail(self) -> Array:
        """The cells at which one constant would pass for the variable's whole motion."""
        least = 0 if self.source.is_real else abs(self.source.factor)  # a count that can hide
        is_wide = (2 * self.allowed >= self.motion) & (self.allowed >= least)
        return np.asarray(is_wide & (not self.is_at_rest))


def pair(
    course: Course,
    places: Places,
    sources: Mapping[str, Source],
    written: Mapping[str, Column],
    allowances: Allowances,
    *,
    exactly: bool,
) -> list[Paired]:
    """Unless it is to be `exactly`, a given tolerance makes q and -q equal, and whole turns."""
    reals = {name: written[name] for name, source in sources.items() if source.is_real}
    columns = {**written, **with_the_tables_digits(reals)}
    pairings = {}
    attitudes = defaultdict(list)
    for name, source in sources.items():
        least, most = course.bounds(source.variable)
        tolerance = allowances.of(name, max(most - least, _AT_REST) * abs(source.factor))
        is_given = not exactly and bool(tolerance.abs or tolerance.rel)
        column, turn = columns[name], _turn(source) if is_given else 0.0
        theirs = Column([], column.values[places.rows], column.half_units[places.rows])
        for lag in _lags(source, places):
            pairing = _paired(course, places, name, source, theirs, tolerance, lag, turn)
            if tolerance.printed:
                pairing.blurs[:] += leeway(written[name], column)[places.rows]
            if not pairing.beyond.any():
                break
        tol = allowances.tols.get(name)
        if tol and tol.unit == "%" and pairing.is_at_rest and pairing.beyond.any():
            pairing.notes.append(f"{name} has no range to take {tol.size:g}% of; give it a size")
        pairings[name] = pairing
        if source.attitude:
            attitudes[source.attitude].append((name, is_given))
    for parts in attitudes.values():
        found = [pairings[name] for name, _ in parts]
        is_whole = len({pairing.source.variable for pairing in found}) == 4
        pairings |= _with_either_sign(found, is_whole and any(given for _, given in parts))
    return list(pairings.values())


def _paired(
    course: Course,
    places: Places,
    name: str,
    source: Source,
    theirs: Column,
    tolerance: Tolerance,
    lag: int,
    turn: float,
) -> Paired:
    variable, size, notes = source.variable, abs(source.factor), []
    recorded, doubts = _nearest(course, places, source, theirs.values / source.factor, lag, turn)
    if (
        turn
        and (
            turns := np.nan_to_num(np.round((recorded - course.at(variable, places.steps)) / turn))
        ).any()
    ):
        recorded = recorded - turn * turns
        theirs = replace(theirs, values=theirs.values - turn * turns * source.factor)
        notes.append(
            f"Rows in which whole turns were taken off {name}: {np.count_nonzero(turns):,}"
        )
    blurs = np.zeros(len(doubts))
    if places.blur.any() and source.declared.holds in (When.END, When.START):
        before, after = (course.at(variable, places.steps + lag + k) for k in (0, 1))
        blurs += np.nan_to_num(np.abs(after - before) * places.blur * size)

    least, most = course.bounds(variable)
    largest = max(-least, most)
    noise = 8 * np.spacing(np.array(largest, source.declared.dtype)) if source.is_real else 0
    return Paired(
        name=name,
        source=source,
        theirs=theirs,
        ours=_in_their_unit(recorded, source.factor, theirs.values),
        recorded=recorded,
        doubts=doubts * size,
        blurs=blurs,
        tolerance=tolerance,
        motion=(most - least) * size,
        is_at_rest=bool(most - least <= max(noise, _AT_REST * max(1, largest))),
        lag=lag,
        notes=notes,
    )


def _turn(source: Source) -> float:
    """A whole turn, if the variable is an angle, or is in counts that the user has called one."""
    if source.our_unit == "count" and source.unit in ("rad", "deg"):
        return (360.0 if source.unit == "deg" else 2 * np.pi) / abs(source.factor)
    if not source.declared.angle:
        return 0.0
    return float(units.convert(source.variable, 2 * np.pi, "rad", source.our_unit))


def _lags(source: Source, places: Places) -> Sequence[int]:
    """A value of a step's start is a step late in the record, as it is in a table from our code."""
    if not places.interpolate or source.declared.holds is not When.START:
        return (0,)
    return (0, 1) if np.array_equal(places.steps, places.positions) else (1,)


def _nearest(
    course: Course, places: Places, source: Source, theirs: Array, lag: int, turn: float
) -> Estimate:
    """Of the values that the run has at each row's time, the one nearest to the table's."""
    if not (places.interpolate or places.has_events or turn):
        return Estimate(course.at(source.variable, places.steps), np.zeros(len(theirs)))
    values, doubts = np.full(len(theirs), np.nan), np.zeros(len(theirs))
    with np.errstate(all="ignore"):
        for which, (other, doubt) in _values(course, places, source, lag, turn):
            if turn:
                turns = np.round((theirs[which] - other) / turn)
                other = other + turn * np.where(np.abs(turns) <= _MOST_TURNS, turns, 0)
            distances = np.abs(values[which] - theirs[which]), np.abs(other - theirs[which])
            is_nearer = (distances[1] < distances[0]) | np.isnan(values[which])
            values[which] = np.where(is_nearer, other, values[which])
            doubts[which] = np.where(is_nearer, doubt, doubts[which])
    narrow = values.astype(source.declared.dtype) if source.is_real else values
    is_recorded = np.array_equal(narrow, values, equal_nan=True)
    return Estimate(narrow if is_recorded else values, np.nan_to_num(doubts))


def _values(
    course: Course, places: Places, source: Source, lag: int, turn: float
) -> Iterator[tuple[Array, Estimate]]:
    """Some rows, and a value for each. Where the run jumps at a row's time, it has two."""
    name, holds, steps = source.variable, source.declared.holds, places.steps
    is_on = steps == places.positions

    def recorded(which: Array, ahead: int) -> tuple[Array, Estimate]:
        return which, Estimate(course.at(name, steps[which] + ahead), np.zeros(which.sum()))

    def curve(which: Array, side: int) -> tuple[Array, Estimate]:
        positions = places.positions[which] + lag
        return which, course.between(name, positions, first=lag, turn=turn, side=side)

    if holds is When.HELD:
        yield recorded(is_on | places.before, 0)
        yield recorded(~is_on | places.after | places.interpolate, 1)
        yield recorded(~is_on & places.after, 2)
    elif holds is When.LATCHED:
        yield recorded(np.ones(len(steps), bool), 0)
        yield recorded(is_on & places.before, -1)
        yield recorded(places.after, 1)
    else:
        is_recorded = is_on & (steps + lag <= course.last)
        yield recorded(is_recorded, lag)
        yield curve(~is_recorded, 0)
        yield curve(places.before & ~is_on, -1)
        yield curve(places.after, 1)


def _in_their_unit(ours: Array, factor: float, theirs: Array) -> Array:
    """Their conversion and ours each round, so what is within that is equal."""
    if factor == 1:
        return ours
    with np.errstate(all="ignore"):
        converted = ours.astype(float) * factor
        is_same = np.abs(converted - theirs) <= 4 * _EPSILON * np.abs(converted)
        if ours.dtype == np.float32:
            is_same |= (theirs / factor).astype(np.float32) == ours
            is_same |= theirs.astype(np.float32) == ours * np.float32(factor)
    return np.where(is_same, theirs, converted)


def _with_either_sign(parts: Sequence[Paired], is_allowed: bool) -> dict[str, Paired]:
    """The four parts of a quaternion, negated together in each row where that is the nearer."""
    with np.errstate(all="ignore"):
        turned = sum(p.ours * p.theirs.values / p.source.factor**2 for p in parts) < 0
    if not np.any(turned):
        return {}
    signs, name = np.where(turned, -1, 1).astype(np.int8), parts[0].source.attitude
    negated = [
        replace(p, theirs=replace(p.theirs, values=p.theirs.values * signs), notes=list(p.notes))
        for p in parts
    ]
    if is_allowed:
        negated[0].notes.append(
            f"Rows in which {name} is -q, the same attitude, and was negated: {np.sum(turned):,}"
        )
        return {pairing.name: pairing for pairing in negated}
    if any(p.beyond.any() for p in parts) and not any(p.beyond.any() for p in negated):
        parts[0].notes.append(
            f"{name} differs only in sign. With a tolerance, and all four parts, q and -q are equal"
        )
    return {}
