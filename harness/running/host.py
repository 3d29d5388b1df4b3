"""What all the objects that a user's loop steps have in common."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, Generic, TypeVar

from msfcsim.harness import engines
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.machine import Snapshot
from msfcsim.harness.engines.program import Program
from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError, quote, unwarned
from msfcsim.harness.running.settings import Change, as_settings
from msfcsim.port.fortran import Block

Output = TypeVar("Output")


class Host(ABC, Generic[Output]):
    """A program, with any model beside it, that can go back and be copied.

    A subclass's constructor takes `settings`, `engine` and `fixes`. It calls this one, starts
    `_machine` and sets any `_model`, and then keeps `self._start = self.snapshot()`.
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
        self._machine = engines.load(definition, engine, fixes)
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
        return Program(self._machine)

    def reset(self) -> Output:
        """Go back to the start."""
        return self.restore(self._start)

    def snapshot(self) -> Snapshot:
        """A copy of the whole state. It can be pickled, and restores into any engine."""
        values = self._machine.values() | self._model.values()
        return Snapshot(self._machine.definition.name, values)

    def restore(self, snapshot: Snapshot) -> Output:
        """Go back to a snapshot of this object, or of one made with the same settings."""
        machine, model = self._machine, self._model
        system = machine.definition.name
        is_ours = isinstance(snapshot, Snapshot) and snapshot.system == system
        values = snapshot.values if is_ours else {}
        beyond = {name: value for name, value in values.items() if name not in machine}
        has_model = bool(model.layout.variables)
        if not is_ours or bool(beyond) != has_model or not all(name in model for name in beyond):
            raise InputError(
                f"cannot restore {quote(snapshot)}; pass one of {system}, with the same MODEL"
            )
        machine.put({name: value for name, value in values.items() if name not in beyond})
        model.put(beyond)
        return self.output

    def _arguments(self) -> dict[str, Any]:
        """That make another like this one, without the help of any file."""
        machine = self._machine
        settings = as_settings(self._changes)
        return {"settings": settings, "engine": machine.engine, "fixes": machine.loaded_fixes}

    def __reduce__(self) -> tuple[Any, ...]:
        """Copy and pickle by value, so that a copy never shares state."""
        return remade, (type(self), self._arguments()), (self._start, self.snapshot())

    def __setstate__(self, snapshots: tuple[Snapshot, Snapshot]) -> None:
        self._start = snapshots[0]
        self.restore(snapshots[1])

    def __repr__(self) -> str:
        machine = self._machine
        fixes = f", with {', '.join(machine.fixes)}" if machine.fixes else ""
        return f"<{type(self).__name__} at {self.time_s:g} s, on {machine.engine}{fixes}>"


def remade(kind: type, arguments: dict[str, Any]) -> Any:
    """Pickles name this. The original has already given any warning."""
    with unwarned():
        return kind(**arguments)
