"""The three engines, and the choice among them."""

from collections.abc import Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import cast

from msfcsim.harness import systems
from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.signatures import has_fortran
from msfcsim.harness.errors import EngineError, unknown

ENGINES = ("legacy", "port", "jit")

REMEDIES = {
    "legacy": "install gfortran (Debian: apt-get install gfortran), then reinstall msfcsim from "
    "its source with: pip install --force-reinstall --no-deps --no-cache-dir .",
    "jit": "install the `fast` extra, or just: pip install numba",
}


def check_name(engine: str) -> str:
    if engine not in ENGINES:
        raise unknown("engine", engine, ENGINES)
    return engine


def offered(system: str) -> tuple[str, ...]:
    """The engines that a system has, installed or not."""
    return ENGINES if has_fortran(system) else ENGINES[1:]


def is_installed(system: str, engine: str) -> bool:
    module = {"legacy": f"msfcsim.legacy._{system}", "port": "numpy", "jit": "numba"}[engine]
    return find_spec(module) is not None


def installed(system: str) -> tuple[str, ...]:
    return tuple(engine for engine in offered(system) if is_installed(system, engine))


def choose(system: str, engine: str | None) -> str:
    """The engine asked for, if it can be had, or the default. There is no silent fallback."""
    if engine is None:
        preferred = "legacy" if has_fortran(system) else "jit"
        return preferred if is_installed(system, preferred) else "port"
    if check_name(engine) not in offered(system):
        raise EngineError(f"{system} has no FORTRAN, so no legacy engine; use port or jit")
    if not is_installed(system, engine):
        raise EngineError(f"the {engine} engine is not installed; {REMEDIES[engine]}")
    return engine


def load(system: str, engine: str | None = None, fixes: Iterable[str] = ()) -> Machine:
    definition = systems.definition(system)
    engine = choose(definition.name, engine)
    try:
        build = import_module(f"{__name__}.{engine}").build
        return cast(Machine, build(definition, definition.check_fixes(fixes)))
    except ImportError as error:
        raise EngineError(
            f"the {engine} engine does not load ({error}); {REMEDIES[engine]}"
        ) from error
