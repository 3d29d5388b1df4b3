"""Products and copies of small arrays."""

from ..fortran import Integer, Real8s, routine


@routine
def dmul(a: Real8s, b: Real8s, c: Real8s, n: Integer) -> None:
    """Matrix A times vector B, into C.

    CR-171123, appendix 5; listed.
    """
    for i in range(n):
        s = 0.0
        for j in range(n):
            s = s + a[i, j] * b[j]
        c[i] = s


@routine
def mmul(a: Real8s, b: Real8s, c: Real8s, n: Integer) -> None:
    """SVX's name for DMUL.

    CR-171123, appendix 2; listed.
    """
    dmul(a, b, c, n)


@routine
def dotprd(a: Real8s, b: Real8s, c: Real8s, n: Integer) -> None:
    """A times B into C, element by element: not a dot product.

    CR-171123, appendix 5; listed.
    """
    for k in range(n):
        c[k] = a[k] * b[k]


@routine
def zero(a: Real8s, n: Integer) -> None:
    """Clear A.

    CR-171123, appendix 2; listed.
    """
    for k in range(n):
        a[k] = 0.0


@routine
def ld(a: Real8s, b: Real8s, m: Integer, n: Integer) -> None:
    """Copy N elements of A, from element M on, into B.

    CR-171123, appendix 2; listed.
    """
    for k in range(n):
        b[k] = a[m + k - 1]


@routine
def put(n: Integer, s: Real8s, a: Real8s, m: Integer) -> Integer:
    """Append A to the N elements that S holds, and update N.

    CR-171123, appendix 5; listed.
    """
    for k in range(m):
        s[n + k] = a[k]
    return n + m


@routine
def match(a: Real8s, b: Real8s, c: Real8s, p: Real8s, q: Real8s, r: Real8s, n: Integer) -> None:
    """Copy A, B and C to P, Q and R: three elements, whatever N is.

    CR-171123, appendix 5; listed.
    """
    for k in range(3):
        p[k] = a[k]
        q[k] = b[k]
        r[k] = c[k]


@routine
def store(aaa: Real8s, aa: Real8s, k: Integer) -> None:
    """Copy AAA to column K of AA.

    CR-171123, appendix 5; listed.
    """
    for j in range(3):
        aa[j, k - 1] = aaa[j]
