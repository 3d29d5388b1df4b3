"""The jit engine: the Python port, compiled by Numba. Nothing else imports Numba."""

from collections.abc import Callable
from functools import partial
from typing import Any

from msfcsim.harness.engines import jit_compiler, jit_driver, loop
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.signatures import Signature, takes_common, twins


class Jit(LoadedProgram):
    engine = "jit"

    def __init__(self, definition: Definition, fixes: tuple[str, ...]) -> None:
        super().__init__(definition, fixes)
        self._entries: dict[str, Callable[..., Any]] = {}

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        return self.bound(signature.name)(*inputs)

    def bound(self, routine: str) -> Callable[..., Any]:
        if routine not in self._entries:
            twin = twins(self.definition)[routine]
            states = [self] if takes_common(twin) else []
            entry = jit_compiler.entry_of(twin, *states, *self.signatures[routine].inputs)
            self._entries[routine] = partial(entry, *(state.address for state in states))
        return self._entries[routine]

    def driver(self, plan: loop.Plan) -> loop.Driver:
        if not plan.compiles:
            return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)
        before, after = (
            jit_compiler.address_of(hook, self, plan.model) if hook else 0
            for hook in (plan.before, plan.after)
        )
        cycle = (
            jit_compiler.address_of(twins(self.definition)[plan.cycle], self) if plan.cycle else 0
        )
        hooks = loop.Hooks(before, after, self.memory)
        return loop.native(self, plan, hooks, cycle, jit_driver.compiled())


build = Jit
