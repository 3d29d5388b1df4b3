"""The inverse of MPROVE's Jacobian."""

from ..fortran import Real4s, f4, local, routine
from .common import ESING, Common

CONDMX = f4(1.0e7)


@routine
def minv6(c: Common, a: Real4s, ainv: Real4s) -> None:
    """Invert the 6 by 6 matrix A into AINV, by Gauss-Jordan elimination.

    CR-170969, appendix A, by name only; derived.
    """
    w = local(f4, 6, 12)
    # A, with the identity beside it
    for j in range(6):
        for i in range(6):
            w[i, j] = a[i, j]
            w[i, j + 6] = f4(0.0)
        w[j, j + 6] = f4(1.0)
    for k in range(6):
        # Bring up the row with the largest pivot, and divide by that
        ibig = k
        for i in range(k + 1, 6):
            if abs(w[i, k]) > abs(w[ibig, k]):
                ibig = i
        pivot = w[ibig, k]
        for j in range(k, 12):
            held = w[ibig, j]
            w[ibig, j] = w[k, j]
            w[k, j] = held / pivot
        # Clear the rest of the column
        for i in range(6):
            if i != k:
                factor = w[i, k]
                for j in range(k, 12):
                    w[i, j] = w[i, j] - factor * w[k, j]
    # Guard: at a condition number of CONDMX no digit is left. A zero
    # pivot makes it infinite or NaN, and fails the same test
    sizea = f4(0.0)
    sizei = f4(0.0)
    for j in range(6):
        for i in range(6):
            sizea = sizea + abs(a[i, j])
            sizei = sizei + abs(w[i, j + 6])
    if not sizea * sizei < CONDMX:
        c.ierr = ESING
        return
    # The identity has become the inverse
    for j in range(6):
        for i in range(6):
            ainv[i, j] = w[i, j + 6]
