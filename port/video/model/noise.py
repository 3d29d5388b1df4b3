"""Random numbers that are the same interpreted and compiled, and part of the recorded state."""

from math import pi

from ...fortran import Integers, cos, log, routine, sqrt

# Two multiplicative generators, whose difference has a period near 2e18
MODULI = (2147483563, 2147483399)
_MULTIPLIERS = (40014, 40692)


@routine
def uniform(state: Integers) -> float:
    """Between 0 and 1, and never either. Each element of `state` is from 1 to its modulus."""
    first = int(state[0]) * _MULTIPLIERS[0] % MODULI[0]
    second = int(state[1]) * _MULTIPLIERS[1] % MODULI[1]
    state[0], state[1] = first, second
    return ((first - second) % (MODULI[0] - 1) + 1) / MODULI[0]


@routine
def normal(state: Integers) -> float:
    """Zero mean and unit variance, by the Box-Muller transform."""
    radius = sqrt(-2.0 * log(uniform(state)))
    return radius * cos(2.0 * pi * uniform(state))
