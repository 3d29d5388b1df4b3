"""The integrator that OMV and ADAM share."""

from ..fortran import Integer, Real4, Real8, Real8s, cos, f4, f8, routine, sin
from .common import ERATE, ESTEPS, Common


@routine
def solve(c: Common, x: Real8s, v: Real8s, a: Real8s, n: Integer, h: Real4, w: Real8) -> None:
    """Integrate Hill's equations over N steps of length H.

    A holds each step's acceleration and W is the orbital rate. X and V are read on the first call
    only; after that the history rules.

    CR-171123, appendices 5 and 6; listed.
    """
    aa, u = c.aa, c.u
    # Guard: the history has room for ten steps
    if n < 1 or n > 10:
        c.ierr = ESTEPS
        return
    # The new accelerations follow the three old ones
    for i in range(10):
        for k in range(3):
            aa[k, i + 3] = a[k, i]
    # The first call has no past, so make one
    if c.flag:
        innit(c, x, v, w, h)
        if c.ierr != 0:
            return
        c.flag = False
    # Three-step Adams-Bashforth
    for i in range(4, n + 4):
        for j in range(1, 7):
            u[j - 1, i - 1] = u[j - 1, i - 2] + c.hd12 * (
                23.0 * f(c, j, i - 1) - 16.0 * f(c, j, i - 2) + 5.0 * f(c, j, i - 3)
            )
    for k in range(3):
        x[k] = u[2 * k, n + 2]
        v[k] = u[2 * k + 1, n + 2]
    # The last three steps become the past
    for i in range(3):
        for j in range(6):
            u[j, i] = u[j, n + i]
        for k in range(3):
            aa[k, i] = aa[k, n + i]


@routine
def innit(c: Common, x: Real8s, v: Real8s, w: Real8, h: Real4) -> None:
    """Fill the integrator's history by coasting back from X and V.

    CR-171123, appendices 5 and 6; listed.
    """
    u = c.u
    # Guard: the closed form divides by W
    if w == 0.0:
        c.ierr = ERATE
        return
    # Coefficients
    c.wxw = w * w
    c.wxwx3 = 3 * c.wxw
    c.wx2 = 2 * w
    c.hd12 = widen(c, h) / 12.0
    # No thrust in the past. The listing overruns each column, which
    # wipes the first step's thrust too; fix first-thrust spares it
    last = 3 if c.fxacc else 4
    for k in range(last):
        for j in range(3):
            c.aa[j, k] = 0.0
    # The present
    for k in range(3):
        u[2 * k, 2] = x[k]
        u[2 * k + 1, 2] = v[k]
    # Two steps ago and one, from the closed form
    for i in range(2):
        t = widen(c, h) * (i - 2)
        cwt = cos(w * t)
        swt = sin(w * t)
        u[0, i] = (
            x[0]
            + v[0] * (4 * swt - 3 * w * t) / w
            + 6 * x[2] * (swt - w * t)
            + 2 * v[2] * (cwt - 1.0) / w
        )
        u[1, i] = v[0] * (4 * cwt - 3.0) + 6 * w * x[2] * (cwt - 1.0) - 2 * v[2] * swt
        u[2, i] = x[1] * cwt + v[1] * swt / w
        u[3, i] = -x[1] * w * swt + v[1] * cwt
        u[4, i] = 2 * v[0] * (1.0 - cwt) / w + x[2] * (4.0 - 3 * cwt) + v[2] * swt / w
        u[5, i] = 2 * v[0] * swt + 3 * x[2] * w * swt + v[2] * cwt


@routine
def f(c: Common, j: Integer, i: Integer) -> Real8:
    """Rate of change of U(J,I), from Hill's equations.

    CR-171123, appendices 5 and 6; listed.
    """
    # Accelerations along X, Y and Z
    if j == 2:
        return -c.wx2 * c.u[5, i - 1] + c.aa[0, i - 1]
    if j == 4:
        return -c.wxw * c.u[2, i - 1] + c.aa[1, i - 1]
    if j == 6:
        return c.wx2 * c.u[1, i - 1] + c.wxwx3 * c.u[4, i - 1] + c.aa[2, i - 1]
    # A position's rate is in the next row
    return c.u[j, i - 1]


@routine
def steph(c: Common) -> Real4:
    """The integration step, rounded to single precision.

    CR-171123, appendix 5, from MOTION; excerpt.
    """
    c.hfull = c.cycle / f8(f4(c.step))
    return f4(c.hfull)


@routine
def widen(c: Common, h: Real4) -> Real8:
    """The step H as double-precision arithmetic sees it.

    CR-171123, appendix 5, for a fix to MOTION and INNIT; derived.
    """
    # Fix double-step: give back the digits that STEPH dropped
    if c.fxstep and f4(c.hfull) == h:
        return c.hfull
    return f8(h)
