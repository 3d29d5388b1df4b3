"""The jets: their layout, their sum and their book-keeping."""

from ..fortran import Integer, Integers, Real4, f4, routine
from .common import Common
from .jetsel import jetbad, jetdmp, jetsel


@routine
def logic(c: Common) -> None:
    """Choose the jets, and sum their force, moment and fuel.

    CR-179147, appendix 2; listed.
    """
    # A starting pass lays the jets out. At the end of a run they stay
    # as they were
    if c.nnn <= 0:
        jetini(c)
        return
    if c.nnn == 2:
        return
    # Choose jets for the commands, or to damp the rates
    for i in range(24):
        c.jet[i] = 0
    if c.istbsl == 0:
        jetsel(c)
    else:
        jetdmp(c)
    jetbad(c)
    if c.ierr != 0:
        return
    # Fire them, and keep the books
    jetsum(c)
    jetcnt(c)
    if c.mpass == 0:
        jetlog(c)


@routine
def jetini(c: Common) -> None:
    """Lay out the 24 jets, and clear their counts.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    # Thrusts, and lever arms in feet
    c.ftr = f4(10.0)
    c.ftrx = f4(10.0)
    ax1 = f4(16.523) / f4(12.0)
    ay1 = f4(28.529) / f4(12.0)
    az1 = f4(66.402) / f4(12.0)
    # Clear the table, the counts and the two-jet options
    for i in range(24):
        for j in range(6):
            c.fm[i, j] = f4(0.0)
        c.jetn[i] = 0
        c.jetc[i] = 0
        c.sumrt[i] = f4(0.0)
    for i in range(3):
        c.i2[i] = 0
    c.ncount = 0
    # Forces along X, Y and Z
    fmset(c, 1, f4(1.0), 1, 2, 3, 4)
    fmset(c, 1, f4(-1.0), 5, 6, 7, 8)
    fmset(c, 2, f4(1.0), 9, 10, 11, 12)
    fmset(c, 2, f4(-1.0), 13, 14, 15, 16)
    fmset(c, 3, f4(1.0), 17, 18, 19, 20)
    fmset(c, 3, f4(-1.0), 21, 22, 23, 24)
    # Roll, from the Y jets and from the Z jets
    fmset(c, 4, az1, 9, 10, 15, 16)
    fmset(c, 4, -az1, 11, 12, 13, 14)
    fmset(c, 4, ay1, 18, 19, 22, 23)
    fmset(c, 4, -ay1, 17, 20, 21, 24)
    # Pitch from the Z jets, and yaw from the Y jets
    fmset(c, 5, ax1, 17, 18, 23, 24)
    fmset(c, 5, -ax1, 19, 20, 21, 22)
    fmset(c, 6, ax1, 10, 11, 14, 16)
    fmset(c, 6, -ax1, 9, 12, 13, 15)


@routine
def fmset(
    c: Common, j: Integer, v: Real4, n1: Integer, n2: Integer, n3: Integer, n4: Integer
) -> None:
    """Set column J of FM to V, for four jets.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    c.fm[n1 - 1, j - 1] = v
    c.fm[n2 - 1, j - 1] = v
    c.fm[n3 - 1, j - 1] = v
    c.fm[n4 - 1, j - 1] = v


@routine
def jetor(on: Integers) -> Integer:
    """The 24 flags ON, or-ed together: 0 if no jet has one set.

    Most cycles have none, and so are spared a branch for each jet.

    CR-179147, appendix 2, from LOGIC; derived.
    """
    result = 0
    for i in range(24):
        result = result | int(on[i])
    return result


@routine
def jetsum(c: Common) -> None:
    """Sum the force, moment and fuel of the jets that are on.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    # Start from nothing
    c.fjx = f4(0.0)
    c.fjy = f4(0.0)
    c.fjz = f4(0.0)
    c.mx = f4(0.0)
    c.my = f4(0.0)
    c.mz = f4(0.0)
    sumf = f4(0.0)
    sumfx = f4(0.0)
    # Add each jet, counting the X jets apart
    if jetor(c.jet) != 0:
        for i in range(24):
            if c.jet[i] == 1:
                if i < 8:
                    sumfx = sumfx + f4(1.0)
                else:
                    sumf = sumf + f4(1.0)
                c.fjx = c.fjx + c.ftrx * c.fm[i, 0]
                c.fjy = c.fjy + c.ftr * c.fm[i, 1]
                c.fjz = c.fjz + c.ftr * c.fm[i, 2]
                c.mx = c.mx + c.ftr * c.fm[i, 3]
                c.my = c.my + c.ftr * c.fm[i, 4]
                c.mz = c.mz + c.ftr * c.fm[i, 5]
    # Fuel, at a specific impulse of 220 s
    c.afuel = c.afuel + (c.dt / f4(220.0)) * (c.ftrx * sumfx + c.ftr * sumf)


@routine
def jetcnt(c: Common) -> None:
    """Count the firings that begin, and time those that end.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    c.ncount = c.ncount + 1
    # With none on, now or a cycle ago, no firing has ended
    if jetor(c.jet) == 0 and jetor(c.jetn) == 0:
        for i in range(24):
            c.rtime[i] = f4(0.0)
        return
    # Otherwise take each jet in turn
    for i in range(24):
        if c.jetn[i] == 1:
            # It was on, and may have stopped
            c.jtime[i] = c.jtime[i] + 1
            if c.jet[i] == 0:
                c.rtime[i] = f4(c.jtime[i]) * c.dt
                c.sumrt[i] = c.sumrt[i] + c.rtime[i]
                c.jetn[i] = 0
        else:
            # It was off, and may have started
            c.rtime[i] = f4(0.0)
            if c.jet[i] == 1:
                c.jtime[i] = 0
                c.jetc[i] = c.jetc[i] + 1
                c.nfp = c.nfp + 1
                c.nft = c.nft + 1
                c.jetn[i] = 1


@routine
def jetlog(c: Common) -> None:
    """List the firings that have just ended, and the new totals.

    The listing pauses at a list of more than ten; this carries on.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    j = 0
    l = 0
    for i in range(24):
        # A firing that has just ended
        c.id[i] = 99
        if c.rtime[i] != f4(0.0):
            c.id[j] = i + 1
            c.stime[j] = c.rtime[i]
            j = j + 1
        # A total that has changed
        if c.sumrt[i] != c.sumrtl[i]:
            c.ids[l] = i + 1
            c.ssumrt[l] = c.sumrt[i]
            c.sumrtl[i] = c.sumrt[i]
            l = l + 1
    # A new period begins
    c.nfp = 0
