"""What the golden cases make of a fault in code that has no FORTRAN twin.

Every engine runs the same fault, so only a case can show it. The recorded cases are tried last,
so that a catch which is owed to them alone can be told apart.
"""

import ctypes
import os
import signal
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from msfcsim.harness import generate, systems
from msfcsim.harness.engines import compiled
from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.generate.entries import engine_source
from msfcsim.harness.verify import golden
from msfcsim.harness.verify.case import built_in_cases

# A case that takes the port longer than this is run as C, which has to be built first
_QUICK_S = 0.4


class Step(NamedTuple):
    case: str
    engine: str
    is_recorded: bool


def schedule(name: str) -> list[Step]:
    """The system's cases, the cheapest first. Each must pass, since nothing is planted yet."""
    timed = []
    signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    for case in built_in_cases(systems.system(name)):
        if not golden.check(case, "c").passed:
            raise SystemExit(f"{name} {case.name} fails with no fault in it; run `make verify`")
        start, engine = time.process_time(), "c"
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, _QUICK_S)
            if "port" in case.engines and golden.check(case, "port").passed:
                engine = "port"
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        except KeyboardInterrupt:
            pass
        step = Step(case.name, engine, case.kind == "recorded")
        timed.append((engine == "c", time.process_time() - start, step))
    return [step for *_, step in sorted(timed)]


def judge(name: str, steps: Sequence[Step], starting: Callable[[Step], None]) -> bool:
    """Whether the fault survives. The last step that `starting` is told of is the one to fail."""
    starting(steps[0])
    system = systems.system(name)
    cases = {case.name: case for case in built_in_cases(system)}
    # The installed C has no fault in it
    vars(compiled)["entries"] = cache(partial(_built_afresh, Path(tempfile.mkdtemp())))
    for step in steps:
        starting(step)
        if not golden.check(cases[step.case], step.engine).passed:
            return False
    return True


class _Entry(ctypes.Structure):
    _fields_ = (("key", ctypes.c_char_p), ("function", ctypes.c_void_p))


class _System(ctypes.Structure):
    """As in extension.h."""

    _fields_ = (
        ("name", ctypes.c_char_p),
        ("digest", ctypes.c_uint32),
        ("entries", ctypes.POINTER(_Entry)),
        ("count", ctypes.c_size_t),
    )


def _built_afresh(folder: Path, definition: Definition) -> dict[str, int]:
    """`compiled.entries`, from the Python as this process has it."""
    texts = generate.sources(definition) | {"engine.c": engine_source(definition)}
    for name, text in texts.items():
        (folder / name).write_text(text, "utf-8")
    headers, library = Path(generate.__file__).parent, folder / "faulty.so"
    sources = [name for name in texts if name.endswith(".c")]
    flags = [*generate.C_FLAGS, "-O0", "-w", "-shared", "-fPIC", f"-I{headers}"]
    command = [os.environ.get("CC", "cc"), *flags, *sources, "-o", str(library), "-lm"]
    subprocess.run(command, cwd=folder, check=True)
    table = _System.in_dll(ctypes.CDLL(str(library)), f"msfcsim_compiled_{definition.name}")
    return {entry.key.decode(): entry.function for entry in table.entries[: table.count]}
