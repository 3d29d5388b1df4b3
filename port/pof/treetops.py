"""A stand-in for the loop of TREETOPS, which called the controllers."""

from ..fortran import f4, local, routine
from .common import Common
from .noise import dist
from .sspof3 import ssinit, ucntrol
from .ucontrol import ucinit, ucontrol


@routine
def pofini(c: Common) -> None:
    """Start the controller that STATION chooses.

    NAS8-36101, the TREETOPS input data; derived.
    """
    given = local(f4, 3, 2)
    if c.station:
        ssinit(c)
        return
    # OPHPL sets its own deadband and rate limit; keep any of the host's
    for i in range(3):
        given[i, 0] = c.db1[i]
        given[i, 1] = c.rlimit[i]
    ucinit(c)
    for i in range(3):
        if given[i, 0] > f4(0.0):
            c.db1[i] = given[i, 0]
        if given[i, 1] > f4(0.0):
            c.rlimit[i] = given[i, 1]


@routine
def pofcyc(c: Common) -> None:
    """One cycle of 0.025 s, in TREETOPS's place: noise, then control.

    One draw of noise a cycle is assumed.
    NAS8-36101, the TREETOPS input data; derived.
    """
    if c.ifirst != 1:
        pofini(c)
    c.time = f4(c.ncycle) * f4(0.025)
    dist(c, c.time, c.fdist)
    if c.station:
        ucntrol(c, c.time, c.u, c.r)
    else:
        ucontrol(c, c.time, c.u, c.r)
    c.ncycle = c.ncycle + 1
