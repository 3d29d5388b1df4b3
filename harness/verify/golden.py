"""Checking one golden case on one engine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from msfcsim.harness.engines.values import element_name, split_name
from msfcsim.harness.errors import InputError, SimulationError, located, unknown
from msfcsim.harness.readers.table import Column, Table
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case, Pair
from msfcsim.harness.verify.faults import blamed_on_the_engine
from msfcsim.harness.verify.outcome import Cells, Outcome


def check(case: Case, engine: str) -> Outcome:
    outcome = Outcome(case.system.name, case.name, case.kind, case.source, engine, case.reason)
    outcome = replace(outcome, description=case.description)
    try:
        with located(case.path):
            if case.probe:
                probe = getattr(case.system.part("checks"), case.probe)
                with blamed_on_the_engine():
                    computed = probe(case, engine)
            else:
                computed = _from_scenario(case, engine)
            columns = list(_compare(case, computed))
            _check_nothing_is_idle(case, columns)
    except SimulationError as error:
        return replace(outcome, failures=[f"the run stopped: {error}"])
    return replace(outcome, columns=columns)


def _keys(table: Table) -> list[str]:
    """The columns that say which row is which."""
    return [name for name in table.cells if name.lower() in ("step", "time")]


def _from_scenario(case: Case, engine: str) -> dict[str, Any]:
    simulation = case.start(engine)
    computed = _history(case, case.table, simulation) if case.table else {}
    summary = simulation.finish().summary()
    for name in case.expected:
        if name not in summary:
            raise unknown("summary figure", name, summary)
        computed[name] = np.array(summary[name], float)
    return computed


def _history(case: Case, table: Table, simulation: Simulation) -> dict[str, Any]:
    """The run's values at the table's rows; NaN at any row that the run does not reach."""
    keys = sorted(_keys(table), key=str.lower)
    if not keys:
        raise InputError(f"{table.path} has no `step` or `time` column; add one")
    wanted = table.column(keys[0]).values
    if keys[0].lower() == "time":
        wanted = wanted / float(simulation.times(np.array(1)))
    if not np.all(np.abs(wanted - np.round(wanted)) < 1e-6):
        raise InputError(f"a {keys[0]} in {table.path} falls between two steps; correct it")
    steps = np.round(wanted).astype(np.int64)

    sources = {
        name: case.columns.get(name, (name, 1.0)) for name in table.cells if name not in keys
    }
    variables = {name: element_name(*split_name(source)) for name, (source, _) in sources.items()}
    rows = simulation.at_steps(variables.values(), steps)
    found = np.searchsorted(rows.steps, steps)
    reached = np.isin(steps, rows.steps)
    computed = {}
    for name, (_, scale) in sources.items():
        if variables[name] not in rows.layout.columns:
            raise InputError(f"column {name} is a whole array; name one element of it")
        values = rows.column(variables[name])
        if not reached.all():
            values, found = np.append(values, np.nan), np.where(reached, found, -1)
        computed[name] = values[found] if scale == 1 else values[found] * scale
    return computed


def _compare(case: Case, computed: Mapping[str, Any]) -> Iterator[Cells]:
    for name, value in computed.items():
        rows: Sequence[str]
        if case.table and name in case.table.cells:
            expected = case.table.column(name)
            key = next(iter(case.table.cells))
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
    for name in {*case.expected, *case.tolerances, *case.columns} - set(names):
        raise unknown("column", name, names)
    if sum(len(column.errata) for column in columns) != len(case.errata):
        raise InputError('an erratum names no cell; write its row as in row = "time 300"')
