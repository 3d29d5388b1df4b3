"""`msfcsim.compare`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from msfcsim._lookup import scenario_of, with_fortran
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.compare.against import Against, Theirs
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.sides import compare_sides
from msfcsim.harness.running.scenario import Source


def compare(
    system: str,
    scenario: Source = None,
    *,
    engines: Iterable[str] = (),
    fixes: Iterable[str] = (),
    against: Theirs | None = None,
    settings: Mapping[str, Any] | None = None,
    steps: int | None = None,
    duration: float | None = None,
    columns: Iterable[str] = (),
    atol: float | None = None,
    rtol: float | None = None,
    strict: bool = False,
    mapping: Mapping[str, str] | None = None,
    names: Iterable[str] = (),
    fortran: str | os.PathLike[str] | None = None,
) -> Comparison:
    """Find where two sides part, on every variable or on `columns`.

    The sides are two `engines`; or one engine without and with `fixes`; or a run and the table
    `against`, a file or a DataFrame. A printed value may differ by half a unit of its last digit
    and a binary one not at all, or if either is given, by `atol` plus `rtol` times the value.

    `mapping` gives our names for the table's, and `names` names its columns if it has no heading.
    With `strict`, a row or a column of numbers that was not compared is an InputError.

    `fortran` is one side, and by default the port is the other. It and the rest are as in `run`.
    """
    base = scenario_of(system, scenario).amend(settings, (), steps, duration)
    chosen = with_fortran(fortran, [system], listed(engines))[1], listed(fixes), listed(columns)
    table = Against(against, strict, mapping or {}, listed(names))
    return compare_sides(base, *chosen, against=table, atol=atol, rtol=rtol, progress=None)
