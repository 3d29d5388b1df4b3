"""The filter on the target's quaternion and momentum, ESTA and PA (CR-170969, section V.B)."""

from ...fortran import Real8s, f8, local, routine, sqrt
from ...vectors import AXES, Vec, over, put, scale, vec
from .kalman import observe, transform, variance_along
from .quaternions import (
    Quat,
    between,
    conjugate,
    normalised,
    plus,
    product,
    pure,
    quat,
    to_body,
    to_primary,
    vector_part,
)
from .state import SPIN, Onboard
from .target import DEGREE_AN_HOUR

_UNITS = ((1.0, 0.0, 0.0, 0.0), (0.0, 1.0, 0.0, 0.0), (0.0, 0.0, 1.0, 0.0), (0.0, 0.0, 0.0, 1.0))


@routine
def atmcov(distance: float) -> Quat:
    """Variances of the elements of a measured quaternion: equations 19 and 20."""
    v = 1.129e-9 * distance * distance * distance + 1e-4
    return v, v, v, v / 100.0


@routine
def estimated_rate(m: Onboard, q: Quat) -> Vec:
    """The target's angular velocity in its own frame, were its attitude `q`: equation 15."""
    return over(to_body(q, vec(m.esta, SPIN)), vec(m.inertia, 0))


@routine
def quaternion_rate(m: Onboard, q: Quat) -> Quat:
    return product(q, pure(scale(0.5, estimated_rate(m, q))))


@routine
def attitude_after(m: Onboard, time: float) -> Quat:
    """By one second-order Runge-Kutta step: equations 3 to 6."""
    q = quat(m.esta, 0)
    first = quaternion_rate(m, q)
    second = quaternion_rate(m, normalised(plus(q, time, first)))
    return normalised(plus(plus(q, 0.5 * time, first), 0.5 * time, second))


@routine
def jacobian(m: Onboard, f: Real8s) -> None:
    """Fill the quaternion's rows of F; the momentum's are zero. Equations 8 to 18.

    The report's matrices are quaternion products: C y is q y, and D(i) L is the vector part of
    q* L e(i), for the unit quaternion e(i).
    """
    q, inertia = quat(m.esta, 0), vec(m.inertia, 0)
    half_rate = pure(scale(0.5, estimated_rate(m, q)))
    momentum = product(conjugate(q), pure(vec(m.esta, SPIN)))
    for j in range(4):
        w = product(q, pure(over(vector_part(product(momentum, _UNITS[j])), inertia)))
        f[0, j], f[1, j], f[2, j], f[3, j] = plus(w, 1.0, product(_UNITS[j], half_rate))
    for j in range(SPIN, 7):
        column = product(q, pure(scale(0.5, over(to_body(q, AXES[j - SPIN]), inertia))))
        f[0, j], f[1, j], f[2, j], f[3, j] = column


@routine
def prpesa(m: Onboard) -> None:
    """Advance by a cycle: equations 2 to 7."""
    f, phi = local(f8, 7, 7), local(f8, 7, 7)
    jacobian(m, f)
    for i in range(4):
        for j in range(7):
            square = f[i, 0] * f[0, j] + f[i, 1] * f[1, j] + f[i, 2] * f[2, j] + f[i, 3] * f[3, j]
            phi[i, j] = m.cycle * (f[i, j] + 0.5 * m.cycle * square)
    for i in range(7):
        phi[i, i] += 1.0
    put(m.esta, 0, attitude_after(m, m.cycle))
    transform(m.pa, phi)
    for i in range(7):
        m.pa[i, i] += m.qatt if i < SPIN else m.qmom


@routine
def incrpa(m: Onboard, measured: Quat, distance: float) -> None:
    """Take in an attitude, in the frame of the estimate: equations 19 to 29.

    Equation 26 applies the gain to the measurement itself. It belongs on the measurement less
    the estimate, (0, 0, 0, 1), and that is what `observe` does.
    """
    q, variances = quat(m.esta, 0), atmcov(distance)
    relative = product(conjugate(q), measured)
    sign = -1.0 if relative[3] < 0.0 else 1.0
    _turn_covariance(m, conjugate(q))
    put(m.esta, 0, _UNITS[3])
    h = local(f8, 4)
    for i in range(4):
        put(h, 0, _UNITS[i])
        observe(m.esta, m.pa, h, sign * relative[i], variances[i])
    put(m.esta, 0, normalised(product(q, quat(m.esta, 0))))
    _turn_covariance(m, q)


@routine
def surprise(m: Onboard, measured: Quat, distance: float) -> float:
    """How far an attitude is from the estimate: the most sigmas about any of the target's axes."""
    q, variances = quat(m.esta, 0), atmcov(distance)
    angles, most = between(q, measured), 0.0
    for i in range(3):
        variance = variances[i] + variance_along(m.pa, 0, product(q, _UNITS[i]))
        most = max(most, 0.5 * abs(angles[i]) / sqrt(variance))
    return most


@routine
def acquire(m: Onboard, measured: Quat, distance: float) -> None:
    """Start from a first attitude. The momentum in ESTA is good to SIGRATE about each axis."""
    variances = atmcov(distance)
    put(m.esta, 0, measured)
    for i in range(7):
        for j in range(7):
            m.pa[i, j] = variances[i] if i == j and i < SPIN else 0.0
    _turn_covariance(m, measured)
    for k in range(3):
        sigma = to_primary(measured, scale(m.inertia[k] * m.sigrate * DEGREE_AN_HOUR, AXES[k]))
        for i in range(3):
            for j in range(3):
                m.pa[SPIN + i, SPIN + j] += sigma[i] * sigma[j]


@routine
def _turn_covariance(m: Onboard, q: Quat) -> None:
    """Follow a product by `q` on the left of the state's quaternion: equations 21 and 22."""
    t = local(f8, 7, 7)
    for j in range(4):
        t[0, j], t[1, j], t[2, j], t[3, j] = product(q, _UNITS[j])
    for j in range(SPIN, 7):
        t[j, j] = 1.0
    transform(m.pa, t)
