"""Vectors as tuples, which a compiled routine keeps in registers."""

from ...fortran import Real8s, routine, sqrt

Vector = tuple[float, float, float]

X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)


@routine
def load(array: Real8s) -> Vector:
    """The first three elements of an array."""
    return array[0], array[1], array[2]


@routine
def store(array: Real8s, v: Vector) -> None:
    array[0], array[1], array[2] = v


@routine
def add(u: Vector, v: Vector) -> Vector:
    return u[0] + v[0], u[1] + v[1], u[2] + v[2]


@routine
def add_scaled(u: Vector, k: float, v: Vector) -> Vector:
    """U + K V."""
    return u[0] + k * v[0], u[1] + k * v[1], u[2] + k * v[2]


@routine
def scale(k: float, v: Vector) -> Vector:
    return k * v[0], k * v[1], k * v[2]


@routine
def each(u: Vector, v: Vector) -> Vector:
    """The product element by element: a diagonal matrix U times V."""
    return u[0] * v[0], u[1] * v[1], u[2] * v[2]


@routine
def dot(u: Vector, v: Vector) -> float:
    return u[0] * v[0] + u[1] * v[1] + u[2] * v[2]


@routine
def cross(u: Vector, v: Vector) -> Vector:
    return u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]


@routine
def length(v: Vector) -> float:
    return sqrt(dot(v, v))


@routine
def unit(v: Vector) -> Vector:
    return scale(1.0 / length(v), v)


@routine
def turn_x(v: Vector, sine: float, cosine: float) -> Vector:
    """V turned about X. With the sine negated, V as seen from a frame that has turned."""
    return v[0], cosine * v[1] - sine * v[2], sine * v[1] + cosine * v[2]


@routine
def turn_y(v: Vector, sine: float, cosine: float) -> Vector:
    return cosine * v[0] + sine * v[2], v[1], cosine * v[2] - sine * v[0]


@routine
def turn_z(v: Vector, sine: float, cosine: float) -> Vector:
    return cosine * v[0] - sine * v[1], sine * v[0] + cosine * v[1], v[2]


@routine
def row(matrix: Real8s, i: int) -> Vector:
    """The first three elements of a row."""
    return matrix[i, 0], matrix[i, 1], matrix[i, 2]


@routine
def store_row(matrix: Real8s, i: int, v: Vector) -> None:
    matrix[i, 0], matrix[i, 1], matrix[i, 2] = v


@routine
def times(matrix: Real8s, v: Vector) -> Vector:
    return dot(row(matrix, 0), v), dot(row(matrix, 1), v), dot(row(matrix, 2), v)


@routine
def transpose_times(matrix: Real8s, v: Vector) -> Vector:
    first_two = add_scaled(scale(v[0], row(matrix, 0)), v[1], row(matrix, 1))
    return add_scaled(first_two, v[2], row(matrix, 2))
