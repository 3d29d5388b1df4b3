"""Checking one golden case on one engine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from msfcsim.harness.compare.naming import LEFT_OUT, name_columns, vocabulary_of
from msfcsim.harness.compare.timing import NOWHERE, time_rows
from msfcsim.harness.errors import InputError, SimulationError, located, quote, unknown
from msfcsim.harness.readers.table import Column, Table
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.system import Unreached
from msfcsim.harness.verify.case import Case, Pair
from msfcsim.harness.verify.faults import blamed_on_the_engine
from msfcsim.harness.verify.outcome import Cells, Outcome


def check(case: Case, engine: str) -> Outcome:
    outcome = Outcome(case.system.name, case.name, case.kind, case.source, str(engine), case.reason)
    outcome = replace(outcome, description=case.description)
    failures: list[str] = []
    try:
        with located(case.path):
            if case.probe:
                probe = getattr(case.system.part("checks"), case.probe)
                with blamed_on_the_engine():
                    computed = probe(case, engine)
            else:
                computed = _from_scenario(case, engine, failures)
            columns = list(_compare(case, computed))
            _check_nothing_is_idle(case, columns)
    except SimulationError as error:
        return replace(outcome, failures=[f"the run stopped: {error}"])
    return replace(outcome, columns=columns, failures=failures)


def _from_scenario(case: Case, engine: str, failures: list[str]) -> dict[str, Any]:
    simulation = case.start(engine)
    computed = _history(case, case.table, simulation, failures) if case.table else {}
    summary = simulation.finish().summary()
    if case.kind == "recorded":
        figures = simulation.rig.summary().items()
        summary |= {name: f.value for name, f in figures if isinstance(f, Unreached)}
    for name in case.expected:
        if name not in summary:
            raise unknown("summary figure", name, summary)
        computed[name] = np.array(summary[name], float)
    return computed


def _history(
    case: Case, table: Table, simulation: Simulation, failures: list[str]
) -> dict[str, Any]:
    """The run's values at the table's rows, in its units; NaN at a row that the run does not reach.

    A case has no notes to tell of a row or a column of numbers left over, so either is refused.
    """
    vocabulary = vocabulary_of(case.system, {name: v for name, (v, _) in case.columns.items()})
    scales = {name: scale for name, (_, scale) in case.columns.items() if scale is not None}
    naming = name_columns(table, simulation, vocabulary, scales)
    for gap in table.gaps:
        raise InputError(f"{gap}; remove it, or put a # before each of its lines")
    for name in naming.unread:
        raise InputError(
            f"{table.header}: column {quote(name)} is not a variable, or one element of one; say "
            f'which it is under [columns], or leave it out there with "{LEFT_OUT}"'
        )
    timing = time_rows(table, naming, simulation, trust_steps=True)
    steps = timing.steps
    for row in np.flatnonzero(steps == NOWHERE).tolist():
        raise InputError(
            f"{table.place(row)}: the {timing.key} falls between two steps; correct it"
        )
    failures += [
        f"{table.place(row)}: the time is {timing.times[row]:.9g} s, but step {steps[row]} is at "
        f"{simulation.times(steps[row]):.9g} s"
        for row in np.flatnonzero(timing.mistimed)[:1]
    ]

    rows = simulation.at_steps([source.variable for source in naming.sources.values()], steps)
    found = np.searchsorted(rows.steps, steps)
    reached = np.isin(steps, rows.steps)
    computed = {}
    for name, (variable, unit) in naming.sources.items():
        values = rows.column(variable)
        if not reached.all():
            values, found = np.append(values, np.nan), np.where(reached, found, -1)
        scale = scales.get((vocabulary.key(name) or name), 1.0)
        values = values[found] if scale == 1 else values[found] * scale
        computed[name] = values if unit == 1 else values.astype(float) / unit
    return computed


def _compare(case: Case, computed: Mapping[str, Any]) -> Iterator[Cells]:
    for name, value in computed.items():
        rows: Sequence[str]
        if case.table and name in case.table.cells:
            expected = case.table.column(name)
            key = next(filter(case.table.has_numbers, case.table.cells), name)
            rows = [f"{key} {text}" for text in case.table.cells[key]]
            if case.kind == "recorded":
                value, expected = _without_shared_nans(value, expected)
        else:
            if isinstance(value, Pair):
                value, reference = np.broadcast_arrays(value.computed, value.expected)
                reference = reference.ravel().astype(float)
                texts = [repr(number) for number in reference.tolist()]
                expected = Column(texts, reference, np.zeros(len(texts)))
            else:
                expected = case.expected[name]
            size = len(expected.texts)
            rows = [f"element {k}" for k in range(1, size + 1)] if size > 1 else [""]
        values = np.ravel(value)
        if len(values) != len(expected.texts) or not len(values):
            raise InputError(f"{name} has {len(expected.texts)} values, but {len(values)} come out")
        errata = {
            row: erratum
            for erratum in case.errata
            for row, label in enumerate(rows)
            if erratum.column == name and label == erratum.row
        }
        yield Cells(name, rows, expected, values, case.tolerances.get(name, case.tolerance), errata)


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
        *(case.columns if case.probe or not case.table else ()),
    } - set(names):
        raise unknown("column", name, names)
    if sum(len(column.errata) for column in columns) != len(case.errata):
        raise InputError('an erratum names no cell; write its row as in row = "time 300"')
