"""What the engines need to know about a system."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from inspect import getfile
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, Literal

from msfcsim.harness.errors import SimulationError, unknown
from msfcsim.port.fortran import Block


@dataclass(frozen=True)
class Defect:
    """An entry in the catalogue of an original program's defects.

    A `guard` is always on, a `fix` is asked for by name, and a `kept` defect is only described.
    A fix has the COMMON `flag` that turns it on, and a built-in `scenario` with the `variable`
    on which its effect is measured.
    """

    name: str
    treatment: Literal["guard", "fix", "kept"]
    routines: tuple[str, ...]
    description: str
    flag: str = ""
    scenario: str = ""
    variable: str = ""


@dataclass(frozen=True, eq=False)
class Definition:
    """A system's program. `cycle` names the routine that `advance` repeats.

    `package` is the system's own, where this is `definition.DEFINITION`. The twins lie beside
    `common`, and `fortran` is the folder of their FORTRAN, if they have any. `started` says whether
    a program's start has run. `errors` gives the exception and message for each value of IERR.
    `idle` has the blocks of `common` that no step reads or writes, which a run need not watch.
    """

    name: str
    title: str
    report: str
    package: str
    common: type
    cycle: str
    fortran: Path | None = None
    idle: type = Block
    started: Callable[[Any], bool] = lambda program: True
    errors: Mapping[int, tuple[type[SimulationError], str]] = field(default_factory=dict)
    defects: tuple[Defect, ...] = ()

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, (f"{self.package}.definition:DEFINITION",)

    @property
    def port(self) -> Path:
        """The folder of the Python twins."""
        return Path(getfile(self.common)).parent

    @property
    def extension(self) -> str:
        """The module that holds the compiled FORTRAN."""
        return f"msfcsim.legacy._{self.name}"

    @cached_property
    def fixes(self) -> dict[str, Defect]:
        return {defect.name: defect for defect in self.defects if defect.treatment == "fix"}

    def check_fixes(self, names: str | Iterable[str]) -> tuple[str, ...]:
        """The fixes asked for, once each and in the catalogue's order."""
        asked = [names] if isinstance(names, str) else list(names)
        for name in asked:
            if not isinstance(name, str) or name not in self.fixes:
                raise unknown(f"{self.name} fix", name, self.fixes)
        return tuple(name for name in self.fixes if name in asked)
