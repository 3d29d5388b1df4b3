"""The loop as DESIGN.COM analysed it: one axis, not sampled, with ideal sensors and motors."""

from dataclasses import dataclass

import numpy as np

from .bodies import Array, Vehicle
from .boom import Boom
from .design import one_axis


@dataclass(frozen=True, eq=False)
class ContinuousLoop:
    """The state's rate is A x + B (the torque)."""

    a: Array
    b: Array
    torque: Array  # what the compensator asks for

    @classmethod
    def of(cls, axis: int, vehicle: Vehicle, boom: Boom, compensator: Array) -> "ContinuousLoop":
        """`compensator` is a design's `continuous`."""
        a, b, _, _, c = one_axis(axis, vehicle, boom)
        order = len(compensator) - 1
        own, measured = compensator[:, :order], compensator[:, order:] @ c
        return cls(
            a=np.block([[a, np.zeros((len(a), order))], [measured[:-1], own[:-1]]]),
            b=np.pad(b, ((0, order), (0, 0))),
            torque=np.hstack([measured[-1:], own[-1:]]),
        )

    @property
    def is_stable(self) -> bool:
        return bool(np.linalg.eigvals(self.a + self.b @ self.torque).real.max() < 0)

    def response(self, rates: Array) -> Array:
        """The gain round the loop at those frequencies, rad/s, cut at the torque."""
        shifted = 1j * rates[:, None, None] * np.eye(len(self.a)) - self.a
        return np.ravel(-self.torque @ np.linalg.solve(shifted, self.b[None]))
