"""Telling users of a setting that was taken, and changes nothing.

No list could say which settings a scenario uses, since that hangs on the others. So each one that
the user gave is left out in turn, and the run is followed until it differs: mostly for a few steps.
"""

import warnings
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from itertools import tee, zip_longest

import numpy as np

from msfcsim.harness.engines.edits import warn, warn_by_role
from msfcsim.harness.errors import InputError, MsfcsimWarning, SimulationError
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.simulation import Simulation

_MOST_STEPS = 100_000
_CHUNK_ROWS = 16


def warn_of_the_ignored(
    simulation: Simulation,
    columns: Iterable[str] = (),
    is_steered: bool = False,
    is_drawn: bool = False,
) -> None:
    """`simulation` is at step 0, and stays there. It records `columns` besides its usual ones.

    If it `is_steered`, the user may yet make a setting matter, unless nothing reads it.
    """
    scenario, catalogue = simulation.scenario, simulation.scenario.system.catalogue
    given = {change.name for change in scenario.changes[scenario.inherited :]}
    timed = {event.change.name for event in scenario.events}
    for name in sorted((given | timed) - catalogue.settings.keys()):
        if warn_by_role(catalogue.variables[name]):
            given.discard(name)
    if is_drawn:
        given -= {setting.name for setting in catalogue.settings.values() if setting.drawn}
    if not given:
        return

    engine, steps = simulation.asked, min(simulation.steps, _MOST_STEPS)
    columns = [*simulation.rig.columns, *columns]
    with warnings.catch_warnings(action="ignore", category=MsfcsimWarning):
        short = scenario if steps == simulation.steps else scenario.amend(steps=steps)
        (course,) = tee(_course(Simulation(short, engine), columns), 1)
        ignored = []
        for name in sorted(given):
            try:
                other = Simulation(_without(short, name), engine)
            except (InputError, SimulationError):  # it cannot do without
                continue
            may_matter = is_steered and simulation.reach & _differing(simulation, other)
            if may_matter or _is_same(simulation, other, name):
                continue
            if all(a == b for a, b in zip_longest(copy(course), _course(other, columns))):
                ignored.append(name)
    extent = "this run" if steps == simulation.steps else f"the first {steps:,} steps of this run"
    for name in ignored:
        remedy = "leave it out, or choose a scenario that uses it"
        if name in catalogue.settings and catalogue.settings[name].drawn:
            remedy = "only its pictures use it"
        warn(f"{name} changes nothing in the columns or the summary of {extent}; {remedy}")


def _without(scenario: Scenario, name: str) -> Scenario:
    own = (change for change in scenario.changes[scenario.inherited :] if change.name != name)
    return replace(scenario, changes=(*scenario.changes[: scenario.inherited], *own))


def _is_same(one: Simulation, other: Simulation, name: str) -> bool:
    """Whether the value given is the one that it had anyway."""
    if name in one.values:
        return bool(np.array_equal(one.values[name], other.values[name]))
    return name not in _differing(one, other)


def _course(simulation: Simulation, columns: list[str]) -> Iterator[object]:
    """All that a run shows, in pieces that are cheap to keep."""
    try:
        for rows in simulation.chunks(columns, size=_CHUNK_ROWS):
            yield hash(rows.times.tobytes() + rows.data.tobytes())
        yield repr(simulation.summary())
    except (InputError, SimulationError) as error:
        yield str(error)


def _differing(one: Simulation, other: Simulation) -> set[str]:
    return {
        name
        for a, b in zip(one.states, other.states, strict=True)
        for name in a.layout.variables
        if name not in b or a.view(name).tobytes() != b.view(name).tobytes()
    }
