"""The controller in the C library and an FMU. Its other half is legacy/library/systems/pof.c."""

from typing import Any

from msfcsim.harness.engines.values import element_name, indices
from msfcsim.harness.export.hosting import Hosting
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import Block, Integer, role
from msfcsim.port.pof.model.flight import PERIOD

from .compensators import DESIGN_NAMES, compensators_of
from .definition import DEFINITION
from .settings import AUTOPILOT, CATALOGUE, NAMELIST, QUADS

_SEED = CATALOGUE.settings["SEED"]
_GIMBALS = {(0, 2), (0, 3), (0, 4)}


class CHOICES(Block):
    """The setting that is not a variable of the program."""

    seed: Integer = role.parameter(_SEED.meaning)


def _designed(values: Values) -> dict[str, Any]:
    return dict(zip(QUADS, compensators_of(values), strict=True))


HOSTING = Hosting(
    DEFINITION,
    CATALOGUE,
    routines=("POFINI", "POFCYC"),
    period=PERIOD,
    beyond="belongs to a scenario's plant, which only Python has; leave it out, or at its default",
    own=CHOICES,
    outputs=("R",),
    hidden=[element_name("THETA", index) for index in indices((3, 6)) if index not in _GIMBALS],
    absorbs=DESIGN_NAMES,
    work_out=_designed,
)
HOSTING.place("BASE", "STATION")
for number, (name, quad) in enumerate(_designed(Values(CATALOGUE)).items(), 1):
    HOSTING.place(name, f"EFGH{number}")
    HOSTING.view(name, HOSTING.state.memory)[...] = quad
HOSTING.amend(["SEED"], then="seed")
HOSTING.amend(["CTRANS"], check="rotation")
HOSTING.amend((setting.name for setting in (*AUTOPILOT, *NAMELIST)), needs=("BASE", "orbiter"))
HOSTING.amend(
    DESIGN_NAMES,
    refusal="is for a design, which needs SciPy; take PinholeController(...).compensators, "
    "and set QUAD1 to QUAD3",
)
assert _SEED.write
_SEED.write(HOSTING.state, _SEED.default)
