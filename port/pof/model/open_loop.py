"""The plant under a host's control law, in place of the three compensators.

The rest of the report's program still runs: the crew's noise, the orbiter's autopilot, and the
limits and errors of the sensors and motors. So a host's law meets what the report's did.
"""

from ...fortran import f4, f8, local, routine
from ..common import Common
from ..fscont import fscont
from ..senerr import senerr
from .flight import Model, advance, sense


@routine
def obey(c: Common, m: Model) -> None:
    """Make the compensators ask for TCMD, and have the controller put that out in this cycle."""
    sense(c, m)
    # Clear each one's state, and leave its torque one term: its first commanded state
    fscont(c, 0)
    for j in range(16):
        c.efgh1[6, j] = c.efgh2[6, j] = f4(0.0)
    for j in range(10):
        c.efgh3[4, j] = f4(0.0)
    c.efgh1[6, 6] = c.efgh2[6, 6] = c.efgh3[4, 4] = f4(1.0)
    c.xc1[0], c.xc2[0], c.xc3[0] = f4(m.tcmd[0]), f4(m.tcmd[1]), f4(m.tcmd[2])
    # The orbiter's controller would otherwise hold each torque for four cycles
    c.i100 = 4


@routine
def report(c: Common, m: Model) -> None:
    """Fly one period, and read the sensors at its end."""
    advance(c, m)
    measure(c, m)


@routine
def measure(c: Common, m: Model) -> None:
    """Give the host the very readings that the compensators would get in the coming cycle."""
    read, noise = local(f4, 19), local(f4, 26)
    sense(c, m)
    # That cycle is still to draw this noise
    seed = c.iseed
    senerr(c, c.u, read, noise)
    c.iseed = seed
    for k in range(2):
        m.gyro[k] = f8(read[4 * k])
        m.platform[k] = f8(c.u[4 * k + 1])
        m.laser[k] = f8(read[4 * k + 2])
        m.sight[k] = -f8(read[4 * k + 3])
    m.gyro[2] = f8(read[8])
    m.sight[2] = f8(c.u[9] + c.theta[0, 4])
