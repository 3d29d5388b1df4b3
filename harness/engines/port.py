"""The port engine: the Python twins, interpreted."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from msfcsim.harness.engines import loop
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.signatures import Signature, takes_common, twins


class Port(LoadedProgram):
    engine = "port"

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        twin = twins(self.definition)[signature.name]
        # FORTRAN overflows and divides by zero without a word
        with np.errstate(all="ignore"):
            return twin(self.namespace, *inputs) if takes_common(twin) else twin(*inputs)

    def bound(self, routine: str) -> Callable[[], Any]:
        return partial(self.invoke, self.signatures[routine], [])

    def driver(self, plan: loop.Plan) -> loop.Driver:
        routines = twins(self.definition)
        cycle = partial(routines[plan.cycle], self.namespace) if plan.cycle else None
        return loop.interpreted(self, plan, cycle)


build = Port
