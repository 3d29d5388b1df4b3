"""What all the objects that a user's loop steps have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, Generic, TypeVar

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import Snapshot
from msfcsim.harness.engines.program import Program
from msfcsim.harness.engines.state import State
from msfcsim.harness.engines.trial import has_no_effect, warn_of_a_given
from msfcsim.harness.errors import InputError, is_unwarned, quote, unwarned, warn
from msfcsim.harness.running.settings import Catalogue, Change, Setting, as_settings
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import Block, role

Output = TypeVar("Output")


class Steppable(ABC, Generic[Output]):
    """A program, with any model beside it, that can go back and be copied.

    A subclass's constructor takes `settings`, `engine` and `fixes`. It calls this one, starts
    `_loaded` and sets any `_model`, and then keeps `self._start = self.snapshot()`.
    """

    _start: Snapshot

    def __init__(
        self,
        definition: Definition,
        changes: Sequence[Change],
        engine: str | None,
        fixes: Iterable[str],
    ) -> None:
        self._changes = tuple(changes)
        self._loaded = engines.load(definition, engine, fixes)
        self._model = State(Block)

    @property
    @abstractmethod
    def output(self) -> Output:
        """The latest result."""

    @property
    @abstractmethod
    def time_s(self) -> float:
        """The time since the start."""

    @property
    def program(self) -> Program:
        """The program underneath, for any COMMON variable."""
        return Program(self._loaded)

    def reset(self) -> Output:
        """Go back to the start."""
        return self.restore(self._start)

    def snapshot(self) -> Snapshot:
        """A copy of the whole state. It can be pickled, and restores into any engine."""
        values = self._loaded.values() | self._model.values()
        return Snapshot(self._loaded.definition.name, values)

    def restore(self, snapshot: Snapshot) -> Output:
        """Go back to a snapshot of this object, or of one made with the same settings."""
        loaded, model = self._loaded, self._model
        system = loaded.definition.name
        is_ours = isinstance(snapshot, Snapshot) and snapshot.system == system
        values = snapshot.values if is_ours else {}
        beyond = {name: value for name, value in values.items() if name not in loaded}
        has_model = bool(model.layout.variables)
        if not is_ours or bool(beyond) != has_model or not all(name in model for name in beyond):
            raise InputError(
                f"cannot restore {quote(snapshot)}; pass one of {system}, with the same MODEL"
            )
        loaded.put({name: value for name, value in values.items() if name not in beyond})
        model.put(beyond)
        return self.output

    def _trial_flight(self) -> Iterator[object]:
        """What it gives for inputs that are varied enough to use every setting that it can."""
        raise NotImplementedError

    def _warn_of_the_ignored(
        self, kind: type, catalogue: Catalogue, given: Sequence[Change]
    ) -> None:
        """Put each of the `given` changes to trial, on new objects of the `kind`."""
        if is_unwarned():
            return

        def course(changes: Iterable[Change]) -> Iterator[object]:
            other = kind(settings=as_settings(changes), fixes=self._loaded.loaded_fixes)
            yield from other._trial_flight()
            # An output at its limit can hide a change that the state has taken
            for name, value in other.snapshot().values.items():
                is_state = catalogue.variables[name].role is role.state and value.dtype.kind == "f"
                if is_state and np.any(value != other._start.values[name]):
                    yield value.tobytes()

        for change in given:
            others = [other for other in self._changes if other.target != change.target]
            if setting := catalogue.settings.get(change.name):
                usual = Values(catalogue, others)[change.name]
            elif warn_of_a_given(catalogue.variables[change.name], self._loaded.definition):
                continue
            else:
                usual = catalogue.variables[change.name].data
            if np.all(change.value == np.asarray(usual)[change.index if np.ndim(usual) else ()]):
                continue
            trials = [others, *([*others, far] for far in _far_from(change, setting))]
            if has_no_effect(course(self._changes), map(course, trials)):
                warn(
                    f"{change.target} changes nothing in a trial flight of {kind.__name__} on "
                    f"varied inputs; {catalogue.hint(change.name)}"
                )

    def _arguments(self) -> dict[str, Any]:
        """That make another like this one, without the help of any file."""
        loaded = self._loaded
        settings = as_settings(self._changes)
        return {"settings": settings, "engine": loaded.engine, "fixes": loaded.loaded_fixes}

    def __reduce__(self) -> tuple[Any, ...]:
        """Copy and pickle by value, so that a copy never shares state."""
        return remade, (type(self), self._arguments()), (self._start, self.snapshot())

    def __setstate__(self, snapshots: tuple[Snapshot, Snapshot]) -> None:
        self._start = snapshots[0]
        self.restore(snapshots[1])

    def __repr__(self) -> str:
        loaded = self._loaded
        fixes = f", with {', '.join(loaded.fixes)}" if loaded.fixes else ""
        return f"<{type(self).__name__} at {self.time_s:g} s, on {loaded.engine}{fixes}>"


def _far_from(change: Change, setting: Setting | None) -> Iterator[Change]:
    """Much smaller and much larger values. A trial can miss a small change of a threshold."""
    if setting and np.asarray(change.value).dtype.kind == "f":
        for factor in (1 / 16, 16):
            value = np.clip(np.multiply(change.value, factor), setting.low, setting.high)
            yield replace(change, value=value)


def remade(kind: type, arguments: dict[str, Any]) -> Any:
    """Pickles name this. The original has already given any warning."""
    with unwarned():
        return kind(**arguments)
