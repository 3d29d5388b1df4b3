"""Vectors for the models with no FORTRAN: tuples, which compiled code keeps in registers."""

from typing import Any

from .fortran import Real8s, f8, routine, sqrt

Vec = tuple[float, float, float]

ZERO: Vec = (0.0, 0.0, 0.0)
X: Vec = (1.0, 0.0, 0.0)
Y: Vec = (0.0, 1.0, 0.0)
Z: Vec = (0.0, 0.0, 1.0)
AXES = (X, Y, Z)


@routine
def vec(array: Any, start: int = 0) -> Vec:
    """Three elements of an array of either precision, widened."""
    return f8(array[start]), f8(array[start + 1]), f8(array[start + 2])


@routine
def store(array: Real8s, a: Vec) -> None:
    array[0], array[1], array[2] = a


@routine
def put(array: Real8s, start: int, values: tuple[float, ...]) -> None:
    for i in range(len(values)):
        array[start + i] = values[i]


@routine
def add(a: Vec, b: Vec) -> Vec:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


@routine
def add_scaled(a: Vec, k: float, b: Vec) -> Vec:
    """a + k b."""
    return a[0] + k * b[0], a[1] + k * b[1], a[2] + k * b[2]


@routine
def sub(a: Vec, b: Vec) -> Vec:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


@routine
def scale(k: float, a: Vec) -> Vec:
    return k * a[0], k * a[1], k * a[2]


@routine
def each(a: Vec, b: Vec) -> Vec:
    """The product element by element: a diagonal matrix `a` times `b`."""
    return a[0] * b[0], a[1] * b[1], a[2] * b[2]


@routine
def over(a: Vec, b: Vec) -> Vec:
    """Element by element."""
    return a[0] / b[0], a[1] / b[1], a[2] / b[2]


@routine
def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@routine
def cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@routine
def norm(a: Vec) -> float:
    return sqrt(dot(a, a))


@routine
def unit(a: Vec) -> Vec:
    return scale(1.0 / norm(a), a)


@routine
def across(a: Vec, direction: Vec) -> Vec:
    """The part of `a` at right angles to a unit vector."""
    return sub(a, scale(dot(a, direction), direction))


@routine
def turn_x(a: Vec, sine: float, cosine: float) -> Vec:
    """`a` turned about X. With the sine negated, `a` as seen from a frame that has turned."""
    return a[0], cosine * a[1] - sine * a[2], sine * a[1] + cosine * a[2]


@routine
def turn_y(a: Vec, sine: float, cosine: float) -> Vec:
    return cosine * a[0] + sine * a[2], a[1], cosine * a[2] - sine * a[0]


@routine
def turn_z(a: Vec, sine: float, cosine: float) -> Vec:
    return cosine * a[0] - sine * a[1], sine * a[0] + cosine * a[1], a[2]


@routine
def row(matrix: Real8s, i: int) -> Vec:
    """The first three elements of a row."""
    return matrix[i, 0], matrix[i, 1], matrix[i, 2]


@routine
def store_row(matrix: Real8s, i: int, a: Vec) -> None:
    matrix[i, 0], matrix[i, 1], matrix[i, 2] = a


@routine
def times(matrix: Real8s, a: Vec) -> Vec:
    return dot(row(matrix, 0), a), dot(row(matrix, 1), a), dot(row(matrix, 2), a)


@routine
def transpose_times(matrix: Real8s, a: Vec) -> Vec:
    first_two = add_scaled(scale(a[0], row(matrix, 0)), a[1], row(matrix, 1))
    return add_scaled(first_two, a[2], row(matrix, 2))
