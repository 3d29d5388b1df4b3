"""The space station's controller."""

from ..fortran import Real4, Real4s, f4, routine
from .common import Common
from .fscont import fscont
from .postp import postp


@routine
def ssinit(c: Common) -> None:
    """Start the space station's statistics and compensators.

    NAS8-36101, SSPOF3.FOR, from UCNTROL; excerpt.
    """
    for j in range(3):
        c.ipp[j] = 1
    fscont(c, 0)
    c.ifirst = 1


@routine
def ucntrol(c: Common, time: Real4, u: Real4s, r: Real4s) -> None:
    """The space station's controller: no jets and no error sources.

    Call it every 0.025 s.
    NAS8-36101, SSPOF3.FOR; listed.
    """
    if c.ifirst != 1:
        ssinit(c)
    # Measurements
    c.y1[0] = u[0]
    c.y1[1] = u[1]
    c.y1[2] = u[2]
    c.y1[3] = -u[3]
    c.y2[0] = u[4]
    c.y2[1] = u[5]
    c.y2[2] = u[6]
    c.y2[3] = -u[7]
    c.y3[0] = u[8]
    c.y3[1] = u[9] + c.theta[0, 4]
    # Gimbal torques, within the motors' limits
    fscont(c, 1)
    if abs(c.r1) > f4(26.37):
        c.r1 = (c.r1 / abs(c.r1)) * f4(26.37)
    if abs(c.r2) > f4(26.37):
        c.r2 = (c.r2 / abs(c.r2)) * f4(26.37)
    # Roll trips at the others' limit; fix roll-limit uses its own
    trip = f4(26.37)
    if c.fxroll:
        trip = f4(9.88)
    if abs(c.r3) > trip:
        c.r3 = (c.r3 / abs(c.r3)) * f4(9.88)
    r[0] = c.r1
    r[1] = c.r2
    r[2] = c.r3
    # The log has the platform's angle for cross elevation; fix
    # station-log gives it the line of sight
    r[10] = f4(206264.0) * u[3]
    r[11] = f4(206264.0) * u[5]
    if c.fxlog:
        r[11] = f4(206264.0) * u[7]
    r[12] = f4(206264.0) * c.theta[0, 4]
    # The elevation state, which the statistics overwrite from time 0
    for j in range(6):
        r[13 + j] = c.x1[j]
    r[13], r[16] = postp(c, time, 1, c.ipp, r[10], r[13], r[16])
    r[14], r[17] = postp(c, time, 2, c.ipp, r[11], r[14], r[17])
    r[15], r[18] = postp(c, time, 3, c.ipp, r[12], r[15], r[18])
