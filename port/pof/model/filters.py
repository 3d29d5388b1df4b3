"""The printed transfer functions: sensors, motors and crew motion."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .bodies import Array


class Filter(NamedTuple):
    """Coefficients in rising powers of s, as the report gives them. It must be strictly proper."""

    numerator: tuple[float, ...]
    denominator: tuple[float, ...]

    def then(self, other: "Filter") -> "Filter":
        return Filter(*(tuple(np.convolve(a, b)) for a, b in zip(self, other, strict=True)))

    @lru_cache(maxsize=16)  # noqa: B019 (a filter is a value)
    def matrices(self, copies: int) -> tuple[Array, Array, Array]:
        """A, B and C of that many side by side, scaled so that a filter's states are of a size."""
        order = len(self.denominator) - 1
        rate = (self.denominator[0] / self.denominator[-1]) ** (1 / order)
        scale = rate ** np.arange(order) / self.denominator[0]
        a = rate * np.eye(order, k=1)
        a[-1] = -rate * scale * self.denominator[:-1]
        b = rate * np.eye(order)[:, -1:]
        c = scale * np.pad(self.numerator, (0, order - len(self.numerator)))
        each = np.eye(copies)
        return np.kron(each, a), np.kron(each, b), np.kron(each, c)


OPTICS = Filter((1.0,), (1.0, 0.016))  # the line-of-sight sensor and the interferometer
GYRO = Filter((15790.0,), (15790.0, 175.92, 1.0))
GYRO_NOISE = Filter((20884.0, 1384.9), (20884.0, 204.3, 1.0)).then(
    Filter((83521.0,), (83521.0, 202.3, 1.0))
)
MOTOR = Filter((1.0,), (1.0, 0.00442)).then(Filter((90958.0,), (90958.0, 390.27, 1.0)))


def crew_motion(gain: float, damping: float, rate: float) -> Filter:
    """The band-pass filter of the report's memorandum on crew motion."""
    width = 2 * damping * rate
    return Filter((0.0, gain * width), (rate * rate, width, 1.0))


# The memorandum has 2.34 rad/s for the low level. The simulation's coefficients need 2.39.
CREW = {"low": crew_motion(8.46, 1.39, 2.39), "high": crew_motion(26.54, 1.18, 5.48)}
CREW["none"] = CREW["low"]._replace(numerator=(0.0,))
