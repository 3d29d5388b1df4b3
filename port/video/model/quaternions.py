"""Quaternions as tuples.

A quaternion has its scalar last, and turns a body's vectors into the primary frame.
"""

from math import pi
from typing import Any

from ...fortran import atan2, cos, f8, routine, sin, sqrt
from ...vectors import ZERO, Vec, add, cross, dot, norm, scale

Quat = tuple[float, float, float, float]

DEGREE = pi / 180.0


@routine
def quat(array: Any, start: int) -> Quat:
    return f8(array[start]), f8(array[start + 1]), f8(array[start + 2]), f8(array[start + 3])


@routine
def pure(a: Vec) -> Quat:
    return a[0], a[1], a[2], 0.0


@routine
def vector_part(q: Quat) -> Vec:
    return q[0], q[1], q[2]


@routine
def conjugate(q: Quat) -> Quat:
    return -q[0], -q[1], -q[2], q[3]


@routine
def product(p: Quat, q: Quat) -> Quat:
    """The attitude `p`, followed by the turn `q` in the body's frame."""
    a, b = vector_part(p), vector_part(q)
    x, y, z = add(add(scale(p[3], b), scale(q[3], a)), cross(a, b))
    return x, y, z, p[3] * q[3] - dot(a, b)


@routine
def plus(p: Quat, k: float, q: Quat) -> Quat:
    """p + k q."""
    return p[0] + k * q[0], p[1] + k * q[1], p[2] + k * q[2], p[3] + k * q[3]


@routine
def normalised(q: Quat) -> Quat:
    length = sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
    return q[0] / length, q[1] / length, q[2] / length, q[3] / length


@routine
def to_primary(q: Quat, a: Vec) -> Vec:
    axis = vector_part(q)
    twice = scale(2.0, cross(axis, a))
    return add(add(a, scale(q[3], twice)), cross(axis, twice))


@routine
def to_body(q: Quat, a: Vec) -> Vec:
    return to_primary(conjugate(q), a)


@routine
def turn(axis: Vec, angle: float) -> Quat:
    """About a unit vector."""
    x, y, z = scale(sin(0.5 * angle), axis)
    return x, y, z, cos(0.5 * angle)


@routine
def between(p: Quat, q: Quat) -> Vec:
    """The rotation vector of the shortest turn from `p` to `q`, in the body's frame."""
    difference = product(conjugate(p), q)
    axis = vector_part(difference)
    sine = norm(axis)
    if sine == 0.0:
        return ZERO
    angle = 2.0 * atan2(sine, abs(difference[3]))
    return scale((angle if difference[3] >= 0.0 else -angle) / sine, axis)
