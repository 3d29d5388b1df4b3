"""The c engine: the Python port, as the C that was generated from it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from msfcsim.harness.engines import compiled, loop
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.signatures import Signature, plain, twins
from msfcsim.port.fortran.kinds import DTYPES


class C(LoadedProgram):
    engine = "c"

    def _address(self, routine: str) -> int:
        return compiled.entries(self.definition)[compiled.key(twins(self.definition)[routine])]

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        pairs = zip(signature.inputs, inputs, strict=True)
        cells = [np.asarray(value, DTYPES[argument.kind], "F") for argument, value in pairs]
        outputs = [np.zeros((), DTYPES[argument.kind]) for argument in signature.outputs]
        addresses = np.array([cell.ctypes.data for cell in cells + outputs], np.uintp)
        compiled.extension().call(
            self._address(signature.name), self.address, addresses.ctypes.data
        )
        results = tuple(map(plain, outputs))
        return results[0] if len(results) == 1 else results

    def bound(self, routine: str) -> Callable[[], Any]:
        call = partial(compiled.extension().call, self._address(routine), self.address, 0)
        vars(call)["owner"] = self.memory
        return call

    def driver(self, plan: loop.Plan) -> loop.Driver:
        if not (hooks := compiled.hooks(self.definition, self, plan, is_scattered=False)):
            return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)
        cycle = self._address(plan.cycle) if plan.cycle else 0
        return loop.native(self, plan, hooks, cycle, compiled.extension().drive)


build = C
