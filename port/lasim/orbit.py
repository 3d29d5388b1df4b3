"""The orbit generator: the spacecraft, the ground station and the line between them."""

from math import pi

from ..fortran import atan2, cos, routine, sin, sqrt
from ..vectors import Vec, Z, add, add_scaled, cross, dot, norm, scale, store, turn_x, turn_z, vec
from .common import Common
from .constants import DEGREE, EPERIGEE, EREACH


@routine
def place_spacecraft(c: Common) -> None:
    """Find position and velocity, EPOCH seconds after passing over SATLAT and SATLON.

    68-K10-0006, Table 2.7-1; derived.
    """
    e = c.ecc
    si, ci = sin(c.inc * DEGREE), cos(c.inc * DEGREE)
    if abs(c.satlat) > min(c.inc, 180.0 - c.inc):
        c.ierr = EREACH
        return
    if c.sma * (1.0 - e) <= c.ere:
        c.ierr = EPERIGEE
        return
    # The angle from the node to that point, and so the node's longitude
    height = sin(c.satlat * DEGREE)
    along = sqrt(abs(si * si - height * height))
    u = atan2(height, along if c.north else -along)
    node = c.satlon * DEGREE - atan2(ci * sin(u), cos(u))
    # The eccentric anomaly there, and the mean anomaly at the start
    perigee = c.argp * DEGREE
    root = sqrt(1.0 - e * e)
    anomaly = atan2(root * sin(u - perigee), e + cos(u - perigee))
    motion = sqrt(c.mu / c.sma) / c.sma
    anomaly = kepler(anomaly - e * sin(anomaly) + motion * c.epoch, e)
    # In the orbit's plane, with X towards the perigee
    se, ce = sin(anomaly), cos(anomaly)
    position = scale(c.sma, (ce - e, root * se, 0.0))
    velocity = scale(motion * c.sma / (1.0 - e * ce), (-se, root * ce, 0.0))
    for array, v in ((c.pos, position), (c.vel, velocity)):
        tilted = turn_x(turn_z(v, sin(perigee), cos(perigee)), si, ci)
        store(array, turn_z(tilted, sin(node), cos(node)))


@routine
def kepler(mean: float, e: float) -> float:
    """The eccentric anomaly, by Newton's method.

    68-K10-0006, Table 2.7-1; derived.
    """
    mean = atan2(sin(mean), cos(mean))
    # From half a turn it converges for any ellipse
    anomaly = pi if mean > 0.0 else -pi
    for _ in range(30):
        anomaly -= (anomaly - e * sin(anomaly) - mean) / (1.0 - e * cos(anomaly))
    return anomaly


@routine
def gravity(c: Common, position: Vec) -> Vec:
    """The gradient of the potential, with its second to fourth zonal harmonics.

    68-K10-0006, equations 2.7-3 to 2.7-5; derived.
    """
    radius = norm(position)
    s = position[2] / radius
    s2 = s * s
    ratio = c.ere / radius
    j = c.zonal[0] * ratio * ratio
    h = c.zonal[1] * ratio * ratio * ratio
    d = c.zonal[2] * ratio * ratio * ratio * ratio / 7.0
    across = 1.0 + j * (1.0 - 5.0 * s2) + h * s * (3.0 - 7.0 * s2)
    across += d * (3.0 - 42.0 * s2 + 63.0 * s2 * s2)
    polar = 1.0 + j * (3.0 - 5.0 * s2) + h * s * (6.0 - 7.0 * s2)
    polar += d * (15.0 - 70.0 * s2 + 63.0 * s2 * s2)
    pull = (across * position[0], across * position[1], polar * position[2] - 0.6 * h * radius)
    return scale(-c.mu / (radius * radius * radius), pull)


@routine
def cowell(c: Common, step: float) -> None:
    """Advance the orbit by one fourth-order step.

    68-K10-0006, equations 2.7-6 to 2.7-9; derived.
    """
    position, velocity = vec(c.pos), vec(c.vel)
    first = gravity(c, position)
    middle = gravity(c, add_scaled(position, step / 2.0, add_scaled(velocity, step / 4.0, first)))
    last = gravity(c, add_scaled(position, step, add_scaled(velocity, step / 2.0, middle)))
    mean_velocity = add_scaled(velocity, step / 6.0, add_scaled(first, 2.0, middle))
    store(c.pos, add_scaled(position, step, mean_velocity))
    store(c.vel, add_scaled(velocity, step / 6.0, add(add_scaled(first, 4.0, middle), last)))


@routine
def sight_station(c: Common) -> None:
    """Find the line from the spacecraft to the station, and its rate, at TIME.

    68-K10-0006, Table 2.7-1; derived.
    """
    sl, cl = sin(c.stalat * DEGREE), cos(c.stalat * DEGREE)
    radius = c.erp * c.ere / norm((c.ere * sl, c.erp * cl, 0.0))
    longitude = c.stalon * DEGREE + c.omegae * (c.epoch + c.time)
    up = turn_z((cl, 0.0, sl), sin(longitude), cos(longitude))
    sight = add_scaled(scale(radius, up), -1.0, vec(c.pos))
    store(c.sight, sight)
    store(c.dsight, add_scaled(scale(c.omegae * radius, cross(Z, up)), -1.0, vec(c.vel)))
    c.distance = norm(sight)
    c.elevation = atan2(-dot(sight, up), norm(cross(sight, up)))
