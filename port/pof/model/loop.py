"""The pointing loop as a linear system, with its two rates: stability and covariance.

The compensators run every period, but UCONTROL holds their torques for four. Over one hold the
loop is time-invariant, so nothing here is an approximation.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.linalg import block_diag

from .bodies import Array
from .plant import ARCSEC, CREW, TORQUE, Plant


@dataclass(frozen=True, eq=False)
class Loop:
    """Over one period the state x becomes A x + B (the held torques) + G (the crew's noise)."""

    a: Array
    b: Array
    g: Array
    torque: Array  # what the compensators ask for
    pointing: Array  # arcsec
    hold: int  # periods

    @classmethod
    def of(cls, plant: Plant, quads: Sequence[Array], hold: int, crew: bool = False) -> "Loop":
        """Without `crew`, it has only the states that the feedback acts on."""
        kept = plant.driven if crew else plant.in_loop
        sensed, pointing = plant.outputs["SENSED"][:, kept], plant.outputs["POINT"][:, kept]
        # Y1, Y2 and Y3, as UCONTROL forms them
        signs = np.array([1, 1, 1, -1, 1, 1, 1, -1, 1])[:, None]
        y = np.vstack([signs * sensed, pointing[2] / ARCSEC])

        orders = [len(quad) - 1 for quad in quads]
        e = block_diag(*(quad[:-1, :n] for quad, n in zip(quads, orders, strict=True)))
        f = block_diag(*(quad[:-1, 2 * n :] for quad, n in zip(quads, orders, strict=True)))
        g = block_diag(*(quad[-1:, :n] for quad, n in zip(quads, orders, strict=True)))
        h = block_diag(*(quad[-1:, 2 * n :] for quad, n in zip(quads, orders, strict=True)))
        below = ((0, len(e)), (0, 0))
        return cls(
            a=np.block([[plant.a[np.ix_(kept, kept)], np.zeros((len(kept), len(e)))], [f @ y, e]]),
            b=np.pad(plant.b[kept, TORQUE], below),
            g=np.pad(plant.b[kept, CREW], below),
            torque=np.hstack([h @ y, g]),
            pointing=np.pad(pointing, below[::-1]),
            hold=hold,
        )

    def over(self, periods: int) -> tuple[Array, Array]:
        """A and B over the first periods of a hold."""
        a, b = np.eye(len(self.a)), np.zeros_like(self.b)
        for _ in range(periods):
            a, b = self.a @ a, self.a @ b + self.b
        return a, b

    def closed(self, periods: int) -> Array:
        a, b = self.over(periods)
        return a + b @ self.torque

    @property
    def is_stable(self) -> bool:
        return bool(np.abs(np.linalg.eigvals(self.closed(self.hold))).max() < 1)

    def rms(self) -> Array:
        """The steady pointing error for crew noise of unit variance, averaged over a hold."""
        added = [np.zeros_like(self.a)]
        for _ in range(self.hold):
            added.append(self.a @ added[-1] @ self.a.T + self.g @ self.g.T)
        # Angular momentum gives the loop poles at 1, which a Lyapunov solver cannot take. The crew
        # does not excite them, so the sum over time converges; it is doubled up to 2^18 holds.
        a, covariance = self.closed(self.hold), added[-1]
        for _ in range(18):
            a, covariance = a @ a, covariance + a @ covariance @ a.T
        variance = np.zeros(3)
        for periods in range(self.hold):
            a = self.closed(periods)
            then = a @ covariance @ a.T + added[periods]
            variance += np.diag(self.pointing @ then @ self.pointing.T)
        return np.sqrt(variance / self.hold)
