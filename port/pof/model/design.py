"""The LQG design of the report's DESIGN.COM, one axis at a time, as FSCONT's matrices."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from scipy.linalg import solve_continuous_are

from .bodies import ORBITER, ROLL, Array, Vehicle
from .boom import Boom
from .plant import sampled
from .structure import structure


@dataclass(frozen=True)
class Weights:
    """DESIGN.COM's inputs for one axis."""

    alpha: float  # the cost is the integral of (ALPHA times the pointing error)^2 + R u^2
    r: float
    rho: float  # each state is disturbed by RHO times the crew's effect on it; sensor noise is 1
    kp: float  # the inner loop makes a torque of KP (u - angle - KR rate)
    kr: float


@dataclass(frozen=True, eq=False)
class Design:
    """A compensator, and the poles that it gives the model that it was made for."""

    quad: Array  # turns (X, XC, Y) into the next X, and the torque
    regulator_poles: Array
    estimator_poles: Array
    continuous: Array  # before sampling: turns (X, Y) into the rate of X, and the torque

    @property
    def dominant(self) -> tuple[float, float]:
        """The frequency (rad/s) and damping of the slowest pole."""
        pole = min([*self.regulator_poles, *self.estimator_poles], key=abs)
        return abs(pole), -pole.real / abs(pole)


@lru_cache(maxsize=64)
def design(axis: int, boom: Boom, weights: Weights) -> Design:
    """Always for the orbiter, as in the report, and with two bending modes to fit FSCONT.

    The printed cost also has a term in the state times the control, which is dropped.
    """
    a, torque, crew, error, c = one_axis(axis, ORBITER, replace(boom, bending=boom.bending[:2]))
    # Close the inner loop, whose rate and angle are the first two measurements
    inner = np.zeros((1, len(c)))
    inner[0, :2] = weights.kp * weights.kr, weights.kp
    a, b = a - torque @ inner @ c, torque * weights.kp

    weighted = weights.alpha * error
    kc = b.T @ solve_continuous_are(a, b, weighted.T @ weighted, [[weights.r]]) / weights.r
    disturbance = np.diag(((weights.rho * crew) ** 2).sum(axis=1))
    ko = solve_continuous_are(a.T, c.T, disturbance, np.eye(len(c))) @ c.T

    inside = a - b @ kc - ko @ c
    e, f = sampled(inside, np.hstack([b @ kc, ko]))
    quad = np.block([[e, f], [-weights.kp * kc, weights.kp * kc, -inner]])
    continuous = np.block([[inside, ko], [-weights.kp * kc, -inner]])
    return Design(quad, np.linalg.eigvals(a - b @ kc), np.linalg.eigvals(a - ko @ c), continuous)


def one_axis(axis: int, vehicle: Vehicle, boom: Boom) -> tuple[Array, Array, Array, Array, Array]:
    """One axis alone: A, the motor's and the crew's B, the pointing error, and the measurements."""
    body = structure(vehicle, boom)
    joints = np.array(body.joints[axis])
    kept = np.concatenate([joints, joints + len(body.a) // 2])
    error = body.pointing[axis]
    rows = [body.platform[axis] @ body.a]
    rows += [error] if axis == ROLL else [body.platform[axis], body.tip[axis], error]
    return (
        body.a[np.ix_(kept, kept)],
        body.torque[kept][:, [axis]],
        body.crew[kept],
        error[None, kept],
        np.array(rows)[:, kept],
    )
