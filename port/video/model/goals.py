"""Where to point and where to go (CR-170969, section VI)."""

from math import pi

from ...fortran import acos, atan2, cos, routine, sin, sqrt
from ...vectors import Vec, X, Y, Z, across, add, dot, norm, scale, sub, unit, vec
from .attitude_filter import attitude_after, quaternion_rate
from .quaternions import DEGREE, Quat, between, normalised, plus, product, quat, to_body, to_primary
from .state import POSITION, VELOCITY, Onboard

# Docked, the chaser is turned half round about the target's Z axis
_MATED: Quat = (0.0, 0.0, 1.0, 0.0)

# The least that a detour's goal leads the chaser round the circle; assumed
_STRIDE = 30.0 * DEGREE


@routine
def misalignment(qc: Quat, qt: Quat) -> float:
    """The angle of the one turn that would mate the two attitudes, roll included."""
    return norm(between(product(qt, _MATED), qc))


@routine
def rpy(m: Onboard, qc: Quat) -> Vec:
    """Roll, pitch and yaw errors, for where things will be in a cycle: equations 39 to 42."""
    position = add(vec(m.estate, POSITION), scale(m.cycle, vec(m.estate, VELOCITY)))
    qt = normalised(plus(quat(m.esta, 0), m.cycle, quaternion_rate(m, quat(m.esta, 0))))
    p = to_body(qc, sub(to_primary(qt, scale(m.hdt, X)), position))
    r = to_body(qc, to_primary(qt, scale(-1.0, Y)))
    # The report's arc tangents of ratios, extended so that no half turn passes for no error
    pitch, yaw = aim_errors(p)
    return atan2(-r[2], r[1]), pitch, yaw


@routine
def aim_errors(p: Vec) -> tuple[float, float]:
    """Pitch and yaw errors, for the aim along a vector in the chaser's frame."""
    return atan2(p[2], abs(p[0])), atan2(-p[1], p[0])


@routine
def look_ahead(m: Onboard) -> float:
    return min(m.lead * norm(vec(m.estate, POSITION)), m.maxlead)


@routine
def doubt(m: Onboard) -> float:
    """The margin for the error of the position: two sigma, except close in."""
    if norm(vec(m.estate, POSITION)) <= m.near:
        return 0.0
    return 2.0 * sqrt(m.p[0, 0] + m.p[1, 1] + m.p[2, 2])


@routine
def setgol(m: Onboard, qc: Quat) -> Vec:
    """The point on the coming docking axis that clears both fixtures and both margins.

    The report gives only the limits of the margin for misalignment. Its shape is assumed.
    """
    sine = sin(min(misalignment(qc, quat(m.esta, 0)), 0.5 * pi))
    distance = m.hdt + m.hdc + doubt(m) + m.margin * sine * sine
    return to_primary(attitude_after(m, look_ahead(m)), scale(distance, X))


@routine
def modgol(m: Onboard, goal: Vec) -> tuple[Vec, bool]:
    """The goal, or a point on the shorter way round if the path would graze the target; and which.

    The way round is the circle through the goal, or at the distance CLEAR if that is greater.
    """
    position = vec(m.estate, POSITION)
    safe = m.clear + doubt(m)
    if dot(position, goal) >= 0.0 or norm(across(position, unit(sub(goal, position)))) >= safe:
        return goal, False
    return way_round(position, goal, max(norm(goal), safe)), True


@routine
def way_round(position: Vec, towards: Vec, radius: float) -> Vec:
    """The next point on a circle about the target, going round on the side of `towards`."""
    outward = unit(position)
    onward = across(towards, outward)
    if norm(onward) < 1e-6:
        # Dead astern, every way round is as short
        onward = across(Y if abs(outward[1]) < 0.5 else Z, outward)
    # Make for the tangent point from afar, and keep ahead once on the circle
    angle = max(acos(min(radius / norm(position), 1.0)), _STRIDE)
    return scale(radius, add(scale(cos(angle), outward), scale(sin(angle), unit(onward))))
