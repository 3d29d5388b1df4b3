"""Direction cosines from a quaternion. OMV and SVX each have their own way."""

from ..fortran import Integer, Real4, Real8s, f4, f8, routine


@routine
def dcsinv(q: Real8s, c: Real8s) -> None:
    """Matrix C from the body to the local vertical frame, for Q.

    CR-171123, appendix 5; listed.
    """
    # Squares and doubled products
    q11 = q[0] * q[0]
    q22 = q[1] * q[1]
    q33 = q[2] * q[2]
    q44 = q[3] * q[3]
    q12 = 2.0 * q[0] * q[1]
    q13 = 2.0 * q[0] * q[2]
    q23 = 2.0 * q[1] * q[2]
    q14 = 2.0 * q[0] * q[3]
    q24 = 2.0 * q[1] * q[3]
    q34 = 2.0 * q[2] * q[3]
    # Diagonal
    c[0, 0] = q11 - q22 - q33 + q44
    c[1, 1] = -q11 + q22 - q33 + q44
    c[2, 2] = -q11 - q22 + q33 + q44
    # Off the diagonal
    c[0, 1] = q12 - q34
    c[1, 0] = q12 + q34
    c[0, 2] = q13 + q24
    c[2, 0] = q13 - q24
    c[1, 2] = q23 - q14
    c[2, 1] = q23 + q14


@routine
def dircos(a: Real8s, q: Real8s) -> None:
    """Matrix A from the local vertical to the body frame, for Q.

    CR-171123, appendix 2; listed.
    """
    for k in range(3):
        # Diagonal
        a[k, k] = q[3] * q[3]
        for j in range(3):
            a[k, k] = a[k, k] + f8(dltkrk(k + 1, j + 1)) * (q[j] * q[j])
        # Off the diagonal: I is the third axis, QKJ single precision
        for j in range(k + 1, 3):
            i = 3 - j - k
            qkj = f4(q[k] * q[j])
            qrs = q[i] * q[3] * f8(qsign(k + 1, j + 1))
            a[k, j] = 2.0 * (f8(qkj) + qrs)
            a[j, k] = 2.0 * (f8(qkj) - qrs)


@routine
def dltkrk(k: Integer, j: Integer) -> Real4:
    """One if K equals J, otherwise minus one.

    CR-171123, appendix 2; listed.
    """
    return f4(-1.0) if k != j else f4(1.0)


@routine
def qsign(k: Integer, j: Integer) -> Real4:
    """One if K + J is odd, otherwise minus one.

    CR-171123, appendix 2; listed.
    """
    return f4(-1.0) if (j + k) % 2 == 0 else f4(1.0)
