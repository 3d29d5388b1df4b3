"""The autopilot's two decisions, worked out another way, and inputs that sit on their boundaries.

OPHPL drops the listing's redundant tests; here each region has all of its bounds. JETSELECT scans
three times; here the jets are sorted. The arithmetic is single precision, so results are equal.
"""

from typing import Any, NamedTuple

import numpy as np

from msfcsim.harness.engines.state import Array

F = np.float32

DEADBAND, LIMIT, WEIGHT = F(0.1), F(0.02), F(0.8)
ACCELERATIONS = np.array([0.01872, 0.01096, 0.01264], F)
LEAST_RATES = np.array([0.001872, 0.001096, 0.001264], F)


class Point(NamedTuple):
    """One axis's inputs to the phase plane."""

    angle: F
    rate: F
    stray: F
    command: F  # of the pass before


def _sign(value: F) -> F:
    return F(np.copysign(F(1), value))


def _lines(axis: int, point: Point) -> dict[int, F]:
    """The switching lines that do not depend on the angle, by their numbers."""
    net = ACCELERATIONS[axis] - _sign(point.rate) * point.stray
    stop = -(point.rate * point.rate) / (F(2) * net) if net else F(0)
    wide = stop * F(1 if abs(point.command) == 1 else 1.25)
    return {
        1: stop + DEADBAND,
        2: wide - F(1.2) * DEADBAND,
        4: F(0.8) * LIMIT,
        5: F(0.6) * LIMIT,
        7: _sign(_sign(point.stray) * point.rate) * stop - DEADBAND,
        10: -wide + F(1.2) * DEADBAND,
        14: -stop + DEADBAND,
    }


def phase_plane(axis: int, point: Point, s11: F) -> tuple[int, F, F]:
    """The region, the command, and S11 for the next axis."""
    s, least = _lines(axis, point), LEAST_RATES[axis]
    along, against = _sign(point.rate), _sign(point.stray)
    x1, x2 = along * point.angle, abs(point.rate)
    y1, y2 = against * point.angle, against * point.rate
    half = F(0.5) * DEADBAND
    if F(-1.2) * DEADBAND <= y1 < -half:
        s11 = F(0)
    if -half <= y1 <= s[10]:
        s11 = least - np.sqrt(F(2) * abs(point.stray) * (y1 + half))
    s11 = max(min(s11, F(0)), least - LIMIT)

    deadband, rising = s[2] <= x1 <= s[1] and x2 <= LIMIT, 0 <= y2 <= LIMIT
    coast = (s[2] <= y1 < s[7] and rising) or (s[14] < y1 <= s[10] and -LIMIT <= y2 < s11)
    upper = (s[7] <= y1 <= s[1] and rising) or (s[7] <= y1 <= s[10] and s11 <= y2 < 0)
    below = against * WEIGHT * ((s11 - y2) / (LIMIT + s11))
    drift = along * WEIGHT * ((s[4] - x2) / (LIMIT - s[4]))
    # Each region: whether the point is in it, the command that it leaves on, and what it gives
    regions: dict[int, tuple[Any, F | None, F]] = {
        1: (x1 > s[1] or x2 > LIMIT, None, -along),
        20: (deadband and coast, None, below),
        21: (deadband and upper, -against, -against * WEIGHT * ((y2 - s11) / (LIMIT - s11))),
        22: (deadband, against, below),
        3: (x1 < s[2] and x2 < s[5], None, along),
        4: (x1 < s[2] and s[4] <= x2 <= LIMIT, -along, drift),
        5: (x1 < s[2] and s[5] <= x2 < s[4], along, drift),
    }
    region = next(number for number, (inside, _, _) in regions.items() if inside)
    _, held, command = regions[region]
    return region, point.command if point.command == held else command, s11


def random_point(axis: int, rng: np.random.Generator) -> Point:
    """Often exactly on a line, or the next number to either side of it."""

    def near(lines: list[Any], spread: float) -> F:
        if rng.random() < 0.35:
            return F(rng.uniform(-spread, spread))
        line = F(lines[rng.integers(len(lines))]) * F(rng.choice([-1, 1]))
        step = rng.choice([-1, 0, 0, 1])
        return F(np.nextafter(line, F(step)) if step and line else line)

    rates = [0, LIMIT, F(0.8) * LIMIT, F(0.6) * LIMIT, LIMIT - LEAST_RATES[axis]]
    stray = near([0, 0.004, 0.008, ACCELERATIONS[axis]], 10 ** rng.uniform(-5, -2))
    point = Point(F(0), near(rates, 0.022), stray, F(rng.choice([-1, 1, -1, 1, 0, 0.3])))
    s = _lines(axis, point)
    angles = [s[1], s[2], s[7], s[14], F(0.5) * DEADBAND, F(1.2) * DEADBAND, 0.3]
    return point._replace(angle=near(angles, 0.16))


def jets_for(command: Array, table: Array) -> Array:
    """1 for each jet of the table ANGINC that fires."""
    on = np.zeros(6, np.int32)
    if np.any(np.abs(command) == 1):
        worth = np.add.accumulate(table * command, axis=1)[:, -1]
        order = np.argsort(-worth, kind="stable")
        for jet, share in zip(order, (F(0), F(0.5), F(0.4)), strict=False):
            if not worth[jet] > max(share * worth[order[0]], F(0)):
                break
            on[jet] = 1
    return on


def random_choice(printed: Array, rng: np.random.Generator) -> tuple[Array, Array]:
    """A command and a table. Tables of small whole numbers give ties, and shares exactly met."""
    if rng.random() < 0.4:
        fractions = rng.uniform(-1.2, 1.2, 3)
        return np.where(rng.random(3) < 0.5, np.sign(fractions), fractions).astype(F), printed
    command = np.zeros(3, F)
    command[rng.integers(3)] = 1
    sizes = [-3, 0, 4, 4, 5, 5, 6, 10] if rng.random() < 0.85 else [-3, 0]
    return command, rng.choice(sizes, (6, 3)).astype(F)
