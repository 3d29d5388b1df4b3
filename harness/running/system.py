"""What a system tells the harness about running its scenarios."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from msfcsim.harness.engines.loop import Hook
from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.state import State
from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.settings import Catalogue, Values
from msfcsim.port.fortran import Block


@dataclass(frozen=True)
class Rig:
    """A started program, wired to the model that it flies.

    A step of `step_s` seconds is `before(c, m)`, the routine named `cycle`, then `after(c, m)`,
    where `c` is the program's COMMON and `m` is `model`. Hooks marked `@routine` run compiled on
    legacy and jit. A model ends the run early by setting its LOGICAL named DONE.

    `columns` are the variables to record, of the program or the model. `summary` reads the final
    state, never the history, so that a run of any length needs no more memory.
    """

    step_s: float
    cycle: str | None
    columns: Sequence[str]
    summary: Callable[[], Mapping[str, Any]]
    model: State = field(default_factory=lambda: State(Block))
    before: Hook | None = None
    after: Hook | None = None
    printout: Callable[[Rows], Iterable[str]] | None = None


@dataclass(frozen=True)
class System:
    """`rig` is given a fresh program, and stores the settings and starts it.

    `read_folder` turns a folder of the original program's data files, or one of them, into a
    scenario.
    """

    catalogue: Catalogue
    rig: Callable[[Machine, Values], Rig]
    default_scenario: str
    read_folder: Callable[[Path], Scenario] | None = None
