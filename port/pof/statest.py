"""The autopilot's estimator, and its measurement of attitude."""

from ..fortran import Integer, Real4s, f4, local, routine
from .common import Common


@routine
def statest(
    c: Common, init: Integer, dwrcs: Real4s, attitude: Real4s, omega1: Real4s, alpha2: Real4s
) -> None:
    """Estimate attitude, rate OMEGA1 and stray acceleration ALPHA2.

    DWRCS is the rate that the jets add in a pass. Angles are degrees.
    NAS8-36101, DPOF3CE.FOR; listed.
    """
    delatt = local(f4, 3)
    # Constants, for the Shuttle's pass of 0.08 s; fix autopilot-period
    # uses the 0.075 s at which UCONTROL calls
    if init < 0:
        c.tdap = f4(0.08)
        if c.fxdap:
            c.tdap = f4(0.075)
        tmeas = f4(2.0) * c.tdap
        c.tdap2 = c.tdap / f4(2.0)
        c.atgain1 = f4(0.064)
        c.atgain2 = f4(1.0)
        c.rgain1 = f4(0.0016) / tmeas
        c.rgain2 = f4(0.013) / tmeas
        c.accgain = f4(6.4e-5) / (tmeas * tmeas)
        return
    # Start at rest; fix attitude-start starts ATTPROC too
    if init == 0:
        for i in range(3):
            dwrcs[i] = f4(0.0)
            attitude[i] = f4(0.0)
            c.thetam[i] = f4(0.0)
            c.theta1[i] = f4(0.0)
            c.theta2[i] = f4(0.0)
            omega1[i] = f4(0.0)
            c.omega2[i] = f4(0.0)
            alpha2[i] = f4(0.0)
        c.i625 = 0
        if c.fxatt:
            attproc(c, init, delatt)
        return
    # Carry the attitude and both filters over one pass
    for i in range(3):
        dw = dwrcs[i]
        if c.fxdap:
            dw = dw * (f4(0.075) / f4(0.08))
        dtheta = c.tdap * (alpha2[i] * c.tdap2 + omega1[i] + dw)
        attitude[i] = attitude[i] + dtheta
        c.theta1[i] = c.theta1[i] + dtheta
        omega1[i] = omega1[i] + c.tdap * alpha2[i] + dw
        c.theta2[i] = c.theta2[i] + c.tdap * (alpha2[i] * c.tdap2 + c.omega2[i] + dw)
        c.omega2[i] = c.omega2[i] + c.tdap * alpha2[i] + dw
    # A measurement comes every second pass
    c.i625 = c.i625 + 1
    if c.i625 == 1:
        return
    c.i625 = 0
    attproc(c, init, delatt)
    for i in range(3):
        c.thetam[i] = c.thetam[i] + delatt[i]
        attitude[i] = c.thetam[i]
        # Correct the rate filter
        dely1 = c.thetam[i] - c.theta1[i]
        c.theta1[i] = c.theta1[i] + c.atgain1 * dely1
        omega1[i] = omega1[i] + c.rgain1 * dely1
        # Correct the acceleration filter
        dely2 = c.thetam[i] - c.theta2[i]
        c.theta2[i] = c.theta2[i] + c.atgain2 * dely2
        c.omega2[i] = c.omega2[i] + c.rgain2 * dely2
        alpha2[i] = alpha2[i] + c.accgain * dely2


@routine
def attproc(c: Common, init: Integer, delatt: Real4s) -> None:
    """The turn DELATT (deg) since the last call, in autopilot axes.

    NAS8-36101, DPOF3CE.FOR; listed.
    """
    turn = local(f4, 3, 3)
    if init < 0:
        return
    # At the start, measure from the inertial axes
    if init == 0:
        for i in range(3):
            for j in range(3):
                c.ct[i, j] = f4(0.0)
            c.ct[i, i] = f4(1.0)
    # The skew part of a small turn is twice its angle in radians
    mxm(c.ct, c.ctrans, turn, 3, 3, 3)
    delatt[0] = (turn[1, 2] - turn[2, 1]) * f4(28.6479)
    delatt[1] = (turn[0, 2] - turn[2, 0]) * f4(28.6479)
    delatt[2] = (turn[0, 1] - turn[1, 0]) * f4(28.6479)
    # Keep the inverse of this attitude
    for i in range(3):
        for j in range(3):
            c.ct[i, j] = c.ctrans[j, i]


@routine
def mxm(a: Real4s, b: Real4s, c: Real4s, l: Integer, m: Integer, n: Integer) -> None:
    """Matrix A, L by M, times matrix B, M by N, into C.

    NAS8-36101, DPOF3CE.FOR, ATTPROC's call to TREETOPS; derived.
    """
    for j in range(n):
        for i in range(l):
            total = f4(0.0)
            for k in range(m):
                total = total + a[i, k] * b[k, j]
            c[i, j] = total
