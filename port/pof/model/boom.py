"""The boom's modes, which are not printed: a uniform cantilever with the mask on its tip."""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from .bodies import BOOM, BOOM_LENGTH, Array

# The split that gives the printed mass and mass centre
MASK_MASS = BOOM.mass * (2 * BOOM.centre[2] / BOOM_LENGTH - 1)
ROD_MASS = BOOM.mass - MASK_MASS


@dataclass(frozen=True)
class Boom:
    """Frequencies with the root clamped, Hz. Bending is alike in both planes."""

    bending: tuple[float, ...]
    torsion: tuple[float, ...]
    damping: float

    def detuned(self, errors: tuple[float, ...]) -> "Boom":
        """With each bending frequency off by that fraction."""
        pairs = zip(self.bending, errors, strict=True)
        return replace(self, bending=tuple(hz * (1 + error) for hz, error in pairs))


RIGID = Boom((), (), 0.0)


class Mode(NamedTuple):
    """A bending mode of unit modal mass."""

    root: float  # of the frequency equation; frequency goes as its square
    tip: float  # deflection
    mass: float  # the integral of the deflection over the mass
    moment: float  # and of the deflection times the distance from the root


def mass_points(count: int = 40) -> tuple[Array, Array]:
    """Distances from the root, and masses there: Gauss's points along the rod, then the mask."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    distances = np.append((nodes + 1) / 2, 1.0) * BOOM_LENGTH
    return distances, np.append(weights / 2 * ROD_MASS, MASK_MASS)


@cache
def mode(number: int) -> Mode:
    """Euler and Bernoulli's mode, counted from 0."""
    b = _root(number)
    distances, masses = mass_points()
    x = b * distances / BOOM_LENGTH
    ratio = (np.cos(b) + np.cosh(b)) / (np.sin(b) + np.sinh(b))
    shape = np.cosh(x) - np.cos(x) - ratio * (np.sinh(x) - np.sin(x))
    shape /= np.sqrt(masses @ shape**2)
    return Mode(b, shape[-1], masses @ shape, masses @ (shape * distances))


def _root(number: int) -> float:
    """By bisection: there is one root between each multiple of pi and the next."""

    def residual(b: float) -> float:
        tip = MASK_MASS / ROD_MASS * b * (np.cos(b) * np.sinh(b) - np.sin(b) * np.cosh(b))
        return 1 + np.cos(b) * np.cosh(b) + tip

    low, high = number * np.pi, (number + 1) * np.pi
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if residual(middle) * residual(low) > 0 else (low, middle)
    return middle
