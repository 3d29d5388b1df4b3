"""SVX: from the vehicle's state to a command for the flat floor's mobile base."""

from ..fortran import Integer, Integers, Real8, Real8s, cos, f4, f8, local, routine, sin
from .arrays import ld, mmul, zero
from .common import ERANGE, Common
from .dircos import dircos
from .quat import qtrpy

UL = UA = 10000.0


@routine
def svx(c: Common, s: Real8s, cmdraw: Integers, mode: Integer) -> Integer:
    """Turn the state vector S into a command for the mobile base.

    CMDRAW is yaw, X, Y, Z, pitch and roll, or their rates when MODE is 0, each times 10000; its
    last word is the mode.

    CR-171123, appendix 2; listed.
    """
    x, v, l, q = local(f8, 3), local(f8, 3), local(f8, 3), local(f8, 4)
    xo, xm, xhold = local(f8, 3), local(f8, 3), local(f8, 3)
    a, lb = local(f8, 3, 3), local(f8, 3)
    decomp(s, x, v, l, q)
    # The first call ties the local vertical frame to the floor
    if c.count == 0:
        # The listing leaves XO at zero; fix home-start records it
        zero(xo, 3)
        if c.fxhome:
            ld(s, xo, 1, 3)
        for k in range(3):
            c.iinv[k] = 1.0 / c.svxiii[k]
        c.svxe[0] = c.cc + c.ll - xo[0]
        c.svxe[1] = c.svxaa - xo[1]
        c.svxe[2] = c.hh - xo[2]
        c.count = 2
    roll, pitch, yaw = qtrpy(q)
    if mode != 0:
        # Position control: the mock-up's attitude
        mode = 1
        cmdraw[6] = 1
        cmdraw[5] = jfix(c, roll * UA)
        cmdraw[4] = jfix(c, pitch * UA)
        cmdraw[0] = jfix(c, yaw * UA)
        # Work back along the arm from the mock-up to the base
        updpos(xm, x, xhold, c.svxe, 3)
        qq = c.cc + c.ll * cos(pitch)
        cmdraw[1] = jfix(c, (xm[0] - qq * cos(yaw)) * UL)
        cmdraw[2] = jfix(c, (xm[1] - qq * sin(yaw)) * UL)
        cmdraw[3] = jfix(c, (xm[2] - c.ll * sin(pitch)) * UL)
    else:
        # Rate control: body rates from the angular momentum
        dircos(a, q)
        mmul(a, l, lb, 3)
        roldot = c.iinv[0] * lb[0]
        pitdot = c.iinv[1] * lb[1]
        yawdot = c.iinv[2] * lb[2]
        cmdraw[6] = 0
        cmdraw[5] = jfix(c, roldot * UA)
        cmdraw[4] = jfix(c, pitdot * UA)
        cmdraw[0] = jfix(c, yawdot * UA)
        # The base's velocity is the mock-up's less the arm's swing
        q1 = c.ll * sin(pitch) * pitdot
        q2 = (c.cc + c.ll * cos(pitch)) * yawdot
        sy = sin(yaw)
        cy = cos(yaw)
        cmdraw[1] = jfix(c, (v[0] + q1 * cy + q2 * sy) * UL)
        cmdraw[2] = jfix(c, (v[1] + q1 * sy - q2 * cy) * UL)
        cmdraw[3] = jfix(c, (v[2] - c.ll * cos(pitch) * pitdot) * UL)
    return mode


@routine
def decomp(s: Real8s, x: Real8s, v: Real8s, l: Real8s, q: Real8s) -> None:
    """Split S into position, velocity, angular momentum and attitude.

    CR-171123, appendix 2; listed.
    """
    ld(s, x, 1, 3)
    ld(s, v, 4, 3)
    ld(s, l, 7, 3)
    ld(s, q, 10, 4)


@routine
def updpos(xm: Real8s, x: Real8s, xhold: Real8s, e: Real8s, n: Integer) -> None:
    """Keep X in XHOLD, and shift it by E to the floor position XM.

    CR-171123, appendix 2; listed.
    """
    for k in range(n):
        xhold[k] = x[k]
        xm[k] = xhold[k] + e[k]


@routine
def jfix(c: Common, rr: Real8) -> Integer:
    """Round to the nearest integer, by way of single precision.

    CR-171123, appendix 2; listed.
    """
    r = f4(rr)
    # Guard: NaN, or too large for an integer
    if not abs(r) < f4(2147483648.0):
        c.ierr = ERANGE
        return 0
    # Halves go away from zero
    if r >= 0:
        return int(r + f4(0.5))
    return int(r - f4(0.5))
