"""Contact in the C library and in an FMU: alone, and with each mechanism."""

from typing import Any

from msfcsim.harness.export.embedding import Embedding, Routine, When
from msfcsim.port.contact.host import hostcy, hostin, loads, sticks
from msfcsim.port.contact.model.common import Effector, Spring
from msfcsim.port.contact.model.effector import effector
from msfcsim.port.contact.model.spring import spring
from msfcsim.port.contact.model.start import hold_target, rest_sensor

from .definition import DEFINITION
from .settings import CATALOGUE

# As `assemble` has it. LOADS comes twice and STICKS last, since STARTT sets the geometry and the
# sticks' gains
_START = (When("TARGET", hold_target), loads, hostin, rest_sensor, loads, sticks)


def _embedding(name: str, mechanism: Routine | None = None, **more: Any) -> Embedding:
    embedding = Embedding(
        DEFINITION,
        CATALOGUE,
        name,
        start=(*_START, mechanism) if mechanism else _START,
        cycle=hostcy,
        after=mechanism,
        period="DT",
        own=("TARGET",),
        outputs=(
            *("T", "R1L", "R1LD", "OMV1", "V1L", "R2L", "R2LD", "OMV2", "V2L"),
            *("AFUEL", "NFT", "SPOILT", "RUNAWAY", "PEAK", "TTOUCH", "NTOUCH"),
        ),
        # An importer sets every input, and these are the others over again, as words and as a sum
        hidden=("KIN", "KDAT", "FEXT", "MEXT"),
        **more,
    )
    embedding.amend(("FHOST", "MHOST", "FPORT", "MPORT"), then=loads)
    embedding.amend(("STICK", "HOLD"), then=sticks)
    embedding.amend(["STICK"], low=-1, high=1)
    embedding.place("FORCE", "FHOST")
    embedding.place("MOMENT", "MHOST")
    embedding.place("TRANSLATE", "STICK(1)")
    embedding.place("ROTATE", "STICK(4)")
    embedding.amend(("AIV1_0", "AIV2_0"), form="inertia")
    embedding.amend(("D1V1_0", "D2V2_0", "S1V1_0"), form="rotation", tolerance=1e-4)
    embedding.amend(("MASS1", "MASS2"), positive=True)
    embedding.amend(("MASS1_0", "AIV1_0"), needs=("TARGET", "free"))
    return embedding


_ALONE = _embedding(
    "",
    is_offered=True,
    beyond="belongs to a docking mechanism; write a scenario that has one with `msfcsim embed`",
)
_SPRING = _embedding("spring", spring, model=Spring)
_SPRING.drive("FPORT")
_EFFECTOR = _embedding("effector", effector, model=Effector)
_EFFECTOR.drive("FPORT", "MPORT")

EMBEDDINGS = (_ALONE, _SPRING, _EFFECTOR)
