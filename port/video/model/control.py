"""The control law. The report's is lost, so all of this is assumed.

Each error sets a wanted rate, slow enough to stop from. The thrusters then close on that rate.
"""

from ...fortran import routine, sqrt
from ...vectors import Vec, add, cross, norm, scale, sub, unit, vec
from .attitude_filter import estimated_rate
from .chaser import chaser_inertia, chaser_rate
from .goals import look_ahead
from .quaternions import DEGREE, quat, to_body, to_primary
from .search import lost
from .state import MASS, POSITION, VELOCITY, Model
from .thrusters import select


@routine
def steer(m: Model) -> None:
    """Choose the next cycle's pulses from the goals, the two estimates and the inertial unit."""
    error = sub(_wanted_velocity(m), vec(m.estate, VELOCITY))
    force = to_body(quat(m.qc, 0), scale(m.state[MASS] / m.tau[1], error))
    wanted = _capped(scale(-1.0 / m.tau[2], vec(m.rpyerr, 0)), m.slew * DEGREE)
    x, y, z = scale(1.0 / m.cycle, sub(wanted, chaser_rate(m, m.state)))
    inertia = chaser_inertia(m, m.state[MASS])
    select(m, force, (inertia[0] * x, inertia[1] * y, inertia[2] * z))


@routine
def _wanted_velocity(m: Model) -> Vec:
    position, goal = vec(m.estate, POSITION), vec(m.goal, 0)
    if lost(m) or m.detour:
        return _approach(m, sub(goal, position))
    if not m.follow:
        return sub(_approach(m, sub(goal, position)), scale(m.creep, unit(goal)))
    # Move with the goal. That leaves no lag for the look-ahead to make up, so close in it is taken
    # out again. Creep inwards too, or contact would take for ever
    qt = quat(m.esta, 0)
    sweep = _capped(cross(to_primary(qt, estimated_rate(m, qt)), goal), m.vmax)
    aim = sub(goal, scale(min(look_ahead(m), m.tau[0]), sweep))
    return sub(add(sweep, _approach(m, sub(aim, position))), scale(m.creep, unit(goal)))


@routine
def _approach(m: Model, error: Vec) -> Vec:
    limit = min(m.vmax, sqrt(2.0 * m.brake * norm(error)))
    return _capped(scale(1.0 / m.tau[0], error), limit)


@routine
def _capped(a: Vec, limit: float) -> Vec:
    return scale(limit / norm(a), a) if norm(a) > limit else a
