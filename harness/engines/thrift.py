"""Whether to compile. Nothing here imports Numba until it must, since that alone takes a while.

Interpreted and compiled code give the same bits on the same memory, so a run can change over at any
step. With no engine named it does so only when that is sure to cost less than it has spent or will.
"""

import hashlib
import logging
import math
import os
import time
import timeit
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

from msfcsim import port
from msfcsim.harness.engines.signatures import Argument, reachable
from msfcsim.harness.engines.state import State
from msfcsim.port.fortran import ROUTINES

# Unless the program has set up logging, a warning is a line on stderr
LOG = logging.getLogger("msfcsim")

# To compile takes about this many `_beat`s for each byte of bytecode, and for Numba's own start
_BEATS_A_BYTE, _BEATS_TO_START = 1.25, 3000


class Unit(NamedTuple):
    """A function for one list of argument types: what is compiled and cached as a whole."""

    function: Callable[..., Any]
    kinds: tuple[tuple[Any, Any], ...]

    @classmethod
    def of(cls, function: Callable[..., Any], *arguments: Any) -> "Unit":
        """Each argument is a `State`, an `Argument` or one of Numba's types."""
        return cls(function, tuple(map(_kind, arguments)))

    @property
    def source(self) -> Path:
        return Path(self.function.__code__.co_filename)

    @property
    def name(self) -> str:
        """Numba's cache watches one file. Under this name, an edit to any source is a miss."""
        key = _digest(self.source) + repr(self.kinds)
        return f"{self.function.__name__}_{hashlib.sha256(key.encode()).hexdigest()[:16]}"

    @property
    def seems_cached(self) -> bool:
        """Whether it has an index where Numba keeps them. That may still be stale or damaged."""
        index = f"{self.source.stem}.{self.name}-*.nbi"
        shared = [
            os.environ.get("NUMBA_CACHE_DIR"),
            os.path.join(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "numba"),
            "~/Library/Caches/numba",
        ]
        if not shared[0] and any((self.source.parent / "__pycache__").glob(index)):
            return True
        folders = shared[:1] if shared[0] else shared[1:]
        return any(any(Path(os.path.expanduser(f or "")).glob(f"*/{index}")) for f in folders)


def _kind(argument: Any) -> tuple[Any, Any]:
    if isinstance(argument, State):
        return argument.common, tuple(argument.offsets.items())
    if isinstance(argument, Argument):
        return argument.kind, len(argument.extents)
    return argument, None


class Meter:
    """The time that this process has spent interpreting some units, against their price."""

    def __init__(self, units: tuple[Unit, ...]) -> None:
        self.units = units
        self.spent_s = 0.0
        self._is_ready = False
        self._may_be_cached = True

    def run(self, function: Callable[..., Any], *arguments: Any) -> Any:
        start = time.thread_time()
        try:
            return function(*arguments)
        finally:
            self.spent_s += time.thread_time() - start

    def is_ready(self, ahead_s: float = 0) -> bool:
        """Load the units from the cache, or compile them if it pays, and say if they can be had.

        `ahead_s` is how long the interpreter would certainly take over the work in hand.
        """
        if self._is_ready:
            return True
        pays = ahead_s == math.inf or max(self.spent_s, ahead_s) > _price_s(self.units)
        look = self._may_be_cached and all(unit.seems_cached for unit in self.units)
        self._may_be_cached = False
        if (pays or look) and can_compile():
            from msfcsim.harness.engines.compiler import compiled

            self._is_ready = all(compiled(unit, cached_only=not pays) for unit in self.units)
        return self._is_ready


meter_of = cache(Meter)


def is_switched_off() -> bool:
    """By Numba's own reading of the variable."""
    try:
        return bool(int(os.environ.get("NUMBA_DISABLE_JIT", "0")))
    except ValueError:
        return False


@cache
def fault() -> str:
    """Why an installed Numba cannot compile, with the remedy; or nothing."""
    if is_switched_off():
        return "NUMBA_DISABLE_JIT is set; unset it"
    try:
        import_module("msfcsim.harness.engines.compiler")
    except Exception as error:  # a broken installation can raise anything
        return (
            f"Numba is installed but does not import ({type(error).__name__}: {error}); "
            "reinstall it with `pip install --upgrade --force-reinstall numba`"
        )
    return ""


@cache
def can_compile() -> bool:
    """For what can be interpreted instead. Says so once if Numba is there but broken."""
    if is_switched_off() or not find_spec("numba"):
        return False
    if fault():
        LOG.warning("msfcsim: interpreting, which is slower and gives the same bits: %s", fault())
    return not fault()


@cache
def _price_s(units: tuple[Unit, ...]) -> float:
    """A generous estimate of the time to compile, on this processor."""
    reached = reachable(unit.function for unit in units)
    size = sum(len(function.__code__.co_code) for function in reached if function in ROUTINES)
    return (_BEATS_TO_START + _BEATS_A_BYTE * size) * _beat_s()


@cache
def _beat_s() -> float:
    """Numba is mostly Python, so its pace follows the interpreter's."""
    return min(timeit.repeat("[str(n) for n in range(100)]", number=50, repeat=5))


@cache
def _digest(source: Path) -> str:
    """Of everything that can change the code of a routine in the file `source`."""
    shared = Path(port.__file__).parent
    files = [*shared.glob("*.py"), *shared.glob("fortran/*.py")]
    for folder in source.parents[:2]:  # a model lies one folder below its system's twins
        if (folder / "common.py").exists():
            files += folder.rglob("*.py")
    files += [Path(__file__).with_stem(stem) for stem in ("columns", "compiler", "lowering")]
    return hashlib.sha256(b"".join(file.read_bytes() for file in sorted(files))).hexdigest()
