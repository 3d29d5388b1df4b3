"""The base, the gimbals and the boom as one free structure, linear about the nominal pose."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .bodies import BOOM, BOOM_LENGTH, CROSS, ELEVATION, GIMBAL_AXES, ROLL, Array, Vehicle
from .boom import Boom, mode

_ALONG = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True, eq=False)
class Structure:
    """x' = A x + the inputs, each times its matrix. Angles are in radians, lengths in metres.

    The state is the base's attitude, the joints, the base's rate as it would be with every joint
    locked, and the joints' rates. The joints are the platform's inertial elevation and cross
    elevation, the roll gimbal, and the boom's modes. So the attitude drives nothing, and the locked
    rate changes only with outside torques: analysis can leave both out.
    """

    a: Array
    torque: Array  # of the three gimbal motors
    crew: Array  # force along the base's axes
    verniers: Array
    pitch_jets: Array  # one column: the thrust of each
    # Outputs, as rows to multiply the state by. Times A, each gives its rate.
    base: Array
    gimbal: Array
    platform: Array  # inertial attitude about the gimbals' axes
    tip: Array  # deflection, in the sense of positive elevation and cross elevation
    joints: tuple[tuple[int, ...], ...]  # for each axis, where its joints lie in the state

    @property
    def pointing(self) -> Array:
        """The line from the boom's root to the mask, in two axes; then the roll gimbal."""
        return np.vstack([self.platform[:ROLL] + self.tip / BOOM_LENGTH, self.gimbal[ROLL]])

    @property
    def locked_rate(self) -> range:
        return range(len(self.a) // 2, len(self.a) // 2 + 3)


@lru_cache(maxsize=16)
def structure(vehicle: Vehicle, boom: Boom) -> Structure:
    # Coordinates: the base's position and attitude, the gimbals, and each axis's modes
    counts = [len(boom.bending), len(boom.bending), len(boom.torsion)]
    size = 9 + sum(counts)
    modes = np.split(np.arange(9, size), np.cumsum(counts)[:-1])
    unit = np.eye(size)
    mass, root, platform = _rigid_mass(vehicle, unit)
    tip = _add_modes(mass, modes, root, platform)
    rates = 2 * np.pi * np.array([*[0.0] * 9, *boom.bending, *boom.bending, *boom.torsion])

    def push(point: tuple[float, ...]) -> Array:
        return _shifted(unit[:3], unit[3:6], np.array(point)).T

    verniers = np.zeros((size, 6))
    for k, jet in enumerate(vehicle.verniers):
        verniers[:, k] = push(jet.point) @ jet.direction
    pitch_jets = np.zeros((size, 1))
    for jet in vehicle.pitch_jets:
        pitch_jets[:, 0] += push(jet.point) @ jet.direction

    # Nothing senses the base's position, so it is solved for and dropped
    inverse = np.linalg.inv(mass)[3:]
    momentum = np.linalg.inv(inverse[:, 3:])[:3]
    turn = (GIMBAL_AXES @ platform)[:, 3:]
    to_angles = np.eye(size - 3)
    to_angles[3:5] = turn[:ROLL]
    to_rates = np.vstack([np.linalg.solve(momentum[:, :3], momentum), to_angles[3:]])
    from_angles, from_rates = np.linalg.inv(to_angles), np.linalg.inv(to_rates)
    response = to_rates @ inverse
    stiffness = (response * rates**2)[:, 3:] @ from_angles
    damping = (response * 2 * boom.damping * rates)[:, 3:] @ from_rates

    def driven_by(forces: Array) -> Array:
        return np.vstack([np.zeros((size - 3, forces.shape[1])), response @ forces])

    def output(rows: Array) -> Array:
        return np.hstack([rows @ from_angles, np.zeros_like(rows)])

    return Structure(
        a=np.block([[np.zeros_like(damping), to_angles @ from_rates], [-stiffness, -damping]]),
        torque=driven_by(unit[:, 6:9]),
        crew=driven_by(push(vehicle.crew)),
        verniers=driven_by(verniers),
        pitch_jets=driven_by(pitch_jets),
        base=output(unit[3:6, 3:]),
        gimbal=output(unit[6:9, 3:]),
        platform=output(turn),
        tip=output(tip[:, 3:]),
        joints=tuple((3 + axis, *(modes[axis] - 3).tolist()) for axis in range(3)),
    )


def _shifted(move: Array, turn: Array, arm: Array) -> Array:
    """How a point at `arm` moves, when its frame moves and turns so."""
    return move + np.cross(turn, arm, axis=0)


def _rigid_mass(vehicle: Vehicle, unit: Array) -> tuple[Array, Array, Array]:
    """The mass matrix; and how the boom's root moves and turns with each coordinate."""
    mass = np.zeros_like(unit)
    move, turn = unit[:3], unit[3:6]
    axes = np.array(vehicle.platform_axes)[:, None]
    for body in vehicle.bodies:
        if ELEVATION in body.gimbals:
            move, turn = axes * move, axes * turn
        for gimbal in body.gimbals:
            turn = turn + np.outer(GIMBAL_AXES[gimbal], unit[6 + gimbal])
        centre = _shifted(move, turn, np.subtract(body.centre, body.attach))
        mass += body.mass * centre.T @ centre + turn.T @ body.inertia @ turn
        move = _shifted(move, turn, np.subtract(body.hinge, body.attach))
    return mass, move, turn


def _add_modes(mass: Array, modes: list[Array], move: Array, turn: Array) -> Array:
    """Add the boom's modes to the mass matrix, and return how they deflect the tip."""
    coupling, tip = np.zeros_like(mass), np.zeros((2, len(mass)))
    for axis in (ELEVATION, CROSS):
        sideways = np.cross(GIMBAL_AXES[axis], _ALONG)
        for number, k in enumerate(modes[axis]):
            shape = mode(number)
            coupling[k] = shape.mass * sideways @ move + shape.moment * GIMBAL_AXES[axis] @ turn
            tip[axis, k] = shape.tip
    # In torsion, all of the boom's inertia about its length is the mask's
    coupling[modes[ROLL]] = np.sqrt(BOOM.moments[2]) * _ALONG @ turn
    mass += coupling + coupling.T
    mass[9:, 9:] = np.eye(len(mass) - 9)
    return tip
