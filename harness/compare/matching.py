"""The one path from a table to a verdict, for `compare --against` and for golden cases."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from msfcsim.harness.compare.account import Account, total_rows
from msfcsim.harness.compare.allowances import Allowances
from msfcsim.harness.compare.cells import Paired, Places, pair
from msfcsim.harness.compare.clock import Clock, is_calendar, is_even, read_clock
from msfcsim.harness.compare.conversion import with_units_apart
from msfcsim.harness.compare.course import Course
from msfcsim.harness.compare.leftovers import RowTimes
from msfcsim.harness.compare.naming import Naming, chosen, name_columns
from msfcsim.harness.compare.terms import Terms, with_rows
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, located
from msfcsim.harness.readers.numbers import Array
from msfcsim.harness.readers.table import Table
from msfcsim.harness.running.simulation import Simulation


@dataclass(frozen=True)
class Matching:
    """A run beside a table, of which `table` has the rows that `where` kept, and `size` is all.

    `rows` are those that were compared, in order of time, and `late` those after the run's end.
    `refusals` say why a table with no mismatch would still not have passed.
    """

    table: Table
    size: int
    naming: Naming
    clock: Clock
    course: Course
    rows: Array
    late: Array
    pairings: list[Paired]
    account: Account
    refusals: list[str]
    early_end: str

    @property
    def differs(self) -> bool:
        mistimed = self.clock.mistimed[self.rows]
        return bool(mistimed.any()) or any(pairing.beyond.any() for pairing in self.pairings)

    def check_finite(self) -> None:
        """A NaN in the table is bad input, unless the run has it too."""
        for pairing in self.pairings:
            for k in np.flatnonzero(~np.isfinite(pairing.theirs.values) & pairing.beyond):
                name, row = pairing.name, self.rows[k]
                raise InputError(
                    f"{self.table.place(row, name)}: {name} is {self.table.cells[name][row]}, "
                    f"which is not finite, where the run has {pairing.ours[k]!s}; mend the value, "
                    "or cut the table above it"
                )

    def check_proof(self, *, strict: bool, remedy: str = "") -> None:
        """Refuse what would be a pass, if it is not proved."""
        for refusal in self.refusals:
            raise InputError(refusal)
        if strict and (gaps := self.account.gaps):
            raise InputError(f"{self.table.header}: {remedy}. {'. '.join(gaps)}")


def match(
    simulation: Simulation,
    whole: Table,
    terms: Terms,
    tolerance: Tolerance,
    *,
    wanted: Sequence[str] = (),
    by_column: Mapping[str, Tolerance] | None = None,
    is_case: bool = False,
    is_recorded: bool = False,
) -> Matching:
    """Run the simulation to its end, and set its values beside the table's.

    A golden case states its tolerance, even where that is the table's digits. One that
    `is_recorded` is our own earlier run: its steps count, as does a change of sign or of a turn.
    """
    account = Account(whole)
    kept, selectors = terms.select(whole, account)
    table = with_units_apart(whole if len(kept) == whole.size else with_rows(whole, kept.tolist()))
    vocabulary = terms.vocabulary(simulation.scenario.system)
    naming = name_columns(table, simulation, vocabulary, terms.factors, selectors)
    if len(totals := total_rows(table, naming.time or naming.step)):
        account.leave_rows(kept[totals], "they are totals of the rows above", gap=False)
        kept, table = kept[: totals[0]], with_rows(table, range(totals[0]))
    sources = chosen(simulation, table, naming, wanted)
    with located(table.header):
        allowances = Allowances(sources, tolerance, terms.tols, by_column or {})
    clock = read_clock(
        table, naming, simulation,
        offset=terms.time_offset, interpolate=terms.interpolate, trust_steps=is_recorded,
    )  # fmt: skip
    columns = {name: table.column(name) for name in sources}

    places = Places.of(clock, terms.interpolate)
    needs_all = not is_case or terms.interpolate or bool(terms.tols) or places.has_events
    variables = [source.variable for source in sources.values()]
    course = Course(simulation, variables, places.steps, watched=needs_all)
    places = places.within(course.last)
    pairings = pair(course, places, sources, columns, allowances, exactly=is_recorded)
    if clock.moved is not None and clock.moved in places.rows:
        k = int(np.flatnonzero(places.rows == clock.moved)[0])
        if any(pairing.beyond[k] for pairing in pairings):
            places = places.where(places.rows != clock.moved)
            pairings = pair(course, places, sources, columns, allowances, exactly=is_recorded)
    _check_guesses(table, pairings)

    # The account
    rest = np.ones(table.size, bool)
    rest[places.rows] = False
    early, late = rest & (clock.positions < 0), rest & (clock.positions > course.last)
    missed = np.flatnonzero(rest & ~early & ~late)
    account.compared(kept[places.rows], [*sources, naming.time or naming.step, clock.key])
    account.leave_rows(
        kept[missed], f"the run has no step at their {clock.key} (--interpolate compares them)"
    )
    account.leave_rows(kept[early], "they are before the run starts (--time-offset moves them)")
    account.leave_rows(kept[late], f"the run ends before them, at {simulation.time:g} s")
    for reason, names in naming.excused.items():
        account.leave_columns(names, reason, gap=False)
    _enter_doubts(account, table, kept, clock, places, pairings, is_stated=is_case)
    times = _row_times(table, naming, clock, simulation, terms.time_offset)
    account.close(terms.skipped, times, vocabulary)

    refusals = [_unproved(table, clock, places, pairings, missed, simulation)]
    end_s, early_end = float(clock.times.max()), ""
    if clock.positions.max() <= course.last - 1 and (clock.steps < course.last).all():
        early_end = f"ends at {end_s:g} s of the run's {simulation.time:g} s"
    if early_end and terms.to_end:
        refusals.append(
            f"{table.place(table.size - 1)}: the table {early_end}, and --to-end asks for all"
        )
    return Matching(
        table, whole.size - len(totals), naming, clock, course, places.rows, np.flatnonzero(late),
        pairings, account, list(filter(None, refusals)), early_end,
    )  # fmt: skip


def _check_guesses(table: Table, pairings: Sequence[Paired]) -> None:
    """A column that was cut in the wrong place differs in most rows, and that is no mismatch."""
    for pairing in pairings:
        if (name := pairing.name) in table.guessed and 2 * pairing.beyond.sum() > len(pairing.ours):
            raise InputError(
                f"{table.place(0, name)}: {name} touches its neighbour in every row, and read as "
                f"{table.cells[name][0]} it is not the run's. To show where it ends, end each "
                "name of the heading above the last digit of its column, or widen the field"
            )


def _enter_doubts(
    account: Account,
    table: Table,
    kept: Array,
    clock: Clock,
    places: Places,
    pairings: Sequence[Paired],
    *,
    is_stated: bool,
) -> None:
    """Cells that agree, but could hardly have done otherwise, or might by chance."""
    if len(clock.loose):
        account.doubt(
            kept[clock.loose],
            f"Times that are not quite those of the steps that they were compared with: "
            f"{len(clock.loose):,}, the first at {table.place(clock.loose[0])} (--interpolate "
            "takes them as written)",
        )
    for pairing in pairings:
        name, unit = pairing.name, pairing.source.unit
        if len(rows := places.rows[pairing.cannot_fail]):
            motion = f"{pairing.motion:.3g} {unit}".strip()
            is_inferred = pairing.tolerance.printed and not is_stated
            account.doubt(
                kept[rows],
                f"{name} proves little: its whole motion, {motion}, fits "
                f"inside the tolerance at {table.place(rows[0], name)}"
                + (" (print more digits, or give --tol)" if is_inferred else ""),
                gap=is_inferred,
            )
        if len(rows := places.rows[pairing.undecided]):
            account.doubt(kept[rows], _undecided(table, pairing, places, pairing.undecided))


def _undecided(table: Table, pairing: Paired, places: Places, which: Array) -> str:
    k = int(np.argmax(which))
    if not places.interpolate and not pairing.doubts[k]:
        return (
            f"{table.place(places.rows[k], pairing.name)}: {pairing.name} has fewer digits here "
            "than elsewhere, and matches only to those; print it in one format, or give --tol"
        )
    doubt = f"{pairing.doubts[k] + pairing.blurs[k]:.2g} {pairing.source.unit}".strip()
    return (
        f"{table.place(places.rows[k], pairing.name)}: the interpolation's own error, of up to "
        f"{doubt}, could decide whether {pairing.name} is within its tolerance here (rows so: "
        f"{which.sum():,}). The run may jump or turn sharply there, or the time have too few "
        "digits; shorten the run's step, widen --tol, or leave the row out with --skip-lines"
    )


def _unproved(
    table: Table,
    clock: Clock,
    places: Places,
    pairings: Sequence[Paired],
    missed: Array,
    simulation: Simulation,
) -> str:
    """Why agreement in the rows that were compared would show nothing, if it would not."""
    run = f"from 0 to {simulation.time:g} s in steps of {simulation.wiring.step_s:g} s"
    if 2 * len(missed) > table.size and not (is_even(clock.positions) and places.positions.any()):
        return (
            f"{table.place(missed[0])}: {len(missed):,} of the {table.size:,} rows fall between "
            f"the steps of the run, which goes {run}; give --interpolate to compare at the table's "
            "own times"
        )
    # The start is the scenario's own input
    if not places.positions.any() and (simulation.step or not len(places.rows)):
        which = f"no {clock.key} in the file{' but the start' if len(places.rows) else ''}"
        return (
            f"{table.place(0)}: {which} is one of the run's, which goes {run}; check the scenario, "
            "give the unit of times that are not in seconds, as in `time [ms]`, and see "
            "--time-offset and --interpolate"
        )
    for pairing in pairings:
        if (outside := pairing.undecided & (pairing.errors > pairing.allowed)).any():
            return _undecided(table, pairing, places, outside)
    return ""


def _row_times(
    table: Table, naming: Naming, clock: Clock, simulation: Simulation, offset: float
) -> RowTimes:
    name = naming.time or naming.step
    scale = naming.seconds if naming.time else float(simulation.wiring.step_s)

    end = simulation.time + simulation.wiring.step_s / 2

    def seconds(written: float) -> float:
        time = written * scale + offset
        return time if 0 <= time <= end else np.nan

    convert = None if is_calendar(table, name) else seconds
    return RowTimes(name, table.lines[name], clock.times, convert, end)
