"""A flight that takes a pilot's sticks, and can be saved as a scenario."""

from copy import copy
from dataclasses import replace

import tomli_w

from msfcsim.harness import engines
from msfcsim.harness.drawing.scene import Controller, Sticks, module_of
from msfcsim.harness.errors import InputError, SimulationError, warn
from msfcsim.harness.readers.toml import FORMAT
from msfcsim.harness.running.flight import Flight
from msfcsim.harness.running.ignored import warn_of_the_ignored
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.settings import Event, as_settings
from msfcsim.harness.running.system import System


def controller_of(system: System) -> Controller:
    controller: Controller | None = getattr(module_of(system), "CONTROLLER", None)
    if controller is None:
        raise InputError(f"{system.name} has no hand controller; `run --animate` shows its motion")
    return controller


class Piloted:
    """The pilot has the sticks from the start. All else in the scenario still happens."""

    def __init__(self, scenario: Scenario, engine: str | None = None) -> None:
        self.controller = controller_of(scenario.system)
        self._settings = sticks = self.controller.settings(Sticks())
        changes = tuple(change for change in scenario.changes if change.name not in sticks)
        events = tuple(event for event in scenario.events if event.change.name not in sticks)
        if len(changes) + len(events) < len(scenario.changes) + len(scenario.events):
            message = f"you have the sticks, so what sets {' or '.join(sticks)} is left out"
            warn(message)
        self.scenario = replace(scenario, changes=changes, events=events)
        # An engine that is asked for by name compiles at its first step, and not in mid-flight
        engine = engines.choose(scenario.system.definition, engine)
        self.flight = Flight(self.scenario, engine)
        self.controller.check(self.flight)
        warn_of_the_ignored(self.flight._simulation, is_steered=True, is_drawn=True)
        copy(self.flight).step()  # so that is over before the clock starts
        self._moves: list[Event] = []
        self._steps = 0

    def move(self, sticks: Sticks) -> None:
        """Put the sticks where they are for the next step."""
        settings = self.controller.settings(sticks)
        for name, value in settings.items():
            if value != self._settings[name]:
                self.flight[name] = value
                change = self.scenario.system.catalogue.change(name, value)
                self._moves.append(Event(change, step=self._steps))
        self._settings = settings

    def step(self) -> None:
        try:
            self._steps += self.flight.step()
        except SimulationError:
            self._steps += 1  # so that a replay meets the same guard
            raise

    def as_text(self) -> str:
        """The flight so far, as a scenario that needs no file of the user's."""
        start = self.scenario
        moves = (move for move in self._moves if move.step != self._steps)
        flown = replace(start, events=(*start.events, *moves)).amend(steps=self._steps)
        head = {"format": FORMAT, "system": start.system.name, "description": "Flown by hand"}
        if _is_built_in(start):  # by name, or a replay would warn of each setting left unused
            head["base"] = start.name
            flown = replace(flown, changes=flown.own.changes)
        return tomli_w.dumps(head | flown.as_table())


def _is_built_in(scenario: Scenario) -> bool:
    """Whether it only adds to the built-in scenario of its name, which has no timed changes."""
    if scenario.name not in scenario.system.scenarios:
        return False
    base = find(scenario.system, scenario.name)
    inherited = as_settings(c for c in scenario.changes if c not in scenario.own.changes)
    is_same = as_settings(base.changes) == inherited and set(base.fixes) <= set(scenario.fixes)
    return is_same and not base.events
