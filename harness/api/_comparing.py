"""`msfcsim.compare`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from msfcsim._lookup import scenario_of
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.sides import compare_sides
from msfcsim.harness.running.scenario import Source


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
    base = scenario_of(system, scenario).amend(settings, (), steps, duration)
    names = listed(engines), listed(fixes), listed(columns)
    return compare_sides(base, *names, against=against, atol=atol, rtol=rtol, progress=None)
