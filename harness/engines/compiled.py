"""The code that the install generated from the port and compiled, if it had a C compiler."""

import logging
import zlib
from collections.abc import Callable
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from inspect import get_annotations
from pathlib import Path
from typing import Any

import numpy as np

from msfcsim import port
from msfcsim.harness.engines import loop
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.state import State

EXTENSION = "msfcsim.harness.engines._generated"

# Unless the program has set up logging, a warning is a line on stderr
LOG = logging.getLogger("msfcsim")


def key(function: Callable[..., Any], is_scattered: bool = False) -> str:
    """A hook has a second form, for FORTRAN's COMMON blocks, which lie where they were linked."""
    name = f"{function.__module__}.{function.__name__}"
    return f"{name}, on scattered blocks" if is_scattered else name


def source_files(*folders: Path) -> list[Path]:
    """The Python in these folders of the port, and that which all systems share."""
    shared = Path(port.__file__).parent
    files = [*shared.glob("*.py"), *shared.glob("fortran/*.py")]
    files += [file for folder in folders for file in folder.rglob("*.py")]
    return sorted(files, key=Path.as_posix)


def digest(definition: Definition) -> int:
    return zlib.crc32(b"".join(file.read_bytes() for file in source_files(definition.port)))


@cache
def extension() -> Any:
    return import_module(EXTENSION)


@cache
def entries(definition: Definition) -> dict[str, int]:
    """The address of each function, by its `key`. None, unless they are of the port as it is."""
    found = find_spec(EXTENSION) and extension().entries(definition.name)
    if found and found[0] != digest(definition):
        LOG.warning(
            "msfcsim: the Python in %s has changed since msfcsim was installed, so its compiled "
            "form is not used; reinstall, or name the jit engine, to run it fast",
            definition.port,
        )
        return {}
    return found[1] if found else {}


def hooks(
    definition: Definition, program: State, plan: loop.Plan, is_scattered: bool = True
) -> loop.Hooks | None:
    """A plan's hooks for a native loop, or None if they must be interpreted."""
    addresses = []
    for hook in (plan.before, plan.after):
        address = _address(definition, hook, plan.model.common, is_scattered) if hook else 0
        if address is None:
            return None
        addresses.append(address)
    before, after = addresses
    if not is_scattered:
        return loop.Hooks(before, after, program.memory)
    blocks = [program.address + program.offsets[block] for block in program.layout.sizes]
    return loop.Hooks(before, after, np.array(blocks, np.uintp))


def _address(
    definition: Definition, hook: loop.Hook, model: type, is_scattered: bool
) -> int | None:
    """A hook is compiled for the model that its annotation names, and would misread any other."""
    if [*get_annotations(hook, eval_str=True).values()][:2] != [definition.common, model]:
        return None
    return entries(definition).get(key(hook, is_scattered))
