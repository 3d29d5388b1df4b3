"""Contact in the C library and in an FMU. Its other half is legacy/library/systems/contact.c."""

from msfcsim.harness.export.hosting import Hosting
from msfcsim.port.fortran import Block, Integer, role

from .definition import DEFINITION
from .settings import CATALOGUE


class CHOICES(Block):
    """The setting that is not a variable of the program."""

    target: Integer = role.parameter(CATALOGUE.settings["TARGET"].meaning)


HOSTING = Hosting(
    DEFINITION,
    CATALOGUE,
    routines=("HOSTIN", "HOSTCY", "LOADS", "STICKS"),
    period="DT",
    beyond="belongs to a docking mechanism, which only Python has; leave it out, and give your own "
    "mechanism's load as FPORT and MPORT",
    own=CHOICES,
    outputs=(
        *("T", "R1L", "R1LD", "OMV1", "V1L", "R2L", "R2LD", "OMV2", "V2L"),
        *("AFUEL", "NFT", "SPOILT"),
    ),
    # An importer sets every input, and these are the others over again, as words and as a sum
    hidden=("KIN", "KDAT", "FEXT", "MEXT"),
)
HOSTING.amend(("FHOST", "MHOST", "FPORT", "MPORT"), then="loads")
HOSTING.amend(("STICK", "HOLD"), then="sticks")
HOSTING.amend(["STICK"], low=-1, high=1)
HOSTING.place("FORCE", "FHOST")
HOSTING.place("MOMENT", "MHOST")
HOSTING.place("TRANSLATE", "STICK(1)")
HOSTING.place("ROTATE", "STICK(4)")
HOSTING.amend(("AIV1_0", "AIV2_0"), check="inertia")
HOSTING.amend(("D1V1_0", "D2V2_0", "S1V1_0"), check="rotation")
HOSTING.amend(("MASS1", "MASS2"), positive=True)
HOSTING.amend(("MASS1_0", "AIV1_0"), needs=("TARGET", "free"))
