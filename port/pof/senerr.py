"""The sensors' error models."""

from numpy import copysign

from ..fortran import Integer, Logical, Real4, Real4s, f4, f8, routine
from .common import Common
from .noise import noise


@routine
def senerr(c: Common, u: Real4s, uerr: Real4s, r: Real4s) -> None:
    """Add the sensors' errors to U, giving UERR.

    Gyro noise leaves in R(21) to R(23), and comes back shaped in
    U(14) to U(16).
    NAS8-36101, DPOF3CE.FOR; listed.
    """
    # Elevation
    uerr[3] = los(c, 1, c.lelev, u[3])
    uerr[2] = laser(c, 1, c.lelev, u[2])
    r[20], uerr[0] = gyro(c, 1, c.lelev, u[0], u[13])
    # Cross elevation
    uerr[7] = los(c, 2, c.lxelev, u[7])
    uerr[6] = laser(c, 2, c.lxelev, u[6])
    r[21], uerr[4] = gyro(c, 2, c.lxelev, u[4], u[14])
    # Roll
    r[22], uerr[8] = gyro(c, 3, c.lroll, u[8], u[15])


@routine
def los(c: Common, i: Integer, enable: Logical, x: Real4) -> Real4:
    """Reading Y of the line-of-sight sensor on axis I, for angle X.

    Only the quantiser survives; the rest follows LASER.
    NAS8-36101, DPOF3CE.FOR; completed.
    """
    if not enable:
        return x
    draw, c.iseed = noise(c.iseed)
    y = (f4(1.0) + c.sflos[i - 1]) * x + c.blos[i - 1] + c.siglos * draw
    return quant(y, c.qlos)


@routine
def laser(c: Common, i: Integer, enable: Logical, x: Real4) -> Real4:
    """Reading Y of the interferometer on axis I, for tip deflection X.

    NAS8-36101, DPOF3CE.FOR; listed.
    """
    if not enable:
        return x
    draw, c.iseed = noise(c.iseed)
    y = (f4(1.0) + c.sfint[i - 1]) * x + c.bint[i - 1] + c.sigint * draw
    return quant(y, c.qint)


@routine
def gyro(c: Common, i: Integer, enable: Logical, x1: Real4, x2: Real4) -> tuple[Real4, Real4]:
    """Reading Y2 of the gyro on axis I, for rate X1 and shaped noise X2.

    Y1 is fresh noise for the shaping filter.
    NAS8-36101, DPOF3CE.FOR; listed.
    """
    if not enable:
        return f4(0.0), x1
    draw, c.iseed = noise(c.iseed)
    y1 = c.sigrg * draw
    y2 = (f4(1.0) + c.sfrg[i - 1]) * x1 + c.brg[i - 1] + x2
    return y1, quant(y2, c.qrg)


@routine
def quant(y: Real4, q: Real4) -> Real4:
    """Y to the nearest multiple of Q, or as it is if Q is zero.

    NAS8-36101, DPOF3CE.FOR, from LOS, LASER and GYRO; excerpt.
    """
    if q == f4(0.0):
        return y
    # Guard: the count must fit an integer
    count = f8(y / q)
    if abs(count) < 2147483648.0:
        return q * f4(int(count + copysign(0.5, count)))
    return y
