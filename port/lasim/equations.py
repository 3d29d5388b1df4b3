"""The eleven equations of motion, A ACCEL = B.

The first three rows are the rate of the whole vehicle's angular momentum. Each of the others is
the torque about one gimbal's axis.
"""

from ..fortran import cos, f8, local, routine, sin
from ..vectors import (
    Vec,
    X,
    Y,
    Z,
    add,
    add_scaled,
    cross,
    dot,
    each,
    row,
    scale,
    store_row,
    times,
    turn_x,
    turn_y,
    vec,
)
from .common import Common
from .constants import GYROS, PSI1, PSI2
from .gyros import mounted


@routine
def form_equations(c: Common) -> None:
    """Fill A and B from ANGLE, RATE and TORQUE.

    68-K10-0006, equation 2.1-46; derived.
    """
    for j in range(11):
        c.b[j] = c.torque[j]
        for i in range(11):
            c.a[i, j] = 0.0
    # The rigid body
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        c.a[i, i] = c.ibody[i]
        c.a[j, k] = c.a[k, j] = -c.iprod[i]
    w = vec(c.rate)
    gyroscopic = cross(w, times(c.a, w))
    for i in range(3):
        c.b[i] -= gyroscopic[i]
    for k in range(3):
        add_mount(c, k, GYROS + 2 * k, vec(c.iouter), vec(c.iinner), c.hcmg[k], c.jmr)
    # The telescope is mounted as the third gyro is, but on springs, with no rotor and no gears
    add_mount(c, 2, PSI2, vec(c.iring), vec(c.itel), 0.0, 0.0)
    c.b[PSI2] -= c.kf * c.angle[PSI2]
    c.b[PSI1] -= c.kf * c.angle[PSI1]
    add_offset_mass(c)


@routine
def add_mount(
    c: Common, k: int, inner: int, ring: Vec, core: Vec, spin: float, motor: float
) -> None:
    """Add a pair of gimbals on body axis K, whose inner angle is ANGLE[INNER].

    RING and CORE are the inertias of the outer gimbal and of all that the inner one carries.
    SPIN is the rotor's momentum, and MOTOR the inertia of each geared motor about its shaft.

    68-K10-0006, equations 2.1-27 to 2.1-39, Tables 2.1-5 to 2.1-7; derived.
    """
    outer = inner + 1
    sa, ca = sin(c.angle[outer]), cos(c.angle[outer])
    sb, cb = sin(c.angle[inner]), cos(c.angle[inner])
    alpha_rate, beta_rate = c.rate[outer], c.rate[inner]
    geared = c.ng * motor

    # Each gimbal's rate in its own frame, and how that changes when ACCEL is zero
    w = mounted(c.rate, k)
    w_ring = turn_x(add_scaled(w, alpha_rate, X), -sa, ca)
    w_core = turn_y(add_scaled(w_ring, beta_rate, Y), -sb, cb)
    dw_ring = scale(alpha_rate, cross(w_ring, X))
    dw_core = add_scaled(turn_y(dw_ring, -sb, cb), beta_rate, cross(w_core, Y))

    # The torques that this takes, from the rotor outwards. Each motor rides on what it pushes from
    on_core = add(each(core, dw_core), cross(w_core, add_scaled(each(core, w_core), spin, Z)))
    h_ring = add_scaled(each(ring, w_ring), motor * w_ring[1] + geared * beta_rate, Y)
    on_ring = add(add_scaled(each(ring, dw_ring), motor * dw_ring[1], Y), cross(w_ring, h_ring))
    on_ring = add(on_ring, turn_y(on_core, sb, cb))
    on_body = add_scaled(turn_x(on_ring, sa, ca), motor * w[0] + geared * alpha_rate, cross(w, X))
    c.b[inner] -= on_core[1] + geared * dw_ring[1]
    c.b[outer] -= on_ring[0]

    # The inertia of all that the outer gimbal turns, in its frame
    xx = ring[0] + core[0] * cb * cb + core[2] * sb * sb
    yy = ring[1] + core[1] + motor
    zz = ring[2] + core[0] * sb * sb + core[2] * cb * cb
    xz = (core[2] - core[0]) * sb * cb
    c.a[inner, inner] += core[1] + c.ng * geared
    c.a[outer, outer] += xx + c.ng * geared
    with_inner = turn_x((0.0, core[1] + geared, 0.0), sa, ca)
    with_outer = turn_x((xx + geared, 0.0, xz), sa, ca)
    with_body = (
        turn_x((xx + motor, 0.0, xz), sa, ca),
        turn_x((-sa * xz, ca * yy, -sa * zz), sa, ca),
        turn_x((ca * xz, sa * yy, ca * zz), sa, ca),
    )
    for i in range(3):
        axis = (k + 1 + i) % 3
        c.b[axis] -= on_body[i]
        c.a[axis, inner] = c.a[inner, axis] = with_inner[i]
        c.a[axis, outer] = c.a[outer, axis] = with_outer[i]
        for j in range(3):
            c.a[axis, (k + 1 + j) % 3] += with_body[i][j]


@routine
def add_offset_mass(c: Common) -> None:
    """Add the telescope's mass, which lies DELTA along its axis from the hinge.

    68-K10-0006, equations 2.1-37 and 2.1-42 to 2.1-45; derived.
    """
    s1, c1 = sin(c.angle[PSI1]), cos(c.angle[PSI1])
    pivot = turn_x(Y, s1, c1)
    arm = turn_x(turn_y((0.0, 0.0, c.delta), sin(c.angle[PSI2]), cos(c.angle[PSI2])), s1, c1)
    hinge = vec(c.hinge)

    # When ACCEL is zero: the hinge's acceleration, and that of the mass about the hinge
    w = vec(c.rate)
    w_ring = add_scaled(w, c.rate[PSI1], X)
    w_core = add_scaled(w_ring, c.rate[PSI2], pivot)
    dw_core = add_scaled(scale(c.rate[PSI1], cross(w, X)), c.rate[PSI2], cross(w_ring, pivot))
    carried = cross(w, cross(w, hinge))
    swung = add(cross(dw_core, arm), cross(w_core, cross(w_core, arm)))

    # The mass's velocity for a unit of each of five rates: about the hinge, and in all
    places = (0, 1, 2, PSI2, PSI1)
    about, whole = local(f8, 5, 3), local(f8, 5, 3)
    for i, axis in enumerate((X, Y, Z, pivot, X)):
        store_row(about, i, cross(axis, arm))
        store_row(whole, i, cross(axis, add(hinge, arm) if i < 3 else arm))

    for i in range(5):
        if i < 3 or c.fxhinge:
            against, velocities, bias = c.mbody, whole, add(carried, swung)
        else:
            # The report's gimbal equations take the hinge to pass no force
            against, velocities, bias = c.mring, about, swung
        momentum = scale(c.mtel * against / (c.mtel + against), row(whole, i))
        c.b[places[i]] -= dot(momentum, bias)
        for j in range(5):
            c.a[places[i], places[j]] += dot(momentum, row(velocities, j))
