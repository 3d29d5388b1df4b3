"""Making a campaign's runs, and turning each into a row."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.campaign import workers
from msfcsim.harness.campaign.journal import Journal, Row
from msfcsim.harness.campaign.plan import Campaign
from msfcsim.harness.engines.values import element_name, indices
from msfcsim.harness.errors import EngineError, InputError, MsfcsimError
from msfcsim.harness.running.scenario import Scenario, check_count
from msfcsim.harness.running.simulation import Simulation

_SAME_IN_EVERY_RUN = ("system", "scenario", "engine", "fixes")


def execute(
    campaign: Campaign,
    journal: Journal,
    engine: str | None = None,
    count: int | None = None,
    scheduler: str | None = None,
) -> Iterator[Row]:
    """Make the runs that the journal lacks, and yield each once it is entered there."""
    if count is not None and scheduler is not None:
        raise InputError("both workers and a scheduler are given; the cluster has its own workers")
    count = workers.cores() if count is None else check_count("workers", count, least=1)
    # Chosen here, so that a worker without the engine is an error and not a fallback
    engine = engines.choose(campaign.scenario.system.definition, engine)
    left = [run for run in range(1, campaign.size + 1) if run not in journal.rows]
    if not left:
        return
    jobs = ((run, campaign.settings(run)) for run in left)
    work = partial(make_run, campaign.scenario, engine)
    if scheduler is not None:
        rows = workers.on_cluster(work, jobs, scheduler)
    else:
        # One step here compiles once for all of the workers
        with suppress(MsfcsimError):
            Simulation(replace(campaign.scenario, steps=1, duration=None), engine).finish()
        rows = workers.on_cores(work, jobs, min(count, len(left)))
    for row in rows:
        journal.add(row)
        yield row


def make_run(scenario: Scenario, engine: str, job: tuple[int, Mapping[str, Any]]) -> Row:
    run, settings = job
    row = {"run": run, **_flat(settings)}
    try:
        summary = Simulation(scenario.amend(settings), engine).finish().summary()
    except EngineError:
        raise
    except Exception as error:  # whatever a dispersion provokes, the other runs go on
        return row | {"error": f"{type(error).__name__}: {error}"}
    figures = {name: value for name, value in summary.items() if name not in _SAME_IN_EVERY_RUN}
    return row | _flat(figures) | {"error": ""}


def _flat(values: Mapping[str, Any]) -> Row:
    """An array becomes a column for each element."""
    arrays = {name: np.array(value, object) for name, value in values.items()}
    return {
        element_name(name, index): array[index]
        for name, array in arrays.items()
        for index in indices(array.shape)
    }
