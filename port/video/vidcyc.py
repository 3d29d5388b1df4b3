"""The cycle that a host or a flight repeats."""

from ..fortran import routine
from .common import Common
from .mprove import mprove


@routine
def vidcyc(c: Common) -> None:
    """Interpret the frame in COMMON, if VALID, by NCALLS of MPROVE.

    CR-170969, section V.D, the image step of DOCK; derived.
    """
    c.ifail = 0
    if not c.valid:
        return
    for _ in range(c.ncalls):
        mprove(c, c.u, c.v, c.acv, c.at, c.cvpos)
        # A flight outlives a bad frame: note the reason, and drop it
        if c.ierr != 0:
            c.ifail = c.ierr
            c.ierr = 0
            c.valid = False
            return
