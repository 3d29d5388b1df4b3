"""Stored pickles name modules by their places in earlier releases. This finds them still."""

from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

_PLACES = {
    "msfcsim.harness.program": "msfcsim",
    "msfcsim.harness.engines.machine": "msfcsim.harness.engines.loaded",
    "msfcsim.harness.replacing.machine": "msfcsim.harness.replacing.engine",
    "msfcsim.harness.running.host": "msfcsim.harness.running.steppable",
}


class MovedModules:
    """For `sys.meta_path`."""

    def find_spec(self, fullname: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in _PLACES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """An ordinary one will do."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(getattr, import_module(_PLACES[module.__name__]))
