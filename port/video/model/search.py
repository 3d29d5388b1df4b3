"""Looking for an aid that is out of sight. The report describes no search, so this is assumed."""

from ...fortran import routine, sin
from ...vectors import Vec, norm, vec
from .goals import doubt, way_round
from .quaternions import DEGREE
from .state import POSITION, VELOCITY, Onboard

# Of the camera's swings in pitch and in yaw, rad/s. Out of step, they fill a square
_SWINGS = (0.17, 0.11)


@routine
def lost(m: Onboard) -> bool:
    """Whether there is no attitude worth steering by."""
    return bool(m.frames == 0 or m.blind > m.search)


@routine
def circuit(m: Onboard) -> Vec:
    """A goal that carries the chaser on round the target, the way that it is already moving.

    The circle is small, so as to outrun the tumble, but wide enough for the camera to hold a
    target whose place is in doubt.
    """
    radius = m.clear + 1.5 * doubt(m)
    return way_round(vec(m.estate, POSITION), vec(m.estate, VELOCITY), radius)


@routine
def scan(m: Onboard) -> tuple[float, float]:
    """How far to aim off in pitch and in yaw, to cover where the target may be."""
    if m.blind <= m.patience:
        return 0.0, 0.0
    reach = min(0.5 * doubt(m) / norm(vec(m.estate, POSITION)), m.scan * DEGREE)
    time = m.blind - m.patience
    return reach * sin(_SWINGS[0] * time), reach * sin(_SWINGS[1] * time)
