"""Choosing the two sides of a comparison."""

from collections.abc import Callable, Sequence
from typing import Any

from msfcsim.harness.compare.against import Against, compare_against
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.reach import refuse_if_none_ran
from msfcsim.harness.compare.runs import compare_runs
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.errors import InputError
from msfcsim.harness.replacing.engine import Theirs
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation


def compare_sides(
    scenario: Scenario,
    engines: Sequence[str],
    fixes: Sequence[str],
    columns: Sequence[str],
    *,
    against: Against,
    atol: Any,
    rtol: Any,
    progress: Callable[[int, int], None] | None,
) -> Comparison:
    by_digits = atol is None and rtol is None
    if against.table is None:
        if against.strict:
            raise InputError("--strict is for a table; name one with --against")
        if not by_digits:
            raise InputError("two runs are compared bit for bit; a tolerance is for a table")
        comparison = compare_runs(scenario, engines, fixes, columns, progress)
    elif len(engines) > 1:
        raise InputError("a table is compared with just one run; name only one engine")
    else:
        tolerance = Tolerance(by_digits, atol or 0.0, rtol or 0.0).checked()
        simulation = Simulation(scenario.amend(fixes=fixes), next(iter(engines), None))
        simulation.progress = progress
        comparison = compare_against(simulation, against, tolerance, list(columns))
    if engines and isinstance(theirs := engines[0], Theirs):
        comparison.replaced, comparison._reach = theirs.replaced, theirs.reach
        if against.table is None and not columns:
            comparison._uncompared = sorted(theirs.replacement.uncompared)
        if comparison.passed:
            refuse_if_none_ran(theirs, scenario.amend(fixes=fixes))
    return comparison
