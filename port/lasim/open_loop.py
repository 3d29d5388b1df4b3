"""A cycle under a host's control law, in place of the telescope's and the spacecraft's.

The inner loops stay: the transfer lens, the gyros' steering and the prisms. The sensors are read at
the end of a cycle, so that the host finds them ready for the next.
"""

from ..fortran import routine
from .common import Common
from .constants import PSI1
from .filters import limit, respond
from .lasim import fly_cycle
from .spacecraft import resolver
from .telescope import read_telescope


@routine
def opncyc(c: Common) -> None:
    """Run one cycle of HC seconds on TCMD and MCMD, after LASINI and READ_SENSORS.

    68-K10-0006, section 2; derived.
    """
    for k in range(2):
        c.torque[PSI1 - k] = limit(c.tcmd[k], c.mtmax)
    for k in range(3):
        c.demand[k] = limit(c.mcmd[k], c.cmgclm)
        c.hcmd[k] = respond(c.hcmd_filter, c.hcmd_past, k, c.demand[k])
    fly_cycle(c)
    read_sensors(c)


@routine
def read_sensors(c: Common) -> None:
    """Give the host the readings that the built-in laws would get in the coming cycle.

    68-K10-0006, Tables 2.1-4 and 2.4-2; derived.
    """
    read_telescope(c)
    for k in range(2):
        c.resolved[k] = resolver(c, k)
