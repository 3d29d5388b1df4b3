"""Five NASA Marshall spacecraft simulations, in FORTRAN and in Python, bit for bit.

The names that `dir(msfcsim)` lists are the public interface: those in `__all__`, and each system's
host classes and exceptions. The subpackages are private.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING, Any

from msfcsim.harness.errors import (
    EngineError,
    InputError,
    MsfcsimError,
    MsfcsimWarning,
    SimulationError,
)

if TYPE_CHECKING:
    from msfcsim._campaigns import sweep
    from msfcsim._comparing import compare
    from msfcsim._crosschecking import crosscheck
    from msfcsim._describing import fixes, scenarios, show, variables
    from msfcsim._programs import load
    from msfcsim._running import plot, run, start
    from msfcsim._verifying import record, report, verify
    from msfcsim.harness.compare.comparison import Comparison
    from msfcsim.harness.crosscheck.result import Crosscheck
    from msfcsim.harness.engines.loaded import Snapshot
    from msfcsim.harness.engines.program import Program
    from msfcsim.harness.fortran.options import Fortran
    from msfcsim.harness.running.flight import Flight
    from msfcsim.harness.systems.contact import *  # noqa: F403
    from msfcsim.harness.systems.lasim import *  # noqa: F403
    from msfcsim.harness.systems.omv import *  # noqa: F403
    from msfcsim.harness.systems.pof import *  # noqa: F403
    from msfcsim.harness.systems.video import *  # noqa: F403

# Imported on first use: a program needs NumPy, and the rest pandas too.
_LAZY = {
    "Comparison": "harness.compare.comparison",
    "Crosscheck": "harness.crosscheck.result",
    "Flight": "harness.running.flight",
    "Fortran": "harness.fortran.options",
    "Program": "harness.engines.program",
    "Snapshot": "harness.engines.loaded",
    "compare": "_comparing",
    "fixes": "_describing",
    "crosscheck": "_crosschecking",
    "load": "_programs",
    "plot": "_running",
    "record": "_verifying",
    "report": "_verifying",
    "run": "_running",
    "scenarios": "_describing",
    "show": "_describing",
    "start": "_running",
    "sweep": "_campaigns",
    "variables": "_describing",
    "verify": "_verifying",
}

# `from msfcsim import port` asks here first, and must not import the systems in a circle
_SUBPACKAGES = ("golden", "harness", "legacy", "port")

__all__ = [
    "Comparison",
    "Crosscheck",
    "EngineError",
    "Flight",
    "Fortran",
    "InputError",
    "MsfcsimError",
    "MsfcsimWarning",
    "Program",
    "SimulationError",
    "Snapshot",
    "compare",
    "crosscheck",
    "fixes",
    "load",
    "plot",
    "record",
    "report",
    "run",
    "scenarios",
    "show",
    "start",
    "sweep",
    "variables",
    "verify",
]


def __getattr__(name: str) -> Any:
    value: Any
    if name in _LAZY:
        value = getattr(_import_module(f"msfcsim.{_LAZY[name]}"), name)
    elif name == "__version__":
        value = _import_module("importlib.metadata").version("msfcsim")
    elif name.startswith("_") or name in _SUBPACKAGES or (value := _exports().get(name)) is None:
        raise AttributeError(f"module 'msfcsim' has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return [*__all__, *_exports()]


def _exports() -> dict[str, Any]:
    from msfcsim.harness import systems

    return systems.exports()
