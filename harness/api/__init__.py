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
    from msfcsim.harness.campaign.frames import sweep
    from msfcsim.harness.compare.comparison import Comparison
    from msfcsim.harness.compare.frames import compare
    from msfcsim.harness.program import Program, Snapshot, load
    from msfcsim.harness.report.page import report
    from msfcsim.harness.running.frames import run
    from msfcsim.harness.side_by_side import show
    from msfcsim.harness.systems.contact import *  # noqa: F403
    from msfcsim.harness.systems.lasim import *  # noqa: F403
    from msfcsim.harness.systems.omv import *  # noqa: F403
    from msfcsim.harness.systems.pof import *  # noqa: F403
    from msfcsim.harness.systems.video import *  # noqa: F403
    from msfcsim.harness.verify.frames import record, verify

# Imported on first use: a program needs NumPy, and the rest pandas too.
_LAZY = {
    "Comparison": "compare.comparison",
    "Program": "program",
    "Snapshot": "program",
    "compare": "compare.frames",
    "load": "program",
    "record": "verify.frames",
    "report": "report.page",
    "run": "running.frames",
    "show": "side_by_side",
    "sweep": "campaign.frames",
    "verify": "verify.frames",
}

# `from msfcsim import port` asks here first, and must not import the systems in a circle
_SUBPACKAGES = ("golden", "harness", "legacy", "port")

__all__ = [
    "Comparison",
    "EngineError",
    "InputError",
    "MsfcsimError",
    "MsfcsimWarning",
    "Program",
    "SimulationError",
    "Snapshot",
    "compare",
    "load",
    "record",
    "report",
    "run",
    "show",
    "sweep",
    "verify",
]


def __getattr__(name: str) -> Any:
    value: Any
    if name in _LAZY:
        value = getattr(_import_module(f"msfcsim.harness.{_LAZY[name]}"), name)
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
