"""`msfcsim.verify`, `msfcsim.report` and `msfcsim.record`."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from msfcsim._lookup import scenario_of, suite_of
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.base.files import one_command
from msfcsim.harness.compare.tolerance import Tolerance
from msfcsim.harness.running.scenario import Duration, Source
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.recording import write_case


def verify(
    *systems: str,
    engines: str | list[str] | tuple[str, ...] = (),
    golden: str | os.PathLike[str] | None = None,
    fortran: str | os.PathLike[str] | None = None,
) -> pd.DataFrame:
    """Run the built-in checks, or the cases in the folder `golden`, and return a table.

    It has a row for each case on each engine.

    By default every system is checked, on every installed engine. Look at the `passed` column.
    With `fortran`, as in `run`, its one system is checked on that build and on the port.
    """
    suite = suite_of(systems, engines, golden, fortran)
    frame = pd.DataFrame([outcome.as_dict() for outcome in suite.run()])
    if suite.replaced is not None:
        frame.attrs["replaced"] = suite.replaced
    return frame


def report(
    path: str | os.PathLike[str],
    *systems: str,
    engines: str | list[str] | tuple[str, ...] = (),
    golden: str | os.PathLike[str] | None = None,
) -> bool:
    """Make the checks of `verify`, write them up as one HTML page, and say whether all passed."""
    from msfcsim.harness.report.page import write_report

    with one_command():
        return write_report(path, suite_of(systems, engines, golden))


def record(
    system: str,
    scenario: Source = None,
    *,
    golden: str | os.PathLike[str],
    name: str | None = None,
    engine: str | None = None,
    settings: Mapping[str, Any] | None = None,
    fixes: Iterable[str] = (),
    steps: int | None = None,
    duration: Duration | None = None,
    every: int | None = None,
    columns: Iterable[str] | None = None,
    atol: float = 0.0,
    rtol: float = 0.0,
    overwrite: bool = False,
) -> Path:
    """Save a run as a case in the folder `golden`, for `verify`, and return its TOML file's path.

    A later run must be within `atol` plus `rtol` times each value: by default, equal to it. Unless
    `every` is given, a long run is thinned to 2,000 rows. The other arguments are as in `run`.
    """
    names = None if columns is None else listed(columns)
    tolerance = Tolerance(abs=atol, rel=rtol)
    with one_command():
        amended = scenario_of(system, scenario).amend(settings, fixes, steps, duration)
        simulation = Simulation(amended, engine)
        return write_case(simulation, Path(golden), name, tolerance, every, names, overwrite)
