"""Checking one golden case on one engine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from msfcsim.harness.compare.matching import Matching, match
from msfcsim.harness.compare.terms import with_rows
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError, SimulationError, located, unknown
from msfcsim.harness.readers.table import Column, Table
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import Unreached
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.faults import blamed_on_the_engine
from msfcsim.harness.verify.outcome import Cells, Outcome
from msfcsim.harness.verify.pairs import STORED, Pair

_ALL_OF_IT = (
    'all of a case\'s table must be compared. Leave a column out with NAME = "-" under [columns], '
    "or lines with `skip_lines`, or set `interpolate = true`"
)


def check(case: Case, engine: str) -> Outcome:
    outcome = Outcome(case.system.name, case.name, case.kind, case.source, str(engine), case.reason)
    outcome = replace(outcome, description=case.description)
    try:
        with located(case.path):
            columns, failures = _probed(case, engine) if case.probe else _simulated(case, engine)
            if columns or not failures:
                _check_nothing_is_idle(case, columns)
    except SimulationError as error:
        return replace(outcome, failures=[f"the run stopped: {error}"])
    return replace(outcome, columns=columns, failures=failures)


def _probed(case: Case, engine: str) -> tuple[list[Cells], list[str]]:
    with blamed_on_the_engine():
        computed = getattr(case.system.part("checks"), case.probe)(case, engine)
    return list(_compare(case, computed)), []


def _simulated(case: Case, engine: str) -> tuple[list[Cells], list[str]]:
    simulation = case.start(engine)
    columns, failures = _history(case, case.table, simulation) if case.table else ([], [])
    summary = simulation.finish().summary()
    if case.kind == "recorded":
        figures = simulation.wiring.summary().items()
        summary |= {name: f.value for name, f in figures if isinstance(f, Unreached)}
    for name in case.expected.keys() - summary.keys():
        raise unknown("summary figure", name, summary)
    computed = {name: np.array(summary[name], float) for name in case.expected}
    return [*columns, *_compare(case, computed)], failures


def _history(case: Case, table: Table, simulation: Simulation) -> tuple[list[Cells], list[str]]:
    """As `compare --against --strict`, but that errata are allowed, and that a run which no longer
    reaches its table's rows has failed.
    """
    is_recorded = case.kind == "recorded"
    matching = match(
        simulation, table, case.terms, case.tolerance,
        by_column=case.tolerances, is_case=True, is_recorded=is_recorded,
    )  # fmt: skip
    if not is_recorded:
        matching.check_finite()
    table, clock = matching.table, matching.clock
    failures = [
        f"{table.place(row)}: the time is {clock.times[row]:.9g} s, but step {clock.steps[row]} is "
        f"at {simulation.times(clock.steps[row]):.9g} s"
        for row in np.flatnonzero(clock.mistimed)[:1]
    ]
    failures += [
        f"{table.place(row)}: the run ends at {simulation.time:g} s, before this row"
        for row in matching.late[:1]
    ]
    columns = list(_matched(case, matching)) if len(matching.rows) else []
    if not failures and (not matching.differs or all(cells.passed.all() for cells in columns)):
        matching.check_proof(strict=True, remedy=_ALL_OF_IT)
    return columns, failures


def _matched(case: Case, matching: Matching) -> Iterator[Cells]:
    order = np.argsort(matching.rows)  # as the table has them
    table = with_rows(matching.table, matching.rows[order].tolist())
    rows = _row_names(table, matching.clock.key)
    for pairing in matching.pairings:
        name, theirs, ours = pairing.name, pairing.theirs, pairing.ours[order]
        expected = Column(table.cells[name], theirs.values[order], theirs.half_units[order])
        if case.kind == "recorded":
            ours, expected = _without_shared_nans(ours, expected)
        yield _cells(case, name, rows, expected, ours, pairing.tolerance)


def _row_names(table: Table, otherwise: str) -> list[str]:
    key = next(filter(table.has_numbers, table.cells), otherwise)
    return [f"{key} {text}" for text in table.cells[key]]


def _subscripted(name: str, size: int) -> list[str]:
    """For values that have no names of their own, such as a vector in a summary."""
    return [f"{name}({k})" for k in range(1, size + 1)] if size > 1 else [""]


def _compare(case: Case, computed: Mapping[str, Any]) -> Iterator[Cells]:
    """What a probe has worked out, or figures of the summary."""
    for name, value in computed.items():
        pair = value if isinstance(value, Pair) else Pair(value, STORED)
        values, rows = np.ravel(pair.computed), pair.rows
        if pair.expected is not STORED:
            ours, reference = np.broadcast_arrays(pair.computed, pair.expected)
            values, reference = ours.ravel(), reference.ravel().astype(float)
            texts = [repr(number) for number in reference.tolist()]
            expected = Column(texts, reference, np.zeros(len(texts)))
        elif case.probe and case.table and name in case.table.cells:
            expected, rows = case.table.column(name), rows or _row_names(case.table, name)
            if case.kind == "recorded":
                values, expected = _without_shared_nans(values, expected)
        else:
            expected = case.expected[name]
        if len(values) != len(expected.texts) or not len(values):
            raise InputError(f"{name} has {len(expected.texts)} values, but {len(values)} come out")
        tolerance = case.tolerances.get(name, case.tolerance)
        if tolerance.unit and (name in case.tolerances or case.probe or not case.table):
            raise InputError(f"{name} has no declared unit; give its `abs` as a bare number")
        if tolerance.unit:  # that is for the table's columns
            tolerance = replace(tolerance, abs=0.0, unit=None)
        yield _cells(
            case, name, rows or _subscripted(name, len(values)), expected, values, tolerance
        )


def _cells(
    case: Case, name: str, rows: Sequence[str], expected: Column, values: Any, tolerance: Tolerance
) -> Cells:
    errata = {
        row: erratum
        for erratum in case.errata
        for row, label in enumerate(rows)
        if erratum.column == name and erratum.row in (label, f"element {row + 1}")
    }
    return Cells(name, rows, expected, values, tolerance, errata)


def _without_shared_nans(computed: Any, expected: Column) -> tuple[Any, Column]:
    """A run that gave NaN when it was recorded has not drifted by giving it again."""
    shared = np.isnan(computed) & np.isnan(expected.values)
    values = np.where(shared, 0, expected.values)
    return np.where(shared, 0, computed), replace(expected, values=values)


def _check_nothing_is_idle(case: Case, columns: Sequence[Cells]) -> None:
    """An expected value, tolerance or erratum that is never used would be a silent pass."""
    names = [column.name for column in columns]
    if not columns:
        raise InputError("the case compares nothing; give it a `table` or [expected] values")
    for name in {
        *case.expected,
        *case.tolerances,
        *(case.terms.mapping if case.probe or not case.table else ()),
    } - set(names):
        raise unknown("column", name, names)
    if sum(len(column.errata) for column in columns) != len(case.errata):
        raise InputError('an erratum names no cell; write its row as in row = "time 300"')
