"""Run the FORTRAN for aarch64 under qemu-user, and compare it with this machine's, bit for bit.

Usage: python tools/aarch64.py [SYSTEM ...]

The starts and cycles run emulated, with aarch64's own C library. The harness and models stay here.
"""

import subprocess
import sys
import weakref
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from msfcsim.harness import systems
from msfcsim.harness.compare.lockstep import lockstep
from msfcsim.harness.engines import loop
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.legacy import Legacy
from msfcsim.harness.engines.loaded import LoadedProgram, Variant
from msfcsim.harness.engines.signatures import Signature
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.legacy import recipe

TARGET = "aarch64-linux-gnu"
MOST_STEPS = 20_000


class Emulated(Legacy):
    """Sends COMMON to the emulator for each routine that has no arguments, and takes it back."""

    def __init__(self, definition: Definition, fixes: tuple[str, ...], folder: Path) -> None:
        super().__init__(definition, fixes)
        sizes = self.layout.sizes
        self._common = [self.memory.data[self.offsets[b] :][:size] for b, size in sizes.items()]
        blocks = [word for b, size in sizes.items() for word in (f"{b.lower()}_", str(size))]
        command = ["qemu-aarch64", "-L", f"/usr/{TARGET}", "./server", f"./{definition.name}.so"]
        pipe = subprocess.PIPE
        self._server: Any = subprocess.Popen(command + blocks, stdin=pipe, stdout=pipe, cwd=folder)
        weakref.finalize(self, self._server.communicate)

    def invoke(self, signature: Signature, inputs: list[Any]) -> Any:
        if signature.inputs or signature.outputs:
            return super().invoke(signature, inputs)
        symbol = f"{signature.name.lower()}_".encode().ljust(32, b"\0")
        self._server.stdin.write(b"".join([symbol, *self._common]))
        self._server.stdin.flush()
        for block in self._common:
            block[:] = self._server.stdout.read(len(block))
        return None

    def bound(self, routine: str) -> Callable[[], Any]:
        return partial(self.invoke, self.signatures[routine], [])

    def driver(self, plan: loop.Plan) -> loop.Driver:
        return loop.interpreted(self, plan, self.bound(plan.cycle) if plan.cycle else None)


class Aarch64(Variant):
    folder: Path

    @property
    def replaced(self) -> list[str]:
        return []

    def load(self, definition: Definition, fixes: tuple[str, ...]) -> LoadedProgram:
        return Emulated(definition, fixes, self.folder)


def main(names: list[str]) -> int:
    parted = 0
    with TemporaryDirectory() as folder:
        build = partial(subprocess.run, cwd=folder, check=True)
        build([f"{TARGET}-gcc", "-O2", Path(__file__).resolve().with_suffix(".c"), "-o", "server"])
        build([f"{TARGET}-gcc", "-O2", "-fPIC", "-c", *recipe.SUPPORT])
        engine = Aarch64("legacy")
        engine.folder = Path(folder)
        for system in map(systems.system, names or systems.names()):
            if not system.definition.fortran:
                continue
            flags = [*recipe.flags(system.name, "aarch64"), *recipe.SHARED, "-flto", "-fPIC"]
            sources = [*system.definition.fortran.glob("*.f"), *Path(folder).glob("*.o")]
            build([f"{TARGET}-gfortran", *flags, "-shared", *sources, "-o", f"{system.name}.so"])
            for scenario in (find(system), *system.part("checks").cross_scenarios()):
                steps = min(Simulation(scenario).steps, MOST_STEPS)
                short = replace(scenario, steps=steps, duration=None)
                here, there = Simulation(short), Simulation(short, engine)
                tally = lockstep(here, there, here.variables)
                parted += bool(tally.first)
                verdict = tally.first or f"{tally.variables} variables identical"
                print(f"{system.name} {scenario.name}, {tally.rows:,} rows: {verdict}", flush=True)
    return int(parted > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
