"""The jit engine: the Python twins, compiled by Numba."""

from collections.abc import Callable
from functools import partial
from typing import Any

from msfcsim.harness.engines import compiler, jit_driver, loop
from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.signatures import Signature, takes_common, twins


class Jit(Machine):
    engine = "jit"

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        twin = twins(self.definition)[signature.name]
        if takes_common(twin):
            return compiler.entry_of(twin, self, *signature.inputs)(self.address, *inputs)
        return compiler.entry_of(twin, *signature.inputs)(*inputs)

    def bound(self, routine: str) -> Callable[[], Any]:
        return partial(compiler.entry_of(twins(self.definition)[routine], self), self.address)

    def driver(self, plan: loop.Plan) -> loop.Driver:
        if not plan.compiles:
            return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)
        routines = twins(self.definition)
        cycle = compiler.address_of(routines[plan.cycle], self) if plan.cycle else 0
        return loop.native(self, plan, cycle, jit_driver.compiled())


build = Jit
