"""OMV and ADAM in the C library and in an FMU."""

from msfcsim.harness.export.embedding import Embedding
from msfcsim.port.omv.adam import admcyc, admini
from msfcsim.port.omv.omv import omvcyc, omvini

from .definition import DEFINITION
from .settings import CATALOGUE

_OMV = Embedding(
    DEFINITION,
    CATALOGUE,
    start=(omvini,),
    cycle=omvcyc,
    period="CYCLE",
    is_offered=True,
    beyond="belongs to ADAM or the drawing; for ADAM, write a scenario with `msfcsim embed`",
    outputs=("X", "V", "E", "Q"),
    hidden=("XE", "VE", "T"),
)
_OMV.amend(["OMEGA"], refusal="is ADAM's; OMV finds its rate from ORBIT, so set that instead")
_OMV.amend(["FXSIGN"], refusal="is the switch of ADAM's fix exact-sign; leave it off")

_ADAM = Embedding(DEFINITION, CATALOGUE, "adam", start=(admini,), cycle=admcyc, period="CYCLE")
# It must not be 0, which no range can say
_ADAM.amend(["OMEGA"], is_constant=True)

EMBEDDINGS = (_OMV, _ADAM)

for embedding in EMBEDDINGS:
    embedding.place("BITS", "SL", (12,))  # SA follows SL
    embedding.amend(("BITS", "SL", "SA"), low=0, high=1)
_ADAM.amend(["BITS"], refusal=_ADAM.entries["SL"].refusal)
