"""Direction cosines and quaternions. The scalar part comes last."""

from ..fortran import Real4, Real4s, cos, f4, local, routine, sin, sqrt
from .common import Common


@routine
def eul2(a: Real4s, ea: Real4) -> None:
    """Matrix A to a frame that is turned by EA (rad) about Y.

    CR-179147, appendix 2; listed.
    """
    a[1, 1] = f4(1.0)
    a[1, 2] = f4(0.0)
    a[1, 0] = f4(0.0)
    a[0, 1] = f4(0.0)
    a[2, 1] = f4(0.0)
    a[0, 0] = cos(ea)
    a[2, 2] = a[0, 0]
    a[2, 0] = sin(ea)
    a[0, 2] = -a[2, 0]


@routine
def eul3(a: Real4s, ea: Real4) -> None:
    """Matrix A to a frame that is turned by EA (rad) about Z.

    CR-179147, appendix 2; listed.
    """
    a[2, 2] = f4(1.0)
    a[2, 0] = f4(0.0)
    a[2, 1] = f4(0.0)
    a[0, 2] = f4(0.0)
    a[1, 2] = f4(0.0)
    a[0, 0] = cos(ea)
    a[1, 1] = a[0, 0]
    a[0, 1] = sin(ea)
    a[1, 0] = -a[0, 1]


@routine
def afq(a: Real4s, q: Real4s) -> None:
    """Direction cosines A of the quaternion Q.

    CR-179147, appendix 2; listed.
    """
    # Squares and doubled products
    q1sq = q[0] * q[0]
    q2sq = q[1] * q[1]
    q3sq = q[2] * q[2]
    q4sq = q[3] * q[3]
    q112 = f4(2.0) * q[0] * q[1]
    q113 = f4(2.0) * q[0] * q[2]
    q114 = f4(2.0) * q[0] * q[3]
    q123 = f4(2.0) * q[1] * q[2]
    q124 = f4(2.0) * q[1] * q[3]
    q134 = f4(2.0) * q[2] * q[3]
    # The diagonal, then the rest
    a[0, 0] = q1sq - q2sq - q3sq + q4sq
    a[1, 1] = -q1sq + q2sq - q3sq + q4sq
    a[2, 2] = -q1sq - q2sq + q3sq + q4sq
    a[0, 1] = q112 + q134
    a[1, 0] = q112 - q134
    a[2, 0] = q113 + q124
    a[0, 2] = q113 - q124
    a[1, 2] = q123 + q114
    a[2, 1] = q123 - q114


@routine
def qfa(q: Real4s, a: Real4s) -> None:
    """Quaternion Q of the direction cosines A.

    CR-179147, appendix 2; listed.
    """
    s, sp = local(f4, 4, 4), local(f4, 4, 4)
    # Border A with its off-diagonal terms and its trace
    for i in range(3):
        for j in range(3):
            s[i, j] = a[i, j]
    tr = a[0, 0] + a[1, 1] + a[2, 2]
    s[0, 3] = a[1, 2]
    s[1, 3] = a[2, 0]
    s[2, 3] = a[0, 1]
    s[3, 0] = -a[2, 1]
    s[3, 1] = -a[0, 2]
    s[3, 2] = -a[1, 0]
    s[3, 3] = tr
    # SP(I,J) is then 4 Q(I) Q(J)
    tr = f4(1.0) - tr
    for i in range(4):
        for j in range(4):
            sp[i, j] = s[i, j] + s[j, i]
        sp[i, i] = sp[i, i] + tr
    # Take the row with the largest diagonal, which rounds least
    i = 0
    for j in range(1, 4):
        if abs(sp[j, j]) >= abs(sp[i, i]):
            i = j
    spmax = sqrt(abs(sp[i, i]))
    for j in range(4):
        q[j] = f4(0.5) * sp[i, j] / spmax
    # Make the scalar part positive
    if q[3] < f4(0.0):
        for j in range(4):
            q[j] = -q[j]


@routine
def qint(c: Common, aa1: Real4, aa2: Real4, aa3: Real4, q: Real4s) -> None:
    """Quaternion Q of turns AA1, AA2 and AA3 (deg) about X, Y and Z.

    CR-179147, appendix 2; listed.
    """
    # A degree, which the listing cuts short
    dtr = f4(0.0174532)
    if c.fxdtr:
        dtr = f4(0.017453292)
    # Half angles
    cc1 = cos(aa1 * dtr * f4(0.5))
    ss1 = sin(aa1 * dtr * f4(0.5))
    cc2 = cos(aa2 * dtr * f4(0.5))
    ss2 = sin(aa2 * dtr * f4(0.5))
    cc3 = cos(aa3 * dtr * f4(0.5))
    ss3 = sin(aa3 * dtr * f4(0.5))
    # The product of the three turns
    q[0] = cc2 * cc3 * ss1 + ss2 * ss3 * cc1
    q[1] = ss2 * cc3 * cc1 - cc2 * ss3 * ss1
    q[2] = cc2 * ss3 * cc1 + ss2 * cc3 * ss1
    q[3] = cc2 * cc3 * cc1 - ss2 * ss3 * ss1


@routine
def qrate(qd: Real4s, q: Real4s, om: Real4s) -> None:
    """Rate of change QD of the quaternion Q, at the body rate OM.

    CR-179147, appendix 2, from CHASE and TARGET; excerpt.
    """
    qd[0] = f4(0.5) * (om[2] * q[1] - om[1] * q[2] + om[0] * q[3])
    qd[1] = f4(0.5) * (-om[2] * q[0] + om[0] * q[2] + om[1] * q[3])
    qd[2] = f4(0.5) * (om[1] * q[0] - om[0] * q[1] + om[2] * q[3])
    qd[3] = f4(-0.5) * (om[0] * q[0] + om[1] * q[1] + om[2] * q[2])


@routine
def normal(q: Real4s) -> None:
    """Pull a nearly unit quaternion back to unit length.

    CR-179147, appendix 2; listed.
    """
    # Squared length
    qn = f4(0.0)
    for i in range(4):
        qn = qn + q[i] * q[i]
    # One Newton step for 1/sqrt(QN) about 1
    qn = f4(1.5) - f4(0.5) * qn
    for i in range(4):
        q[i] = q[i] * qn
