"""The public face of a loaded program."""

from collections.abc import Iterable, Iterator
from typing import Any

from msfcsim.harness import engines
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.machine import Machine, Snapshot


class Program:
    """One copy of a system's program, with its own COMMON blocks. Make one with `load`.

    `p["NAME"]` reads a COMMON variable by its FORTRAN name, in either case; an array is a live
    view, indexed from 0. `p["NAME"] = value` checks the shape, and that the value fits the type.
    Programs may run in different threads, but one program belongs to one thread at a time.
    """

    def __init__(self, machine: Machine) -> None:
        self._machine = machine

    @property
    def system(self) -> str:
        return self._machine.definition.name

    @property
    def engine(self) -> str:
        return self._machine.engine

    @property
    def fixes(self) -> tuple[str, ...]:
        """The fixes that are on."""
        return self._machine.fixes

    @property
    def routines(self) -> tuple[str, ...]:
        """The names that `call` takes."""
        return tuple(self._machine.signatures)

    def __getitem__(self, name: str) -> Any:
        return self._machine[name]

    def __setitem__(self, name: str, value: Any) -> None:
        self._machine[name] = value

    def __iter__(self) -> Iterator[str]:
        return iter(self._machine.layout.variables)

    def __contains__(self, name: object) -> bool:
        return name in self._machine

    def call(self, routine: str, /, **arguments: Any) -> dict[str, Any]:
        """Call a routine, with arguments by their FORTRAN names. Omitted ones start at zero.

        Returns every argument as the routine left it, and a function's value under the
        function's name. The arrays passed in are copied, never changed.
        """
        return self._machine.call(routine, **arguments)

    def advance(self, cycles: int = 1) -> None:
        """Run that many host cycles in one native call, with the inputs held."""
        self._machine.advance(cycles)

    def snapshot(self) -> Snapshot:
        """A copy of the whole state, which restores into any engine."""
        return self._machine.snapshot()

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a snapshot, and to the fixes that were on when it was taken."""
        self._machine.restore(snapshot)

    def reset(self) -> None:
        """Go back to the state that `load` gave."""
        self._machine.reset()

    def __repr__(self) -> str:
        return f"<Program {self.system} on {self.engine}, fixes={self.fixes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Copy and pickle by value, so that a copy never shares state."""
        machine = self._machine
        return program_of, (machine.definition, self.engine, machine.loaded_fixes), self.snapshot()

    __setstate__ = restore


def program_of(definition: Definition, engine: str | None, fixes: Iterable[str]) -> Program:
    return Program(engines.load(definition, engine, fixes))
