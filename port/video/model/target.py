"""The target: a cylinder along its X axis, tumbling at a constant rate."""

from ...fortran import routine, sqrt
from ...vectors import Vec, X, across, dot, norm, scale, sub, vec
from .quaternions import DEGREE, Quat, product, quat, turn
from .state import Model

DEGREE_AN_HOUR = DEGREE / 3600.0


@routine
def trgatt(m: Model, t: float) -> Quat:
    """Its attitude at a time."""
    return product(quat(m.qt0, 0), turn(vec(m.tumble, 0), m.rate * DEGREE_AN_HOUR * t))


@routine
def body_rate(m: Model) -> Vec:
    return scale(m.rate * DEGREE_AN_HOUR, vec(m.tumble, 0))


@routine
def clearance(m: Model, point: Vec) -> float:
    """From a point in its frame to its surface; zero inside."""
    beyond_end = max(abs(point[0]) - 0.5 * m.length, 0.0)
    beyond_side = max(norm(across(point, X)) - 0.5 * m.diameter, 0.0)
    return sqrt(beyond_end * beyond_end + beyond_side * beyond_side)


@routine
def hides(m: Model, a: Vec, b: Vec) -> bool:
    """Whether it stands between two points in its frame."""
    path, half = sub(b, a), 0.5 * m.length
    # The fractions of the path at which it comes between the planes of the ends, and leaves
    enters, leaves = 0.0, 1.0
    if path[0] != 0.0:
        rear, front = (-half - a[0]) / path[0], (half - a[0]) / path[0]
        enters, leaves = max(min(rear, front), 0.0), min(max(rear, front), 1.0)
    elif abs(a[0]) >= half:
        return False
    if enters >= leaves:
        return False
    # Its nearest approach to the axis, within that stretch
    start, sideways = across(a, X), across(path, X)
    span = dot(sideways, sideways)
    nearest = min(max(-dot(start, sideways) / span, enters), leaves) if span > 0.0 else enters
    return norm(sub(start, scale(-nearest, sideways))) < 0.5 * m.diameter
