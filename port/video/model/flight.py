"""One cycle of a docking: `fly` comes before MPROVE's turn, and `navigate` after it."""

from math import ceil

from ...fortran import f8, local, routine, sqrt
from ...vectors import AXES, ZERO, add, dot, norm, put, scale, sub, vec
from ..common import Common
from .camera import choose_lens, flash
from .chaser import proptr
from .contact import dokchk
from .control import steer
from .kalman import variance_along
from .navigator import aid_range, correct, predict, set_goals
from .noise import normal
from .quaternions import DEGREE, between, product, pure, quat, to_primary
from .state import ATTITUDE, MASS, POSITION, SPIN, THRUSTERS, VELOCITY, Model
from .target import body_rate, trgatt

STEPMX = 0.2  # the longest step of the true motion, s
STANDARD_GRAVITY = 9.80665


@routine
def fly(c: Common, m: Model) -> None:
    """Steer, move for a cycle, carry the estimates along, and take the next frame."""
    put(m.qc, 0, quat(m.state, ATTITUDE))
    set_goals(m)
    steer(m)
    fire(c, m)


@routine
def fire(c: Common, m: Model) -> None:
    """All of `fly` that follows the choice of pulses, ONTIME."""
    for k in range(THRUSTERS):
        put(m.pulses, 3 * k, scale(m.ontime[k] / m.state[MASS], vec(m.forces, 3 * k)))
    move(m)
    predict(m, quat(m.state, ATTITUDE))
    choose_lens(c, m, aid_range(c, m))
    flash(c, m)


@routine
def navigate(c: Common, m: Model) -> None:
    """Take in the frame, and see how near the truth that leaves the estimates."""
    correct(c, m)
    score(m)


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
