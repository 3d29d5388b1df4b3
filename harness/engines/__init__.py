"""The engines, and the choice among them."""

import os
from collections.abc import Iterable
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import cast

from msfcsim.harness.base import remedies
from msfcsim.harness.engines import compiled
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import LoadedProgram, Variant
from msfcsim.harness.errors import EngineError, unknown

ENGINES = ("legacy", "port", "c", "jit")

# The first of these that is installed. Numba is never loaded unasked
_DEFAULTS = ("legacy", "c", "port")


def check_name(engine: str) -> str:
    if engine not in ENGINES:
        raise unknown("engine", engine, ENGINES)
    return engine


def offered(definition: Definition) -> tuple[str, ...]:
    """The engines that a system has, installed or not."""
    return ENGINES if definition.fortran else ENGINES[1:]


def is_installed(definition: Definition, engine: str) -> bool:
    if engine == "c":
        return bool(compiled.entries(definition))
    module = {"legacy": definition.extension, "port": "numpy", "jit": "numba"}[engine]
    return find_spec(module) is not None


def _can_have(definition: Definition, engine: str) -> bool:
    return engine in offered(definition) and is_installed(definition, engine)


def installed(definition: Definition) -> tuple[str, ...]:
    return tuple(engine for engine in offered(definition) if is_installed(definition, engine))


def choose(definition: Definition, engine: str | None) -> str:
    """The engine asked for, if it can be had, or the default. There is no silent fallback."""
    if isinstance(engine, Variant):
        return engine
    if engine is None:
        return next(name for name in _DEFAULTS if _can_have(definition, name))
    if check_name(engine) not in offered(definition):
        raise EngineError(
            f"{definition.name} has no FORTRAN, so no legacy engine; use c, port or jit"
        )
    if not is_installed(definition, engine):
        raise EngineError(f"the {engine} engine is not installed; {remedies.for_engine(engine)}")
    if engine == "jit" and _numba_fault():
        raise EngineError(f"the jit engine cannot run: {_numba_fault()}")
    return engine


@cache
def _numba_fault() -> str:
    """Why an installed Numba cannot compile, with the remedy; or nothing."""
    if os.environ.get("NUMBA_DISABLE_JIT", "").strip().lstrip("0").isdigit():
        return "NUMBA_DISABLE_JIT is set; unset it, or name another engine"
    try:
        import_module(f"{__name__}.jit")
    except Exception as error:  # a broken installation can raise anything
        return (
            f"Numba is installed but does not import ({type(error).__name__}: {error}); "
            f"name another engine, or {remedies.for_damaged('fast')}"
        )
    return ""


def load(
    definition: Definition, engine: str | None = None, fixes: Iterable[str] = ()
) -> LoadedProgram:
    engine = choose(definition, engine)
    if isinstance(engine, Variant):
        return engine.load(definition, definition.check_fixes(fixes))
    try:
        build = import_module(f"{__name__}.{engine}").build
        return cast(LoadedProgram, build(definition, definition.check_fixes(fixes)))
    except ImportError as error:
        raise EngineError(
            f"the {engine} engine does not load ({error}); {remedies.for_engine(engine)}"
        ) from error
