"""Vectors and 3 by 3 matrices.

Each sum starts from zero, as the listing's loops do, since that decides the sign of a zero.
"""

from ..fortran import Real4s, f4, local, routine

ZERO = f4(0.0)


@routine
def mmul33(a: Real4s, b: Real4s) -> None:
    """Matrix A times matrix B, into A.

    CR-179147, appendix 2; listed.
    """
    c = local(f4, 3, 3)
    mmul3(c, a, b)
    for j in range(3):
        for i in range(3):
            a[i, j] = c[i, j]


@routine
def mmul3(c: Real4s, a: Real4s, b: Real4s) -> None:
    """Matrix A times matrix B, into C.

    CR-179147, appendix 2; listed.
    """
    for j in range(3):
        for i in range(3):
            c[i, j] = ZERO + a[i, 0] * b[0, j] + a[i, 1] * b[1, j] + a[i, 2] * b[2, j]


@routine
def mmult(c: Real4s, a: Real4s, b: Real4s) -> None:
    """Matrix A times the transpose of B, into C.

    CR-179147, appendix 2, from INTFAC; excerpt.
    """
    for j in range(3):
        for i in range(3):
            c[i, j] = ZERO + a[i, 0] * b[j, 0] + a[i, 1] * b[j, 1] + a[i, 2] * b[j, 2]


@routine
def mvmul(c: Real4s, a: Real4s, b: Real4s) -> None:
    """Matrix A times vector B, into C.

    CR-179147, appendix 2; listed.
    """
    for i in range(3):
        c[i] = ZERO + a[i, 0] * b[0] + a[i, 1] * b[1] + a[i, 2] * b[2]


@routine
def vmmul(c: Real4s, a: Real4s, b: Real4s) -> None:
    """Vector A times matrix B, into C: the reverse of the turn B.

    CR-179147, appendix 2; listed.
    """
    for i in range(3):
        c[i] = ZERO + a[0] * b[0, i] + a[1] * b[1, i] + a[2] * b[2, i]


@routine
def cross(c: Real4s, a: Real4s, b: Real4s) -> None:
    """Vector A cross vector B, into C.

    CR-179147, appendix 2; listed.
    """
    c[0] = a[1] * b[2] - a[2] * b[1]
    c[1] = a[2] * b[0] - a[0] * b[2]
    c[2] = a[0] * b[1] - a[1] * b[0]


@routine
def ainv(a: Real4s, b: Real4s) -> None:
    """Inverse of matrix A, into B.

    CR-179147, appendix 2; listed.
    """
    cofa = local(f4, 3, 3)
    # Cofactors
    cofa[0, 0] = a[1, 1] * a[2, 2] - a[1, 2] * a[2, 1]
    cofa[0, 1] = a[1, 2] * a[2, 0] - a[1, 0] * a[2, 2]
    cofa[0, 2] = a[1, 0] * a[2, 1] - a[1, 1] * a[2, 0]
    cofa[1, 0] = a[0, 2] * a[2, 1] - a[0, 1] * a[2, 2]
    cofa[1, 1] = a[0, 0] * a[2, 2] - a[0, 2] * a[2, 0]
    cofa[1, 2] = a[0, 1] * a[2, 0] - a[0, 0] * a[2, 1]
    cofa[2, 0] = a[0, 1] * a[1, 2] - a[0, 2] * a[1, 1]
    cofa[2, 1] = a[0, 2] * a[1, 0] - a[0, 0] * a[1, 2]
    cofa[2, 2] = a[0, 0] * a[1, 1] - a[0, 1] * a[1, 0]
    # Their transpose over the determinant
    deta = a[0, 0] * cofa[0, 0] + a[0, 1] * cofa[0, 1] + a[0, 2] * cofa[0, 2]
    for i in range(3):
        for j in range(3):
            b[i, j] = cofa[j, i] / deta
