"""The mechanisms' loads at single poses, against their energy, their symmetry and the equations.

A pose is set in the program's outputs, and the model's Python is called on it directly.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, each

_LOAD = (*each("force {}", XYZ), *each("moment {}", XYZ))
_TIME = 8.0
_X = np.array([1.0, 0.0, 0.0])
_SPOKES = Rotation.from_rotvec(np.outer(np.radians([0, 120, 240]), _X)).apply([0, 1, 0])


@dataclass(frozen=True)
class Pose:
    """The chaser's port as seen from D1, and how long ago the snare began to close, if it has."""

    position: Array
    turn: Array
    velocity: Array
    rate: Array
    age: float | None

    @classmethod
    def random(cls, rng: np.random.Generator, speed: float) -> "Pose":
        """Near the mated pose, so that each contact is sometimes made and sometimes not."""
        roll = rng.normal(0, 0.12) + rng.integers(3) * np.radians(120)
        turn = Rotation.from_rotvec(roll * _X) * Rotation.from_rotvec(rng.normal(0, 0.04, 3))
        depth = rng.choice([rng.uniform(0.85, 1.0), rng.uniform(0.1, 1.2)])
        position = turn.apply([depth, *rng.normal(0, rng.choice([0.03, 0.2]), 2)])
        ages = (None, rng.integers(64) / 64, rng.integers(64, 1600) / 64)
        # In single precision, as the program will hold them
        values = (position, turn.as_matrix(), *rng.normal(0, speed, (2, 3)))
        a, b, c, d = (value.astype(np.float32).astype(float) for value in values)
        return cls(a, b, c, d, ages[rng.integers(3)])

    def moved(self, shift: Array, angles: Array) -> "Pose":
        """After the target has shifted, and turned about its port."""
        back = Rotation.from_rotvec(-angles).as_matrix()
        return replace(self, position=back @ (self.position - shift), turn=back @ self.turn)

    def seen(self, point: Array) -> Array:
        """A point that is fixed in D1, from D2."""
        return np.asarray(self.turn.T @ (point - self.position))

    def speed(self, point: Array) -> Array:
        """The rate of change of `seen`, by central differences."""
        ahead, behind = (
            replace(
                self,
                position=self.position + time * self.velocity,
                turn=Rotation.from_rotvec(time * self.rate).as_matrix() @ self.turn,
            ).seen(point)
            for time in (1e-5, -1e-5)
        )
        return np.asarray((ahead - behind) / 2e-5)


class Bench:
    """A case's mechanism, to hold at one pose after another."""

    def __init__(self, case: Case, engine: str) -> None:
        simulation = case.start(engine)
        self.program, self.model = simulation.states
        self._hook: Any = simulation.wiring.after
        rng = np.random.default_rng(case.inputs["seed"])
        self.poses = [Pose.random(rng, case.inputs["speed"]) for _ in range(case.inputs["poses"])]
        # Square to the target, so that a tie is exact
        for place in case.inputs.get("ties", ()):
            velocity = np.array([-0.25, -0.25, 0.25])
            self.poses.append(Pose(np.array(place), np.eye(3), velocity, np.zeros(3), None))

    def load(self, pose: Pose) -> Array:
        """The force on the target and the moment about its port, in D1."""
        p, m = self.program, self.model
        p["T"], p["D1D2"] = _TIME, pose.turn
        p["RD2D1D1"], p["RD2D1D1D"] = pose.position, pose.velocity
        p["OMV2V1V2"] = p["D2V2"].T @ pose.turn.T @ pose.rate
        if "SNARED" in m:
            m["SNARED"], m["TSNARE"] = pose.age is not None, _TIME - (pose.age or 0)
        self._hook(p.namespace, m.namespace)
        return np.concatenate([p["FPORT"], p["MPORT"]]).astype(float)

    def shoulders(self) -> Array:
        return np.asarray(self.model["LPROBE"] * _X + self.model["RSHOUL"] * _SPOKES)

    def is_snared(self, pose: Pose) -> bool:
        x, y, z = pose.seen(np.zeros(3))
        is_inside = -x >= self.model["DSNARE"] and np.hypot(y, z) <= self.model["RBORE"]
        return bool(pose.age is not None or is_inside)

    def stretch(self, pose: Pose) -> Array:
        """From the nearest place where the snare lets the tip be to the tip, in D2."""
        m, tip = self.model, pose.seen(np.zeros(3))
        offset = np.hypot(*tip[1:])
        if not self.is_snared(pose):
            return np.zeros(3)
        times = np.cumsum([0, m["TCLOSE"], m["TRAVEL"] / m["VCARR"]])
        opening = np.interp(pose.age or 0, times, [m["RBORE"], 0, 0])
        cables = m["DSNARE"] + np.interp(pose.age or 0, times, [0, 0, m["TRAVEL"]])
        return np.array([max(tip[0] + cables, 0), *(tip[1:] * max(1 - opening / offset, 0))])

    def energy(self, pose: Pose) -> float:
        """In the spring, or in the snare and the face of the collar."""
        m = self.model
        if "KS" in m:
            gap = pose.seen(np.zeros(3))[0]
            return float(m["KS"] * (m["LEQ"] - gap) ** 2 / 2 if abs(gap) < m["LEQ"] else 0)
        depths = np.minimum([pose.seen(point)[0] for point in self.shoulders()], 0)
        return float(m["KSNARE"] * sum(self.stretch(pose) ** 2) + m["KCOLL"] * sum(depths**2)) / 2


def energy_gradient(case: Case, engine: str) -> dict[str, Pair]:
    """Without grooves or damping, the load is minus the gradient of the springs' energy."""
    bench = Bench(case, engine)
    slopes = [
        [
            (bench.energy(pose.moved(*-step)) - bench.energy(pose.moved(*step))) / 2e-7
            for step in 1e-7 * np.eye(6).reshape(6, 2, 3)
        ]
        for pose in bench.poses
    ]
    return {"load": Pair([bench.load(pose) for pose in bench.poses], slopes, "pose", _LOAD)}


def symmetry(case: Case, engine: str) -> dict[str, Pair]:
    """The load follows a mirror through a groove, and a third of a turn of either vehicle."""
    bench = Bench(case, engine)
    loads = np.array([bench.load(pose) for pose in bench.poses])
    third, same = Rotation.from_rotvec(np.radians(120) * _X).as_matrix(), np.eye(3)
    mirror, pairs = np.diag([1.0, 1.0, -1.0]), {}
    changes = {"mirror": (mirror, mirror), "probe": (third, same), "collar": (same, third)}
    for name, (one, two) in changes.items():
        axial = one * np.linalg.det(one)
        poses = [
            Pose(one @ p.position, one @ p.turn @ two.T, one @ p.velocity, axial @ p.rate, p.age)
            for p in bench.poses
        ]
        expected = np.hstack([loads[:, :3] @ one.T, loads[:, 3:] @ axial.T])
        pairs[name] = Pair([bench.load(pose) for pose in poses], expected, "pose", _LOAD)
    return pairs


def effector_equations(case: Case, engine: str) -> dict[str, Pair]:
    """Equations 35 to 42 with damping, in vectors, and with speeds by differences."""
    bench = Bench(case, engine)
    m, found, expected = bench.model, [], []
    for pose in bench.poses:
        found.append([*bench.load(pose), m["NGROOV"], m["NCOLL"], m["DEPTH"], m["SNARED"]])
        stretch = bench.stretch(pose)
        force = -m["KSNARE"] * stretch - m["CDAMP"] * pose.speed(np.zeros(3)) * (stretch != 0)
        total, moment = pose.turn @ [min(force[0], 0), *force[1:]], np.zeros(3)
        depths = [-pose.seen(point)[0] for point in bench.shoulders()]
        in_groove = []
        for point, depth in zip(bench.shoulders(), depths, strict=True):
            if depth <= 0:
                continue
            at = pose.seen(point)
            spoke = _SPOKES[np.linalg.norm(_SPOKES - at, axis=1).argmin()]
            in_groove.append(abs(np.cross(spoke, at)[0]) <= m["WGROOV"] / 2)
            miss = (at - m["RSHOUL"] * spoke)[1:]
            if m["RAMP"]:
                miss *= min(depth / np.linalg.norm(miss), 1)
            force = -m["KCOLL"] * np.array([at[0], *miss]) - m["CDAMP"] * pose.speed(point)
            force = pose.turn @ [max(force[0], 0), *(force[1:] * in_groove[-1])]
            total, moment = total + force, moment + np.cross(point, force)
        counts = in_groove.count(True), in_groove.count(False)
        expected.append([*total, *moment, *counts, max(depths), bench.is_snared(pose)])
    a, b = np.array(found), np.array(expected)
    return {
        "load": Pair(a[:, :6], b[:, :6], "pose", _LOAD),
        "shoulders": Pair(a[:, 6:], b[:, 6:], "pose", ("NGROOV", "NCOLL", "DEPTH", "SNARED")),
    }
