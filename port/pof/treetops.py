"""A stand-in for the loop of TREETOPS, which called the controllers."""

from ..fortran import f4, routine
from .common import Common
from .noise import dist
from .sspof3 import ucntrol
from .ucontrol import ucontrol


@routine
def pofcyc(c: Common) -> None:
    """One cycle of 0.025 s, in TREETOPS's place: noise, then control.

    One draw of noise a cycle is assumed.
    NAS8-36101, the TREETOPS input data; derived.
    """
    c.time = f4(c.ncycle) * f4(0.025)
    dist(c, c.time, c.fdist)
    if c.station:
        ucntrol(c, c.time, c.u, c.r)
    else:
        ucontrol(c, c.time, c.u, c.r)
    c.ncycle = c.ncycle + 1
