"""The attitude of the telescope and of the body."""

from ..fortran import Real8s, cos, routine, sin
from ..vectors import Vec, add, add_scaled, cross, row, scale, store_row, turn_x, turn_y, unit, vec
from .common import Common
from .constants import ARCMIN, PSI1, PSI2


@routine
def aim_telescope(c: Common) -> None:
    """Start T2I at OFFSET from the line of sight.

    68-K10-0006, Table 2.6-2; derived.
    """
    z = unit(vec(c.sight))
    x = unit(cross(z, vec(c.vel)))
    y = cross(z, x)
    pitch, yaw = c.offset[0] * ARCMIN, c.offset[1] * ARCMIN
    for i in range(3):
        yawed = turn_y((x[i], y[i], z[i]), sin(yaw), cos(yaw))
        store_row(c.t2i, i, turn_x(yawed, sin(pitch), cos(pitch)))


@routine
def telescope_rate(angle: Real8s, rate: Real8s) -> Vec:
    """The telescope's inertial rate, in its own frame.

    68-K10-0006, Table 2.1-6; derived.
    """
    outer, inner = angle[PSI1], angle[PSI2]
    ring = turn_x((rate[0] + rate[PSI1], rate[1], rate[2]), -sin(outer), cos(outer))
    return turn_y((ring[0], ring[1] + rate[PSI2], ring[2]), -sin(inner), cos(inner))


@routine
def turn_telescope(c: Common, rate: Vec) -> None:
    """Advance T2I by a Runge-Kutta step at a constant rate.

    68-K10-0006, Table 2.6-1; derived.
    """
    for i in range(3):
        start = row(c.t2i, i)
        k1 = cross(start, rate)
        k2 = cross(add_scaled(start, c.hc / 2.0, k1), rate)
        k3 = cross(add_scaled(start, c.hc / 2.0, k2), rate)
        k4 = cross(add_scaled(start, c.hc, k3), rate)
        slope = scale(1.0 / 6.0, add_scaled(add(k1, k4), 2.0, add(k2, k3)))
        store_row(c.dt2i, i, k1)
        store_row(c.t2i, i, add_scaled(start, c.hc, slope))


@routine
def orient_body(c: Common) -> None:
    """Find B2I from T2I and the gimbal angles.

    68-K10-0006, section 2.6.1.2; derived.
    """
    s1, c1 = sin(c.angle[PSI1]), cos(c.angle[PSI1])
    s2, c2 = sin(c.angle[PSI2]), cos(c.angle[PSI2])
    for i in range(3):
        store_row(c.b2i, i, turn_x(turn_y(row(c.t2i, i), s2, c2), s1, c1))
