"""Turning a faulty engine's exceptions into failed checks."""

from collections.abc import Iterator
from contextlib import contextmanager

from msfcsim.harness.errors import EngineError, SimulationError


@contextmanager
def blamed_on_the_engine() -> Iterator[None]:
    """The inputs of a built-in check are sound, so what it raises fails it, and no other."""
    try:
        yield
    except (EngineError, SimulationError):
        raise
    except Exception as error:
        raise SimulationError(f"{type(error).__name__}: {error}") from error
