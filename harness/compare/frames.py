"""`msfcsim.compare`, and the choice of sides that the command shares with it."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from msfcsim.harness.compare.against import compare_against
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.runs import compare_runs
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.scenario import Scenario, Source, find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.tolerance import Tolerance


def compare(
    system: str,
    scenario: Source = None,
    *,
    engines: Iterable[str] = (),
    fixes: Iterable[str] = (),
    against: str | os.PathLike[str] | None = None,
    settings: Mapping[str, Any] | None = None,
    steps: int | None = None,
    duration: float | None = None,
    columns: Iterable[str] = (),
    atol: float | None = None,
    rtol: float | None = None,
) -> Comparison:
    """Find where two sides part, on every variable or on `columns`.

    The sides are two `engines`; or one engine without and with `fixes`; or a run and the CSV file
    `against`. A file's values may differ by half a unit of their last digit, or if either is given,
    by `atol` plus `rtol` times the value. The other arguments are as in `run`.
    """
    base = find(system, scenario).amend(settings, (), steps, duration)
    names = _listed(engines), _listed(fixes), _listed(columns)
    return compare_sides(base, *names, against=against, atol=atol, rtol=rtol, progress=None)


def _listed(names: Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def compare_sides(
    scenario: Scenario,
    engines: Sequence[str],
    fixes: Sequence[str],
    columns: Sequence[str],
    *,
    against: str | os.PathLike[str] | None,
    atol: float | None,
    rtol: float | None,
    progress: Callable[[int, int], None] | None,
) -> Comparison:
    by_digits = atol is None and rtol is None
    if against is None:
        if not by_digits:
            raise InputError("two runs are compared bit for bit; a tolerance is for a table")
        return compare_runs(scenario, engines, fixes, columns, progress)
    if len(engines) > 1:
        raise InputError("the table is one side of the comparison; name one engine for the other")
    tolerance = Tolerance(by_digits, atol or 0.0, rtol or 0.0).checked()
    simulation = Simulation(scenario.amend(fixes=fixes), *engines)
    return compare_against(simulation, Path(against), tolerance, list(columns))
