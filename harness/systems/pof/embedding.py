"""The Pinhole in the C library and in an FMU: its controller alone, and round its plant."""

from typing import Any

from msfcsim.harness.engines.elements import element_name, indices
from msfcsim.harness.engines.state import State
from msfcsim.harness.export.embedding import Embedding
from msfcsim.harness.running.values import Values
from msfcsim.port.pof.model import open_loop
from msfcsim.port.pof.model.flight import PERIOD, Model, advance, sense
from msfcsim.port.pof.treetops import pofcyc, pofini

from .compensators import DESIGN_NAMES, compensators_of
from .definition import DEFINITION
from .settings import AUTOPILOT, CATALOGUE, NAMELIST, QUADS

_GIMBALS = {(0, 2), (0, 3), (0, 4)}
_MATRICES = ("EFGH1", "EFGH2", "EFGH3")
# Sampling the plant and designing the compensators need SciPy
_WORKED_OUT = ("UPDATE", "READOUT", "NOMINAL", "STATE", "OUTPUT", "WITHIN", *_MATRICES)


def _designed(values: Values) -> dict[str, Any]:
    return dict(zip(QUADS, compensators_of(values), strict=True))


def _embedding(name: str, **more: Any) -> Embedding:
    embedding = Embedding(
        DEFINITION,
        CATALOGUE,
        name,
        cycle=pofcyc,
        period=PERIOD,
        own=("SEED",),
        outputs=("R",),
        hidden=[element_name("THETA", index) for index in indices((3, 6)) if index not in _GIMBALS],
        **more,
    )
    for quad, matrix in zip(QUADS, _MATRICES, strict=True):
        embedding.place(quad, matrix)
    embedding.amend(["SEED"], seeds="ISECS")
    embedding.amend((s.name for s in (*AUTOPILOT, *NAMELIST)), needs=("BASE", "orbiter"))
    return embedding


def _controller() -> Embedding:
    embedding = _embedding(
        "",
        start=(pofini,),
        is_offered=True,
        beyond="belongs to the plant; write a scenario, which has one, with `msfcsim embed`",
        absorbs=DESIGN_NAMES,
        work_out=_designed,
    )
    embedding.place("BASE", "STATION")
    embedding.amend(["CTRANS"], form="rotation", tolerance=1e-3, never_zero=True)
    embedding.amend(
        DESIGN_NAMES,
        refusal="is for a design, which needs SciPy; take PinholeController(...).compensators, "
        "and set QUAD1 to QUAD3",
    )
    for name, quad in _designed(Values(CATALOGUE)).items():
        embedding[name][...] = quad
    program = State(DEFINITION.common)
    Values(CATALOGUE).write(program)
    embedding["ISECS"][...] = program["ISECS"]
    return embedding


def _flight(name: str, **routines: Any) -> Embedding:
    embedding = _embedding(name, model=Model, stored=_WORKED_OUT, **routines)
    embedding.drive("U", "CTRANS", "THETA")
    embedding.amend(["STATION"], is_constant=True)
    embedding.amend(["COMMAND"], needs=("BASE", "orbiter"))
    embedding.amend(["PITCHJET"], needs=("BASE", "station"))
    return embedding


_CLOSED = _flight("plant", start=(pofini,), before=sense, after=advance)
_OPEN = _flight(
    "open loop", start=(pofini, open_loop.measure), before=open_loop.obey, after=open_loop.report
)
_OPEN.amend(
    (*QUADS, *_MATRICES), refusal="is a compensator, and an open loop has none; give TCMD instead"
)

EMBEDDINGS = (_controller(), _CLOSED, _OPEN)
