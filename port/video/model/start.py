"""The state at time zero. This runs once, so it is never compiled."""

from math import pi

import numpy as np

from ...fortran import acos, asin, atan2, cos, sqrt
from ...vectors import Vec, X, Y, Z, add, put, scale, sub, unit, vec
from ..common import Common
from .camera import choose_lens
from .contact import dokchk
from .flight import score
from .guess import aid
from .navigator import start_filters
from .noise import MODULI, normal, uniform
from .quaternions import DEGREE, Quat, product, quat, to_primary, turn
from .state import ATTITUDE, MASS, POSITION, Model
from .thrusters import mount

TUMBLE_AXES = {"yaw": Z, "pitch": Y, "roll": X}

_EARTH_MU = 3.986004418e14  # m^3/s^2
_EARTH_RADIUS = 6378137.0  # m


def seed(m: Model, number: int) -> None:
    """Neighbouring numbers give unrelated streams."""
    words = np.random.SeedSequence(number).generate_state(2)
    m.random[:] = [
        int(word) % (modulus - 1) + 1 for word, modulus in zip(words, MODULI, strict=True)
    ]


def place_target(m: Model, degrees: Vec, axis: str, altitude_km: float) -> None:
    """At a yaw, pitch and roll, in a circular orbit."""
    attitude = _euler(*scale(DEGREE, degrees))
    put(m.qt0, 0, attitude)
    put(m.qt, 0, attitude)
    put(m.tumble, 0, TUMBLE_AXES[axis])
    radius = _EARTH_RADIUS + 1000.0 * altitude_km
    m.omega = sqrt(_EARTH_MU / (radius * radius * radius))


def start_flight(m: Model, distance: float, cone_deg: float) -> None:
    """Put the chaser at rest, anywhere within a cone about the docking axis, at any roll.

    It is handed an estimate with errors of the sigmas HANDOVER, and points where that says.
    """
    mount(m)
    off_axis = acos(1.0 - uniform(m.random) * (1.0 - cos(cone_deg * DEGREE)))
    bearing = product(turn(X, 2.0 * pi * uniform(m.random)), turn(Z, off_axis))
    put(m.state, POSITION, to_primary(product(quat(m.qt, 0), bearing), scale(distance, X)))
    m.state[MASS] = m.mempty + m.fuel
    for i in range(6):
        m.estate[i] = m.state[i] + m.handover[i // 3] * normal(m.random)
    x, y, z = unit(scale(-1.0, vec(m.estate, POSITION)))
    put(m.state, ATTITUDE, _euler(atan2(y, x), -asin(z), 2.0 * pi * uniform(m.random)))
    put(m.qc, 0, quat(m.state, ATTITUDE))
    start_filters(m)
    dokchk(m)
    score(m)


def start_survey(c: Common, m: Model, distance: float, offset: float) -> None:
    """Hold the camera in front of the aid, and aim it `offset` away in both pitch and yaw."""
    qt = quat(m.qt, 0)
    qc = product(qt, _euler(pi + offset, offset, 0.0))
    camera = to_primary(qt, add(aid(c)[0], scale(distance, unit(aid(c)[1]))))
    put(m.state, POSITION, sub(camera, to_primary(qc, vec(c.hc, 0))))
    put(m.state, ATTITUDE, qc)
    choose_lens(c, m, distance)


def _euler(yaw: float, pitch: float, roll: float) -> Quat:
    return product(product(turn(Z, yaw), turn(Y, pitch)), turn(X, roll))
