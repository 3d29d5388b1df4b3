"""The public face of a loaded program."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from msfcsim.harness import engines
from msfcsim.harness.base import units
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.elements import check_index, split_name, unit_of
from msfcsim.harness.engines.loaded import LoadedProgram, Snapshot
from msfcsim.harness.engines.trial import Stores, warn_by_role
from msfcsim.harness.errors import SimulationError, warn


class Program:
    """One copy of a system's program, with its own COMMON blocks. Make one with `load`.

    `p["NAME"]` reads a COMMON variable by its FORTRAN name, in either case; an array is a live
    view, indexed from 0. `p["NAME"] = value` converts any unit that the value carries, and checks
    its shape and type. It warns if the program will overwrite the value or take only a part of it.
    Programs may run in different threads, but one program belongs to one thread at a time.
    """

    def __init__(self, loaded: LoadedProgram) -> None:
        self._loaded = loaded
        self._stores = Stores(loaded)

    @property
    def system(self) -> str:
        """The system's name."""
        return self._loaded.definition.name

    @property
    def engine(self) -> str:
        """The name of the engine that runs it."""
        return self._loaded.engine

    @property
    def fixes(self) -> tuple[str, ...]:
        """The fixes that are on."""
        return self._loaded.fixes

    @property
    def routines(self) -> tuple[str, ...]:
        """The names that `call` takes."""
        return tuple(self._loaded.signatures)

    def __getitem__(self, name: str) -> Any:
        return self._loaded[name]

    def __setitem__(self, name: str, value: Any) -> None:
        loaded = self._loaded
        whole, index = split_name(name)
        variable = loaded.variable(whole)
        check_index(whole, index, variable.shape)
        value = units.magnitude(name, value, unit_of(variable, index))
        before = loaded.view(variable.name).copy()
        was_running = loaded.definition.started(loaded)
        loaded[name] = value
        if (loaded.view(variable.name) != before).any():
            if was_running:
                warn_by_role(variable)
            elif loaded.can_go_back:
                self._stores.note(loaded, variable.name, before)

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def __iter__(self) -> Iterator[str]:
        return iter(self._loaded.layout.variables)

    def __contains__(self, name: object) -> bool:
        return name in self._loaded

    def call(self, routine: str, /, **arguments: Any) -> dict[str, Any]:
        """Call a routine, with arguments by their FORTRAN names. Omitted ones start at zero.

        Returns every argument as the routine left it, and a function's value under the
        function's name. The arrays passed in are copied, never changed. Arguments have no declared
        units, so a value that carries one is refused.
        """
        call = partial(self._loaded.call, routine, **arguments)
        if self._stores.waiting:
            self._warn_of_the_overwritten(call)
        return call()

    def advance(self, cycles: int = 1) -> None:
        """Take that many steps with no change of input, and with no plant or mechanism."""
        if self._stores.waiting and cycles:
            self._warn_of_the_overwritten(partial(self._loaded.advance, 1))
        self._loaded.advance(cycles)

    def _warn_of_the_overwritten(self, step: Callable[[], object]) -> None:
        """If `step` starts the program."""
        loaded = self._loaded
        image = loaded.image()
        with suppress(SimulationError):
            step()
        starts = loaded.definition.started(loaded)
        loaded.put_image(image)
        for name in self._stores.lost(step) if starts else ():
            instead = f"set {name}_0 instead, or " if f"{name}_0" in loaded else ""
            warn(f"the start overwrites {name}; {instead}set it after the start")

    def snapshot(self) -> Snapshot:
        """A copy of the whole state, which restores into any engine."""
        return self._loaded.snapshot()

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a snapshot, and to the fixes that were on when it was taken."""
        self._loaded.restore(snapshot)
        self._stores = Stores(self._loaded)

    def reset(self) -> None:
        """Go back to the state that `load` gave."""
        self._loaded.reset()
        self._stores = Stores(self._loaded)

    def __repr__(self) -> str:
        return f"<Program {self.system} on {self.engine}, fixes={self.fixes}>"

    def __reduce__(self) -> tuple[Any, ...]:
        """Copy and pickle by value, so that a copy never shares state."""
        loaded = self._loaded
        return program_of, (loaded.definition, self.engine, loaded.loaded_fixes), self.snapshot()

    __setstate__ = restore


def program_of(definition: Definition, engine: str | None, fixes: Iterable[str]) -> Program:
    return Program(engines.load(definition, engine, fixes))
