"""Quaternions, scalar last."""

from ..fortran import Real8, Real8s, acos, cos, routine, sin, sqrt


@routine
def detq(e: Real8s, q: Real8s) -> None:
    """Quaternion Q of roll, pitch and yaw E, turned pitch, yaw, roll.

    CR-171123, appendix 5; listed.
    """
    # Half angles
    s1, c1 = sincos(e[0] / 2.0)
    s2, c2 = sincos(e[1] / 2.0)
    s3, c3 = sincos(e[2] / 2.0)
    # Product of the three turns
    q[0] = s1 * c3 * c2 + c1 * s3 * s2
    q[1] = s1 * s3 * c2 + c1 * c3 * s2
    q[2] = c1 * s3 * c2 - s1 * c3 * s2
    q[3] = c1 * c3 * c2 - s1 * s3 * s2


@routine
def sincos(theta: Real8) -> tuple[Real8, Real8]:
    """Sine and cosine of THETA.

    CR-171123, appendix 5; listed.
    """
    c = cos(theta)
    s = sin(theta)
    return s, c


@routine
def updq(q: Real8s, qq: Real8s) -> None:
    """Follow the attitude Q by the body-frame turn QQ.

    CR-171123, appendix 5; listed.
    """
    q1 = q[0] * qq[3] + q[3] * qq[0] - q[2] * qq[1] + q[1] * qq[2]
    q2 = q[1] * qq[3] + q[2] * qq[0] + q[3] * qq[1] - q[0] * qq[2]
    q3 = q[2] * qq[3] - q[1] * qq[0] + q[0] * qq[1] + q[3] * qq[2]
    q4 = q[3] * qq[3] - q[0] * qq[0] - q[1] * qq[1] - q[2] * qq[2]
    q[0] = q1
    q[1] = q2
    q[2] = q3
    q[3] = q4


@routine
def qtrpy(q: Real8s) -> tuple[Real8, Real8, Real8]:
    """Rotation vector (R, P, Y) of Q, which SVX uses as Euler angles.

    CR-171123, appendix 2; listed.
    """
    # The axis, if there is one
    m = sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2])
    if abs(m) <= 1.0e-20:
        ca = 0.0
        cb = 0.0
        cg = 0.0
    else:
        ca = q[0] / m
        cb = q[1] / m
        cg = q[2] / m
    # Guard: rounding can carry Q(4) just past 1
    q4 = q[3]
    if q4 > 1.0:
        q4 = 1.0
    if q4 < -1.0:
        q4 = -1.0
    # The angle, shared out along the axis
    theta = 2.0 * acos(q4)
    r = ca * theta
    p = cb * theta
    y = cg * theta
    return r, p, y


@routine
def setq(qw: Real8s, q: Real8s) -> None:
    """The 4 by 4 matrix QW of the quaternion Q. Nothing calls it.

    CR-171123, appendix 2; listed.
    """
    # Diagonal and upper triangle
    for i in range(1, 4):
        for j in range(i + 1, 5):
            k = (i + j) % 4
            if k == 0:
                k = 2
            isgnn = -1 if j == i + 1 and j != 4 else 1
            qw[i - 1, j - 1] = isgnn * q[k - 1]
        qw[i - 1, i - 1] = q[3]
    qw[3, 3] = q[3]
    # The lower triangle is its negative
    for i in range(1, 4):
        for j in range(i):
            qw[i, j] = -qw[j, i]
