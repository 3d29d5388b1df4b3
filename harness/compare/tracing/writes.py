"""The values that a routine's variables take in one call, statement by statement.

The Python is followed as a debugger would. The FORTRAN is built again with a probe after each
statement, in a copy.
"""

import ctypes
import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from itertools import groupby, zip_longest
from types import FrameType
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.compare.bits import differ
from msfcsim.harness.compare.tracing.calls import LOCAL, Call, Side, replay
from msfcsim.harness.compare.tracing.listings import FortranText, PythonText
from msfcsim.harness.engines.signatures import fortran_name
from msfcsim.harness.engines.state import Array, Image, State
from msfcsim.harness.replacing.folder import Replacement, restored
from msfcsim.harness.replacing.machine import Replaced, Theirs

_WATCHER = ctypes.CFUNCTYPE(None, ctypes.c_int32, ctypes.c_int32, ctypes.c_void_p, ctypes.c_ssize_t)


class Write(NamedTuple):
    name: str
    element: int
    value: Any
    line: int
    step: int


class History:
    """Each change to a variable, in order. A local starts at zero."""

    def __init__(self, call: Call, side: Side, steps: Mapping[int, int]) -> None:
        self._side, self._steps = side, steps
        given = {LOCAL + name: value for name, value in call.arguments.items()}
        self.start = {
            name: flat
            for name, value in (call.states[1] | call.states[0] | given).items()
            if (flat := _flat(value)) is not None
        }
        for fix in side.program.definition.fixes.values():
            del self.start[fix.flag]
        self.now = dict(self.start)
        self.writes: list[Write] = []
        self.raised_at = 0  # the line, if the Python raises an exception
        self._images: list[Image] = [[], []]

    def see(self, line: int, local: Mapping[str, Any]) -> None:
        """Take in what the statement at `line` has done."""
        values = {LOCAL + name: value for name, value in local.items()}
        for k, state in enumerate((self._side.program, self._side.model)):
            if self._images[k] != (image := state.image()):
                self._images[k] = image
                values |= {n: v for n, v in state.values().items() if n in self.start}
        for name, value in values.items():
            if (new := _flat(value)) is None:
                continue
            old = self.now.get(name)
            if old is None or old.dtype != new.dtype:
                old = np.zeros_like(new) if old is None else old.astype(new.dtype)
            size = min(len(old), len(new))
            if old.tobytes() != new.tobytes():
                for element in np.flatnonzero(differ(old[:size], new[:size])).tolist():
                    self.writes.append(Write(name, element, new[element], line, self._steps[line]))
            self.now[name] = new

    def keep(self, is_shared: Callable[[str, int], bool]) -> None:
        """Forget what a step does to a local that the other side does not use in that step."""
        is_shared = cache(is_shared)
        self.writes = [
            write
            for write in self.writes
            if write.name in self.start or is_shared(write.name.removeprefix(LOCAL), write.step)
        ]


def _flat(value: Any) -> Array | None:
    """A copy in storage order, with Python's integers and truth values as FORTRAN holds them."""
    if isinstance(value, int | np.bool_):
        return np.array([value]).astype(np.int32)
    return (
        np.ravel(value, "F").copy() if isinstance(value, float | np.generic | np.ndarray) else None
    )


def python_history(call: Call, side: Side, text: PythonText) -> History:
    """`side` is a port."""
    history, line = History(call, side, text.steps), text.head.line
    outermost: list[FrameType] = []

    def follow(frame: FrameType, event: str, result: Any) -> Any:
        nonlocal line
        if event == "call":
            if outermost or frame.f_code is not text.function.__code__:
                return None
            outermost.append(frame)
            return follow
        if event == "exception":
            history.raised_at = history.raised_at or line
        local = {
            fortran_name(name): value
            for name, value in frame.f_locals.items()
            if not any(_is_view(value, state) for state in (side.program, side.model))
        }
        if event == "return" and _is_function(call, side):
            local[call.name] = result[0] if isinstance(result, tuple) else result
        history.see(line, local)
        line = text.at(frame.f_lineno).line
        return follow

    before = sys.gettrace()
    sys.settrace(follow)
    try:
        replay(call, side)
    finally:
        sys.settrace(before)
    return history


def _is_view(value: Any, state: State) -> bool:
    return isinstance(value, np.ndarray) and np.may_share_memory(value, state.memory)


def _is_function(call: Call, side: Side) -> bool:
    signature = side.program.signatures.get(call.name)
    return not signature or bool(signature.result)


def fortran_history(
    call: Call, side: Side, text: FortranText, replacement: Replacement, python: History
) -> History:
    """Its locals are read as the types that the same names have in the `python` history."""
    unit = text.unit
    constants = {w for s in unit.statements if "PARAMETER" in s.words for w in s.words}
    variables = {s.target for s in unit.statements} | set(unit.arguments)
    variables |= {
        word
        for s in unit.statements
        if s.action.startswith("CALL")
        for word in re.findall(r"[(,] ?([A-Z]\w*)(?= ?[,)])", s.action)
    }
    names = sorted(name for name in variables - constants if LOCAL + name in python.now)
    probed = Replaced(Theirs(_probed(replacement, text, names)), side.program.fixes)
    side = side._replace(program=probed)
    history = History(call, side, text.steps)

    def watch(line: int, number: int, address: int, size: int) -> None:
        local = {}
        if number >= 0:
            like = python.now[LOCAL + names[number]]
            if size in (like.nbytes, -1):
                data = ctypes.string_at(address, like.nbytes)
                local[names[number]] = np.frombuffer(data, like.dtype)
        history.see(line, local)

    watcher = _WATCHER(watch)
    probed.point("msfcsim_watcher", ctypes.cast(watcher, ctypes.c_void_p).value)
    replay(call, side)
    return history


def _probed(replacement: Replacement, text: FortranText, names: list[str]) -> Replacement:
    unit = text.unit
    file = next(
        file
        for file in (*replacement.files, *restored(replacement.definition))
        if any(other is unit for other in file.units)
    )
    lines = list(file.lines)
    for s in reversed(text.own.values()):
        if s.target or s.action.startswith("CALL"):
            # An argument's size may be assumed, and then has no SIZEOF
            probes = [
                f"{k},LOC({name}),{'-1_8' if name in unit.arguments else f'SIZEOF({name})'}"
                for k, name in enumerate(names)
                if name in s.words
            ]
            calls = [f"      CALL MSFCSIM_PROBE({s.first},{p})" for p in probes or ["-1,0_8,0_8"]]
            lines[s.last : s.last] = calls
    others = [other for other in replacement.files if other is not file]
    if len(others) == len(replacement.files):  # a restored file, of which only this unit is wanted
        first, last = unit.statements[0].first, unit.statements[-1].last
        lines = lines[first - 1 : last + len(lines) - len(file.lines)]
        file = replace(file, units=[unit])
    return Replacement(replacement.definition, [*others, replace(file, lines=lines)])


def parting(
    left: History, right: History, counters: set[str]
) -> tuple[Write | None, Write | None] | None:
    """The earliest writes in which the two differ; one side may lack its own."""
    names = {
        name
        for name in left.now.keys() & right.now.keys()
        if left.now[name].dtype.kind == "f"
        or name.removeprefix(LOCAL) not in counters
        or name in left.start
    }
    a, b = (_by_element(history, names) for history in (left, right))
    found = []
    for key in a.keys() | b.keys():
        pairs = zip_longest(a.get(key, ()), b.get(key, ()))
        if pair := next((p for p in pairs if not _are_alike(*p)), None):
            turn, write = min(filter(None, pair), key=lambda item: item[0])
            found.append((turn, write.step, write.line, key, pair))
    if not found:
        return None
    _, step, _, _, pair = min(found, key=lambda item: item[:4])
    one, other = (item[1] if item and item[1].step == step else None for item in pair)
    return one, other


def _by_element(history: History, names: set[str]) -> dict[Any, list[tuple[int, Write]]]:
    """What each element holds after each turn in a step. Within one, the order may differ."""
    found: dict[Any, list[tuple[int, Write]]] = {}
    writes = (write for write in history.writes if write.name in names)
    for turn, (_, run) in enumerate(groupby(writes, lambda write: write.step)):
        for (name, element), write in {write[:2]: write for write in run}.items():
            earlier = found.setdefault((name, element), [])
            start = history.start.get(name, ())
            before = (
                earlier[-1][1].value if earlier else start[element] if element < len(start) else 0
            )
            if not _is_same(before, write.value):
                earlier.append((turn, write))
    return found


def _are_alike(one: tuple[int, Write] | None, other: tuple[int, Write] | None) -> bool:
    return bool(one and other and _is_same(one[1].value, other[1].value))


def _is_same(a: Any, b: Any) -> bool:
    return not differ(np.array(a, float), np.array(b, float))
