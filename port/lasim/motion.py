"""Solving and integrating the equations of motion."""

from math import pi

from ..fortran import f8, local, routine, sin
from ..vectors import add, add_scaled, cross, dot, row, scale, store, store_row, vec
from .attitude import orient_body, telescope_rate, turn_telescope
from .common import Common
from .constants import EDIVERGED
from .equations import form_equations
from .gyros import sum_momentum

# No part of this vehicle turns so fast unless the integration has failed
_RUNAWAY = 1000.0  # rad/s


@routine
def solve_reduced(c: Common) -> None:
    """Find ACCEL by eliminating the eight gimbals, which leaves three equations for the body.

    68-K10-0006, equations 2.1-47 and 2.1-48; derived.
    """
    # No gimbal's row holds another gimbal's acceleration, so each comes out alone
    reduced, net = local(f8, 3, 3), local(f8, 3)
    for i in range(3):
        inertia, net[i] = row(c.a, i), c.b[i]
        for k in range(3, 11):
            share = c.a[i, k] / c.a[k, k]
            inertia = add_scaled(inertia, -share, row(c.a, k))
            net[i] -= share * c.b[k]
        store_row(reduced, i, inertia)
    # Cramer's rule
    x, y, z = row(reduced, 0), row(reduced, 1), row(reduced, 2)
    yz = cross(y, z)
    body = add_scaled(add_scaled(scale(net[0], yz), net[1], cross(z, x)), net[2], cross(x, y))
    body = scale(1.0 / dot(x, yz), body)
    store(c.accel, body)
    for k in range(3, 11):
        c.accel[k] = (c.b[k] - dot(row(c.a, k), body)) / c.a[k, k]


@routine
def disturb(c: Common) -> None:
    """Set the outside torque to its value at the middle of the coming cycle.

    68-K10-0006, section 3.3.3; derived.
    """
    wave = sin(2.0 * pi * c.freq * (c.time + c.hc / 2.0))
    store(c.torque, add_scaled(vec(c.mext), wave, vec(c.amp)))


@routine
def move(c: Common) -> None:
    """Advance every angle, rate and attitude by one cycle, with TORQUE held.

    The report does not name its method for the angles and rates. This is classical Runge-Kutta.

    68-K10-0006, Tables 2.1-5 to 2.1-7; derived.
    """
    before = telescope_rate(c.angle, c.rate)
    start, total = local(f8, 11, 2), local(f8, 11, 2)
    for i in range(11):
        start[i, 0], start[i, 1] = c.angle[i], c.rate[i]
    # Each stage has its weight, and says how far on the next one looks
    for weight, reach in ((1.0, 0.5), (2.0, 0.5), (2.0, 1.0), (1.0, 0.0)):
        form_equations(c)
        solve_reduced(c)
        for i in range(11):
            total[i, 0] += weight * c.rate[i]
            total[i, 1] += weight * c.accel[i]
            c.angle[i] = start[i, 0] + reach * c.hc * c.rate[i]
            c.rate[i] = start[i, 1] + reach * c.hc * c.accel[i]
    for i in range(11):
        c.angle[i] += c.hc / 6.0 * total[i, 0]
        c.rate[i] += c.hc / 6.0 * total[i, 1]
        if not abs(c.rate[i]) < _RUNAWAY:
            c.ierr = EDIVERGED
    turn_telescope(c, scale(0.5, add(before, telescope_rate(c.angle, c.rate))))
    orient_body(c)
    sum_momentum(c)
