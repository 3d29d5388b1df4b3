"""OMV, ADAM and SVX in the C library and in an FMU."""

from typing import Any

from msfcsim.harness.export.embedding import Embedding, Routine
from msfcsim.port.omv.adam import admcyc, admini
from msfcsim.port.omv.omv import omvcyc, omvini
from msfcsim.port.omv.svxcyc import svxcyc

from .definition import DEFINITION
from .settings import CATALOGUE


def _embedding(name: str, start: Routine, cycle: Routine, **more: Any) -> Embedding:
    embedding = Embedding(
        DEFINITION, CATALOGUE, name, start=(start,), cycle=cycle, period="CYCLE", **more
    )
    embedding.place("BITS", "SL", (12,))  # SA follows SL
    embedding.amend(("BITS", "SL", "SA"), low=0, high=1, refusal=embedding.entries["SL"].refusal)
    return embedding


_OMV = _embedding(
    "",
    omvini,
    omvcyc,
    is_offered=True,
    beyond="belongs to ADAM, SVX or the drawing; write such a scenario with `msfcsim embed`",
    outputs=("X", "V", "E", "Q"),
    hidden=("XE", "VE", "T"),
)
_OMV.amend(["OMEGA"], refusal="is ADAM's; OMV finds its rate from ORBIT, so set that instead")
_OMV.amend(["FXSIGN"], refusal="is the switch of ADAM's fix exact-sign; leave it off")

# Only Python can check the constants of these two
_ADAM = _embedding("adam", admini, admcyc)
_ADAM.amend(["OMEGA"], is_constant=True)
_SVX = _embedding("svx", svxcyc, svxcyc)
_SVX.place("STATE", "S")
_SVX.amend(["STATE", "OMEGA"], is_constant=True)

EMBEDDINGS = (_OMV, _ADAM, _SVX)
