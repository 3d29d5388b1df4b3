"""A loaded library that holds a user's FORTRAN. runtime.c is its other half."""

import ctypes
import os
import signal
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim.harness.base.shell import plain_path
from msfcsim.harness.fortran.building import wrapper_name
from msfcsim.harness.fortran.probes import Point

Array = np.ndarray[Any, Any]

# watcher(what, number, address, subscripts), as in runtime.c
Watcher = Callable[[int, int, int, Any], None]
_WATCHER = ctypes.CFUNCTYPE(
    None, ctypes.c_int32, ctypes.c_int32, ctypes.c_void_p, ctypes.POINTER(ctypes.c_int32)
)

# Signal handlers and standard output belong to the process
_ONE_AT_A_TIME = threading.RLock()


class Library:
    """It counts the `points` of its probes in `counts`, and looks for files in `folder`."""

    def __init__(
        self, symbols: ctypes.CDLL, points: Mapping[int, Point], counts: Array, folder: Path
    ) -> None:
        self.symbols, self._points = symbols, points
        symbols.msfcsim_call.argtypes = [ctypes.c_void_p] * 3
        self.counts, self.is_watched = counts, False
        folder = folder if folder.is_dir() else folder.parent
        self._folder = ctypes.create_string_buffer(os.fsencode(plain_path(folder.resolve())))
        self._cause = (ctypes.c_char * 400).in_dll(symbols, "msfcsim_cause")
        self.point("msfcsim_counts", self.counts.ctypes.data)
        self.point("msfcsim_folder", ctypes.addressof(self._folder))

    def address(self, symbol: str) -> int:
        return ctypes.addressof(ctypes.c_char.in_dll(self.symbols, symbol))

    def block(self, name: str) -> int:
        """The address of a COMMON block."""
        return self.address(f"{name.lower()}_" if name else "__BLNK__")

    def point(self, symbol: str, address: int | None) -> None:
        """Set one of the pointers in runtime.c."""
        ctypes.c_void_p.in_dll(self.symbols, symbol).value = address

    def watch(self, watcher: Watcher | None) -> None:
        self.is_watched = bool(watcher)
        self._watcher = _WATCHER(watcher) if watcher else None
        self.point("msfcsim_watcher", ctypes.cast(self._watcher or 0, ctypes.c_void_p).value)

    @contextmanager
    def guarded(self) -> Iterator[None]:
        with _ONE_AT_A_TIME:
            self.symbols.msfcsim_arm()
            try:
                yield
            except OSError as error:  # which is how Windows reports a crash
                if not str(error).startswith("exception: ") and not hasattr(error, "winerror"):
                    raise
                self._cause.value = f"crashed ({error})".encode()[:300]
            finally:
                if number := self.symbols.msfcsim_disarm():
                    signal.raise_signal(number)

    def call(self, entry: str, words: Sequence[int], result: Array | None = None) -> None:
        """`words` are the arguments' addresses, and then the lengths of any texts among them."""
        table = np.array([*words, 0], np.int64)
        routine = self.address(wrapper_name(entry))
        with self.guarded():
            self.symbols.msfcsim_call(
                routine, table.ctypes.data, None if result is None else result.ctypes.data
            )

    @property
    def ending(self) -> str:
        """Why it cannot go on, and where; or nothing."""
        if not (cause := self._cause.value.decode(errors="replace")):
            return ""
        point = self.running
        return f"{cause}, {point.place}" if point else cause

    @property
    def running(self) -> Point | None:
        return self._points.get(ctypes.c_int32.in_dll(self.symbols, "msfcsim_statement").value)
