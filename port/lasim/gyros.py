"""Steering the three control moment gyros.

At null, gyro K spins about body axis K. Its outer gimbal is on the next axis, and its inner
gimbal on the one after. So in axes taken in that order, outer, inner and spin, all three are alike.
"""

from ..fortran import Real8s, cos, routine, sin
from ..vectors import Vec, add_scaled, store, turn_x, turn_y
from .common import Common
from .constants import GYROS
from .filters import first_order, limit, respond, settle

# The report's degrees in a radian
_DEGREES = 57.3


@routine
def mounted(array: Real8s, k: int) -> Vec:
    """A body vector along the outer, inner and spin axes of a mount on axis K.

    68-K10-0006, section 2.1.1.1.1; derived.
    """
    return array[(k + 1) % 3], array[(k + 2) % 3], array[k]


@routine
def sum_momentum(c: Common) -> None:
    """Add up the rotors' momentum HACT, in the body frame.

    68-K10-0006, Table 2.1-4; derived.
    """
    store(c.hact, (0.0, 0.0, 0.0))
    for k in range(3):
        beta, alpha = c.angle[GYROS + 2 * k], c.angle[GYROS + 2 * k + 1]
        h = turn_x(turn_y((0.0, 0.0, c.hcmg[k]), sin(beta), cos(beta)), sin(alpha), cos(alpha))
        for i in range(3):
            c.hact[(k + 1 + i) % 3] += h[i]


@routine
def start_gyros(c: Common) -> None:
    """Design the gimbal rate loops, and start them at rest.

    68-K10-0006, Tables 2.1-1 and 2.1-2; derived.
    """
    first_order(c.outer_filter, c.kwta, c.kwta * c.tau3, c.tau4, c.hc)
    first_order(c.inner_filter, c.kwtb, c.kwtb * c.tau3, c.tau4, c.hc)
    for k in range(3):
        settle(c.outer_past, k, 0.0, 0.0)
        settle(c.inner_past, k, 0.0, 0.0)
        c.last_rate[0, k] = c.last_rate[1, k] = 0.0
    sum_momentum(c)


@routine
def steer_gyros(c: Common) -> None:
    """Set the six gimbal motors' torques so as to bring HACT to HCMD.

    68-K10-0006, Table 2.1-4; derived.
    """
    for k in range(3):
        inner, outer = GYROS + 2 * k, GYROS + 2 * k + 1
        # Each gimbal is asked to swing its rotor's momentum towards what is lacking
        lack = add_scaled(mounted(c.hcmd, k), -1.0, mounted(c.hact, k))
        lack = turn_x(lack, -sin(c.angle[outer]), cos(c.angle[outer]))
        lack = turn_y(lack, -sin(c.angle[inner]), cos(c.angle[inner]))
        outer_error = limit(-_DEGREES * c.ksl * lack[1], c.ratmax) - c.gcmg2 * c.rate[outer]
        inner_error = limit(_DEGREES * c.ksl * lack[0], c.ratmax) - c.gcmg2 * c.rate[inner]
        # The cross feed offsets the gyroscopic torque of the other gimbal's rate, a cycle late
        outer_drive = respond(c.outer_filter, c.outer_past, k, outer_error)
        inner_drive = respond(c.inner_filter, c.inner_past, k, inner_error)
        c.torque[outer] = c.gcmg3 * limit(outer_drive + c.gcc * c.last_rate[0, k], c.motmax)
        c.torque[inner] = c.gcmg3 * limit(inner_drive - c.gcc * c.last_rate[1, k], c.motmax)
        c.last_rate[0, k], c.last_rate[1, k] = c.rate[inner], c.rate[outer]
