"""MPROVE in the C library and in an FMU. Its other half is legacy/library/systems/video.c."""

from dataclasses import replace

import numpy as np

from msfcsim.harness.export.hosting import Hosting
from msfcsim.port.fortran import Block, Logical, Real4s, role

from .definition import DEFINITION
from .settings import CATALOGUE


class GUESSED(Block):
    """MPROVE refines AT and CVPOS in place, but an FMU's variable cannot be input and output.

    The default is the target's +X facing the chaser, 20 m off.
    """

    at_0: Real4s = role.input(
        "The guess at AT, for the start and while GUESS", "", 3, 3, data=np.diag([-1, -1, 1])
    )
    cvpos_0: Real4s = role.input(
        "The guess at CVPOS, for the start and while GUESS", "m", 3, data=(-20.0, 0.0, 0.0)
    )
    guess: Logical = role.input("Refine AT_0 and CVPOS_0 in this frame, not the latest pose")


HOSTING = Hosting(
    DEFINITION,
    CATALOGUE,
    routines=("VIDCYC",),
    period="CYCLE",
    beyond="belongs to the flight round MPROVE, which only Python has; leave it out",
    own=GUESSED,
    outputs=("AT", "CVPOS"),
)
HOSTING.amend(["HT"], check="lamps")
HOSTING.amend(["ACV"], check="rotation")
HOSTING.amend(["FOCLEN"], positive=True)
HOSTING.amend(
    ["VALID"],
    variable=replace(HOSTING.state.variable("VALID"), meaning="There is a frame to interpret"),
)
# As `solve_pose` has them
HOSTING.state["ACV"], HOSTING.state["VALID"] = np.eye(3), True
