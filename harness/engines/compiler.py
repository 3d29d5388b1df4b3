"""Compile a routine with Numba, through a disk cache that knows when it is stale."""

import hashlib
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, cast

import numba
from numba.extending import register_jitable

from msfcsim import port
from msfcsim.harness.engines import columns, lowering
from msfcsim.harness.engines.signatures import Argument
from msfcsim.harness.engines.state import State
from msfcsim.port.fortran import ROUTINES
from msfcsim.port.fortran.kinds import DTYPES

# Division by zero gives infinity, as in FORTRAN. No routine allocates, so none counts references
_OPTIONS = {"error_model": "numpy", "_nrt": False}

_LOCK = threading.RLock()
_registered = 0


def entry_of(function: Callable[..., Any], *arguments: State | Argument) -> Callable[..., Any]:
    """The compiled function, to call from Python. Pass a `State` to it as its address."""
    return cast(Callable[..., Any], compile_for(function, tuple(map(_type, arguments))).entry_point)


def address_of(function: Callable[..., Any], *states: State) -> int:
    """The compiled function, to call from C."""
    result = compile_for(function, tuple(map(_type, states)))
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_cfunc_wrapper_name))


@cache
def compile_for(function: Callable[..., Any], types: tuple[Any, ...]) -> Any:
    # Numba's cache watches only the top function's own file. Under a name that holds a digest of
    # all the sources, an edit to any of them is a miss.
    key = _digest(Path(function.__code__.co_filename)) + repr([kind.name for kind in types])
    renamed = FunctionType(function.__code__, function.__globals__, function.__name__)
    renamed.__qualname__ += "_" + hashlib.sha256(key.encode()).hexdigest()[:16]
    with _LOCK:
        _register_routines()
        try:
            dispatcher = numba.njit(cache=True, error_model="numpy")(renamed)
        except RuntimeError:  # nowhere to write a cache
            dispatcher = numba.njit(error_model="numpy")(renamed)
        dispatcher.compile(types)
    return dispatcher.overloads[types]


def _register_routines() -> None:
    global _registered
    for routine in ROUTINES[_registered:]:
        register_jitable(forceinline=True, no_cfunc_wrapper=True, **_OPTIONS)(routine)
    _registered = len(ROUTINES)


def _type(argument: State | Argument) -> Any:
    if isinstance(argument, State):
        return lowering.common_type(argument.common, tuple(argument.offsets.items()))
    return lowering.value_type(DTYPES[argument.kind], len(argument.extents))


@cache
def _digest(source: Path) -> str:
    """Of everything that can change the code of a routine in the file `source`."""
    shared = Path(port.__file__).parent
    files = [*shared.glob("*.py"), *shared.glob("fortran/*.py")]
    for folder in source.parents[:2]:  # a model lies one folder below its system's twins
        if (folder / "common.py").exists():
            files += folder.rglob("*.py")
    files += [Path(__file__), Path(columns.__file__), Path(lowering.__file__)]
    return hashlib.sha256(b"".join(file.read_bytes() for file in sorted(files))).hexdigest()
