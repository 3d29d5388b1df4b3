"""Random views of the aid, and their images in double precision, sharing no code with the port."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.port.video.model.guess import first_guess

Array = np.ndarray[Any, Any]


@dataclass(frozen=True)
class View:
    """A true pose and the geometry, under the names that MPROVE gives them."""

    foclen: float
    hc: Array
    ht: Array
    acv: Array
    at: Array
    cvpos: Array

    @classmethod
    def random(
        cls,
        program: LoadedProgram,
        rng: np.random.Generator,
        distance: float,
        cone_deg: float = 30.0,
    ) -> "View":
        """Of the program's aid, from within a cone about +X, at any roll, aimed to 3 degrees."""
        hc, ht = program["HC"].astype(float), program["HT"].astype(float)
        off_axis = np.arccos(rng.uniform(np.cos(np.radians(cone_deg)), 1))
        azimuth, roll = rng.uniform(-np.pi, np.pi, 2)
        target = Rotation.from_quat(rng.normal(size=4))
        bearing = target * Rotation.from_euler("XZ", [azimuth, off_axis])
        aim = Rotation.from_euler("YZ", rng.uniform(-3, 3, 2), degrees=True)
        chaser = bearing * Rotation.from_euler("ZX", [np.pi, roll]) * aim
        camera = target.apply((ht[:, 0] + ht[:, 2]) / 2) + bearing.apply([distance, 0, 0])
        acv, at = chaser.as_matrix().T, target.as_matrix().T
        return cls(float(program["FOCLEN"]), hc, ht, acv, at, camera - chaser.apply(hc))

    @property
    def image(self) -> Array:
        """U and V, a row each: equation 37, and a pinhole."""
        x, y, z = self.acv @ (self.at.T @ self.ht - self.cvpos[:, None]) - self.hc[:, None]
        return np.asarray(self.foclen * np.array([-y, z]) / x)

    def moved(self, change: Array) -> "View":
        """By MPROVE's six unknowns: a position, and the vector part of a turn of the target."""
        turn = Rotation.from_quat([*change[3:], np.sqrt(1 - change[3:] @ change[3:])])
        return replace(self, cvpos=self.cvpos + change[:3], at=turn.as_matrix().T @ self.at)

    def show(self, program: LoadedProgram) -> None:
        """Put the image in the program's frame, with the first guess at its pose."""
        program["U"], program["V"] = self.image
        program["ACV"], program["VALID"] = self.acv, True
        first_guess(program.namespace)

    def errors(self, at: Array, cvpos: Array) -> tuple[float, float]:
        """Of an estimate's position (m) and attitude (rad)."""
        turn = Rotation.from_matrix(at @ self.at.T).magnitude()
        return float(np.linalg.norm(cvpos - self.cvpos)), float(turn)


def newton_errors(program: LoadedProgram, seed: int, distance: float, views: int) -> Array:
    """Errors without noise, by view; by 0, 1 and 2 calls of MPROVE; and position, then attitude."""
    rng = np.random.default_rng(seed)
    errors = np.empty((views, 3, 2))
    program["NCALLS"] = 1
    for row in errors:
        view = View.random(program, rng, distance)
        view.show(program)
        for calls in range(3):
            program.advance(min(calls, 1))
            row[calls] = view.errors(program["AT"], program["CVPOS"])
    return errors
