"""Small motions, which single precision rounds away. The report has none of this."""

import numpy as np

from ..fortran import Integer, Real4s, Real8s, f4, f8, local, routine, sqrt
from .common import Common

# Where a state's momentum, quaternion, velocity and position start, and where it ends
IPART = np.array([1, 4, 8, 11, 14])


@routine
def carry(c: Common, yc: Real8s, y: Real4s, yd: Real4s, yd0: Real4s) -> None:
    """Step a state Y by way of YC, which keeps the digits that Y cannot.

    YD is its rate of change, and YD0 the one before.

    CR-179147, section 5; derived.
    """
    # Take Y as it is at the start, and wherever the host has changed it
    for i in range(13):
        if c.t == f4(0.0) or f4(yc[i]) != y[i]:
            yc[i] = f8(y[i])
    # DYNAMIC's step. Guard: the arrays hold 13
    for i in range(min(c.nst, 13)):
        yc[i] = yc[i] + f8(c.dt2) * (3.0 * f8(yd[i]) - f8(yd0[i]))
    # Keep the quaternion at unit length, and round
    qn = sqrt(yc[3] * yc[3] + yc[4] * yc[4] + yc[5] * yc[5] + yc[6] * yc[6])
    for i in range(3, 7):
        yc[i] = yc[i] / qn
    for i in range(13):
        y[i] = f4(yc[i])


@routine
def audit(c: Common, n: Integer, y: Real4s, yd: Real4s) -> None:
    """Add up what 32 steps like this one round off body N's state Y.

    Set SPOILT if that has put the change in a part of Y out by 0.7%
    over the whole run, or by much more over a stretch of it.

    CR-179147, section 5; derived.
    """
    step, error = local(f4, 13), local(f4, 13)
    # The error of one step
    for i in range(13):
        step[i] = c.dt * yd[i]
        error[i] = ((y[i] + step[i]) - y[i]) - step[i]
    # NORMAL mends any that lies along the quaternion
    along = error[3] * y[3] + error[4] * y[4] + error[5] * y[5] + error[6] * y[6]
    for i in range(3, 7):
        error[i] = error[i] - along * y[i]
    for k in range(4):
        # Measure each part by the sum of its elements' sizes
        whole = f4(0.0)
        lost = f4(0.0)
        total = f4(0.0)
        path = f4(0.0)
        for i in range(IPART[k] - 1, IPART[k + 1] - 1):
            c.slip[i, n - 1] = c.slip[i, n - 1] + f4(32.0) * error[i]
            c.moved[k, n - 1] = c.moved[k, n - 1] + f4(32.0) * abs(step[i])
            whole = whole + abs(y[i])
            lost = lost + abs(c.slip[i, n - 1])
            c.allslp[i, n - 1] = c.allslp[i, n - 1] + f4(32.0) * error[i]
            c.allmov[i, n - 1] = c.allmov[i, n - 1] + f4(32.0) * abs(step[i])
            path = path + c.allmov[i, n - 1]
            total = total + abs(c.allslp[i, n - 1])
        # The whole run. The last few places of Y are let go
        if total > f4(0.007) * path:
            if total > f4(4.0e-6) * whole:
                c.spoilt = 4 * (n - 1) + k + 1
        # Position by axis too, so that a drift cannot hide an approach
        if k == 3:
            for i in range(10, 13):
                total = abs(c.allslp[i, n - 1])
                if total > f4(0.007) * c.allmov[i, n - 1]:
                    if total > f4(1.0e-5) * whole:
                        c.spoilt = 4 * n
        # A stretch that has gone well is forgotten, so that it cannot
        # hide a slow one after it
        span = c.moved[k, n - 1]
        if lost * lost > f4(1.0e-5) * span * whole:
            c.spoilt = 4 * (n - 1) + k + 1
        elif lost < f4(0.01) * span and span > f4(0.001) * whole:
            c.moved[k, n - 1] = f4(0.0)
            for i in range(IPART[k] - 1, IPART[k + 1] - 1):
                c.slip[i, n - 1] = f4(0.0)
