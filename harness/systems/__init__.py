"""A folder for each system, and the only place where a name finds one.

docs/architecture.md says what goes in a folder.
"""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, cast

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.errors import unknown

if TYPE_CHECKING:
    from msfcsim.harness.running.system import System


@cache
def names() -> tuple[str, ...]:
    return tuple(sorted(file.parent.name for file in Path(__file__).parent.glob("*/definition.py")))


def definition(name: str) -> Definition:
    return cast(Definition, _part(name, "definition").DEFINITION)


def system(name: str) -> "System":
    return cast("System", _part(name, "system").SYSTEM)


def chosen(wanted: Iterable[str] = ()) -> list["System"]:
    """Each of those named, once; or else all."""
    return list(dict.fromkeys(map(system, list(wanted) or names())))


def _part(system: str, module: str) -> ModuleType:
    name = str(system).lower()
    if name not in names():
        raise unknown("system", system, names())
    return import_module(f"{__name__}.{name}.{module}")


@cache
def exports() -> dict[str, Any]:
    """The host classes and exceptions that the systems add to the public interface."""
    packages = [import_module(f"{__name__}.{name}") for name in names()]
    return {name: getattr(package, name) for package in packages for name in package.__all__}
