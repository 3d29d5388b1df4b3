"""The legacy engine: the FORTRAN, through f2py.

COMMON blocks are global to a loaded library, so each program gets a private copy of the extension
file. A loaded copy is never unloaded, so copies go back to a pool when their program is gone.
"""

import ctypes
import sys
import weakref
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from importlib.machinery import ExtensionFileLoader
from importlib.util import find_spec, module_from_spec, spec_from_loader
from pathlib import Path
from typing import Any, cast

import numpy as np

from msfcsim.harness.engines import compiled, loop
from msfcsim.harness.engines.copies import load_copy
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.signatures import Signature
from msfcsim.harness.engines.state import State
from msfcsim.port.fortran import layout_of


def _load(name: str, path: str) -> tuple[Any, ctypes.CDLL]:
    """An extension file, as a module and as a library."""
    try:
        spec = spec_from_loader(name, ExtensionFileLoader(name, path))
        assert spec
        return module_from_spec(spec), ctypes.CDLL(path)
    finally:
        sys.modules.pop(name, None)


def address_in(library: ctypes.CDLL, symbol: str) -> int:
    return ctypes.addressof(ctypes.c_char.in_dll(library, symbol))


def common_in(library: ctypes.CDLL, definition: Definition) -> tuple[int, int, dict[str, int]]:
    """The start and size of the memory that holds its COMMON blocks, and their offsets there."""
    sizes = layout_of(definition.common).sizes
    addresses = {block: address_in(library, f"{block.lower()}_") for block in sizes}
    start = min(addresses.values())
    size = max(addresses[block] + sizes[block] for block in sizes) - start
    return start, size, {block: address - start for block, address in addresses.items()}


class _Library:
    """One loaded copy of a system's extension."""

    def __init__(self, definition: Definition) -> None:
        original = find_spec(definition.extension)
        assert original and original.origin  # noqa: PT018
        load = partial(_load, f"_{definition.name}")
        self.module, self.symbols = load_copy(Path(original.origin), load)
        self.start, self.size, self.offsets = common_in(self.symbols, definition)
        memory = np.ctypeslib.as_array((ctypes.c_uint8 * self.size).from_address(self.start))
        state = State(definition.common, memory, self.offsets)
        self.clear = partial(state.put_image, state.image())

    def address(self, name: str) -> int:
        """Of a COMMON block or a routine."""
        return address_in(self.symbols, f"{name.lower()}_")


_POOL: defaultdict[str, list[_Library]] = defaultdict(list)


class Legacy(LoadedProgram):
    engine = "legacy"

    def __init__(self, definition: Definition, fixes: tuple[str, ...]) -> None:
        pool = _POOL[definition.name]
        try:
            library = pool.pop()
        except IndexError:
            library = _Library(definition)
        library.clear()
        # Every view keeps `owner` alive, so the copy is not reused while a user holds an array
        owner = (ctypes.c_uint8 * library.size).from_address(library.start)
        weakref.finalize(owner, pool.append, library)
        super().__init__(definition, fixes, np.ctypeslib.as_array(owner), library.offsets)
        self.library = library

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        names = (argument.name.lower() for argument in signature.inputs)
        wrapper = getattr(self.library.module, signature.name.lower())
        return wrapper(**dict(zip(names, inputs, strict=True)))

    def bound(self, routine: str) -> Callable[[], Any]:
        return cast("Callable[[], Any]", getattr(self.library.module, routine.lower()))

    def driver(self, plan: loop.Plan) -> loop.Driver:
        if not (hooks := compiled.hooks(self.definition, self, plan)):
            return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)
        cycle = self.library.address(plan.cycle) if plan.cycle else 0
        return loop.native(self, plan, hooks, cycle, compiled.extension().drive)


build = Legacy
