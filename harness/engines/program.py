"""The public face of a loaded program."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from msfcsim.harness import engines
from msfcsim.harness.base import units
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.machine import Machine, Snapshot
from msfcsim.harness.engines.trial import Stores, warn_by_role
from msfcsim.harness.engines.values import check_index, split_name, unit_of
from msfcsim.harness.errors import SimulationError, warn


class Program:
    """One copy of a system's program, with its own COMMON blocks. Make one with `load`.

    `p["NAME"]` reads a COMMON variable by its FORTRAN name, in either case; an array is a live
    view, indexed from 0. `p["NAME"] = value` converts any unit that the value carries, and checks
    its shape and type. It warns if the program will overwrite the value or take only a part of it.
    Programs may run in different threads, but one program belongs to one thread at a time.
    """

    def __init__(self, machine: Machine) -> None:
        self._machine = machine
        self._stores = Stores(machine)

    @property
    def system(self) -> str:
        """The system's name."""
        return self._machine.definition.name

    @property
    def engine(self) -> str:
        """The name of the engine that runs it."""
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
        machine = self._machine
        whole, index = split_name(name)
        variable = machine.variable(whole)
        check_index(whole, index, variable.shape)
        value = units.magnitude(name, value, unit_of(variable, index))
        before = machine.view(variable.name).copy()
        was_running = machine.definition.started(machine)
        machine[name] = value
        if (machine.view(variable.name) != before).any():
            if was_running:
                warn_by_role(variable)
            elif machine.can_go_back:
                self._stores.note(machine, variable.name, before)

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __iter__(self) -> Iterator[str]:
        return iter(self._machine.layout.variables)

    def __contains__(self, name: object) -> bool:
        return name in self._machine

    def call(self, routine: str, /, **arguments: Any) -> dict[str, Any]:
        """Call a routine, with arguments by their FORTRAN names. Omitted ones start at zero.

        Returns every argument as the routine left it, and a function's value under the
        function's name. The arrays passed in are copied, never changed. Arguments have no declared
        units, so a value that carries one is refused.
        """
        call = partial(self._machine.call, routine, **arguments)
        if self._stores.waiting:
            self._warn_of_the_overwritten(call)
        return call()

    def advance(self, cycles: int = 1) -> None:
        """Run that many host cycles in one native call, with the inputs held."""
        if self._stores.waiting and cycles:
            self._warn_of_the_overwritten(partial(self._machine.advance, 1))
        self._machine.advance(cycles)

    def _warn_of_the_overwritten(self, step: Callable[[], object]) -> None:
        """If `step` starts the program."""
        machine = self._machine
        image = machine.image()
        with suppress(SimulationError):
            step()
        starts = machine.definition.started(machine)
        machine.put_image(image)
        for name in self._stores.lost(step) if starts else ():
            instead = f"set {name}_0 instead, or " * (f"{name}_0" in machine)
            warn(f"the start overwrites {name}; {instead}set it after the start")

    def snapshot(self) -> Snapshot:
        """A copy of the whole state, which restores into any engine."""
        return self._machine.snapshot()

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a snapshot, and to the fixes that were on when it was taken."""
        self._machine.restore(snapshot)
        self._stores = Stores(self._machine)

    def reset(self) -> None:
        """Go back to the state that `load` gave."""
        self._machine.reset()
        self._stores = Stores(self._machine)

    def __repr__(self) -> str:
        return f"<Program {self.system} on {self.engine}, fixes={self.fixes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Copy and pickle by value, so that a copy never shares state."""
        machine = self._machine
        return program_of, (machine.definition, self.engine, machine.loaded_fixes), self.snapshot()

    __setstate__ = restore


def program_of(definition: Definition, engine: str | None, fixes: Iterable[str]) -> Program:
    return Program(engines.load(definition, engine, fixes))
