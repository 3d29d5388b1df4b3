"""`msfcsim.load`. It imports NumPy and nothing heavier."""

from collections.abc import Iterable

from msfcsim.harness import systems
from msfcsim.harness.engines.program import Program, program_of


def load(system: str, engine: str | None = None, fixes: Iterable[str] = ()) -> Program:
    """Load a fresh copy of a system's program.

    `engine` is "legacy", "port", "c" or "jit". The default is the first of legacy, c and port that
    the system has installed. `fixes` names the corrections to turn on.
    """
    return program_of(systems.definition(system), engine, fixes)
