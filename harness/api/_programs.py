"""`msfcsim.load`. It imports NumPy and nothing heavier."""

from collections.abc import Iterable

from msfcsim.harness import systems
from msfcsim.harness.engines.program import Program, program_of


def load(system: str, engine: str | None = None, fixes: Iterable[str] = ()) -> Program:
    """Load a fresh copy of a system's program.

    `engine` is "legacy", "port" or "jit"; by default, legacy where it is built and else port
    (jit, where installed, for a system with no FORTRAN). `fixes` names the corrections to turn on.
    """
    return program_of(systems.definition(system), engine, fixes)
