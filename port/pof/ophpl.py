"""The autopilot's phase plane.

The listing tests every bound of every region. Tests that the ones before them settle are left out,
and so are its SY, S1Y, S2Y and S8, which equal S, S1, S2 and -S3. What is left gives the same
commands, as the golden case `phase-plane` shows.
"""

from numpy import copysign, isnan

from ..fortran import Integer, Real4s, f4, routine, sqrt
from .common import EPHASE, Common


@routine
def ophpl(c: Common, init: Integer, ae: Real4s, we: Real4s, udacc: Real4s, rjcmd: Real4s) -> None:
    """The phase plane: a command RJCMD from the errors AE and WE.

    Plus or minus 1 fires jets. A fraction only steers their choice.
    The actions of regions 4 and 5 are lost, and copy region 2's.
    S4 is assumed: the scan gives it the value of S5.
    Each axis has its own WIDEN, the listing's C: an open reading.
    NAS8-36101, DPOF3CE.FOR; completed.
    """
    # Constants, in degrees and seconds
    if init < 0:
        for iax in range(3):
            c.wfrate[iax] = f4(0.8)
            c.db1[iax] = f4(0.1)
            c.rlimit[iax] = f4(0.02)
        c.acc[0] = f4(0.01872)
        c.acc[1] = f4(0.01096)
        c.acc[2] = f4(0.01264)
        c.wmin[0] = f4(0.001872)
        c.wmin[1] = f4(0.001096)
        c.wmin[2] = f4(0.001264)
    if init <= 0:
        return
    for iax in range(3):
        # Guard: an error that is not a number is in no region
        if isnan(ae[iax] + we[iax] + udacc[iax]):
            c.ierr = EPHASE
            return
        # Fold the plane on the sign of the rate, for X, and on that of
        # the stray acceleration, for Y
        sw = copysign(f4(1.0), we[iax])
        su = copysign(f4(1.0), udacc[iax])
        x1 = sw * ae[iax]
        x2 = abs(we[iax])
        y1 = su * ae[iax]
        y2 = su * we[iax]
        # Minus the angle needed to stop, widened while no jet is firing
        ucp = c.acc[iax] - sw * udacc[iax]
        s = f4(0.0)
        if ucp != f4(0.0):
            s = -(x2 * x2) / (f4(2.0) * ucp)
        widen = f4(1.0)
        if abs(rjcmd[iax]) != f4(1.0):
            widen = f4(1.25)
        # Switching lines in angle
        db = c.db1[iax]
        s1 = s + db
        s2 = s * widen - f4(1.2) * db
        s7 = s - db
        s10 = -widen * s + f4(1.2) * db
        s14 = -s + db
        # Switching lines in rate
        s3 = c.rlimit[iax]
        s4 = f4(0.8) * s3
        s5 = f4(0.6) * s3
        # The rate at which to stop firing against the stray
        # acceleration. Outside these spans it keeps its last value.
        if y1 < -f4(0.5) * db:
            if y1 >= -f4(1.2) * db:
                c.s11 = f4(0.0)
        elif y1 <= s10:
            c.s11 = -sqrt(f4(2.0) * abs(udacc[iax]) * (y1 + f4(0.5) * db)) + c.wmin[iax]
        if c.s11 > f4(0.0):
            c.s11 = f4(0.0)
        if c.s11 < -s3 + c.wmin[iax]:
            c.s11 = -s3 + c.wmin[iax]
        # Region 1, too far or too fast: brake
        if x1 > s1 or x2 > s3:
            c.region[iax] = 1
            rjcmd[iax] = -sw
        # Region 2, the deadband: lean towards the rate S11
        elif x1 >= s2:
            if y2 >= f4(0.0):
                coast = y1 < s7
                upper = y1 <= s1
            else:
                upper = c.s11 <= y2
                coast = s14 < y1 and not upper
            lean = su * c.wfrate[iax] * ((c.s11 - y2) / (s3 + c.s11))
            # Jets stop where it coasts. In the hysteresis above and
            # below S11, those that drive towards S11 stay on.
            if coast:
                c.region[iax] = 20
                rjcmd[iax] = lean
            elif upper:
                c.region[iax] = 21
                lean = -su * c.wfrate[iax] * ((y2 - c.s11) / (s3 - c.s11))
                if rjcmd[iax] != -su:
                    rjcmd[iax] = lean
            else:
                c.region[iax] = 22
                if rjcmd[iax] != su:
                    rjcmd[iax] = lean
        # Region 3, coming back too slowly: speed up
        elif x2 < s5:
            c.region[iax] = 3
            rjcmd[iax] = sw
        # Regions 4 and 5, the drift channel: lean towards the rate S4,
        # and leave on the jets that drive towards it
        else:
            if x2 >= s4:
                c.region[iax] = 4
                hold = -sw
            else:
                c.region[iax] = 5
                hold = sw
            lean = sw * c.wfrate[iax] * ((s4 - x2) / (s3 - s4))
            if rjcmd[iax] != hold:
                rjcmd[iax] = lean
