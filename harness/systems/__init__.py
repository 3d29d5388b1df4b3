"""A folder for each system, found by looking. docs/architecture.md says what goes in one."""

from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, cast

from msfcsim.harness.definition import Definition
from msfcsim.harness.errors import unknown

if TYPE_CHECKING:
    from msfcsim.harness.running.system import System

FOLDER = Path(__file__).parent


@cache
def names() -> tuple[str, ...]:
    return tuple(sorted(file.parent.name for file in FOLDER.glob("*/definition.py")))


def part(system: str, module: str) -> ModuleType:
    """Import one module of a system's folder."""
    name = str(system).lower()
    if name not in names():
        raise unknown("system", system, names())
    return import_module(f"{__name__}.{name}.{module}")


def definition(name: str) -> Definition:
    return cast(Definition, part(name, "definition").DEFINITION)


def system(name: str) -> "System":
    return cast("System", part(name, "system").SYSTEM)


@cache
def exports() -> dict[str, Any]:
    """The host classes and exceptions that the systems add to the public interface."""
    packages = [import_module(f"{__name__}.{name}") for name in names()]
    return {name: getattr(package, name) for package in packages for name in package.__all__}
