"""`msfcsim.compare`."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

from msfcsim._lookup import scenario_of, with_fortran
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.base.files import one_command
from msfcsim.harness.compare.against import Against, Theirs
from msfcsim.harness.compare.comparison import Comparison
from msfcsim.harness.compare.sides import compare_sides
from msfcsim.harness.compare.terms import Terms
from msfcsim.harness.running.scenario import Source
from msfcsim.harness.verify.keeping import Keeper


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
    atol: float | str | None = None,
    rtol: float | None = None,
    strict: bool = False,
    mapping: Mapping[str, str] | None = None,
    names: Iterable[str] = (),
    fortran: str | os.PathLike[str] | None = None,
    where: Mapping[str, Any] | None = None,
    skip_lines: str | int | Iterable[int] = (),
    time_offset: Any = 0.0,
    interpolate: bool = False,
    tol: Any = None,
    to_end: bool = False,
    save_case: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
) -> Comparison:
    """Compare two runs, or a run and a table, on every variable or on `columns`.

    It compares two `engines`; or one engine without and with `fixes`; or a run and the table
    `against`, which is a file or a DataFrame. With `fortran`, it compares your routines with the
    port, by default. `fortran`, `settings`, `steps` and `duration` are as in `run`. The other
    arguments are for a table.

    `mapping` gives our names for the table's, as in `{"down": "X(3)*-100"}`, and `names` names its
    columns if it has no heading. `where={"sim": "01"}` keeps only those rows, `skip_lines="3,7-9"`
    leaves out lines of the file, and `time_offset` is added to its times. With `interpolate`, rows
    between the run's steps are compared too.

    A printed value may differ by half a unit of its last digit, and a binary one not at all. `tol`
    replaces that for some columns: "2 mm", "X(3)=1 cm" or "0.1%", a list of those, or a dictionary
    by name. `atol` plus `rtol` times the value replaces it for all.

    With `strict`, data that was not compared is an InputError, and with `to_end` so is a table that
    stops before the run. If it passes, `save_case="cases/hill.toml"` keeps it for `verify`.
    """
    base = scenario_of(system, scenario).amend(settings, (), steps, duration)
    terms = Terms.of(
        mapping=mapping,
        names=listed(names),
        where=where,
        skip_lines=skip_lines,
        time_offset=time_offset,
        interpolate=interpolate,
        to_end=to_end,
        tol=tol,
    )
    with one_command():
        table = Against(against, strict, terms)
        keeper = None if save_case is None else Keeper(save_case, table, overwrite)
        chosen, fixes = with_fortran(fortran, [system], listed(engines))[1], listed(fixes)
        comparison = compare_sides(
            base, chosen, fixes, listed(columns), against=table, atol=atol, rtol=rtol, progress=None
        )
        if keeper and comparison.passed:
            keeper.keep(base.amend(fixes=fixes), comparison, atol, rtol)
    return comparison
