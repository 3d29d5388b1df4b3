"""`msfcsim.run`, `msfcsim.start` and `msfcsim.plot`."""

import os
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from msfcsim._lookup import one_engine, scenario_of
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.history import RowLayout
from msfcsim.harness.running.ignored import warn_of_the_ignored
from msfcsim.harness.running.scenario import Duration, Source
from msfcsim.harness.running.simulation import Simulation

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


def run(
    system: str,
    scenario: Source = None,
    *,
    engine: str | None = None,
    settings: Mapping[str, Any] | None = None,
    fixes: Iterable[str] = (),
    steps: int | None = None,
    duration: Duration | None = None,
    every: int = 1,
    columns: Iterable[str] | None = None,
    fortran: str | os.PathLike[str] | None = None,
) -> "pd.DataFrame":
    """Run a scenario and return its history, whose `.attrs` hold its `summary` and `units`.

    `scenario` is a built-in name, a TOML file, a folder of the original data files, or a mapping
    with a TOML file's keys. `settings`, `fixes` and `steps` or `duration` (s) amend it. The rows
    are step 0, every `every`th step, and the last. `columns` may name any COMMON variables.

    `fortran` is a folder of your own routines, which is compiled and run. Each replaces the
    restored one of its name in the legacy engine, and the summary lists it as `replaced`.
    """
    amended = scenario_of(system, scenario).amend(settings, fixes, steps, duration)
    engine = one_engine(fortran, system, engine)
    simulation, names = Simulation(amended, engine), None if columns is None else listed(columns)
    warn_of_the_ignored(simulation, names or ())
    frame = simulation.record(names, every).frame()
    frame.attrs |= {
        "summary": amended.with_changes(simulation.summary()),
        "scenario": simulation.scenario_text,
    }
    return frame


def start(
    system: str,
    scenario: Source = None,
    *,
    engine: str | None = None,
    settings: Mapping[str, Any] | None = None,
    fixes: Iterable[str] = (),
    steps: int | None = None,
    duration: Duration | None = None,
    fortran: str | os.PathLike[str] | None = None,
) -> Flight:
    """Start a scenario, to step it from your own loop. The arguments are as in `run`."""
    engine = one_engine(fortran, system, engine)
    flight = Flight(scenario_of(system, scenario).amend(settings, fixes, steps, duration), engine)
    warn_of_the_ignored(flight._simulation, is_steered=True)
    return flight


def plot(history: "pd.DataFrame", figures: str | Iterable[str] = ()) -> "Figure":
    """Draw a history from `run`, or a table from `sweep`, as a matplotlib Figure.

    A history gets its system's standard plots. A campaign gets the summary `figures` that you name,
    or those that vary, against what was varied. Either may be read back from its Parquet file, and
    a campaign from its CSV file too.
    """
    from msfcsim.harness.campaign import plot as campaigns
    from msfcsim.harness.campaign.table import is_campaign
    from msfcsim.harness.drawing import plotting

    if is_campaign(history):
        return campaigns.figure_of(history, listed(figures))
    if listed(figures):
        raise InputError("a history gets its standard plots; `figures` is for a campaign's table")
    attributes = getattr(history, "attrs", {})
    summary = attributes.get("summary", {})
    if "scenario" in attributes:
        table = tomllib.loads(attributes["scenario"])
    elif summary:  # saved in format 1
        table = {"system": summary["system"], "base": summary["scenario"]}
    else:
        raise InputError(
            f"this {type(history).__name__} does not say which run it is; pass the table that "
            "`run` or `sweep` returned"
        )
    scenario = scenario_of(table["system"], table)
    scenario = replace(scenario, name=summary.get("scenario", "run"))
    simulation = Simulation(scenario)
    run = plotting.Run(
        scenario, simulation.values, history, summary or simulation.finish().summary()
    )
    try:
        return plotting.figure_of_run(run)
    except KeyError:
        usual = RowLayout(simulation.states, simulation.wiring.columns).columns
        if missing := [name for name in ("time", *usual) if name not in history]:
            raise InputError(
                f"the history has no {missing[0]}; run it again with the usual columns"
            ) from None
        raise
