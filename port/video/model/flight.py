"""One cycle of a docking: `fly` comes before MPROVE's turn, and `navigate` after it."""

from math import ceil

from ...fortran import f8, local, routine, sqrt
from ...vectors import AXES, ZERO, add, dot, norm, put, scale, sub, vec
from ..common import Common
from .attitude_filter import acquire, incrpa, prpesa, surprise
from .camera import choose_lens, flash, measured_attitude, screen
from .chaser import proptr
from .contact import dokchk
from .control import steer
from .guess import aid
from .kalman import variance_along
from .noise import normal
from .position_filter import incorp, propes
from .quaternions import DEGREE, between, normalised, plus, product, pure, quat, to_primary
from .state import ATTITUDE, MASS, POSITION, SPIN, THRUSTERS, VELOCITY, Model
from .target import body_rate, trgatt

STEPMX = 0.2  # the longest step of the true motion, s
STANDARD_GRAVITY = 9.80665


@routine
def fly(c: Common, m: Model) -> None:
    """Steer, move for a cycle, carry the estimates along, and take the next frame."""
    steer(m)
    before, mass = quat(m.state, ATTITUDE), m.state[MASS]
    move(m)
    qc = quat(m.state, ATTITUDE)
    propes(m, normalised(plus(before, 1.0, qc)), mass)
    if m.frames > 0:
        prpesa(m)
    camera = add(vec(m.estate, POSITION), to_primary(qc, vec(c.hc, 0)))
    choose_lens(c, m, norm(sub(to_primary(quat(m.esta, 0), aid(c)[0]), camera)))
    flash(c, m)


@routine
def navigate(c: Common, m: Model) -> None:
    """Give the frame's pose, if it has one, to both filters."""
    screen(c, m)
    if c.valid and m.frames > 0:
        _gate(c, m)
    if c.valid:
        incorp(m, vec(c.cvpos, 0), quat(m.state, ATTITUDE))
        distance = norm(vec(m.estate, POSITION))
        if m.frames == 0 or m.strays > 0:
            acquire(m, measured_attitude(c), distance)
        else:
            incrpa(m, measured_attitude(c), distance)
        m.frames += 1
        m.strays = 0
    m.blind = 0.0 if c.valid else m.blind + m.cycle
    m.maxblind = max(m.maxblind, m.blind)
    score(m)


@routine
def _gate(c: Common, m: Model) -> None:
    """Refuse a pose that the attitude filter cannot explain, unless it is the RESTARTth in a row.

    Assumed. One upside-down pose would give the filter a spin that it never unlearns. But if the
    poses keep disagreeing it is the filter that is wrong, and it starts again from this one.
    """
    stray = surprise(m, measured_attitude(c), norm(vec(m.estate, POSITION))) > m.gate
    m.strays = m.strays + 1 if stray else 0
    if 0 < m.strays < m.restart:
        c.valid = False
        m.refused += 1


@routine
def move(m: Model) -> None:
    """Both vehicles' true motion for a cycle, with each pulse centred in it."""
    strength = local(f8, THRUSTERS)
    for k in range(THRUSTERS):
        if m.ontime[k] > 0.0:
            strength[k] = max(1.0 + m.threrr * normal(m.random), 0.0)
    steps = ceil(m.cycle / STEPMX)
    step = m.cycle / steps
    for n in range(steps):
        # A pulse that covers part of a step is spread over it
        start = n * step - 0.5 * m.cycle
        force, torque, total = ZERO, ZERO, 0.0
        for k in range(THRUSTERS):
            lit = min(start + step, 0.5 * m.ontime[k]) - max(start, -0.5 * m.ontime[k])
            if lit > 0.0 and m.state[MASS] > m.mempty:
                level = strength[k] * lit / step
                force = add(force, scale(level, vec(m.forces, 3 * k)))
                torque = add(torque, scale(level, vec(m.torques, 3 * k)))
                total += level * norm(vec(m.forces, 3 * k))
        proptr(m, step, force, torque, total / (m.isp * STANDARD_GRAVITY))
        m.state[MASS] = max(m.state[MASS], m.mempty)
        put(m.qt, 0, trgatt(m, m.t))
        dokchk(m)


@routine
def score(m: Model) -> None:
    """Record each filter's errors beside its sigmas. Nothing on board reads these."""
    qc, qt, estimate = quat(m.state, ATTITUDE), quat(m.qt, 0), quat(m.esta, 0)
    position = sub(vec(m.estate, POSITION), vec(m.state, POSITION))
    velocity = sub(vec(m.estate, VELOCITY), vec(m.state, VELOCITY))
    angles, rate = between(qt, estimate), body_rate(m)
    for i in range(3):
        axis = to_primary(qc, AXES[i])
        m.errpos[i], m.sigpos[i] = dot(position, axis), sqrt(variance_along(m.p, POSITION, axis))
        m.errvel[i], m.sigvel[i] = dot(velocity, axis), sqrt(variance_along(m.p, VELOCITY, axis))
        m.erratt[i] = angles[i] / DEGREE
        m.sigatt[i] = 2.0 * sqrt(variance_along(m.pa, 0, product(estimate, pure(AXES[i])))) / DEGREE
        axis = to_primary(qt, AXES[i])
        m.errmom[i] = dot(vec(m.esta, SPIN), axis) - m.inertia[i] * rate[i]
        m.sigmom[i] = sqrt(variance_along(m.pa, SPIN, axis))
