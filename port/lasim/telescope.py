"""The control of the telescope's two gimbals."""

from ..fortran import routine
from .attitude import telescope_rate
from .common import Common
from .constants import COARSE, DEGREE, FINE, FOCAL, PSI1
from .filters import first_order, limit, respond, second_order, settle


@routine
def start_telescope(c: Common) -> None:
    """Design the position sensor's lag and the rate gyros, and start them at rest.

    68-K10-0006, Table 2.4-1; derived.
    """
    first_order(c.lag_filter, 1.0, 0.0, c.tlag, c.hc)
    second_order(c.gyro_filter, c.krate / DEGREE, c.wgyro, c.zgyro, c.hc)
    for k in range(2):
        settle(c.lag_past, k, 0.0, 0.0)
        settle(c.gyro_past, k, 0.0, 0.0)


@routine
def read_telescope(c: Common) -> None:
    """Step the position sensor and the rate gyros, giving VPOS and VGYRO.

    The LINEAR sensor is assumed, for the study of section 3.2, whose diagram is lost.

    68-K10-0006, Table 2.4-2; derived.
    """
    rate = telescope_rate(c.angle, c.rate)
    for k in range(2):
        # A beacon towards +Y calls for a turn about -X, and one towards +X for a turn about +Y
        sense = -1.0 if k == 0 else 1.0
        position = 0.0
        if c.linear:
            position = limit(c.kpick * c.los[1 - k] / c.los[2], c.vcoarse)
        elif c.field == FINE:
            position = c.kpick * c.lens[1 - k] / FOCAL
        elif c.field == COARSE:
            position = -c.vcoarse if c.los[1 - k] < 0.0 else c.vcoarse
        c.vpos[k] = respond(c.lag_filter, c.lag_past, k, sense * position)
        c.vgyro[k] = limit(respond(c.gyro_filter, c.gyro_past, k, rate[k]), c.vrate)


@routine
def control_telescope(c: Common) -> None:
    """Set the two gimbal motors' torques from the lit sensor and the rate gyros.

    68-K10-0006, Table 2.4-2; derived.
    """
    read_telescope(c)
    for k in range(2):
        c.torque[PSI1 - k] = limit(2.0 * c.kakm * (c.vpos[k] - c.vgyro[k]), c.mtmax)
