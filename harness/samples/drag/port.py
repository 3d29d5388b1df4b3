"""A port of old/drag.f, with one slip for `msfcsim crosscheck` to find."""

import math
from collections.abc import Sequence

CD, AREA, WEIGHT = 2.2, 12.5, 4761.0

BASE = [100.0, 150.0, 250.0, 400.0, 700.0]
RHO = [5.3e-7, 2.1e-9, 7.2e-11, 3.7e-12, 3.6e-14]
SCALE = [9.0, 29.7, 50.5, 68.4, 120.0]


def dens(alt: float) -> float:
    if alt > 1000:
        return 0.0
    k = 4
    while alt < BASE[k] and k != 0:
        k -= 1
    return RHO[k] * math.exp((BASE[k] - alt) / SCALE[k])


def drag(alt: float, v: Sequence[float]) -> list[float]:
    speed = math.hypot(*v)
    q = 0.5 * dens(alt) * speed * CD * AREA / WEIGHT
    return [-q * component for component in v]
