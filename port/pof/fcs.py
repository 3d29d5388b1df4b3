"""The orbiter's vernier autopilot."""

from ..fortran import Integer, Integers, Real4s, routine
from .common import Common
from .jetsel import jetselect
from .ophpl import ophpl
from .statest import statest


@routine
def fcs(c: Common, init: Integer, desatt: Real4s, jeton: Integers) -> None:
    """The vernier autopilot: choose the jets JETON to reach DESATT.

    Here and in its parts, a negative INIT sets the constants, zero
    sets the state, and a positive INIT runs one pass.
    NAS8-36101, DPOF3CE.FOR; listed.
    """
    # Estimate attitude, rate and the acceleration not due to jets
    statest(c, init, c.dwrcs, c.attitude, c.ratest, c.udacc)
    if init > 0:
        for iax in range(3):
            c.ae[iax] = c.attitude[iax] - desatt[iax]
            c.we[iax] = c.ratest[iax]
    # Turn the errors into a command for each axis, and that into jets
    ophpl(c, init, c.ae, c.we, c.udacc, c.rjcmd)
    if c.ierr != 0:
        return
    jetselect(c, init, c.rjcmd, jeton, c.dwrcs)
