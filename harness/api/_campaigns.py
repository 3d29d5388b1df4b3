"""`msfcsim.sweep`."""

import os
from collections import deque
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from msfcsim._lookup import scenario_of
from msfcsim.harness.base.arguments import listed
from msfcsim.harness.base.files import check_outputs, one_command, whole_file
from msfcsim.harness.campaign.execution import check_figures, execute
from msfcsim.harness.campaign.journal import Journal
from msfcsim.harness.campaign.plan import Law, plan
from msfcsim.harness.campaign.success import Criterion
from msfcsim.harness.campaign.table import table_of
from msfcsim.harness.errors import warn
from msfcsim.harness.running.scenario import Duration, Source


def sweep(
    system: str,
    scenario: Source = None,
    *,
    grid: Mapping[str, Any] | None = None,
    normal: Mapping[str, Any] | None = None,
    uniform: Mapping[str, Any] | None = None,
    runs: int | None = None,
    seed: int = 0,
    engine: str | None = None,
    settings: Mapping[str, Any] | None = None,
    fixes: Iterable[str] = (),
    steps: int | None = None,
    duration: Duration | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    journal: str | os.PathLike[str] | None = None,
    plot: str | os.PathLike[str] | None = None,
    success: str | Iterable[str] = (),
) -> pd.DataFrame:
    """Run a scenario many times. A row holds a run's settings, its summary and any `error`.

    Each point of `grid` is run `runs` times, with settings drawn from `normal` (mean, standard
    deviation) and `uniform` (low, high). Values may carry units. The table has them in each
    setting's own unit, which `.attrs["units"]` names.

    `success` is one test of a summary figure or several, such as `"peak_force_lb < 20"`. It adds a
    column that is true where a run meets them all. `plot` names a picture file to write.

    The runs use every local core, or `workers` of them, or the Dask cluster at the address
    `scheduler`. Finished runs are kept in the file `journal`, and a second call with it makes only
    the rest. An exception that stops the campaign has them as its `finished`. The other arguments
    are as in `run`.
    """
    given: dict[Law, Mapping[str, Any]] = {"normal": normal or {}, "uniform": uniform or {}}
    laws = [(name, law, pair) for law, pairs in given.items() for name, pair in pairs.items()]
    with one_command():
        base = scenario_of(system, scenario).amend(settings, fixes, steps, duration)
        campaign = plan(base, (grid or {}).items(), laws, runs, seed)
        criteria = [Criterion.parse(text, base.system) for text in listed(success)]
        check_figures(campaign, [criterion.figure for criterion in criteria], engine)
        check_outputs(journal, plot)
        if plot is not None:
            from msfcsim.harness.campaign.plot import figure_of
            from msfcsim.harness.drawing.plotting import format_of

            picture_format = format_of(plot)
        finished = Journal(None if journal is None else Path(journal), campaign.fingerprint)
        try:
            deque(execute(campaign, finished, engine, workers, scheduler), maxlen=0)
        except (Exception, KeyboardInterrupt) as error:
            if finished.rows:
                vars(error)["finished"] = table_of(campaign, finished, criteria)
                error.add_note(f"The {len(finished.rows):,} runs made are in its `finished`.")
            raise
        table = table_of(campaign, finished, criteria)
        try:
            if plot is not None:
                with whole_file(plot) as file:
                    figure_of(table).savefig(file, format=picture_format, dpi=110)
        except Exception as error:  # the runs are worth more than their picture
            warn(f"the plot was not written: {error}")
    return table
