"""The vehicle as separate rigid bodies, for its momentum and energy.

Nothing here knows the equations of motion. Angles and rates are in the order of equation 2.1-46,
and may have any number of rows.
"""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from .bench import Array

_X, _Y, _Z = np.eye(3)

# The outer, inner and spin axes of each gyro at null (Figure 2.1-7), and then the telescope's
_AXES = ((_Y, _Z, _X), (_Z, _X, _Y), (_X, _Y, _Z), (_X, _Y, _Z))


class Body(NamedTuple):
    """A body's inertial rate, its momentum from that, and a rotor's own; all in body axes."""

    rate: Array
    momentum: Array
    spin: Any = 0.0


def _along(axis: Array, moment: float, rate: Array) -> Array:
    return np.asarray(moment * np.sum(axis * rate, -1, keepdims=True) * axis)


def _rigid(axes: Any, moments: Array, rate: Array, spin: Any = 0.0) -> Body:
    parts = [_along(axis, moment, rate) for axis, moment in zip(axes, moments, strict=True)]
    return Body(rate, np.sum(parts, 0), spin)


def telescope_frame(angle: Array) -> Rotation:
    """From the telescope to the body."""
    return Rotation.from_euler("XY", angle[..., [10, 9]])


def telescope_rate(angle: Array, rate: Array) -> Array:
    """The telescope's inertial rate, in body axes."""
    pivot = telescope_frame(angle).apply(_Y)
    return np.asarray(rate[..., :3] + rate[..., 10:] * _X + rate[..., 9:10] * pivot)


def bodies(v: Mapping[str, Any], angle: Array, rate: Array) -> Iterator[Body]:
    w = rate[:, :3]
    yz, xz, xy = v["IPROD"]
    yield Body(w, w @ (np.diag(v["IBODY"]) - np.array([[0, xy, xz], [xy, 0, yz], [xz, yz, 0]])))
    for k, axes in enumerate(_AXES):
        beta, alpha, dbeta, dalpha = (x[:, [i + 2 * k]] for x in (angle, rate) for i in (3, 4))
        outer = Rotation.from_rotvec(alpha * axes[0])
        inner = outer * Rotation.from_rotvec(beta * axes[1])
        ring, core = ([frame.apply(axis) for axis in axes] for frame in (outer, inner))
        w_ring = w + dalpha * ring[0]
        w_core = w_ring + dbeta * ring[1]
        if k == 3:
            yield _rigid(ring, v["IRING"], w_ring)
            yield _rigid(core, v["ITEL"], w_core)
            continue
        yield _rigid(ring, v["IOUTER"], w_ring)
        yield _rigid(core, v["IINNER"], w_core, v["HCMG"][k] * core[2])
        for shaft, base, turning in ((ring[0], w, dalpha), (ring[1], w_ring, dbeta)):
            w_motor = base + v["NG"] * turning * shaft
            yield Body(w_motor, _along(shaft, v["JMR"], w_motor))


def _masses(v: Mapping[str, Any], angle: Array, rate: Array) -> list[tuple[float, Array, Array]]:
    """Mass, place and velocity of the telescope and of the rest, about their common centre."""
    arm = telescope_frame(angle).apply(v["DELTA"] * _Z)
    apart = v["HINGE"] + arm
    parting = np.cross(rate[:, :3], v["HINGE"]) + np.cross(telescope_rate(angle, rate), arm)
    share = v["MTEL"] / (v["MTEL"] + v["MBODY"])
    return [(m, k * apart, k * parting) for m, k in ((v["MTEL"], 1 - share), (v["MBODY"], -share))]


def total_momentum(v: Mapping[str, Any], angle: Array, rate: Array) -> Array:
    """About the centre of mass, in body axes."""
    turning = sum(body.momentum + body.spin for body in bodies(v, angle, rate))
    return np.asarray(turning + sum(m * np.cross(x, u) for m, x, u in _masses(v, angle, rate)))


def lagrangian(v: Mapping[str, Any], angle: Array, rate: Array) -> Array:
    """Kinetic energy, but for the rotors' constant part, less that of the pivots' springs."""
    turning = sum(body.rate * (body.momentum / 2 + body.spin) for body in bodies(v, angle, rate))
    sliding = sum(m * u**2 / 2 for m, _, u in _masses(v, angle, rate))
    return np.asarray(np.sum(turning + sliding, 1) - v["KF"] * np.sum(angle[:, 9:] ** 2, 1) / 2)
