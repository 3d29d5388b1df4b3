"""The three engines, and the choice among them."""

from collections.abc import Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import cast

from msfcsim.harness.engines import thrift
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.machine import Machine, Variant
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


def offered(definition: Definition) -> tuple[str, ...]:
    """The engines that a system has, installed or not."""
    return ENGINES if definition.fortran else ENGINES[1:]


def is_installed(definition: Definition, engine: str) -> bool:
    module = {"legacy": definition.extension, "port": "numpy", "jit": "numba"}[engine]
    return find_spec(module) is not None


def installed(definition: Definition) -> tuple[str, ...]:
    return tuple(engine for engine in offered(definition) if is_installed(definition, engine))


def choose(definition: Definition, engine: str | None) -> str:
    """The engine asked for, if it can be had, or the default. There is no silent fallback."""
    if isinstance(engine, Variant):
        return engine
    if engine is None:
        preferred = "legacy" if definition.fortran else "jit"
        is_off = preferred == "jit" and thrift.is_switched_off()
        return preferred if is_installed(definition, preferred) and not is_off else "port"
    if check_name(engine) not in offered(definition):
        raise EngineError(f"{definition.name} has no FORTRAN, so no legacy engine; use port or jit")
    if not is_installed(definition, engine):
        raise EngineError(f"the {engine} engine is not installed; {REMEDIES[engine]}")
    if engine == "jit" and thrift.fault():
        raise EngineError(f"the jit engine cannot run: {thrift.fault()}, or name another engine")
    return engine


def load(definition: Definition, engine: str | None = None, fixes: Iterable[str] = ()) -> Machine:
    """With no engine named, Numba compiles only where that pays."""
    thrifty, engine = engine is None, choose(definition, engine)
    if isinstance(engine, Variant):
        return engine.load(definition, definition.check_fixes(fixes))
    options = () if engine == "port" else (thrifty,)
    try:
        build = import_module(f"{__name__}.{engine}").build
        return cast(Machine, build(definition, definition.check_fixes(fixes), *options))
    except ImportError as error:
        raise EngineError(
            f"the {engine} engine does not load ({error}); {REMEDIES[engine]}"
        ) from error
