"""The frames, and the outputs that the host reads."""

from ..fortran import f4, local, routine
from .common import Common
from .matrix import cross, mmul3, mmul33, mmult, mvmul, vmmul
from .rotate import afq, eul2


@routine
def intfac(c: Common) -> None:
    """Update every frame, and the motion of one port from the other.

    CR-179147, appendix 2; listed.
    """
    rd1v1l, rd2v2l, rd2d1l, rd2d1ld = local(f4, 3), local(f4, 3), local(f4, 3), local(f4, 3)
    omv1l, omv2l, omv1rl, omv2v1l = local(f4, 3), local(f4, 3), local(f4, 3), local(f4, 3)
    wrxrd2, wrlxr1, wrlxr2 = local(f4, 3), local(f4, 3), local(f4, 3)
    # The local vertical. Unfixed, it is a step behind the state
    if c.fxtime and c.nnn > 0:
        c.rnu2 = c.rnu20 + c.omo * (c.t + c.dt)
    else:
        c.rnu2 = c.rnu20 + c.omo * c.t
    eul2(c.xle, c.rnu2)
    mmul33(c.xle, c.ae)
    # The bodies, from the inertial frame and from the local vertical
    afq(c.v1e, c.qv1e)
    afq(c.v2e, c.qv2e)
    mmult(c.v1l, c.v1e, c.xle)
    mmult(c.v2l, c.v2e, c.xle)
    # The ports and the sensor
    mmul3(c.d1l, c.d1v1, c.v1l)
    mmul3(c.d2l, c.d2v2, c.v2l)
    mmul3(c.s1l, c.s1v1, c.v1l)
    mmult(c.d1d2, c.d1l, c.d2l)
    mmult(c.s1v2, c.s1l, c.v2l)
    # Position of the chaser's port, equation 20
    vmmul(rd1v1l, c.rd1v1v1, c.v1l)
    vmmul(rd2v2l, c.rd2v2v2, c.v2l)
    for i in range(3):
        rd2d1l[i] = c.r2l[i] + rd2v2l[i] - c.r1l[i] - rd1v1l[i]
    # The chaser's rate less the target's, equation 29, and the
    # target's less the orbit's
    vmmul(omv1l, c.omv1, c.v1l)
    vmmul(omv2l, c.omv2, c.v2l)
    for i in range(3):
        omv1rl[i] = omv1l[i]
        omv2v1l[i] = omv2l[i] - omv1l[i]
    omv1rl[1] = omv1rl[1] - c.omo
    # Velocity of the chaser's port, equation 28
    cross(wrxrd2, omv2v1l, rd2v2l)
    cross(wrlxr1, omv1rl, c.r1l)
    cross(wrlxr2, omv1rl, c.r2l)
    for i in range(3):
        rd2d1ld[i] = c.r2ld[i] - wrlxr2[i] + wrxrd2[i] - c.r1ld[i] + wrlxr1[i]
    # Into the frames that the host reads
    mvmul(c.rd2d1d1, c.d1l, rd2d1l)
    mvmul(c.rd2d1d1d, c.d1l, rd2d1ld)
    mvmul(c.omv2v1v2, c.v2l, omv2v1l)
