"""The value of every setting for one run, and storing them in its program and model."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Catalogue, Change, plain_value


class Values(Mapping[str, Any]):
    """Every setting's value for one run. `given` names those that the scenario set."""

    def __init__(
        self, catalogue: Catalogue, changes: Iterable[Change] = (), data: Mapping[str, Any] = {}
    ) -> None:
        """`data` has load-time values of the program's own, which replace the defaults."""
        self._settings = catalogue.settings
        self._catalogue = catalogue
        self._values = dict(catalogue.defaults)
        for name in data.keys() & self._values.keys() if data else ():
            self._values[name] = plain_value(data[name])
        self._variables: list[Change] = []
        self.given: set[str] = set()
        self._changes = tuple(changes)
        for change in self._changes:
            self.given.add(change.name)
            if change.name not in self._values:
                self._variables.append(change)
            else:
                self._take(change)
        for name in self.given & self._settings.keys():
            if check := self._settings[name].check:
                check(self._values[name])

    def _take(self, change: Change) -> None:
        """No array is changed in place, so runs can share them."""
        value = change.value
        if change.index:
            value = self._values[change.name].copy()
            value[change.index] = change.value
        self._values[change.name] = value

    def work_out(self, name: str, default: Callable[[], Any]) -> Any:
        """A setting whose default comes from the others. Any elements given go on top of that."""
        changes = [change for change in self._changes if change.name == name]
        if all(change.index for change in changes):
            self._values[name] = default()
            for change in changes:
                self._take(change)
        return self._values[name]

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    @property
    def written(self) -> dict[str, Any]:
        """The settings that have a `write`, which only this object remembers."""
        return {name: self[name] for name, s in self._settings.items() if s.write}

    @written.setter
    def written(self, values: Mapping[str, Any]) -> None:
        self._values |= values

    def write(self, *states: State, only_live: bool = False) -> None:
        """Store each setting that is a variable of `states`, or has a `write`. Program first.

        They are as freshly loaded, unless `only_live`, which stores again what a start may reset.
        """
        for name, write, owner, is_loaded in self._catalogue.stores(
            tuple([s.layout for s in states]), only_live
        ):
            if write:
                write(states[0], self._values[name])
            elif name in self.given or not is_loaded:
                states[owner].view(name)[()] = self._values[name]

    def write_variables(self, *states: State) -> None:
        """Store the variables that are not settings. This follows the start, which may set them."""
        for change in self._variables:
            self.apply(change, *states)

    def apply(self, change: Change, *states: State) -> None:
        setting = self._settings.get(change.name)
        if setting and setting.write:
            self._take(change)
            setting.write(states[0], self._values[change.name])
            return
        owners = [state for state in states if change.name in state]
        if not owners:
            raise InputError(f"{change.name} is not part of this scenario's model; leave it out")
        for state in owners:
            state.view(change.name)[change.index] = change.value
