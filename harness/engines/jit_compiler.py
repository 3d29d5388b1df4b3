"""Compile a routine with Numba, through a disk cache that may be stale, damaged or full."""

import hashlib
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, cast

import numba
from numba.core.caching import FunctionCache, NullCache
from numba.core.typing.templates import AbstractTemplate, infer_global

from msfcsim.harness.base.garbage import without_collecting
from msfcsim.harness.engines import compiled, jit_lowering
from msfcsim.harness.engines.signatures import Argument
from msfcsim.harness.engines.state import State
from msfcsim.port.fortran import ROUTINES
from msfcsim.port.fortran.kinds import DTYPES

# Division by zero gives infinity, as in FORTRAN. No routine allocates, so none counts references.
# Each wrapper holds another copy of the routine to compile, and jit_driver.py needs none
_OPTIONS = {"error_model": "numpy", "_nrt": False, "forceinline": True, "no_cfunc_wrapper": True}

_LOCK = threading.RLock()
_registered = 0


def entry_of(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """The compiled function, to call from Python. Pass a `State` to it as its address.

    Each of `arguments` is a `State`, an `Argument`, or a value like that which will be passed.
    """
    return cast(Callable[..., Any], _compiled(function, arguments).entry_point)


def address_of(function: Callable[..., Any], *states: State) -> int:
    """The compiled function, to call by Numba's own convention."""
    result = _compiled(function, states)
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_func_name))


def _compiled(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    dispatcher, types = _dispatcher(function), tuple(map(_type, arguments))
    if types not in dispatcher.overloads:
        with _LOCK, without_collecting():
            dispatcher.compile(types)
    return dispatcher.overloads[types]


class _DiskCache(NullCache):
    """Of one routine, for Numba's dispatcher. Called from Python or from a routine, it is compiled
    once for each list of types.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def _store(self, types: tuple[Any, ...]) -> Any:
        """Numba's cache watches one file. Under this name, an edit to any source is a miss."""
        code, name = self._function.__code__, self._function.__name__
        key = _digest(Path(code.co_filename)) + repr(types)
        renamed = FunctionType(code, self._function.__globals__, name)
        renamed.__qualname__ = f"{name}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"
        try:
            return FunctionCache(renamed)
        except RuntimeError:  # nowhere to write
            return NullCache()

    def load_overload(self, types: tuple[Any, ...], context: Any) -> Any:
        store = self._store(types)
        try:
            if result := store.load_overload(types, context):
                return result
        except Exception:  # unpickling a damaged file can raise anything
            with suppress(OSError):
                store.flush()
        _announce(self._function)
        _register_routines()
        return None

    def save_overload(self, types: tuple[Any, ...], result: Any) -> None:
        store = self._store(types)
        try:
            store.save_overload(types, result)
        except Exception as error:  # no room, or a damaged index that cannot be replaced
            _say_once(f"cannot keep compiled code in {store.cache_path} ({error})")


def _announce(function: Callable[..., Any]) -> None:
    package = function.__module__.removeprefix("msfcsim.port.").split(".")[0]
    if package != "vectors":  # whose caller has been announced
        what = "the step loop" if package == "msfcsim" else package
        _say_once(f"compiling {what} with Numba, which takes a while the first time")


@cache
def _say_once(message: str) -> None:
    compiled.LOG.warning("msfcsim: %s", message)


@cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    dispatcher = numba.njit(**_OPTIONS)(function)
    dispatcher._cache = _DiskCache(function)
    return dispatcher


def _register_routines() -> None:
    global _registered
    for routine in ROUTINES[_registered:]:
        call = type("Call", (_Call,), {"key": routine})
        infer_global(routine, numba.types.Function(call))
    _registered = len(ROUTINES)


class _Call(AbstractTemplate):
    """A call of the routine `key`, which shares its compiled code with every other call.

    Numba's `register_jitable` would compile it again for each kind of caller.
    """

    def generic(self, arguments: Any, keywords: Any) -> Any:
        return self._callee().get_call_type(self.context, arguments, keywords)

    def get_impl_key(self, signature: Any) -> Any:
        return self._callee().get_overload(signature)

    @classmethod
    def _callee(cls) -> Any:
        return numba.typeof(_dispatcher(cls.key))


def _type(argument: Any) -> Any:
    if isinstance(argument, State):
        return jit_lowering.common_type(argument.common, tuple(argument.offsets.items()))
    if isinstance(argument, Argument):
        return jit_lowering.value_type(DTYPES[argument.kind], len(argument.extents))
    return numba.typeof(argument)


@cache
def _digest(source: Path) -> str:
    """Of everything that can change the code of a routine in the file `source`."""
    # A model lies one folder below its system's twins
    systems = [folder for folder in source.parents[:2] if (folder / "common.py").exists()]
    files = compiled.source_files(*systems)
    files += sorted(Path(__file__).parent.glob("jit_*.py"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in files)).hexdigest()
