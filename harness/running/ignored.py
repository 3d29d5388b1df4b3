"""Telling users of a setting that was taken, and changes nothing.

No list could say which settings a scenario uses, since that hangs on the others. So each one that
the user gave is left out in turn, and the run is followed until it differs, which is mostly soon.
"""

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from itertools import tee, zip_longest

import numpy as np

from msfcsim.harness.engines.edits import warn_by_role
from msfcsim.harness.errors import InputError, SimulationError, unwarned, warn
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation

_MOST_STEPS = 100_000


def warn_of_the_ignored(
    simulation: Simulation,
    columns: Iterable[str] = (),
    is_steered: bool = False,
    is_drawn: bool = False,
) -> None:
    """`simulation` is at step 0, and stays there. It records `columns` besides its usual ones.

    In a run that `is_steered`, or is cut short, a setting that a step reads may yet matter.
    """
    scenario, catalogue = simulation.scenario, simulation.scenario.system.catalogue
    own = scenario.own
    given = {change.name for change in own.changes}
    timed = {event.change.name for event in own.events}
    for name in sorted((given | timed) - catalogue.settings.keys()):
        if warn_by_role(catalogue.variables[name]):
            given.discard(name)
    late = [event for event in own.events if simulation.step_of(event) >= simulation.steps]
    if late and not scenario.is_resized:
        warn(
            f"the run ends after {simulation.steps:,} steps, before {late[0].change.target} is set "
            f"at step {simulation.step_of(late[0]):,}; lengthen it, or leave out the [[at]] table"
        )
    drawn = {setting.name for setting in catalogue.settings.values() if setting.drawn}
    with unwarned():
        names = sorted(given - drawn if is_drawn else given)
        ignored = list(_idle(simulation, names, columns, is_steered)) if names else []
    extent = f"the first {_MOST_STEPS:,} steps of " * (simulation.steps > _MOST_STEPS)
    for name in ignored:
        aliases = getattr(catalogue.settings.get(name), "aliases", ())
        remedy = "leave it out, or choose a scenario that uses it"
        warn(
            f"{' or '.join((*aliases, name))} changes nothing in the columns or the summary of "
            f"{extent}this run; {'only its pictures use it' if name in drawn else remedy}"
        )


def _idle(
    simulation: Simulation, names: Iterable[str], columns: Iterable[str], is_steered: bool
) -> Iterator[str]:
    scenario, engine = simulation.scenario, simulation.asked
    is_open = is_steered or _is_cut_short(simulation)
    if simulation.steps > _MOST_STEPS:
        scenario = scenario.amend(steps=_MOST_STEPS)
    columns = [*simulation.rig.columns, *columns]
    (course,) = tee(_course(Simulation(scenario, engine), columns), 1)
    for name in names:
        left_out = {change for change in scenario.own.changes if change.name == name}
        changes = tuple(change for change in scenario.changes if change not in left_out)
        try:
            other = Simulation(replace(scenario, changes=changes), engine)
        except (InputError, SimulationError):  # it cannot do without
            continue
        may_matter = is_open and simulation.reach & _differing(simulation, other)
        if not may_matter and not _is_same(simulation, other, name):
            pieces = zip_longest(copy(course), _course(other, columns))
            if all(a == b for a, b in pieces):
                yield name


def _is_cut_short(simulation: Simulation) -> bool:
    scenario = simulation.scenario
    try:
        return simulation.steps < simulation.length_of(scenario.base or find(scenario.system))
    except InputError:  # in these steps it would be beyond the limit
        return True


def _is_same(one: Simulation, other: Simulation, name: str) -> bool:
    """Whether the value given is the one that it had anyway."""
    if name in one.values:
        return bool(np.array_equal(one.values[name], other.values[name]))
    return name not in _differing(one, other)


def _course(simulation: Simulation, columns: list[str]) -> Iterator[object]:
    """All that a run shows, in pieces that are cheap to keep."""
    try:
        for rows in simulation.chunks(columns, size=max(simulation.steps // 200, 4)):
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
