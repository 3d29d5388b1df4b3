"""The filter on the chaser's position and velocity, ESTATE and P (CR-170969, section V.C)."""

from ...fortran import f8, local, routine
from ...vectors import AXES, Vec, dot, norm, put, scale, vec
from .kalman import observe, transform
from .quaternions import Quat, to_primary
from .state import POSITION, THRUSTERS, VELOCITY, Onboard


@routine
def estcov(distance: float) -> Vec:
    """Variances of a measured position along the chaser's axes: equations 30 to 32."""
    excess = (distance - 5.0) * (distance - 5.0)
    sideways = 7.36e-7 * distance * distance * distance + 0.016
    return 8e-7 * excess * excess + 0.005, sideways, sideways


@routine
def incorp(m: Onboard, measured: Vec, qc: Quat) -> None:
    """Take in a position. Its errors are independent along the chaser's axes: equation 33."""
    variances = estcov(norm(vec(m.estate, POSITION)))
    h = local(f8, 3)
    for i in range(3):
        axis = to_primary(qc, AXES[i])
        put(h, 0, axis)
        observe(m.estate, m.p, h, dot(axis, measured), variances[i])


@routine
def propes(m: Onboard, qc: Quat) -> None:
    """Advance by a cycle with the PULSES in it, at a mean attitude `qc`.

    As in the report, the gravity gradient is left to the constant process noise.
    """
    phi, kick = local(f8, 6, 6), local(f8, 6)
    for i in range(3):
        m.estate[POSITION + i] += m.cycle * m.estate[VELOCITY + i]
        phi[POSITION + i, POSITION + i] = phi[VELOCITY + i, VELOCITY + i] = 1.0
        phi[POSITION + i, VELOCITY + i] = m.cycle
    transform(m.p, phi)
    for k in range(THRUSTERS):
        pulse = vec(m.pulses, 3 * k)
        if norm(pulse) > 0.0:
            # A pulse is centred in the cycle, and uncertain only in its size
            change = to_primary(qc, pulse)
            put(kick, POSITION, scale(0.5 * m.cycle, change))
            put(kick, VELOCITY, change)
            for i in range(6):
                m.estate[i] += kick[i]
                for j in range(6):
                    m.p[i, j] += m.threrr * m.threrr * (kick[i] * kick[j])
    for i in range(6):
        m.p[i, i] += m.qpos[i // 3]
