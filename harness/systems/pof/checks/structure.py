"""The boom and the structure, against mechanics that share no code with them."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import eigh
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, each, grid, numbered
from msfcsim.port.pof.model import boom
from msfcsim.port.pof.model.bodies import BOOM, BOOM_LENGTH, VEHICLES, Body, Vehicle
from msfcsim.port.pof.model.structure import structure

from ..settings import CATALOGUE

_ELEMENTS = 40
_NODES = np.linspace(0, BOOM_LENGTH, _ELEMENTS + 1)
# The rod and the mask that have the boom's mass and first moment
_ROD, _MASK = np.linalg.solve(
    np.array([[1, 1], [BOOM_LENGTH / 2, BOOM_LENGTH]]), BOOM.mass * np.array([1, BOOM.centre[2]])
)
_COORDINATES = 16  # the base's position and attitude, three gimbals, and seven modes


@cache
def _finite_elements() -> tuple[Array, Array, Array]:
    """Three frequencies, in ratio; their shapes, as each node's shift and slope; and the mass."""
    h = _NODES[1]
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
    m = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]])
    stiffness, mass = np.zeros((2, 2 * len(_NODES), 2 * len(_NODES)))
    for start in range(0, 2 * _ELEMENTS, 2):
        part = np.ix_(*[range(start, start + 4)] * 2)
        stiffness[part] += k * scale
        mass[part] += m * scale * _ROD / _ELEMENTS / 420
    mass[-2, -2] += _MASK
    squares, shapes = eigh(stiffness[2:, 2:], mass[2:, 2:], subset_by_index=(0, 2))
    shapes = np.pad(shapes * np.sign(shapes[0]), ((2, 0), (0, 0)))
    return np.sqrt(squares / squares[0]), shapes, mass


def boom_modes(case: Case, engine: str) -> dict[str, Pair]:
    ratios, shapes, mass = _finite_elements()
    slide = np.tile([1.0, 0.0], len(_NODES))
    swing = np.column_stack([_NODES, np.ones(len(_NODES))]).ravel()
    roots, tips, masses, moments = np.array([boom.mode(n) for n in range(3)]).T
    return {
        "frequency": Pair((roots / roots[0]) ** 2, ratios, "mode"),
        "OVERTONES": Pair(
            CATALOGUE.settings["OVERTONES"].default, ratios[1:].round(2), ("mode 2", "mode 3")
        ),
        "tip": Pair(tips, shapes[-2], "mode"),
        "mass": Pair(masses, slide @ mass @ shapes, "mode"),
        "moment": Pair(moments, swing @ mass @ shapes, "mode"),
    }


def _frames(vehicle: Vehicle, q: Array) -> list[tuple[Array, Array]]:
    """Each body's origin and attitude, for turns of any size."""
    joint, turn = q[:3], Rotation.from_rotvec(q[3:6]).as_matrix()
    frames = []
    for body in vehicle.bodies:
        if 0 in body.gimbals:
            turn = turn @ np.diag(vehicle.platform_axes)
        for gimbal in body.gimbals:
            turn = turn @ Rotation.from_euler("yxz"[gimbal], q[6 + gimbal]).as_matrix()
        origin = joint - turn @ body.attach
        frames.append((origin, turn))
        joint = origin + turn @ body.hinge
    return frames


def _jacobians(vehicle: Vehicle) -> list[tuple[Array, Array, Array]]:
    """By differences: how each body's origin moves and it turns, in its axes; and its attitude."""
    step = 1e-5
    moved = [
        (_frames(vehicle, q), _frames(vehicle, -q)) for q in step / 2 * np.eye(_COORDINATES)[:9]
    ]
    result = []
    for k, (_, attitude) in enumerate(_frames(vehicle, np.zeros(_COORDINATES))):
        move, turn = np.zeros((2, 3, _COORDINATES))
        for column, (ahead, behind) in enumerate(moved):
            move[:, column] = attitude.T @ (ahead[k][0] - behind[k][0]) / step
            turn[:, column] = Rotation.from_matrix(behind[k][1].T @ ahead[k][1]).as_rotvec() / step
        result.append((move, turn, attitude))
    return result


def _at(move: Array, turn: Array, point: Any) -> Array:
    return np.asarray(move - np.cross(point, turn.T).T)


def _central_inertia(body: Body) -> Array:
    tensor = np.diag(body.moments)
    tensor[[0, 0, 1], [1, 2, 2]] = tensor[[1, 2, 2], [0, 0, 1]] = body.products
    arm = np.cross(np.subtract(body.centre, body.attach), np.eye(3))
    return tensor - body.mass * arm @ arm.T if body.about_attach else tensor


class Mechanics(NamedTuple):
    """x' = A x + each input times its matrix. The state is every coordinate, then every rate."""

    a: Array
    inputs: dict[str, Array]
    outputs: dict[str, Array]


def mechanics(vehicle: Vehicle, beam: boom.Boom) -> Mechanics:
    """Lagrange's equations, from the kinetic energy of each body and of points along the boom."""
    jacobians, unit = _jacobians(vehicle), np.eye(_COORDINATES)
    mass = np.zeros_like(unit)
    for body, (move, turn, _) in zip(vehicle.bodies, jacobians, strict=True):
        centre = _at(move, turn, body.centre)
        mass += body.mass * centre.T @ centre + turn.T @ _central_inertia(body) @ turn

    # Bending adds to each point's motion. Elevation takes the tip to +X, and cross elevation to -Y
    root, platform, _ = jacobians[-1]
    simpson = np.r_[1, np.tile([4, 2], _ELEMENTS // 2)[:-1], 1] * _ROD / _ELEMENTS / 3
    simpson[-1] += _MASK
    for distance, point, shape in zip(_NODES, simpson, _finite_elements()[1][::2], strict=True):
        rigid = _at(root, platform, (0, 0, distance))
        bent = np.array([shape @ unit[9:12], -shape @ unit[12:15], 0 * unit[0]])
        mass += point * ((rigid + bent).T @ (rigid + bent) - rigid.T @ rigid)
    tip = np.array([bent[0], -bent[1]])
    twisted = platform[2] + unit[15] / np.sqrt(BOOM.moments[2])
    mass += BOOM.moments[2] * (np.outer(twisted, twisted) - np.outer(platform[2], platform[2]))

    def thrusts(jets: Any) -> Array:
        forces = [np.dot(direction, _at(*jacobians[0][:2], point)) for point, direction in jets]
        return np.reshape(forces, (-1, _COORDINATES)).T

    forces = {
        "torque": unit[:, 6:9],
        "crew": thrusts((vehicle.crew, axis) for axis in np.eye(3)),
        "verniers": thrusts(vehicle.verniers) if vehicle.verniers else 0 * unit[:, :6],
        "pitch_jets": thrusts(vehicle.pitch_jets).sum(axis=1, keepdims=True),
    }
    angles = {"base": unit[3:6], "gimbal": unit[6:9], "platform": platform[[1, 0, 2]], "tip": tip}
    angles["pointing"] = np.vstack([platform[[1, 0]] + tip / BOOM_LENGTH, unit[8]])
    rates = 2 * np.pi * np.r_[np.zeros(9), beam.bending, beam.bending, beam.torsion]
    inverse = np.linalg.inv(mass)
    return Mechanics(
        np.block([[0 * unit, unit], [-inverse * rates**2, -inverse * 2 * beam.damping * rates]]),
        {name: np.vstack([0 * force, inverse @ force]) for name, force in forces.items()},
        {name: np.hstack([rows, 0 * rows]) for name, rows in angles.items()},
    )


def _beam(case: Case) -> boom.Boom:
    return boom.Boom(tuple(case.inputs["bending_hz"]), (case.inputs["torsion_hz"],), 0.02)


def lagrange(case: Case, engine: str) -> dict[str, Pair]:
    """Each output's response to each input, as a share of the largest in its group."""
    ours, theirs, names = [], [], []
    for base, vehicle in VEHICLES.items():
        body, reference = structure(vehicle, _beam(case)), mechanics(vehicle, _beam(case))
        for rate in case.inputs["rates_rad_s"]:
            for name, b in reference.inputs.items():
                state, expected = (
                    np.linalg.solve(1j * rate * np.eye(len(a)) - a, force)
                    for a, force in ((body.a, getattr(body, name)), (reference.a, b))
                )
                for output, rows in reference.outputs.items():
                    size = np.abs(rows @ expected).max() or 1.0
                    ours += [*np.ravel(getattr(body, output) @ state / size)]
                    theirs += [*np.ravel(rows @ expected / size)]
                    names += grid(
                        [f"{base}, {rate:g} rad/s"],
                        numbered(f"{output} {{}}", len(rows)),
                        numbered(f"from {name} {{}}", b.shape[1]),
                    )
    return {
        "in phase": Pair(np.real(ours), np.real(theirs), names),
        "in quadrature": Pair(np.imag(ours), np.imag(theirs), names),
    }


def momentum(case: Case, engine: str) -> dict[str, Pair]:
    """The locked rate times the whole vehicle's inertia is its angular momentum."""
    pushed, torques, inside = [], [], []
    for vehicle in VEHICLES.values():
        frames = _frames(vehicle, np.zeros(_COORDINATES))
        bodies = list(zip(vehicle.bodies, frames, strict=True))
        masses = np.array([body.mass for body in vehicle.bodies])
        centres = np.array([origin + turn @ body.centre for body, (origin, turn) in bodies])
        centre = masses @ centres / masses.sum()
        arms = np.cross((centres - centre)[:, None], np.eye(3))
        locked = np.einsum("b,bik,bjk->ij", masses, arms, arms)
        locked += sum(turn @ _central_inertia(body) @ turn.T for body, (_, turn) in bodies)
        whole = structure(vehicle, _beam(case))
        rows = list(whole.locked_rate)
        pushed.append(locked @ whole.crew[rows])
        torques.append(np.cross(vehicle.crew - centre, np.eye(3)).T)
        inside.append(np.hstack([whole.torque[rows], whole.a[rows]]))
    axes = list(VEHICLES), each("about {}", XYZ)
    causes = numbered("motor {}", 3) + numbered("state {}", len(whole.a))
    return {
        "crew": Pair(pushed, torques, *axes, each("force {}", XYZ)),
        "motors and springs": Pair(inside, 0.0, *axes, causes),
    }
