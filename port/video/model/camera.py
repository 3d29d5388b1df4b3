"""The television camera, and what passes between it, MPROVE and the filters."""

from ...fortran import cos, f4, f8, local, routine
from ...vectors import AXES, Vec, add, sub, vec
from ..common import Common
from ..quat import toquat
from .guess import facing, first_guess, lamp
from .noise import normal
from .quaternions import DEGREE, Quat, normalised, quat, to_body, to_primary
from .state import ATTITUDE, POSITION, Model
from .target import hides

# A pose must explain every image coordinate to this fraction of the image's extent
_FIT = 0.02


@routine
def choose_lens(c: Common, m: Model, distance: float) -> None:
    """For a distance from the camera to the aid."""
    c.foclen = f4(m.lenses[0] if distance > m.switch else m.lenses[1])


@routine
def flash(c: Common, m: Model) -> None:
    """Take a frame. If all three lamps show, it is VALID and has a first guess."""
    position, qc, qt = vec(m.state, POSITION), quat(m.state, ATTITUDE), quat(m.qt, 0)
    # The inertial unit is perfect
    for i in range(3):
        c.acv[i, 0], c.acv[i, 1], c.acv[i, 2] = to_primary(qc, AXES[i])
    camera = to_body(qt, add(position, to_primary(qc, vec(c.hc, 0))))
    c.valid = True
    for k in range(3):
        depth, u, v = _image(c, k, position, qc, qt)
        u += m.noise * normal(m.random)
        v += m.noise * normal(m.random)
        in_field = depth > 0.0 and abs(u) <= 0.5 * m.sensor[0] and abs(v) <= 0.5 * m.sensor[1]
        if in_field and not hides(m, camera, lamp(c, k)):
            c.u[k], c.v[k] = u, v
        else:
            c.u[k], c.v[k] = 0.0, 0.0
            c.valid = False
    if c.valid:
        first_guess(c)


@routine
def measured_attitude(c: Common) -> Quat:
    q = local(f4, 4)
    toquat(c.at, q)
    return normalised(quat(q, 0))


@routine
def screen(c: Common, m: Model) -> None:
    """Drop a frame whose pose is more than MAXVIEW off the post, or does not fit the image.

    In a grazing view, noise can swap the pose for its mirror image, or leave no exact pose at all.
    """
    if c.valid:
        position, qc, qt = vec(c.cvpos, 0), quat(m.state, ATTITUDE), measured_attitude(c)
        c.valid = bool(facing(c) > cos(m.maxview * DEGREE))
        extent = max(_spread(vec(c.u, 0)), _spread(vec(c.v, 0)))
        for k in range(3):
            depth, u, v = _image(c, k, position, qc, qt)
            misfit = max(abs(u - f8(c.u[k])), abs(v - f8(c.v[k])))
            if not (depth > 0.0 and misfit <= _FIT * extent):
                c.valid = False
        if not c.valid:
            m.refused += 1
    elif c.ifail != 0:
        m.refused += 1


@routine
def _spread(a: Vec) -> float:
    return max(a[0], a[1], a[2]) - min(a[0], a[1], a[2])


@routine
def _image(c: Common, k: int, position: Vec, qc: Quat, qt: Quat) -> Vec:
    """A lamp's distance along the boresight, and its U and V."""
    x, y, z = sub(to_body(qc, sub(to_primary(qt, lamp(c, k)), position)), vec(c.hc, 0))
    return x, -f8(c.foclen) * y / x, f8(c.foclen) * z / x
