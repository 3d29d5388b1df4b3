"""The orbiter's controller."""

from ..fortran import Real4, Real4s, f4, local, routine
from .acterr import acterr
from .common import Common
from .fcs import fcs
from .fscont import fscont
from .parset import parset
from .postp import postp
from .senerr import senerr


@routine
def ucinit(c: Common) -> None:
    """Start the error sources, the autopilot and the compensators.

    NAS8-36101, DPOF3CE.FOR, from UCONTROL; excerpt.
    """
    parset(c)
    for j in range(3):
        c.ipp[j] = 1
    # The autopilot's constants, then its state
    fcs(c, -1, c.desatt, c.jeton)
    fcs(c, 0, c.desatt, c.jeton)
    c.dt = f4(0.025)
    fscont(c, 0)
    # Both slower loops are due on the first call
    c.i125 = 3
    c.i100 = 4
    c.ifirst = 1


@routine
def ucontrol(c: Common, time: Real4, u: Real4s, r: Real4s) -> None:
    """The orbiter's controller: sensors U in, torques and jets R out.

    Call it every 0.025 s, and keep R from one call to the next.
    NAS8-36101, DPOF3CE.FOR; listed.
    """
    uerror, rd = local(f4, 19), local(f4, 3)
    if c.ifirst != 1:
        ucinit(c)
    # Measurements, with their errors
    senerr(c, u, uerror, r)
    c.y1[0] = uerror[0]
    c.y1[1] = u[1]
    c.y1[2] = uerror[2]
    c.y1[3] = -uerror[3]
    c.y2[0] = uerror[4]
    c.y2[1] = u[5]
    c.y2[2] = uerror[6]
    c.y2[3] = -uerror[7]
    c.y3[0] = uerror[8]
    c.y3[1] = u[9] + c.theta[0, 4]
    # Gimbal torques, and what the motors add to them
    fscont(c, 1)
    acterr(c, c.r1, c.r2, c.r3, u, r, rd)
    # Every fourth call, put out the torques and the statistics
    c.i100 = c.i100 + 1
    if c.i100 >= 4:
        c.i100 = 0
        r[0] = c.r1 + rd[0]
        r[1] = c.r2 + rd[1]
        r[2] = c.r3 + rd[2]
        r[10] = f4(206264.0) * u[3]
        r[11] = f4(206264.0) * u[7]
        r[12] = f4(206264.0) * c.theta[0, 4]
        r[13], r[16] = postp(c, time, 1, c.ipp, r[10], r[13], r[16])
        r[14], r[17] = postp(c, time, 2, c.ipp, r[11], r[14], r[17])
        r[15], r[18] = postp(c, time, 3, c.ipp, r[12], r[15], r[18])
    # Every third call, run the autopilot. Its axes are the orbiter's
    # in a mirror: roll and yaw change sign, and jets change sides.
    c.i125 = c.i125 + 1
    if c.i125 >= 3:
        c.i125 = 0
        c.desatt[0] = -u[10]
        c.desatt[1] = u[11]
        c.desatt[2] = -u[12]
        fcs(c, 1, c.desatt, c.jeton)
        r[4] = f4(c.jeton[1]) * f4(109.0)
        r[5] = f4(c.jeton[0]) * f4(109.0)
        r[6] = f4(c.jeton[3]) * f4(106.8)
        r[7] = f4(c.jeton[2]) * f4(106.8)
        r[8] = f4(c.jeton[5]) * f4(64.68)
        r[9] = f4(c.jeton[4]) * f4(64.68)
