"""`msfcsim.sweep`."""

import os
from collections import deque
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from msfcsim._lookup import scenario_of
from msfcsim.harness.base.files import whole_file
from msfcsim.harness.campaign.execution import execute
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import Law, plan
from msfcsim.harness.campaign.table import table_of
from msfcsim.harness.running.scenario import Source


def sweep(
    system: str,
    scenario: Source = None,
    *,
    grid: Mapping[str, Iterable[Any]] | None = None,
    normal: Mapping[str, tuple[float, float]] | None = None,
    uniform: Mapping[str, tuple[float, float]] | None = None,
    runs: int | None = None,
    seed: int = 0,
    engine: str | None = None,
    settings: Mapping[str, Any] | None = None,
    fixes: Iterable[str] = (),
    steps: int | None = None,
    duration: float | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    journal: str | os.PathLike[str] | None = None,
    plot: str | os.PathLike[str] | None = None,
) -> pd.DataFrame:
    """Run a scenario many times. A row holds a run's settings, its summary and any `error`.

    Each point of `grid` is run `runs` times, with settings drawn from `normal` (mean, standard
    deviation) and `uniform` (low, high). The runs use every local core, or `workers` of them, or
    the Dask cluster at the address `scheduler`. Finished runs are kept in the file `journal`, and
    a second call with it makes only the rest. The other arguments are as in `run`.
    """
    given: dict[Law, Mapping[str, Any]] = {"normal": normal or {}, "uniform": uniform or {}}
    laws = [(name, law, pair) for law, pairs in given.items() for name, pair in pairs.items()]
    base = scenario_of(system, scenario).amend(settings, fixes, steps, duration)
    campaign = plan(base, (grid or {}).items(), laws, runs, seed)
    if plot is not None:
        from msfcsim.harness.campaign.plot import render
        from msfcsim.harness.drawing.plotting import format_of

        picture_format = format_of(plot)
    finished = Journal(None if journal is None else Path(journal), campaign.fingerprint)
    deque(execute(campaign, finished, engine, workers, scheduler), maxlen=0)
    table = table_of(finished)
    if plot is not None:
        with whole_file(plot) as file:
            render(file, picture_format, campaign, table)
    return table
