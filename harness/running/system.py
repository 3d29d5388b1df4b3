"""What a system tells the harness about running its scenarios."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name
from types import ModuleType
from typing import Any, NamedTuple

from msfcsim.harness.engines.definition import Definition
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.loop import Hook
from msfcsim.harness.engines.state import State
from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.settings import Catalogue, Change, Event
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import Block


class Unreached(NamedTuple):
    """A summary figure that does not exist yet, and so is None. Cases of format 1 hold `value`."""

    value: float


@dataclass(frozen=True)
class Wiring:
    """A started program, wired to the model that it flies.

    A step of `step_s` seconds is `before(c, m)`, the routine named `cycle`, then `after(c, m)`,
    where `c` is the program's COMMON and `m` is `model`. Hooks marked `@routine` run compiled on
    every engine but port. A model ends the run early by setting its LOGICAL named DONE.

    `columns` are the variables to record, of the program or the model. `summary` reads the final
    state, never the history, so that a run of any length needs no more memory. `review` warns of
    anything in the state that is spoiling the run. `printout` and `closing` give the lines that
    the original printed during a run, and at its end. The `final` figures of the summary are None
    until then.
    """

    step_s: float
    cycle: str | None
    columns: Sequence[str]
    summary: Callable[[], Mapping[str, Any]]
    model: State = field(default_factory=lambda: State(Block))
    before: Hook | None = None
    after: Hook | None = None
    printout: Callable[[Rows], Iterable[str]] | None = None
    closing: Callable[[], Iterable[str]] | None = None
    final: Sequence[str] = ()
    review: Callable[[], None] = lambda: None


@dataclass(frozen=True)
class Deck:
    """What the original program's data files hold, on top of the built-in scenario `base`."""

    changes: tuple[Change, ...]
    events: tuple[Event, ...] = ()
    steps: int | None = None
    base: str = ""
    description: str = ""


@dataclass(frozen=True, eq=False)
class System:
    """All that the shared machinery knows of a system. This is its package's `system.SYSTEM`.

    `wire` is given a fresh program, and stores the settings and starts it. `golden` is the folder
    of its cases. `read_deck` reads a folder of the original program's data files, or one of them.
    """

    definition: Definition
    catalogue: Catalogue
    wire: Callable[[LoadedProgram, Values], Wiring]
    golden: Path
    default_scenario: str
    read_deck: Callable[[Path], Deck] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, (f"{self.definition.package}.system:SYSTEM",)

    @property
    def name(self) -> str:
        return self.definition.name

    @cached_property
    def scenarios(self) -> dict[str, Path]:
        """The built-in scenarios' files, by name."""
        folder = Path(str(self.part("system").__file__)).with_name("scenarios")
        return {path.stem: path for path in sorted(folder.glob("*.toml"))}

    def part(self, module: str) -> ModuleType:
        """Import a module that running does not need, such as `plots` or `checks`."""
        return import_module(f"{self.definition.package}.{module}")
