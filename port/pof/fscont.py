"""The gimbal compensators."""

from ..fortran import Integer, Real4s, f4, local, routine
from .common import Common


@routine
def fscont(c: Common, init: Integer) -> None:
    """Step the three gimbal compensators, or clear them if INIT is 0.

    NAS8-36101, SSPOF3.FOR; listed.
    """
    ytemp = local(f4, 7)
    if init <= 0:
        for i in range(6):
            c.x1[i] = f4(0.0)
            c.xc1[i] = f4(0.0)
            c.x2[i] = f4(0.0)
            c.xc2[i] = f4(0.0)
        for i in range(4):
            c.x3[i] = f4(0.0)
            c.xc3[i] = f4(0.0)
        return
    # Elevation. XTEMP1 overlays X1, XC1 and Y1.
    c.ndim = 16
    vmmul(c, 7, 16, c.flat1, c.xtemp1, ytemp)
    vecteq(6, ytemp, c.x1)
    c.r1 = ytemp[6]
    # Cross elevation
    vmmul(c, 7, 16, c.flat2, c.xtemp2, ytemp)
    vecteq(6, ytemp, c.x2)
    c.r2 = ytemp[6]
    # Roll
    c.ndim = 10
    vmmul(c, 5, 10, c.flat3, c.xtemp3, ytemp)
    vecteq(4, ytemp, c.x3)
    c.r3 = ytemp[4]


@routine
def vmmul(c: Common, n1: Integer, n2: Integer, x: Real4s, y: Real4s, z: Real4s) -> None:
    """Matrix X, N1 by N2 in columns of NDIM, times vector Y, into Z.

    NAS8-36101, SSPOF3.FOR; listed.
    """
    ndim = c.ndim
    for i in range(n1):
        total = f4(0.0)
        for j in range(n2):
            total = total + x[i + j * ndim] * y[j]
        z[i] = total


@routine
def vecteq(n: Integer, x: Real4s, y: Real4s) -> None:
    """Copy N elements of X to Y.

    NAS8-36101, DPOF3CE.FOR; listed.
    """
    for i in range(n):
        y[i] = x[i]
