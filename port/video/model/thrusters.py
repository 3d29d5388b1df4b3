"""Fourteen on-off thrusters, and the choice of their pulses. The layout is assumed.

They come in seven opposed pairs: one along X through the centre; one along Y and one along Z at
both nose and tail, which also give yaw and pitch; and two small ones on the sides, for roll.
"""

from ...fortran import routine
from ...vectors import ZERO, Vec, X, Y, Z, cross, put, scale
from .state import Model

# For each pair: its element of THRUST, the direction of its first member, and its place in ARMs
_PAIRS = (
    (0, X, ZERO),
    (1, Y, X),
    (1, Y, (-1.0, 0.0, 0.0)),
    (1, Z, X),
    (1, Z, (-1.0, 0.0, 0.0)),
    (2, Z, Y),
    (2, Z, (0.0, -1.0, 0.0)),
)

# The share of the side thrusters' time that turning may claim, ahead of translation
_TURNING = 0.5


def mount(m: Model) -> None:
    """Fill FORCES and TORQUES."""
    for pair, (kind, direction, place) in enumerate(_PAIRS):
        for k, sign in ((2 * pair, 1.0), (2 * pair + 1, -1.0)):
            force = scale(sign * m.thrust[kind], direction)
            put(m.forces, 3 * k, force)
            put(m.torques, 3 * k, cross(scale(m.arm, place), force))


@routine
def select(m: Model, force: Vec, torque: Vec) -> None:
    """Set ONTIME for a mean force and torque over the cycle, in the chaser's frame.

    A force beyond the thrusters is scaled down whole, so that it keeps its direction.
    """
    axial, side, small = m.thrust[0], 2.0 * m.thrust[1], 2.0 * m.thrust[2]
    roll = _clip(torque[0] / (small * m.arm), 1.0)
    pitch = _clip(torque[1] / (side * m.arm), _TURNING)
    yaw = _clip(torque[2] / (side * m.arm), _TURNING)
    x, y, z = force[0] / axial, force[1] / side, force[2] / side
    excess = max(1.0, abs(x), abs(y) / (1.0 - abs(yaw)), abs(z) / (1.0 - abs(pitch)))
    x, y, z = scale(1.0 / excess, (x, y, z))
    duties = (x, y + yaw, y - yaw, z - pitch, z + pitch, roll, -roll)
    for pair in range(7):
        time = duties[pair] * m.cycle
        m.ontime[2 * pair] = time if time >= m.pulse else 0.0
        m.ontime[2 * pair + 1] = -time if -time >= m.pulse else 0.0


@routine
def _clip(value: float, limit: float) -> float:
    return min(max(value, -limit), limit)
