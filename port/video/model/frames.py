"""MPROVE on a host's own frames, for the C library: the first guess, and what surrounds VIDCYC."""

import numpy as np

from ...fortran import Block, Logical, Real4s, role, routine
from ..common import Common


class Guess(Block):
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
    offered: Logical = role.work("VALID, as the host gave it")


@routine
def take_guess(c: Common, m: Guess) -> None:
    """Make AT_0 and CVPOS_0 the pose that MPROVE will refine."""
    for i in range(3):
        c.cvpos[i] = m.cvpos_0[i]
        for j in range(3):
            c.at[i, j] = m.at_0[i, j]


@routine
def open_frame(c: Common, m: Guess) -> None:
    """Take the host's guess, if it asks for that."""
    m.offered = c.valid
    if c.valid and m.guess:
        take_guess(c, m)


@routine
def close_frame(c: Common, m: Guess) -> None:
    """VIDCYC clears VALID for a bad frame. Here an input is the host's alone, and IFAIL tells."""
    c.valid = m.offered
