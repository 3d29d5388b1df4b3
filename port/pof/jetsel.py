"""The autopilot's choice of jets."""

from numpy import trunc

from ..fortran import Integer, Integers, Real4s, f4, local, routine
from .common import Common


@routine
def jetselect(c: Common, init: Integer, rjcmd: Real4s, jeton: Integers, dwrcs: Real4s) -> None:
    """Choose up to three jets for RJCMD, and the rate DWRCS they add.

    The listing spells it JET SELECT, which FORTRAN reads alike.
    NAS8-36101, DPOF3CE.FOR; completed.
    """
    val = local(f4, 6)
    if init == 0:
        return
    for i in range(6):
        jeton[i] = 0
    # Constants
    if init < 0:
        c.mrepeat = f4(5.0)
        c.thresh2 = f4(0.5)
        c.thresh3 = f4(0.4)
        for k in range(3):
            c.orjcmd[k] = f4(0.0)
        c.kjsl = f4(0.0)
        return
    # The last choice stands until it is old, or the command changes
    choose = c.kjsl == c.mrepeat
    fire = False
    for k in range(3):
        if trunc(rjcmd[k]) != c.orjcmd[k]:
            choose = True
        if abs(rjcmd[k]) == f4(1.0):
            fire = True
    if not choose:
        c.kjsl = c.kjsl + f4(1.0)
        for i in range(6):
            jeton[i] = c.ojeton[i]
        return
    if fire:
        # How much each jet does for the command
        for i in range(6):
            val[i] = f4(0.0)
            for k in range(3):
                val[i] = val[i] + rjcmd[k] * c.anginc[i, k]
        # The best jet
        q = -1
        valx = f4(0.0)
        for i in range(6):
            if val[i] > valx:
                valx = val[i]
                q = i
        # The next best, if it does enough
        r = -1
        valy = f4(0.0)
        for i in range(6):
            if i != q and val[i] > c.thresh2 * valx and val[i] > valy:
                valy = val[i]
                r = i
        # And a third, only after a second
        s = -1
        valz = f4(0.0)
        for i in range(6):
            if r != -1 and i != q and i != r and val[i] > c.thresh3 * valx and val[i] > valz:
                valz = val[i]
                s = i
        # Guard: there may be no jet that helps
        if q != -1:
            jeton[q] = 1
        if r != -1:
            jeton[r] = 1
        if s != -1:
            jeton[s] = 1
    # The rate that they add in a pass
    for k in range(3):
        dwrcs[k] = f4(0.0)
        for i in range(6):
            if jeton[i] == 1:
                dwrcs[k] = dwrcs[k] + c.anginc[i, k]
    # Remember the choice
    c.kjsl = f4(0.0)
    for k in range(3):
        c.orjcmd[k] = trunc(rjcmd[k])
    for i in range(6):
        c.ojeton[i] = jeton[i]
