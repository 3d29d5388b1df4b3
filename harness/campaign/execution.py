"""Making a campaign's runs, and turning each into a row."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.base import workers
from msfcsim.harness.campaign.journal import Journal, Row
from msfcsim.harness.campaign.plan import Campaign
from msfcsim.harness.engines.elements import element_name, indices
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.errors import (
    EngineError,
    InputError,
    MsfcsimError,
    SimulationError,
    unknown,
    unwarned,
)
from msfcsim.harness.running.ignored import warn_of_the_ignored
from msfcsim.harness.running.scenario import Scenario, check_count
from msfcsim.harness.running.simulation import Simulation

_SAME_IN_EVERY_RUN = ("system", "scenario", "engine", "fixes")

# Short runs are drawn and made together, since a message costs more than one of them
_BATCH_RUNS, _BATCH_STEPS = 32, 20_000
_POINTS_ASKED = 200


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
    # On a cluster it is chosen here, so that a worker without it is an error and not a fallback
    chosen = engines.choose(campaign.scenario.system.definition, engine)
    for run, row in journal.rows.items():  # an earlier release kept "4000 kg" as text
        settings = flat(campaign.settings(run))
        results = {name: value for name, value in row.items() if name not in campaign.grid}
        journal.rows[run] = {"run": run} | settings | results
    left = [run for run in range(1, campaign.size + 1) if run not in journal.rows]
    if not left:
        return
    steps = _rehearse(campaign, engine)
    size = 1 if chosen == "port" else _BATCH_STEPS // (steps + 1)
    size = max(min(size, _BATCH_RUNS, len(left) // (8 * count)), 1)
    jobs = (
        [(run, campaign.settings(run)) for run in left[k : k + size]]
        for k in range(0, len(left), size)
    )
    if scheduler is not None:
        from msfcsim.harness.campaign.cluster import on_cluster

        batches = on_cluster(Runner(campaign.scenario, chosen), jobs, scheduler)
    else:
        batches = workers.on_cores(Runner(campaign.scenario, engine), jobs, min(count, len(left)))
    for row in chain.from_iterable(batches):
        journal.add(row)
        yield row


def check_figures(campaign: Campaign, names: Sequence[str], engine: str | None) -> None:
    """Refuse, before the runs, a name that is no figure of the summary. The grid may add some."""
    known: dict[str, None] = {}
    points = range(1, campaign.size + 1, campaign.repeats)
    for run in points[:: len(points) // _POINTS_ASKED + 1]:
        if known.keys() >= set(names):
            return
        with suppress(InputError, SimulationError), unwarned():
            summary = Simulation(campaign.scenario.amend(campaign.settings(run)), engine).summary()
            figures = {key: summary[key] for key in summary if key not in _SAME_IN_EVERY_RUN}
            known |= dict.fromkeys([*figures, *flat(figures)])
    for name in names:
        if known and name not in known:
            raise unknown("figure", name, known)


def _rehearse(campaign: Campaign, engine: str | None) -> int:
    """Warn of a setting that changes nothing, and find the length of a run.

    If Numba has to compile, it does so here, once for all of the workers.
    """
    with suppress(MsfcsimError):
        # The first run's value may be the scenario's own, and the last's then is not
        for run in dict.fromkeys((1, campaign.size)):
            simulation = Simulation(campaign.scenario.amend(campaign.settings(run)), engine)
            warn_of_the_ignored(simulation)
        simulation.advance(1)
        return simulation.steps
    return 0


class Runner:
    """Makes batches of runs. Each thread loads one program, and resets it for each run."""

    _kept = threading.local()

    def __init__(self, scenario: Scenario, engine: str | None) -> None:
        self._scenario, self._engine = scenario, engine

    def __call__(self, batch: Sequence[tuple[int, Mapping[str, Any]]]) -> list[Row]:
        wanted = self._scenario.system.definition, self._engine, self._scenario.fixes
        if getattr(self._kept, "wanted", None) != wanted:
            self._kept.program, self._kept.wanted = engines.load(*wanted), wanted
        return [self._row(self._kept.program, *job) for job in batch]

    def _row(self, program: LoadedProgram, run: int, settings: Mapping[str, Any]) -> Row:
        row = {"run": run, **flat(settings)}
        program.reset()
        try:
            summary = Simulation(self._scenario.amend(settings), program=program).finish().summary()
        except EngineError:
            raise
        except Exception as error:  # whatever a dispersion provokes, the other runs go on
            return row | {"error": f"{type(error).__name__}: {error}"}
        for name in _SAME_IN_EVERY_RUN:
            del summary[name]
        return row | flat(summary) | {"error": ""}


def flat(values: Mapping[str, Any]) -> Row:
    """An array becomes a column for each element."""
    if list not in map(type, values.values()):
        return dict(values)
    row: Row = {}
    for name, value in values.items():
        if isinstance(value, list):
            array = np.array(value, object)
            row |= {element_name(name, index): array[index] for index in indices(array.shape)}
        else:
            row[name] = value
    return row
