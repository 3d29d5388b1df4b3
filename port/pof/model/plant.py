"""The structure with its motors, sensors and crew, sampled at the controller's period."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

import numpy as np
from scipy.linalg import block_diag, expm

from . import filters
from .bodies import Array, Vehicle
from .boom import Boom
from .flight import PERIOD
from .structure import structure

ARCSEC = 180 * 3600 / np.pi

# Columns of a plant's B, in the order that `flight.advance` fills them
TORQUE, CREW = slice(0, 3), slice(3, 6)


@dataclass(frozen=True, eq=False)
class Plant:
    """The next state is A x + B u, exact for inputs that are held over a period.

    The inputs are three torque commands, three crew noises, three gyro noises, six vernier thrusts
    and the pitch jets' thrust. The outputs are named as in `flight.Model`, and have its units.
    """

    a: Array
    b: Array
    outputs: dict[str, Array]
    offset: Array  # the state for a radian on each gimbal
    in_loop: Array  # the states that feedback can move, and that move it
    driven: Array  # those, and the ones that only the crew moves


@lru_cache(maxsize=16)
def plant(vehicle: Vehicle, boom: Boom, crew: str) -> Plant:
    body = structure(vehicle, boom)
    motor, shaper = filters.MOTOR.matrices(3), filters.GYRO_NOISE.matrices(3)
    gyro, optics = filters.GYRO.matrices(3), filters.OPTICS.matrices(4)
    pushes = filters.CREW[crew].matrices(3)
    blocks = [body.a, motor[0], gyro[0], optics[0], pushes[0], shaper[0]]
    a = block_diag(*blocks)
    ends = list(accumulate(map(len, blocks)))
    # Each of these picks its own part out of the whole state
    bodies, motors, gyros, sights, crews, shapers = np.split(np.eye(len(a)), ends[:-1])

    torque, force = motor[2] @ motors, pushes[2] @ crews
    seen = np.vstack([body.tip, body.pointing[:2]])
    a += bodies.T @ (body.torque @ torque + body.crew @ force)
    a += (gyros.T @ gyro[1] @ body.platform @ body.a + sights.T @ optics[1] @ seen) @ bodies
    b = np.hstack(
        [
            motors.T @ motor[1],
            crews.T @ pushes[1],
            shapers.T @ shaper[1],
            bodies.T @ body.verniers,
            bodies.T @ body.pitch_jets,
        ]
    )

    # The sensor gives where the target lies from the line of sight, so its sign is the opposite
    rate, angle, read = gyro[2] @ gyros, body.platform @ bodies, optics[2] @ sights
    axes = [[rate[k], angle[k], read[k], -read[2 + k]] for k in range(2)]
    outputs = {
        "SENSED": np.array([*axes[0], *axes[1], rate[2]]),
        "SHAPED": shaper[2] @ shapers,
        "GIMBAL": body.gimbal @ bodies,
        "SLEW": body.gimbal @ body.a @ bodies,
        "ANGLE": np.degrees(body.base @ bodies),
        "RATE": np.degrees(body.base @ body.a @ bodies),
        "POINT": ARCSEC * body.pointing @ bodies,
        "TIP": body.tip @ bodies,
        "TORQUE": torque,
        "FORCE": force,
    }
    # With the gimbals turned, the optical sensors start settled
    offset = bodies.T[:, 3:6]
    offset = offset - sights.T @ np.linalg.solve(optics[0], optics[1] @ seen @ bodies @ offset)
    in_loop = np.setdiff1d(np.arange(3, ends[3]), body.locked_rate)
    return Plant(*sampled(a, b), outputs, offset, in_loop, np.arange(3, ends[4]))


def sampled(a: Array, b: Array) -> tuple[Array, Array]:
    """A and B over one period, with the inputs held."""
    size, inputs = b.shape
    whole = expm(np.block([[a, b], [np.zeros((inputs, size + inputs))]]) * PERIOD)
    return whole[:size, :size], whole[:size, size:]
