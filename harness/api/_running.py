"""`msfcsim.run`."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from msfcsim._lookup import scenario_of
from msfcsim.harness.running.scenario import Source
from msfcsim.harness.running.simulation import Simulation


def run(
    system: str,
    scenario: Source = None,
    *,
    engine: str | None = None,
    settings: Mapping[str, Any] | None = None,
    fixes: Iterable[str] = (),
    steps: int | None = None,
    duration: float | None = None,
    every: int = 1,
    columns: Iterable[str] | None = None,
) -> pd.DataFrame:
    """Run a scenario and return its history, with the summary in `.attrs["summary"]`.

    `scenario` is a built-in name, a TOML file, a folder of the original data files, or a mapping
    with a TOML file's keys. `settings`, `fixes` and `steps` or `duration` (s) amend it. The rows
    are step 0, every `every`th step, and the last. `columns` may name any COMMON variables.
    """
    simulation = Simulation(
        scenario_of(system, scenario).amend(settings, fixes, steps, duration), engine
    )
    frame = simulation.record([columns] if isinstance(columns, str) else columns, every).frame()
    frame.attrs["summary"] = simulation.summary()
    return frame
