"""The legacy engine, on a library that holds a user's routines."""

import _ctypes
import ctypes
import sys
import weakref
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness.engines import compiled, loop
from msfcsim.harness.engines.copies import load_copy
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.legacy import common_in
from msfcsim.harness.engines.loaded import LoadedProgram, Variant
from msfcsim.harness.engines.signatures import Signature, plain
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import FortranEndedError, InputError, warn
from msfcsim.harness.fortran.building import build, wrapper_name
from msfcsim.harness.fortran.library import Library
from msfcsim.harness.fortran.probes import Point, Probes
from msfcsim.harness.fortran.program_units import ProgramUnit
from msfcsim.harness.fortran.reach import Reach, reach_of
from msfcsim.harness.replacing.folder import Replacement
from msfcsim.port.fortran import layout_of
from msfcsim.port.fortran.kinds import DTYPES


class Theirs(Variant):
    """The name "legacy", standing for a build with a user's routines in it.

    `counts` has how often each statement has run, in all of its programs.
    """

    replacement: Replacement
    probes: Probes
    path: Path
    counts: Array

    def __new__(cls, replacement: Replacement, is_traced: bool = False) -> "Theirs":
        self = super().__new__(cls, "legacy")
        whole, fortran = replacement.whole, replacement.fortran
        kept: dict[ProgramUnit, dict[str, int]] = {}
        for number, local in enumerate(replacement.kept):
            kept.setdefault(local.unit, {})[local.variable.name] = number
        sizes = layout_of(replacement.definition.common).sizes
        self.replacement, self.probes = replacement, Probes(whole.names, is_traced, sizes, kept)
        for unit in replacement.ours.units:  # so that their objects serve every replacement
            self.probes.source(unit)
        entries = list(filter(None, map(whole.entry, replacement.ours.names)))
        checked = replacement.own if fortran and fortran.bounds else []
        self.path = build(replacement.live, self.probes, entries, checked)
        self.counts = self.probes.new_counts()
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Theirs, (self.replacement,)

    @property
    def replaced(self) -> list[str]:
        return self.replacement.replaced

    @property
    def own_points(self) -> dict[int, Point]:
        own = {member for unit in self.replacement.own for member in unit.family}
        return {k: point for k, point in self.probes.points.items() if point.unit in own}

    @property
    def reach(self) -> list[Reach]:
        """Of the user's routines, so far."""
        return reach_of(self.own_points, self.counts)

    def warn_if_none_ran(self) -> None:
        if (reach := self.reach) and not any(routine.calls for routine in reach):
            names = ", ".join(routine.routine for routine in reach)
            warn(
                f"this run never called your {names}, so its results are those of the restored "
                "routines; choose a scenario that calls yours, or check them with msfcsim verify"
            )

    def load(self, definition: Definition, fixes: tuple[str, ...]) -> LoadedProgram:
        if definition is not self.replacement.definition:
            raise InputError(f"the FORTRAN is for {self.replacement.definition.name}; name that")
        return Replaced(self, fixes)


class Replaced(LoadedProgram):
    """Each has a new copy of the library, since the user's locals are static."""

    can_go_back = False

    def __init__(self, theirs: Theirs, fixes: tuple[str, ...]) -> None:
        self.engine, replacement = theirs, theirs.replacement
        definition, folder = replacement.definition, Path(replacement.fortran or ".")
        symbols = load_copy(theirs.path, ctypes.CDLL)
        self.library = Library(symbols, theirs.probes.points, theirs.counts, folder)
        self.replacement, self.uncompared = replacement, replacement.uncompared
        self.unconnected = self.uncompared - {kept.variable.name for kept in replacement.kept}

        start, size, offsets = common_in(symbols, definition)
        # Every view keeps `owner` alive, so the copy stays loaded while a user holds an array
        owner = (ctypes.c_uint8 * size).from_address(start)
        if sys.platform == "linux":
            weakref.finalize(owner, _ctypes.dlclose, symbols._handle).atexit = False
        memory = np.ctypeslib.as_array(owner)
        self.data = _complete_data(State(definition.common, memory, offsets), replacement)
        super().__init__(definition, fixes, memory, offsets)
        self.library.point("msfcsim_error", self.address + self.offset_of("IERR"))

        # As `struct kept` in runtime.c
        views = [self.view(kept.variable.name) for kept in replacement.kept]
        self._last_seen = [view.copy("F") for view in views]
        self.locals = [view.copy("F") for view in views]  # as their routines last left them
        rows = [
            (*(array.ctypes.data for array in arrays), kept.variable.nbytes, *kept[2:])
            for kept, *arrays in zip(
                replacement.kept, views, self._last_seen, self.locals, strict=True
            )
        ]
        self._kept = np.array(rows, np.int64)
        self.library.point("msfcsim_kept", self._kept.ctypes.data)

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        given = dict(zip(signature.inputs, inputs, strict=True))
        cells = {a: np.asarray(given.get(a, 0), DTYPES[a.kind]) for a in signature.arguments}
        addresses, result = [cell.ctypes.data for cell in cells.values()], None
        if signature.result:
            result = cells[signature.result] = np.zeros((), DTYPES[signature.result.kind])
        self._refuse_if_ended()
        self.library.call(signature.name, addresses, result)
        outputs = [plain(cells[argument]) for argument in signature.outputs]
        return outputs[0] if len(outputs) == 1 else outputs

    def bound(self, routine: str) -> Callable[[], Any]:
        return partial(self.invoke, self.signatures[routine], [])

    def driver(self, plan: loop.Plan) -> loop.Driver:
        library = self.library
        wrapper = library.address(wrapper_name(plan.cycle)) if plan.cycle else None
        slow = fast = loop.interpreted(
            self, plan, library.symbols.msfcsim_cycle if wrapper else None
        )
        if hooks := compiled.hooks(self.definition, self, plan):
            native = library.symbols.msfcsim_drive
            native.restype, native.argtypes = ctypes.c_int64, [ctypes.c_int64] * 6
            guarded = library.address("msfcsim_cycle") if wrapper else 0
            fast = loop.native(self, plan, hooks, guarded, native)

        def drive(steps: int, due: int, every: int, rows: Array | None) -> int:
            self._refuse_if_ended()
            with library.guarded():
                library.point("msfcsim_cycle_routine", wrapper)
                return (slow if library.is_watched else fast)(steps, due, every, rows)
            self.error[0] = -1  # after a crash on Windows
            return 0

        return drive

    def _refuse_if_ended(self, when: str = "") -> None:
        if ending := self.library.ending:
            raise FortranEndedError(f"{when}your FORTRAN {ending}")

    def check(self, when: str = "") -> None:
        self._refuse_if_ended(when)
        super().check(when)


def _complete_data(state: State, replacement: Replacement) -> dict[str, Array]:
    """Store the restored DATA wherever the user's gives none, and return what then differs."""
    spans = [
        (symbol.block, symbol.offset, symbol.offset + unit.nbytes(symbol))
        for unit in replacement.own
        for symbol in unit.symbols.values()
        if symbol.block is not None
        and (symbol.data or (unit.kind == "BLOCK DATA" and unit.name in replacement.ours))
    ]
    declared = State(state.common).values()
    for name, value in declared.items():
        variable = state.variable(name)
        offsets = variable.offset + variable.dtype.itemsize * np.arange(value.size)
        is_given = np.zeros(value.size, bool)
        for block, start, end in spans:
            is_given |= (block == variable.block) & (start <= offsets) & (offsets < end)
        np.copyto(state.view(name), value, where=~is_given.reshape(value.shape, order="F"))
    return {
        name: value for name, value in state.values().items() if (value != declared[name]).any()
    }
