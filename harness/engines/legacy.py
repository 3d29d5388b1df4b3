"""The legacy engine: the FORTRAN, through f2py.

COMMON blocks are global to a loaded library, so each program gets a private copy of the extension
file. A loaded copy is never unloaded, so copies go back to a pool when their program is gone.
"""

import ctypes
import shutil
import sys
import tempfile
import weakref
from collections import defaultdict
from collections.abc import Callable
from importlib.machinery import ExtensionFileLoader
from importlib.util import find_spec, module_from_spec, spec_from_loader
from pathlib import Path
from typing import Any, cast

import numpy as np

from msfcsim.harness.engines import loop
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.signatures import Signature
from msfcsim.port.fortran import layout_of


class _Library:
    """One loaded copy of a system's extension."""

    def __init__(self, definition: Definition) -> None:
        name = f"_{definition.name}"
        original = find_spec(definition.extension)
        assert original and original.origin  # noqa: PT018
        with tempfile.TemporaryDirectory(prefix="msfcsim-") as folder:
            copy = shutil.copyfile(original.origin, Path(folder, Path(original.origin).name))
            spec = spec_from_loader(name, ExtensionFileLoader(name, str(copy)))
            assert spec
            self.module = module_from_spec(spec)
            self.symbols = ctypes.CDLL(str(copy))
        sys.modules.pop(name, None)

        self.drive = self.symbols.msfcsim_drive
        self.drive.restype, self.drive.argtypes = ctypes.c_int64, [ctypes.c_int64] * 6

        sizes = layout_of(definition.common).sizes
        addresses = {block: self.address(block) for block in sizes}
        self.start = min(addresses.values())
        self.size = max(addresses[block] + sizes[block] for block in sizes) - self.start
        self.offsets = {block: address - self.start for block, address in addresses.items()}
        self._loaded = {at: ctypes.string_at(at, sizes[block]) for block, at in addresses.items()}

    def address(self, name: str) -> int:
        """Of a COMMON block or a routine."""
        return ctypes.addressof(ctypes.c_char.in_dll(self.symbols, f"{name.lower()}_"))

    def clear(self) -> None:
        for address, data in self._loaded.items():
            ctypes.memmove(address, data, len(data))


_POOL: defaultdict[str, list[_Library]] = defaultdict(list)


class Legacy(Machine):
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
        return cast(Callable[[], Any], getattr(self.library.module, routine.lower()))

    def driver(self, plan: loop.Plan) -> loop.Driver:
        if not plan.compiles:
            return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)
        cycle = self.library.address(plan.cycle) if plan.cycle else 0
        return loop.native(self, plan, cycle, self.library.drive)


build = Legacy
