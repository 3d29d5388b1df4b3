"""Recording the port's calls with their inputs, and replaying one on any engine."""

import math
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from types import FrameType
from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.compare.bits import differ
from msfcsim.harness.engines.elements import element_name
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.signatures import Signature, fortran_name, takes_common, twins
from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.errors import EngineError
from msfcsim.port.fortran import ROUTINES

# In front of the name of an argument or a local, which a COMMON variable may share
LOCAL = "argument "


class Side(NamedTuple):
    """One of the two that are compared. Its program's own fixes stay on in a replay."""

    name: str
    program: LoadedProgram
    model: State


@dataclass(frozen=True)
class Call:
    """`chain` runs from the outermost caller to this routine.

    `states` are the program's and the model's values at the call. Among the `arguments`, one of
    those states stands as its place in `states`, in a `Place`.
    """

    function: Callable[..., Any]
    chain: tuple[str, ...]
    states: tuple[dict[str, Array], dict[str, Array]]
    arguments: dict[str, Any]

    @property
    def name(self) -> str:
        return self.chain[-1]


class Place(NamedTuple):
    state: int


def record(
    program: LoadedProgram, model: Callable[[], State], work: Callable[[], object]
) -> list[Call]:
    """The calls that `work` makes on the port, in the order that they end: callees come first."""
    named = {function: fortran_name(function.__name__) for function in ROUTINES}
    named |= {function: name for name, function in twins(program.definition).items()}
    functions = {function.__code__: function for function in named}
    open_calls: list[Call] = []
    ended: list[Call] = []

    def watch(frame: FrameType, event: str, _: object) -> None:
        if not (function := functions.get(frame.f_code)):
            return
        if event == "call":
            states = program, model()
            names = frame.f_code.co_varnames[: frame.f_code.co_argcount]
            arguments = {fortran_name(n): _kept(frame.f_locals[n], states) for n in names}
            chain = (*(open_calls[-1].chain if open_calls else ()), named[function])
            open_calls.append(
                Call(function, chain, (program.values(), model().values()), arguments)
            )
        elif event == "return":
            ended.append(open_calls.pop())

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        with suppress(Exception):  # the calls that led to it are what is wanted
            work()
    finally:
        sys.setprofile(before)
    return ended


def _kept(value: Any, states: tuple[State, State]) -> Any:
    for place, state in enumerate(states):
        if value is state.namespace:
            return Place(place)
    return (
        deepcopy(value)
        if isinstance(value, np.ndarray | np.generic | int | float | tuple)
        else None
    )


def signature_of(call: Call, program: LoadedProgram) -> Signature | None:
    """A model's routine has none, and every engine runs it from the Python."""
    is_twin = twins(program.definition).get(call.name) is call.function
    return program.signatures.get(call.name) if is_twin else None


def can_replay(call: Call, side: Side) -> bool:
    is_whole = all(value is not None for value in call.arguments.values())
    runs_python = side.program.engine in ("port", "jit")
    return is_whole and bool(signature_of(call, side.program) or runs_python)


def rewind(call: Call, side: Side) -> None:
    program = side.program
    fixes = program.definition.fixes
    switches = {fix.flag: program.view(fix.flag).copy() for fix in fixes.values()}
    program.put(call.states[0] | switches)
    if call.states[1]:
        side.model.put(call.states[1])


def replay(call: Call, side: Side) -> dict[str, Array]:
    """Everything that the call can change, after the error that it raised."""
    rewind(call, side)
    results: dict[str, Any]
    try:
        signature = signature_of(call, side.program)
        returned = _by_signature(call, side, signature) if signature else _directly(call, side)
        results = {"error": "none"} | {LOCAL + name: value for name, value in returned.items()}
    except EngineError:
        raise
    except Exception as error:  # a faulty routine may raise anything
        results = {"error": f"{type(error).__name__}: {error}"}
    results |= side.model.values() | side.program.values()
    for name in (
        *(fix.flag for fix in side.program.definition.fixes.values()),
        *side.program.uncompared,
    ):
        results.pop(name, None)
    return {name: np.asarray(value) for name, value in results.items()}


def _by_signature(call: Call, side: Side, signature: Signature) -> dict[str, Any]:
    """As in FORTRAN, the array that was passed need not have the shape that is declared."""
    values = list(call.arguments.values())[takes_common(call.function) :]
    given = {argument.name: value for argument, value in zip(signature.inputs, values, strict=True)}
    for argument in signature.inputs:
        if shape := argument.shape(given):
            flat = np.ravel(given[argument.name], "F")[: math.prod(shape)]
            flat = np.pad(flat, (0, math.prod(shape) - flat.size))
            given[argument.name] = flat.reshape(shape, order="F")
    return side.program.call(signature.name, **given)


def _directly(call: Call, side: Side) -> dict[str, Any]:
    states, arguments = (side.program, side.model), deepcopy(call.arguments)
    values = [states[v.state] if isinstance(v, Place) else v for v in arguments.values()]
    if side.program.engine == "jit":
        from msfcsim.harness.engines.jit_compiler import entry_of

        function, handle = entry_of(call.function, *values), "address"
    else:
        function, handle = call.function, "namespace"
    with np.errstate(all="ignore"):
        result = function(*(getattr(v, handle) if isinstance(v, State) else v for v in values))
    arrays = {name: value for name, value in arguments.items() if isinstance(value, np.ndarray)}
    return arrays | {call.name: np.array(_numbers(result), float)}


def _numbers(value: Any) -> list[Any]:
    if isinstance(value, tuple):
        return [number for item in value for number in _numbers(item)]
    return [] if value is None else np.ravel(value).tolist()


class Unequal(NamedTuple):
    """One element, counted in storage order, in which two results differ."""

    name: str
    element: int
    label: str
    left: Any
    right: Any


def innermost(made: Sequence[Call], sides: Sequence[Side]) -> tuple[Call, list[Unequal]] | None:
    """The first call to end that gives the sides different outputs."""
    for call in made:
        results = [replay(call, side) for side in sides if can_replay(call, side)]
        if len(results) == 2 and (unequal := differences(*results)):
            return call, unequal
    return None


def differences(left: Mapping[str, Array], right: Mapping[str, Array]) -> list[Unequal]:
    found = []
    for name in (name for name in left if name in right):
        a, b = left[name], right[name]
        if a.tobytes() != b.tobytes():
            for element in np.flatnonzero(np.ravel(differ(a, b), "F")).tolist():
                index = tuple(map(int, np.unravel_index(element, a.shape, "F")))
                found.append(Unequal(name, element, element_name(name, index), a[index], b[index]))
    return found
