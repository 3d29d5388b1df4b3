"""The host's side of section 5, which the report does not list."""

import numpy as np

from ..fortran import Integer, Real4, f4, f8, local, routine
from .carry import audit
from .common import ELOAD, ESTATE, ESTICK, Common
from .dyn import dynamic
from .limits import nword
from .matrix import cross, mvmul, vmmul


@routine
def hostin(c: Common) -> None:
    """Start a run at T = 0, with the sensor nulled on the words KREST.

    CR-179147, section 5; derived.
    """
    kept = local(np.int16, 10)
    # The clock, which will count cycles so that it cannot drift
    c.t = f4(0.0)
    c.jpass = 0
    c.dt2 = f4(0.5) * c.dt
    c.tcount = True
    # Nothing has been rounded yet
    c.spoilt = 0
    for n in range(2):
        for i in range(13):
            c.slip[i, n] = f4(0.0)
            c.allslp[i, n] = f4(0.0)
            c.allmov[i, n] = f4(0.0)
        for i in range(4):
            c.moved[i, n] = f4(0.0)
    # Show DYNAMIC the sensor at rest, with the null switch set
    for i in range(10):
        kept[i] = c.kin[i]
    for i in range(6):
        c.kin[i] = c.krest[i]
    c.kin[7] = 1
    c.nnn = -1
    dynamic(c)
    # Give the caller its words back
    for i in range(10):
        c.kin[i] = kept[i]
    if c.ierr == 0:
        c.nnn = 1


@routine
def hostcy(c: Common) -> None:
    """Run one cycle on the words KIN and KDAT, starting if need be.

    CR-179147, section 5; derived.
    """
    kept = local(np.int16, 6)
    if c.nnn <= 0:
        hostin(c)
    if c.ierr != 0:
        return
    # Step, and put back the words that FMTRAN overwrites
    for i in range(6):
        kept[i] = c.kin[i]
    dynamic(c)
    for i in range(6):
        c.kin[i] = kept[i]
    if c.ierr != 0:
        return
    # Move the clock on
    c.jpass = c.jpass + 1
    if c.tcount:
        c.t = f4(f8(c.jpass) * f8(c.dt))
    else:
        c.t = c.t + c.dt
    # Now and then, see whether rounding is spoiling the run
    if c.jpass % 32 == 0 and not c.fxcary:
        if c.spoilt == 0:
            audit(c, 1, c.y1, c.yd1)
        if c.spoilt == 0:
            audit(c, 2, c.y2, c.yd2)
    # Guard: an overflow anywhere soon reaches the relative position
    if not abs(c.rd2d1d1[0]) < f4(1.0e38):
        c.ierr = ESTATE


@routine
def hosten(c: Common) -> None:
    """Run one cycle on loads and sticks in engineering units.

    CR-179147, section 5; derived.
    """
    if c.nnn <= 0:
        hostin(c)
    # Begin with the sensor at rest and its switches off
    for i in range(6):
        c.kin[i] = c.koff[i]
    for i in range(6, 10):
        c.kin[i] = 0
    # Convert the inputs, and step unless one was refused
    sticks(c)
    loads(c)
    hostcy(c)


@routine
def sticks(c: Common) -> None:
    """Set the words KDAT from STICK and HOLD.

    CR-179147, section 5; derived.
    """
    # Guard: a stick has stops
    for i in range(6):
        if not abs(c.stick[i]) <= f4(1.0):
            c.ierr = ESTICK
            return
    # Undo CNTRLC's gains, and its reversal of X and Y
    for i in range(6):
        c.kdat[i] = nword(c.stick[i] / (c.yin * c.ssin[i]))
    c.kdat[0] = -c.kdat[0]
    c.kdat[1] = -c.kdat[1]
    # The switch pulls its word to negative full scale
    c.kdat[6] = 0
    if c.hold:
        c.kdat[6] = -2047


@routine
def loads(c: Common) -> None:
    """Hand the loads at the sensor and at the port to FMTRAN.

    CR-179147, sections 3 and 6; derived.
    """
    fv1, mv1, arm, armxf = local(f4, 3), local(f4, 3), local(f4, 3), local(f4, 3)
    f, m = local(f4, 3), local(f4, 3)
    # Move the port's load to the sensor, by way of the body frame
    vmmul(fv1, c.fport, c.d1v1)
    vmmul(mv1, c.mport, c.d1v1)
    for i in range(3):
        arm[i] = c.rd1v1v1[i] - c.rs1v1v1[i]
    cross(armxf, arm, fv1)
    for i in range(3):
        mv1[i] = mv1[i] + armxf[i]
    mvmul(f, c.s1v1, fv1)
    mvmul(m, c.s1v1, mv1)
    # Add the sensor's own. Guard: every load must be a number
    for i in range(3):
        f[i] = f[i] + c.fhost[i]
        m[i] = m[i] + c.mhost[i]
        alone = abs(c.thrust1[i]) + abs(c.torque1[i]) + abs(c.thrust2[i]) + abs(c.torque2[i])
        if not abs(f[i]) + abs(m[i]) + alone < f4(1.0e38):
            c.ierr = ELOAD
            return
    # As words, with yaw before pitch, or else as real numbers
    if c.words:
        sense(c, 1, f[0] / c.fkm[0])
        sense(c, 2, f[1] / c.fkm[1])
        sense(c, 3, f[2] / c.fkm[2])
        sense(c, 4, m[0] / c.mtkm[0])
        sense(c, 5, m[2] / c.mtkm[1])
        sense(c, 6, m[1] / c.mtkm[2])
        for i in range(3):
            c.fext[i] = f4(0.0)
            c.mext[i] = f4(0.0)
    else:
        for i in range(3):
            c.fext[i] = f[i]
            c.mext[i] = m[i]


@routine
def sense(c: Common, i: Integer, part: Real4) -> None:
    """Set KIN(I) as the sensor would, for that PART of full scale.

    CR-179147, section 5; derived.
    """
    # Stop at full scale both before and after the offset, so that
    # FMTRAN's subtraction cannot wrap
    k = nword(part * c.wmax) + int(c.koff[i - 1])
    c.kin[i - 1] = nword(f4(k))
