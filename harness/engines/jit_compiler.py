"""Compile a routine with Numba, through a disk cache that may be stale, damaged or full."""

import gc
import hashlib
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, NamedTuple, cast

import numba
from numba.core.caching import FunctionCache, NullCache
from numba.core.typing.templates import AbstractTemplate, infer_global

from msfcsim import port
from msfcsim.harness.engines import jit_columns, jit_lowering  # noqa: F401 (they teach Numba)
from msfcsim.harness.engines.compiled import LOG
from msfcsim.harness.engines.signatures import Argument
from msfcsim.harness.engines.state import State
from msfcsim.port.fortran import ROUTINES
from msfcsim.port.fortran.kinds import DTYPES

# Division by zero gives infinity, as in FORTRAN. No routine allocates, so none counts references
_OPTIONS = {"error_model": "numpy", "_nrt": False, "forceinline": True}


class _Target(NamedTuple):
    """A function for one list of Numba's types: what is compiled and cached as a whole."""

    function: Callable[..., Any]
    types: tuple[Any, ...]

    @property
    def name(self) -> str:
        """Numba's cache watches one file. Under this name, an edit to any source is a miss."""
        key = _digest(Path(self.function.__code__.co_filename)) + repr(self.types)
        return f"{self.function.__name__}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"


_LOCK = threading.RLock()
_COMPILED: dict[_Target, Any] = {}
_registered = 0


def entry_of(function: Callable[..., Any], *arguments: Any) -> Callable[..., Any]:
    """The compiled function, to call from Python. Pass a `State` to it as its address.

    Each of `arguments` is a `State`, an `Argument`, or a value like that which will be passed.
    """
    return cast(Callable[..., Any], _compiled(function, arguments).entry_point)


def address_of(function: Callable[..., Any], *states: State) -> int:
    """The compiled function, to call from C."""
    result = _compiled(function, states)
    return int(result.library.get_pointer_to_function(result.fndesc.llvm_cfunc_wrapper_name))


def _compiled(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
    target = _Target(function, tuple(map(_type, arguments)))
    if target not in _COMPILED:
        with _LOCK, _no_collection():
            _COMPILED[target] = _COMPILED.get(target) or _load_or_compile(target)
    return _COMPILED[target]


def _load_or_compile(target: _Target) -> Any:
    function, types = target
    dispatcher = _dispatcher(function)
    renamed = FunctionType(function.__code__, function.__globals__, function.__name__)
    renamed.__qualname__ = target.name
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
    if result:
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


def _type(argument: Any) -> Any:
    if isinstance(argument, State):
        return jit_lowering.common_type(argument.common, tuple(argument.offsets.items()))
    if isinstance(argument, Argument):
        return jit_lowering.value_type(DTYPES[argument.kind], len(argument.extents))
    return numba.typeof(argument)


@cache
def _digest(source: Path) -> str:
    """Of everything that can change the code of a routine in the file `source`."""
    shared = Path(port.__file__).parent
    files = [*shared.glob("*.py"), *shared.glob("fortran/*.py")]
    for folder in source.parents[:2]:  # a model lies one folder below its system's twins
        if (folder / "common.py").exists():
            files += folder.rglob("*.py")
    files += [
        Path(__file__).with_stem(stem) for stem in ("jit_columns", "jit_compiler", "jit_lowering")
    ]
    return hashlib.sha256(b"".join(file.read_bytes() for file in sorted(files))).hexdigest()
