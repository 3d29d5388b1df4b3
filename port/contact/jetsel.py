"""Which jets fire.

Jets 1 to 8 push along X, 9 to 16 along Y, and 17 to 24 along Z. The Y jets also roll and yaw the
chaser, and the Z jets also roll and pitch it.
"""

import numpy as np

from ..fortran import Integer, routine
from .common import EJET, Common
from .limits import iover

ISIDEA = np.array([1, 2, 3, 7, 8, 9, 13, 14, 15, 19, 20, 21])
ISIDEB = np.array([4, 5, 6, 10, 11, 12, 16, 17, 18, 22, 23, 24])

# Written a column to a line, as a DATA statement runs
JMORE = np.array(
    [
        (18, 20, 24),
        (17, 19, 23),
        (18, 20, 22),
        (17, 19, 21),
        (20, 22, 24),
        (19, 21, 23),
        (18, 22, 24),
        (17, 21, 23),
    ]
).T

# Each with its signs of EMX, EAZ and EAY
JDAMP = np.array(
    [
        (2, 6, 15, 17, 21, 23),  # - - -
        (2, 6, 8, 17, 21, 23),  # - - 0
        (6, 8, 15, 17, 21, 23),  # - - +
        (2, 6, 12, 15, 21, 23),  # - 0 -
        (6, 12, 15, 21, 0, 0),  # - 0 0
        (6, 8, 12, 15, 17, 21),  # - 0 +
        (2, 12, 15, 17, 21, 23),  # - + -
        (2, 8, 12, 15, 17, 23),  # - + 0
        (8, 12, 15, 17, 21, 23),  # - + +
        (2, 9, 20, 21, 0, 0),  # 0 - -
        (9, 21, 0, 0, 0, 0),  # 0 - 0
        (9, 11, 17, 21, 0, 0),  # 0 - +
        (2, 20, 0, 0, 0, 0),  # 0 0 -
        (0, 0, 0, 0, 0, 0),  # 0 0 0
        (11, 17, 0, 0, 0, 0),  # 0 0 +
        (2, 3, 15, 20, 0, 0),  # 0 + -
        (3, 15, 0, 0, 0, 0),  # 0 + 0
        (3, 11, 15, 17, 0, 0),  # 0 + +
        (5, 9, 14, 18, 20, 24),  # + - -
        (5, 9, 11, 14, 18, 20),  # + - 0
        (9, 11, 14, 18, 20, 24),  # + - +
        (3, 5, 9, 18, 20, 24),  # + 0 -
        (3, 9, 18, 24, 0, 0),  # + 0 0
        (3, 9, 11, 14, 18, 24),  # + 0 +
        (3, 5, 14, 18, 20, 24),  # + + -
        (3, 5, 11, 14, 20, 24),  # + + 0
        (3, 11, 14, 18, 20, 24),  # + + +
    ]
).T


@routine
def jetsel(c: Common) -> None:
    """Turn on the jets that give the signs EAX to EMZ.

    Column K of JMORE joins jet 16 + K when that is left alone.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    # Roll on the Y jets, unless they are busier than the Z jets
    if c.emy == 0:
        byz = c.emz != 0 or c.eay != 0
    else:
        byz = c.emz != 0 and c.eay != 0
    irotry = c.emx
    irotrz = 0
    if byz:
        irotry = 0
        irotrz = c.emx
    # Four jets for each rotation
    if irotry > 0:
        jetset(c, 1, 9, 10, 15, 16)
    if irotry < 0:
        jetset(c, 1, 11, 12, 13, 14)
    if irotrz > 0:
        jetset(c, 1, 18, 19, 22, 23)
    if irotrz < 0:
        jetset(c, 1, 17, 20, 21, 24)
    if c.emy > 0:
        jetset(c, 1, 17, 18, 23, 24)
    if c.emy < 0:
        jetset(c, 1, 19, 20, 21, 22)
    if c.emz > 0:
        jetset(c, 1, 10, 11, 14, 16)
    if c.emz < 0:
        jetset(c, 1, 9, 12, 13, 15)
    # Four for each translation
    if c.eax > 0:
        jetset(c, 1, 1, 2, 3, 4)
    if c.eax < 0:
        jetset(c, 1, 5, 6, 7, 8)
    if c.eay > 0:
        jetset(c, 1, 9, 10, 11, 12)
    if c.eay < 0:
        jetset(c, 1, 13, 14, 15, 16)
    if c.eaz > 0:
        jetset(c, 1, 17, 18, 19, 20)
    if c.eaz < 0:
        jetset(c, 1, 21, 22, 23, 24)
    # Shut the pairs that only push against each other
    cancel(c, 9, 14)
    cancel(c, 10, 13)
    cancel(c, 11, 15)
    cancel(c, 12, 16)
    cancel(c, 17, 22)
    cancel(c, 18, 21)
    cancel(c, 19, 24)
    cancel(c, 20, 23)
    # Roll, pitch and Z together leave one Z jet on. Add three to it
    if irotrz != 0 and c.emy != 0 and c.eaz != 0:
        for k in range(8):
            if c.jet[16 + k] > 0:
                jetset(c, 1, 17 + k, JMORE[0, k], JMORE[1, k], JMORE[2, k])
                break
    # On request, halve a rotation that has its jets to itself
    if c.i2[0] > 0:
        if irotry != 0 and c.eay == 0 and c.emz == 0:
            jetset(c, 0, 10, 11, 13, 15)
        if irotrz != 0 and c.eaz == 0 and c.emy == 0:
            jetset(c, 0, 18, 20, 21, 23)
    if c.i2[1] > 0:
        if c.emy != 0 and c.eaz == 0 and irotrz == 0:
            jetset(c, 0, 17, 20, 22, 23)
    if c.i2[2] > 0:
        if c.emz != 0 and c.eay == 0 and irotry == 0:
            jetset(c, 0, 11, 12, 15, 16)


@routine
def jetset(c: Common, on: Integer, n1: Integer, n2: Integer, n3: Integer, n4: Integer) -> None:
    """Set four jets to ON, which is 1 or 0.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    c.jet[n1 - 1] = on
    c.jet[n2 - 1] = on
    c.jet[n3 - 1] = on
    c.jet[n4 - 1] = on


@routine
def cancel(c: Common, n1: Integer, n2: Integer) -> None:
    """Shut jets N1 and N2 if both are on.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    if c.jet[n1 - 1] > 0 and c.jet[n2 - 1] > 0:
        c.jet[n1 - 1] = 0
        c.jet[n2 - 1] = 0


@routine
def jetdmp(c: Common) -> None:
    """Turn on the jets that are meant to damp the body rates.

    JDAMP has up to six jets for each of the 27 cases.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    # Rates in deg/s
    cx = c.wvx2a * c.rtd
    cy = c.wvy2a * c.rtd
    cz = c.wvz2a * c.rtd
    c.emx = -iover(cx, c.wxdb)
    # Fixed: ask the normal selection for a moment against each rate
    if c.fxdamp:
        c.emy = -iover(cy, c.wydb)
        c.emz = -iover(cz, c.wzdb)
        c.eax = 0
        c.eay = 0
        c.eaz = 0
        jetsel(c)
        return
    # As listed: pitch goes to EAZ and yaw to EAY, with WXDB for WZDB
    c.eaz = -iover(cy, c.wydb)
    c.eay = 0
    if cz > c.wzdb:
        c.eay = 1
    if cz < -c.wxdb:
        c.eay = -1
    # Look the case up, in a table that does not fit these jets
    j = 9 * (1 + c.emx) + 3 * (1 + c.eaz) + (1 + c.eay)
    for i in range(6):
        if JDAMP[i, j] != 0:
            c.jet[JDAMP[i, j] - 1] = 1


@routine
def jetbad(c: Common) -> None:
    """Overrule the choice for a side that is shut, or for failed jets.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    # Side A shut, or else side B
    if c.isda != 0:
        for i in range(12):
            c.jet[ISIDEA[i] - 1] = 0
    elif c.isdb != 0:
        for i in range(12):
            c.jet[ISIDEB[i] - 1] = 0
    else:
        # Or else up to three jets stuck on, and three stuck off
        for i in range(3):
            if c.ijons[i] != 0:
                stuck(c, 1, c.ijeton[i])
            if c.ijofs[i] != 0:
                stuck(c, 0, c.ijetof[i])


@routine
def stuck(c: Common, on: Integer, n: Integer) -> None:
    """Set jet N to ON, which is 1 or 0. An N of 0 names no jet.

    CR-179147, appendix 2, from LOGIC; excerpt.
    """
    # Guard: there are 24 jets
    if n < 0 or n > 24:
        c.ierr = EJET
    elif n != 0:
        c.jet[n - 1] = on
