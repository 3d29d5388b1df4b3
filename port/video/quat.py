"""Quaternions have the scalar last. Their matrices take the primary frame to the body's."""

from ..fortran import Real4, Real4s, f4, local, routine, sqrt


@routine
def dirmat(q: Real4s, a: Real4s) -> None:
    """Direction cosine matrix A of the unit quaternion Q.

    CR-170969, implied by equations 10 to 13; derived.
    """
    a[0, 0] = q[0] * q[0] - q[1] * q[1] - q[2] * q[2] + q[3] * q[3]
    a[1, 1] = q[1] * q[1] - q[2] * q[2] - q[0] * q[0] + q[3] * q[3]
    a[2, 2] = q[2] * q[2] - q[0] * q[0] - q[1] * q[1] + q[3] * q[3]
    a[0, 1] = f4(2.0) * (q[0] * q[1] + q[2] * q[3])
    a[1, 0] = f4(2.0) * (q[0] * q[1] - q[2] * q[3])
    a[1, 2] = f4(2.0) * (q[1] * q[2] + q[0] * q[3])
    a[2, 1] = f4(2.0) * (q[1] * q[2] - q[0] * q[3])
    a[2, 0] = f4(2.0) * (q[2] * q[0] + q[1] * q[3])
    a[0, 2] = f4(2.0) * (q[2] * q[0] - q[1] * q[3])


@routine
def toquat(a: Real4s, q: Real4s) -> None:
    """Quaternion Q of the direction cosine matrix A.

    CR-170969, appendix A, by name only; derived.
    """
    p = local(f4, 4, 4)
    # P(I,J) is 4 Q(I) Q(J)
    trace = a[0, 0] + a[1, 1] + a[2, 2]
    p[3, 3] = f4(1.0) + trace
    for i in range(3):
        j = (i + 1) % 3
        k = (j + 1) % 3
        p[i, i] = f4(1.0) + f4(2.0) * a[i, i] - trace
        p[j, k] = a[j, k] + a[k, j]
        p[k, j] = p[j, k]
        p[i, 3] = a[j, k] - a[k, j]
        p[3, i] = p[i, 3]
    # Any column gives Q; the largest loses the fewest digits
    ibig = 0
    for i in range(1, 4):
        if p[i, i] > p[ibig, ibig]:
            ibig = i
    root = f4(2.0) * sqr1(p[ibig, ibig])
    for i in range(4):
        q[i] = p[i, ibig] / root


@routine
def qmlt(p: Real4s, q: Real4s, r: Real4s) -> None:
    """The attitude P followed by the body-frame turn Q, into R.

    CR-170969, equation 22; derived.
    """
    r[0] = p[3] * q[0] - p[2] * q[1] + p[1] * q[2] + p[0] * q[3]
    r[1] = p[2] * q[0] + p[3] * q[1] - p[0] * q[2] + p[1] * q[3]
    r[2] = p[0] * q[1] - p[1] * q[0] + p[3] * q[2] + p[2] * q[3]
    r[3] = p[3] * q[3] - p[0] * q[0] - p[1] * q[1] - p[2] * q[2]


@routine
def sqr1(x: Real4) -> Real4:
    """Square root of X, or zero where X is not positive.

    CR-170969, appendix A, by name and purpose; derived.
    """
    root = f4(0.0)
    if x > f4(0.0):
        root = sqrt(x)
    return root
