"""Five NASA Marshall spacecraft simulations, in FORTRAN and in Python, bit for bit.

The names that `dir(msfcsim)` lists are the public interface: those in `__all__`, and each system's
host classes and exceptions. The subpackages are private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from msfcsim.harness import systems as _systems
from msfcsim.harness.errors import (
    EngineError,
    InputError,
    MsfcsimError,
    MsfcsimWarning,
    SimulationError,
)
from msfcsim.harness.program import Program, Snapshot, load

if TYPE_CHECKING:
    from msfcsim.harness.running.frames import run
    from msfcsim.harness.systems.omv import *  # noqa: F403
    from msfcsim.harness.verify.frames import verify

# Imported on first use, since they need pandas.
_LAZY = {
    "run": "running.frames",
    "verify": "verify.frames",
}

__all__ = [
    "EngineError",
    "InputError",
    "MsfcsimError",
    "MsfcsimWarning",
    "Program",
    "SimulationError",
    "Snapshot",
    "load",
    "run",
    "verify",
]


def __getattr__(name: str) -> Any:
    value: Any
    if name in _LAZY:
        value = getattr(_import_module(f"msfcsim.harness.{_LAZY[name]}"), name)
    elif name == "__version__":
        value = _import_module("importlib.metadata").version("msfcsim")
    elif name.startswith("_") or (value := _systems.exports().get(name)) is None:
        raise AttributeError(f"module 'msfcsim' has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return [*__all__, *_systems.exports()]
