"""The legacy engine, on a library that holds a user's routines. guard.c is its other half."""

import _ctypes
import ctypes
import shutil
import sys
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness.engines import compiled, loop
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.legacy import address_in, common_in
from msfcsim.harness.engines.machine import Machine, Variant
from msfcsim.harness.engines.signatures import Signature
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import EngineError, FortranEndedError, InputError
from msfcsim.harness.replacing.building import library_of
from msfcsim.harness.replacing.folder import Replacement
from msfcsim.port.fortran.kinds import DTYPES

_MOST_ARGUMENTS = 16
_RESULTS = {"REAL*4": b"f", "REAL*8": b"d"}

# Signal handlers and standard output belong to the process
_ONE_AT_A_TIME = threading.RLock()


class Theirs(Variant):
    """The name "legacy", standing for a build with a user's routines in it."""

    replacement: Replacement
    library: Path

    def __new__(cls, replacement: Replacement) -> "Theirs":
        if sys.platform != "linux":
            raise EngineError("your own FORTRAN can be built into an engine only on Linux")
        self = super().__new__(cls, "legacy")
        self.replacement, self.library = replacement, library_of(replacement)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Theirs, (Replacement(self.replacement.definition, self.replacement.files),)

    @property
    def replaced(self) -> list[str]:
        return self.replacement.replaced

    def load(self, definition: Definition, fixes: tuple[str, ...]) -> Machine:
        if definition is not self.replacement.definition:
            raise InputError(f"the FORTRAN is for {self.replacement.definition.name}; name that")
        return Replaced(self, fixes)


class Replaced(Machine):
    """Each has a new copy of the library, since the user's locals are static."""

    can_go_back = False

    def __init__(self, theirs: Theirs, fixes: tuple[str, ...]) -> None:
        self.engine = theirs
        definition = theirs.replacement.definition
        self.symbols = symbols = _private_copy(theirs.library)
        symbols.msfcsim_call.restype = ctypes.c_double
        symbols.msfcsim_call.argtypes = ctypes.c_void_p, ctypes.c_void_p, ctypes.c_char
        symbols.msfcsim_drive.restype = ctypes.c_int64
        symbols.msfcsim_drive.argtypes = [ctypes.c_int64] * 6

        start, size, offsets = common_in(symbols, definition)
        # Every view keeps `owner` alive, so the copy stays loaded while a user holds an array
        owner = (ctypes.c_uint8 * size).from_address(start)
        weakref.finalize(owner, _ctypes.dlclose, symbols._handle).atexit = False
        memory = np.ctypeslib.as_array(owner)
        self.data = _complete_data(State(definition.common, memory, offsets), theirs.replacement)
        super().__init__(definition, fixes, memory, offsets)
        self.point("msfcsim_error", self.address + self.offset_of("IERR"))

    def _address(self, symbol: str) -> int:
        return address_in(self.symbols, symbol)

    def point(self, symbol: str, address: int | None) -> None:
        """Set one of the guard's pointers."""
        ctypes.c_void_p.in_dll(self.symbols, symbol).value = address

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        with _ONE_AT_A_TIME:
            self.check()  # once it has ended, it stays so
            self.symbols.msfcsim_arm()
            try:
                yield
            finally:
                self.symbols.msfcsim_disarm()

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        given = dict(zip(signature.inputs, inputs, strict=True))
        cells = {a: np.asarray(given.get(a, 0), DTYPES[a.kind]) for a in signature.arguments}
        addresses = (ctypes.c_void_p * _MOST_ARGUMENTS)(*(c.ctypes.data for c in cells.values()))
        routine = self._address(f"{signature.name.lower()}_")
        kind = _RESULTS.get(signature.result.kind if signature.result else "", b"i")
        with self._guarded():
            result = self.symbols.msfcsim_call(routine, addresses, kind)
        if signature.result:
            wide = np.array(result if kind != b"i" else int(result))
            cells[signature.result] = wide.astype(DTYPES[signature.result.kind])
        outputs = [cells[argument] for argument in signature.outputs]
        return outputs[0] if len(outputs) == 1 else outputs

    def bound(self, routine: str) -> Callable[[], Any]:
        return partial(self.invoke, self.signatures[routine], [])

    def driver(self, plan: loop.Plan) -> loop.Driver:
        cycle = self._address(f"{plan.cycle.lower()}_") if plan.cycle else None
        slow = partial(loop.interpreted, self, plan, self.symbols.msfcsim_cycle if cycle else None)
        guarded = self._address("msfcsim_cycle") if cycle else 0
        hooks = compiled.hooks(self.definition, self, plan)
        inner = (
            loop.native(self, plan, hooks, guarded, self.symbols.msfcsim_drive) if hooks else slow()
        )

        def drive(steps: int, due: int, every: int, rows: Array | None) -> int:
            with self._guarded():
                self.point("msfcsim_cycle_routine", cycle)
                return inner(steps, due, every, rows)

        return drive

    def check(self, when: str = "") -> None:
        if cause := ctypes.string_at(self._address("msfcsim_cause")).decode(errors="replace"):
            routine = ctypes.string_at(self._address("msfcsim_routine")).decode()
            where = f", in {routine[:-1].upper()}" * bool(routine)
            raise FortranEndedError(f"{when}your FORTRAN {cause}{where}")
        super().check(when)


def _private_copy(library: Path) -> ctypes.CDLL:
    try:
        with tempfile.NamedTemporaryFile(dir=library.parent, suffix=".so") as copy:
            return ctypes.CDLL(str(shutil.copyfile(library, copy.name)))
    except OSError as error:
        raise EngineError(
            f"cannot load your FORTRAN from {library.parent} ({error}); "
            "empty that folder, or set XDG_CACHE_HOME to one that has room and may hold programs"
        ) from None


def _complete_data(state: State, replacement: Replacement) -> dict[str, Array]:
    """Store the restored DATA wherever the user's gives none, and return what then differs."""
    kinds = {replacement.ours[name].kind for name in replacement.replaced}
    units = (unit for file in replacement.files for unit in file.units)
    statements = (s for unit in units for s in unit.statements if s.code.startswith("DATA"))
    theirs = {word for statement in statements for word in statement.words}
    declared = State(state.common).values()
    for name, value in declared.items():
        if "BLOCK DATA" not in kinds and name not in theirs and not state.view(name).any():
            state.view(name)[...] = value
    return {
        name: value for name, value in state.values().items() if (value != declared[name]).any()
    }
