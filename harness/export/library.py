"""The built libraries, and a model of the C library as Python can drive it."""

import ctypes
import sys
import weakref
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path

from msfcsim import legacy
from msfcsim.harness.base import remedies
from msfcsim.harness.errors import EngineError, InputError

# The C library with both versions of FMI, as a shared library
FMU_BINARY = "libmsfcsim_fmu" + {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
HEADERS = legacy.FOLDER / "library" / "include"


def built(name: str, engine: str = "c") -> Path:
    """A file that is built along with that engine.

    In an editable install, it is in the build folder and not beside the sources.
    """
    file = files("msfcsim.legacy") / name
    if not file.is_file():
        raise EngineError(f"{name} is not installed; {remedies.for_engine(engine)}")
    return Path(str(file))


@cache
def functions() -> ctypes.CDLL:
    """Those of msfcsim.h."""
    library = ctypes.CDLL(str(built(FMU_BINARY)))
    library.msfcsim_new.restype = library.msfcsim_load.restype = ctypes.c_void_p
    library.msfcsim_period.restype = library.msfcsim_time.restype = ctypes.c_double
    library.msfcsim_error.restype = library.msfcsim_name.restype = ctypes.c_char_p
    library.msfcsim_saved_size.restype = ctypes.c_size_t
    return library


class Model:
    """A `msfcsim_model`. Its errors are raised."""

    def __init__(self, system: str) -> None:
        self.pointer = ctypes.c_void_p(functions().msfcsim_new(system.encode()))
        if not self.pointer:
            raise InputError(functions().msfcsim_error(None).decode())
        weakref.finalize(self, functions().msfcsim_free, self.pointer)

    def call(self, function: str, *arguments: object) -> None:
        if getattr(functions(), f"msfcsim_{function}")(self.pointer, *arguments):
            raise InputError(functions().msfcsim_error(self.pointer).decode(errors="replace"))

    def set(self, name: str, values: Sequence[float]) -> None:
        array = (ctypes.c_double * len(values))(*values)
        self.call("set", name.encode(), array, ctypes.c_size_t(len(array)))

    def get(self, name: str, count: int) -> list[float]:
        array = (ctypes.c_double * count)()
        self.call("get", name.encode(), array, ctypes.c_size_t(count))
        return list(array)

    @property
    def period(self) -> float:
        """In seconds, or 0 if the model has no clock."""
        return float(functions().msfcsim_period(self.pointer))

    def restore(self, saved: bytes) -> None:
        self.call("restore", saved, ctypes.c_size_t(len(saved)))

    def save(self) -> bytes:
        saved = ctypes.create_string_buffer(functions().msfcsim_saved_size(self.pointer))
        self.call("save", saved, ctypes.c_size_t(len(saved)))
        return saved.raw
