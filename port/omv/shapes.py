"""OMVPLOT's transforms. A shape has a column (X, Y, 1) for each of its points."""

from ..fortran import Integer, Integers, Real4s, f4, local, routine


@routine
def cordx(c: Integers, t: Real4s, w: Real4s) -> None:
    """Matrix T that fits a floor of size W between the screen corners C.

    CR-171123, appendix 3; listed.
    """
    # The floor's origin is at the bottom left
    t[0, 2] = f4(c[0, 0])
    t[1, 2] = f4(c[1, 1])
    t[2, 2] = f4(1.0)
    # Its first axis runs right
    t[0, 0] = (f4(c[1, 0]) - t[0, 2]) / w[0]
    t[1, 0] = (f4(c[1, 1]) - t[1, 2]) / w[0]
    t[2, 0] = f4(0.0)
    # Its second runs up, against the screen's Y
    t[0, 1] = (f4(c[0, 0]) - t[0, 2]) / w[1]
    t[1, 1] = (f4(c[0, 1]) - t[1, 2]) / w[1]
    t[2, 1] = f4(0.0)


@routine
def nothng(a: Real4s, n: Integer) -> None:
    """Make A the identity.

    CR-171123, appendix 3; listed.
    """
    for k in range(n):
        for j in range(n):
            a[k, j] = f4(0.0)
        a[k, k] = f4(1.0)


@routine
def xmul(r: Real4s, v: Real4s, n: Integer) -> None:
    """Transform the first N points of V by R, in place.

    CR-171123, appendix 3; listed.
    """
    t = local(f4, 3)
    for col in range(n):
        for row in range(3):
            s = f4(0.0)
            for j in range(3):
                s = s + r[row, j] * v[j, col]
            t[row] = s
        for l in range(3):
            v[l, col] = t[l]


@routine
def move(v: Real4s, vo: Real4s, n: Integer) -> None:
    """Copy the first N points of V to VO.

    CR-171123, appendix 3; listed.
    """
    for k in range(n):
        for j in range(3):
            vo[j, k] = v[j, k]
