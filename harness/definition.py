"""What the engines need to know about a system."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from msfcsim.harness.errors import SimulationError, unknown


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

    `errors` gives the exception and message for each value of the COMMON variable IERR.
    """

    name: str
    title: str
    report: str
    common: type
    cycle: str
    errors: Mapping[int, tuple[type[SimulationError], str]] = field(default_factory=dict)
    defects: tuple[Defect, ...] = ()

    @property
    def fixes(self) -> dict[str, Defect]:
        return {defect.name: defect for defect in self.defects if defect.treatment == "fix"}

    def check_fixes(self, names: str | Iterable[str]) -> tuple[str, ...]:
        """The fixes asked for, once each and in the catalogue's order."""
        asked = [names] if isinstance(names, str) else list(names)
        for name in asked:
            if not isinstance(name, str) or name not in self.fixes:
                raise unknown(f"{self.name} fix", name, self.fixes)
        return tuple(name for name in self.fixes if name in asked)
