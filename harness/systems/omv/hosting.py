"""OMV in the C library and in an FMU. Its other half is legacy/library/systems/omv.c."""

from msfcsim.harness.export.hosting import Hosting

from .definition import DEFINITION
from .settings import CATALOGUE

HOSTING = Hosting(
    DEFINITION,
    CATALOGUE,
    routines=("OMVINI", "OMVCYC"),
    period="CYCLE",
    beyond="belongs to ADAM or the drawing, which only Python runs; leave it out",
    outputs=("X", "V", "E", "Q"),
    hidden=("XE", "VE", "T"),
)
HOSTING.place("BITS", "SL", (12,))  # SA follows SL
HOSTING.amend(("BITS", "SL", "SA"), low=0, high=1)
HOSTING.amend(["OMEGA"], refusal="is ADAM's; OMV finds its rate from ORBIT, so set that instead")
HOSTING.amend(["FXSIGN"], refusal="is the switch of ADAM's fix exact-sign; leave it off")
