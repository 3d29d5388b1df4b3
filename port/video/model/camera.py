"""The television camera."""

from ...fortran import f4, routine
from ...vectors import add, put, vec
from ..common import Common
from .guess import image, lamp
from .navigator import interpret
from .noise import normal
from .quaternions import quat, to_body, to_primary
from .state import ATTITUDE, POSITION, Model
from .target import hides


@routine
def choose_lens(c: Common, m: Model, distance: float) -> None:
    """For a distance from the camera to the aid."""
    c.foclen = f4(m.lenses[0] if distance > m.switch else m.lenses[1])


@routine
def flash(c: Common, m: Model) -> None:
    """Take a frame. If all three lamps show, it is VALID and has a first guess."""
    position, qc, qt = vec(m.state, POSITION), quat(m.state, ATTITUDE), quat(m.qt, 0)
    # The inertial unit is perfect
    put(m.qc, 0, qc)
    camera = to_body(qt, add(position, to_primary(qc, vec(c.hc, 0))))
    c.valid = True
    for k in range(3):
        depth, u, v = image(c, k, position, qc, qt)
        u += m.noise * normal(m.random)
        v += m.noise * normal(m.random)
        in_field = depth > 0.0 and abs(u) <= 0.5 * m.sensor[0] and abs(v) <= 0.5 * m.sensor[1]
        if in_field and not hides(m, camera, lamp(c, k)):
            c.u[k], c.v[k] = u, v
        else:
            c.u[k], c.v[k] = 0.0, 0.0
            c.valid = False
    interpret(c, m)
