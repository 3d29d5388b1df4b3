"""Compile a routine with Numba, through a disk cache that may be stale, damaged or full."""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from types import FunctionType
from typing import Any, cast

import numba
from numba.core.caching import FunctionCache, NullCache
from numba.core.typing.templates import AbstractTemplate, infer_global

from msfcsim.harness.engines import columns, lowering  # noqa: F401 (they teach Numba)
from msfcsim.harness.engines.signatures import Argument
from msfcsim.harness.engines.state import State
from msfcsim.harness.engines.thrift import LOG, Unit
from msfcsim.port.fortran import ROUTINES
from msfcsim.port.fortran.kinds import DTYPES

# Division by zero gives infinity, as in FORTRAN. No routine allocates, so none counts references
_OPTIONS = {"error_model": "numpy", "_nrt": False, "forceinline": True}

_LOCK = threading.RLock()
_COMPILED: dict[Unit, Any] = {}
_registered = 0


def entry_of(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """The compiled function, to call from Python. Pass a `State` to it as its address.

    Each of `arguments` is a `State`, an `Argument`, or a value like that which will be passed.
    """
    kinds = (a if isinstance(a, State | Argument) else numba.typeof(a) for a in arguments)
    return cast(Callable[..., Any], compiled(Unit.of(function, *kinds)).entry_point)


def address_of(function: Callable[..., Any], *states: State) -> int:
    """The compiled function, to call from C."""
    result = compiled(Unit.of(function, *states))
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_cfunc_wrapper_name))


def compiled(unit: Unit, cached_only: bool = False) -> Any:
    """Numba's result, or None if it is not cached and may not be compiled."""
    if unit not in _COMPILED:
        with _LOCK, _no_collection():
            if result := _COMPILED.get(unit) or _load_or_compile(unit, cached_only):
                _COMPILED[unit] = result
    return _COMPILED.get(unit)


def _load_or_compile(unit: Unit, cached_only: bool) -> Any:
    function, types = unit.function, tuple(_type(*kind) for kind in unit.kinds)
    dispatcher = _dispatcher(function)
    renamed = FunctionType(function.__code__, function.__globals__, function.__name__)
    renamed.__qualname__ = unit.name
    try:
        store = FunctionCache(renamed)
    except RuntimeError:  # nowhere to write
        store = NullCache()
    try:
        result = store.load_overload(types, dispatcher.targetctx)
    except Exception:  # unpickling a damaged file can raise anything
        result = None
        with suppress(OSError):
            store.flush()
    if result or cached_only:
        return result
    _announce(function.__module__.removeprefix("msfcsim.port.").split(".")[0])
    _register_routines()
    dispatcher.compile(types)
    result = dispatcher.overloads[types]
    try:
        store.save_overload(types, result)
    except Exception as error:  # no room, or a damaged index that cannot be replaced
        _say_once(f"cannot keep compiled code in {store.cache_path} ({error})")
    return result


def _announce(package: str) -> None:
    what = "the step loop" if package == "msfcsim" else package
    _say_once(f"compiling {what} with Numba, which takes a while the first time")


@cache
def _say_once(message: str) -> None:
    LOG.warning("msfcsim: %s", message)


@contextmanager
def _no_collection() -> Iterator[None]:
    """Numba makes many objects that live on, and the collector would scan them again and again."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    return numba.njit(**_OPTIONS)(function)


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


def _type(kind: Any, layout: Any) -> Any:
    if layout is None:
        return kind
    if isinstance(kind, str):
        return lowering.value_type(DTYPES[kind], layout)
    return lowering.common_type(kind, layout)
