"""The errors of single frames from a fixed pose, as in Table IV-1. `flash` takes the frames."""

from ...fortran import routine
from ...vectors import put, scale, sub, vec
from ..common import Common
from .navigator import measured_attitude, screen
from .quaternions import DEGREE, between, quat, to_body
from .state import ATTITUDE, POSITION, Model


@routine
def tally(c: Common, m: Model) -> None:
    """Record the error of the frame's pose, if it has one, and add up its squares."""
    screen(c, m)
    if not c.valid:
        return
    error = sub(vec(c.cvpos, 0), vec(m.state, POSITION))
    put(m.errpos, 0, to_body(quat(m.state, ATTITUDE), error))
    put(m.erratt, 0, scale(1.0 / DEGREE, between(quat(m.qt, 0), measured_attitude(c))))
    for i in range(3):
        m.sumpos[i] += m.errpos[i] * m.errpos[i]
        m.sumatt[i] += m.erratt[i] * m.erratt[i]
    m.frames += 1
