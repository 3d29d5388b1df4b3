"""The chaser's true motion relative to the target, in a frame that does not rotate."""

from ...fortran import Real8s, cos, f8, local, routine, sin
from ...vectors import Vec, add, dot, over, put, scale, sub, vec
from .quaternions import normalised, product, pure, quat, to_body, to_primary
from .state import ATTITUDE, MASS, MOMENTUM, POSITION, VELOCITY, Model

# For each stage of the classical Runge-Kutta method: how far into the step it looks, and its weight
_STAGES = ((0.0, 1.0 / 6.0), (0.5, 1.0 / 3.0), (0.5, 1.0 / 3.0), (1.0, 1.0 / 6.0))


@routine
def chaser_inertia(m: Model, mass: float) -> Vec:
    """Principal moments: those of the empty vehicle, and of the fuel that is left."""
    return add(vec(m.inercv, 0), scale(mass - m.mempty, vec(m.fuldis, 0)))


@routine
def chaser_rate(m: Model, state: Real8s) -> Vec:
    """Angular velocity in its own frame."""
    momentum = to_body(quat(state, ATTITUDE), vec(state, MOMENTUM))
    return over(momentum, chaser_inertia(m, state[MASS]))


@routine
def gravity_gradient(m: Model, position: Vec, t: float) -> Vec:
    """The orbit lies in the X-Z plane, and the vertical starts along X."""
    up = (cos(m.omega * t), 0.0, sin(m.omega * t))
    return scale(m.omega * m.omega, sub(scale(3.0 * dot(position, up), up), position))


@routine
def proptr(m: Model, step: float, force: Vec, torque: Vec, flow: float) -> None:
    """Advance STATE and T, under a steady force and torque in the chaser's frame."""
    trial, rates, mean = local(f8, 14), local(f8, 14), local(f8, 14)
    for ahead, weight in _STAGES:
        for i in range(14):
            trial[i] = m.state[i] + ahead * step * rates[i]
        q = quat(trial, ATTITUDE)
        gravity = gravity_gradient(m, vec(trial, POSITION), m.t + ahead * step)
        put(rates, POSITION, vec(trial, VELOCITY))
        put(rates, VELOCITY, add(gravity, to_primary(q, scale(1.0 / trial[MASS], force))))
        put(rates, MOMENTUM, to_primary(q, torque))
        put(rates, ATTITUDE, product(q, pure(scale(0.5, chaser_rate(m, trial)))))
        rates[MASS] = -flow
        for i in range(14):
            mean[i] += weight * rates[i]
    for i in range(14):
        m.state[i] += step * mean[i]
    put(m.state, ATTITUDE, normalised(quat(m.state, ATTITUDE)))
    m.t += step
