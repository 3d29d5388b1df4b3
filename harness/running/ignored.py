"""Putting a scenario's own settings to trial, and warning of those that change nothing."""

from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import replace
from itertools import tee

import numpy as np

from msfcsim.harness.engines.trial import has_no_effect, warn_by_role, warn_of_a_given
from msfcsim.harness.errors import InputError, SimulationError, unwarned, warn
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.simulation import Simulation

_MOST_STEPS = 100_000


def idle_in_a_closed_loop(simulation: Simulation) -> set[str]:
    """The commands and readings for a user's own control law, unless this run has one."""
    catalogue = simulation.scenario.system.catalogue
    if "LOOP" not in catalogue.settings or simulation.values["LOOP"] == "open":
        return set()
    return set(filter(catalogue.needs_open_loop, catalogue.variables))


def warn_of_the_unconnected(simulation: Simulation, columns: Iterable[str]) -> None:
    """A user's routine may keep in a local of its own what the restored one has in COMMON."""
    own, unconnected = simulation.scenario.own, simulation.program.unconnected
    changed = {change.name for change in (*own.changes, *(event.change for event in own.events))}
    cause = "your FORTRAN does not use it in COMMON, and has no local of that name, type and size"
    for name in sorted(changed & unconnected):
        warn(f"{name} may not reach your routines, since {cause}; change it in your source")
    for name in sorted(_variables_of(columns) & unconnected):
        warn(f"the column {name} is not from your routines, since {cause}; rename your local")


def _variables_of(columns: Iterable[str]) -> set[str]:
    return {str(column).partition("(")[0].strip().upper() for column in columns}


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
    columns = list(columns)
    warn_of_the_unconnected(simulation, columns)
    asked = _variables_of(columns)
    for name in sorted(asked & idle_in_a_closed_loop(simulation) if asked else ()):
        warn(f"the column {name} will not change; {catalogue.hint(name)}")
    own = scenario.own
    given = {change.name for change in own.changes}
    timed = {event.change.name for event in own.events}
    for name in sorted((given | timed) - catalogue.settings.keys()):
        variable = catalogue.variables[name]
        if name not in given:
            warn_by_role(variable)
        elif warn_of_a_given(variable, scenario.system.definition):
            given.discard(name)
    late = [event for event in own.events if simulation.step_of(event) >= simulation.steps]
    if late and not scenario.is_resized:
        warn(
            f"the run ends after {simulation.steps:,} steps, before {late[0].change.target} is set "
            f"at step {simulation.step_of(late[0]):,}; lengthen it, or leave out the [[at]] table"
        )
    drawn = {setting.name for setting in catalogue.settings.values() if setting.drawn}
    names = sorted(given - drawn if is_drawn else given)
    if not names:
        return
    is_long = simulation.steps > _MOST_STEPS
    tried = scenario.amend(steps=_MOST_STEPS) if is_long else scenario
    is_open = is_steered or _is_cut_short(simulation)
    shown = [*simulation.wiring.columns, *columns]

    def course(name: str | None) -> Iterator[object]:
        try:
            other = Simulation(_without(tried, name), simulation.asked)
            for rows in other.chunks(shown, size=max(other.steps // 200, 4)):
                yield hash(rows.times.tobytes() + rows.data.tobytes())
            yield repr(other.summary())
        except (InputError, SimulationError) as error:
            yield str(error)

    extent = f"the first {_MOST_STEPS:,} steps of this run" if is_long else "this run"
    (whole,) = tee(course(None), 1)  # run once, and only as far as any trial needs
    for name in names:
        is_judged = _can_be_judged(simulation, name, is_open)
        if not (is_judged and has_no_effect(copy(whole), [course(name)])):
            continue
        aliases = getattr(catalogue.settings.get(name), "aliases", ())
        remedy = "only its pictures use it" if name in drawn else catalogue.hint(name)
        warn(
            f"{' or '.join((*aliases, name))} changes nothing in the columns or the summary of "
            f"{extent}; {remedy}"
        )


def _without(scenario: Scenario, name: str | None) -> Scenario:
    left_out = {change for change in scenario.own.changes if change.name == name}
    return replace(scenario, changes=tuple(c for c in scenario.changes if c not in left_out))


def _can_be_judged(simulation: Simulation, name: str, is_open: bool) -> bool:
    """Not if the value is the one that it had anyway, or may matter beyond the trial."""
    try:
        with unwarned():
            other = Simulation(_without(simulation.scenario, name), simulation.asked)
    except (InputError, SimulationError):  # it cannot do without
        return False
    if is_open and simulation.reach & _differing(simulation, other):
        return False
    if name in simulation.values:
        return not np.array_equal(simulation.values[name], other.values[name])
    return name in _differing(simulation, other)


def _is_cut_short(simulation: Simulation) -> bool:
    scenario = simulation.scenario
    try:
        return simulation.steps < simulation.length_of(scenario.base or find(scenario.system))
    except InputError:  # in these steps it would be beyond the limit
        return True


def _differing(one: Simulation, other: Simulation) -> set[str]:
    return {
        name
        for a, b in zip(one.states, other.states, strict=True)
        for name in a.layout.variables
        if name not in b or a.view(name).tobytes() != b.view(name).tobytes()
    }
