"""The jit engine: the Python twins, compiled by Numba."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from msfcsim.harness.engines import loop
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.port import Port
from msfcsim.harness.engines.signatures import Signature, takes_common, twins
from msfcsim.harness.engines.thrift import Unit, meter_of


class Jit(Port):
    """If `thrifty`, it interprets each routine until compiling that would pay."""

    engine = "jit"

    def __init__(self, definition: Definition, fixes: tuple[str, ...], thrifty: bool) -> None:
        super().__init__(definition, fixes)
        self._thrifty = thrifty
        self._entries: dict[str, Callable[..., Any]] = {}

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        if entry := self._entry(signature):
            return entry(*inputs)
        return meter_of((self._unit(signature),)).run(super().invoke, signature, inputs)

    def bound(self, routine: str) -> Callable[[], Any]:
        return self._entry(self.signatures[routine]) or super().bound(routine)

    def driver(self, plan: loop.Plan) -> loop.Driver:
        if not plan.compiles:
            return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)
        cycle = [self._unit(self.signatures[plan.cycle])] if plan.cycle else []

        def native() -> loop.Driver:
            from msfcsim.harness.engines import compiler, jit_driver

            address = compiler.address_of(cycle[0].function, self) if cycle else 0
            return loop.native(self, plan, address, jit_driver.compiled())

        interpreted = partial(super().driver, plan)
        return loop.changing_over(self, plan, cycle, interpreted, native, self._thrifty)

    def _unit(self, signature: Signature) -> Unit:
        twin = twins(self.definition)[signature.name]
        return Unit.of(twin, *[self] * takes_common(twin), *signature.inputs)

    def _entry(self, signature: Signature) -> Callable[..., Any] | None:
        if signature.name not in self._entries:
            unit = self._unit(signature)
            if not meter_of((unit,)).is_ready(0 if self._thrifty else math.inf):
                return None
            from msfcsim.harness.engines.compiler import compiled

            state = [self.address] * takes_common(unit.function)
            self._entries[signature.name] = partial(compiled(unit).entry_point, *state)
        return self._entries[signature.name]


build = Jit
