"""A scenario that the user's own loop steps."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness.engines.elements import split_name
from msfcsim.harness.engines.loaded import Snapshot
from msfcsim.harness.engines.state import State
from msfcsim.harness.engines.trial import Stores, warn_by_role
from msfcsim.harness.errors import InputError, quote, warn
from msfcsim.harness.running.ignored import idle_in_a_closed_loop
from msfcsim.harness.running.scenario import Scenario, check_count
from msfcsim.harness.running.settings import Change
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.steppable import Steppable

# A snapshot's entry for what the run holds outside COMMON
_PLACE = "place in the run"
# Enough to meet a controller that runs at only some of the steps
_TRIAL_STEPS = 8


class Flight(Steppable[dict[str, Any]]):
    """A scenario, plant included, to step from your own loop. Make one with `start`.

    `flight["NAME"]` reads any variable of the program or its model, or a setting. An array is a
    live view, indexed from 0. `flight["NAME"] = value` sets a variable, or a setting that can
    change in a run, and the value may carry its unit. If you set nothing, the result is exactly
    that of `run`.
    """

    def __init__(self, scenario: Scenario, engine: str | None = None) -> None:
        self._simulation = simulation = Simulation(scenario, engine)
        self._loaded, self._model = simulation.states
        self._catalogue = scenario.system.catalogue
        self._stores = Stores(*simulation.states)
        self._for_open_loop = idle_in_a_closed_loop(simulation)
        self._start = self.snapshot()

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return self._simulation.time

    @property
    def done(self) -> bool:
        """Whether the scenario has reached its length, or its model has ended it."""
        return self._simulation.is_over

    @property
    def output(self) -> dict[str, Any]:
        """A copy of the variables that `run` records."""
        return {name: np.copy(self[name])[()] for name in self._simulation.wiring.columns}

    def step(self, steps: int = 1) -> int:
        """Take up to that many steps, and say how many. It stops at the scenario's end."""
        simulation, steps = self._simulation, check_count("steps", steps)
        if self._stores.waiting and steps and not self.done:
            self._warn_of_the_lost()
        before = simulation.step
        simulation.advance(steps)
        return simulation.step - before

    def _warn_of_the_lost(self) -> None:
        for name, lost in self._stores.lost(self._simulation.trial_step, _TRIAL_STEPS).items():
            often = (
                "every step" if lost == _TRIAL_STEPS else f"{lost} of the next {_TRIAL_STEPS} steps"
            )
            warn(
                f"this scenario sets {name} at {often}, before anything reads it, and a value of "
                f"yours is then lost; {self._catalogue.hint(name)}"
            )

    def summary(self) -> dict[str, Any]:
        """The figures so far, as in `run(...).attrs["summary"]`."""
        return self._simulation.scenario.with_changes(self._simulation.summary())

    def __getitem__(self, text: str) -> Any:
        if owners := self._owners(split_name(text)[0]):
            return owners[0][text]
        slot = self._catalogue.describe(text)
        if slot.name not in self._catalogue.settings:
            raise InputError(f"{slot.name} is not part of this scenario's model")
        value = np.array(self._simulation.values[slot.name])[slot.element]
        return value if value.ndim else value.item()

    def __setitem__(self, text: str, value: Any) -> None:
        # A variable comes before a setting that answers to its name: MASS2 is the mass now
        owners = self._owners(split_name(text)[0])
        change = self._catalogue.change(text, value, aliases=not owners)
        if not owners:
            setting = self._catalogue.settings.get(change.name)
            if setting and not setting.live:
                raise InputError(f"{change.name} cannot change during a run; give it to start")
        self._simulation.apply_events()  # so that the scenario's own do not undo this
        before = [state.view(change.name).copy() for state in owners]
        self._simulation.apply(change)
        is_new = owners and change.name not in self._stores.tried
        # A law that is fed a closed loop's readings may ask for just the zeros that are there
        is_in_vain = change.name in self._for_open_loop
        if is_new and (is_in_vain or (owners[0].view(change.name) != before[0]).any()):
            self._watch(change, owners[0], before[0])

    def _watch(self, change: Change, owner: State, before: Any) -> None:
        setting = self._catalogue.settings.get(change.name)
        if setting and setting.write:
            return
        if not (setting and setting.live) and warn_by_role(owner.variable(change.name)):
            return
        view, read = owner.view(change.name), self._simulation.reach
        if not any(name in owner and np.may_share_memory(view, owner.view(name)) for name in read):
            warn(
                f"no step of this scenario reads {change.name}; {self._catalogue.hint(change.name)}"
            )
        elif self._loaded.can_go_back:
            self._stores.note(owner, change.name, before)

    def _owners(self, name: str) -> list[State]:
        return [state for state in self._simulation.states if name in state]

    def __iter__(self) -> Iterator[str]:
        names = (name for state in self._simulation.states for name in state.layout.variables)
        return iter(dict.fromkeys([*names, *self._catalogue.settings]))

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def snapshot(self) -> Snapshot:
        """A copy of the whole state. It can be pickled, and restores into any engine."""
        state = super().snapshot()
        place: Any = self._simulation.place
        return Snapshot(state.system, {**state.values, _PLACE: place})

    def restore(self, snapshot: Snapshot) -> dict[str, Any]:
        """Go back to a snapshot of this scenario."""
        if not isinstance(snapshot, Snapshot) or _PLACE not in snapshot.values:
            raise InputError(f"cannot restore {quote(snapshot)}; pass a snapshot of a flight")
        values: dict[str, Any] = dict(snapshot.values)
        place = values.pop(_PLACE)
        output = super().restore(Snapshot(snapshot.system, values))
        self._simulation.place = place
        self._stores.waiting.clear()
        return output

    def _arguments(self) -> dict[str, Any]:
        return {"scenario": self._simulation.scenario, "engine": self._loaded.engine}

    def __repr__(self) -> str:
        simulation = self._simulation
        return (
            f"<Flight {simulation.scenario.title} at {self.time_s:g} s, "
            f"step {simulation.step} of {simulation.steps}{', done' if self.done else ''}, "
            f"on {self._loaded.engine}>"
        )
