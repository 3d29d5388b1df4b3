"""The error model of the gimbals' drive units."""

from numpy import copysign

from ..fortran import Integer, Logical, Real4, Real4s, cos, exp, f4, routine, sin, sqrt
from .common import Common
from .noise import noise
from .senerr import quant


@routine
def acterr(c: Common, tcx: Real4, tcy: Real4, tcz: Real4, u: Real4s, r: Real4s, rd: Real4s) -> None:
    """What the drive units add, RD, to the torques TCX, TCY and TCZ.

    The gimbal rates come in U(17) to U(19), and the motors' own
    torques leave in R(24) to R(26). Only the arguments survive.
    NAS8-36101, DPOF3CE.FOR; completed.
    """
    # From the payload inwards, since each unit loads those inside it
    r[25], drag = tmotor(c, 3, c.lroll, tcz, c.theta[0, 4], u[18])
    rd[2] = r[25] - tcz - drag
    r[24], drag = tmotor(c, 2, c.lxelev, tcy, c.theta[0, 3], u[17])
    rd[1] = r[24] - tcy - drag
    r[23], drag = tmotor(c, 1, c.lelev, tcx, c.theta[0, 2], u[16])
    rd[0] = r[23] - tcx - drag


@routine
def tmotor(
    c: Common, iaxis: Integer, enable: Logical, x1: Real4, angle: Real4, rate: Real4
) -> tuple[Real4, Real4]:
    """Torque X2 of motor IAXIS for command X1, and the drag Y2 on it.

    The name, and all that comes before the cogging, are lost.
    NAS8-36101, DPOF3CE.FOR; completed.
    """
    if not enable:
        return x1, f4(0.0)
    i = iaxis - 1
    # Quantum, scale factor and limit. TDUMAX has roll first.
    x2 = (f4(1.0) + c.sftm[i]) * quant(x1, c.qtm)
    tmax = c.tdumax[iaxis % 3]
    if abs(x2) > tmax:
        x2 = copysign(tmax, x2)
    # Bearing friction
    c.tf1[i] = dahl(c, c.c1, c.t01, rate, 0, c.tf1[i])
    c.tf2[i] = dahl(c, c.c2, c.t02, rate, 0, c.tf2[i])
    # Roughness: noise of size SIGTM and bandwidth WB
    decay = exp(-c.wb * c.dt)
    draw, c.jseed = noise(c.jseed)
    fresh = sqrt(f4(1.0) - decay * decay) * c.sigtm * draw
    c.tr[i] = decay * c.tr[i] + fresh
    # Cogging and ripple
    tcog = f4(2.0) * c.ccog * sin(c.fcog * angle)
    trip = x2 * c.crip * sin(c.frip * angle)
    y2 = c.tf1[i] + c.tf2[i] + c.tr[i] + tcog + trip
    # Misaligned axes pass on some of the outer units' net torque
    if iaxis == 3:
        c.dtrdu = x2 - y2
    elif iaxis == 2:
        c.dtxdu = x2 - y2
        tcxdu = -c.dtrdu * sin(c.alpha)
        y2 = y2 + tcxdu
    else:
        half = c.alpha / f4(2.0)
        tcedu = -f4(2.0) * c.dtrdu * cos(angle + half) * sin(half) - c.dtxdu * sin(c.alpha)
        y2 = y2 + tcedu
    return x2, y2


@routine
def dahl(c: Common, k1: Real4, k2: Real4, rate: Real4, iflag: Integer, tf: Real4) -> Real4:
    """Step Dahl's friction TF, of slope K1 and limit K2, at a RATE.

    The listing makes no use of IFLAG.
    NAS8-36101, DPOF3CE.FOR; listed.
    """
    # Friction closes on its limit as the square of the gap
    gap = tf * copysign(f4(1.0), rate) - k2
    tfdot = rate * k1 * (gap * gap)
    if gap > f4(0.0):
        tfdot = -tfdot
    tf = tf + tfdot * c.dt
    if abs(tf) > k2:
        tf = copysign(f4(1.0), rate) * k2
    return tf
