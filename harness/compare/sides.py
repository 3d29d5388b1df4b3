"""Choosing the two sides of a comparison."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path

from msfcsim.harness.compare.against import compare_against
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.runs import compare_runs
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation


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
