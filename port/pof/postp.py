"""Running statistics of the pointing errors."""

from ..fortran import Integer, Integers, Real4, f4, routine, sqrt
from .common import Common


@routine
def postp(
    c: Common, time: Real4, j: Integer, i: Integers, xin: Real4, xmean: Real4, xrms: Real4
) -> tuple[Real4, Real4]:
    """Add XIN to series J, and give its mean and root mean square.

    The series starts afresh if I(J) is not zero.
    NAS8-36101, SSPOF3.FOR; listed.
    """
    j = j - 1
    if i[j] != 0:
        c.k[j] = 0
        i[j] = 0
        c.sum[j] = f4(0.0)
        c.sum1[j] = f4(0.0)
    # Nothing counts before time 0
    if time < f4(0.0):
        return xmean, xrms
    c.k[j] = c.k[j] + 1
    c.sum[j] = c.sum[j] + xin
    xmean = c.sum[j] / f4(c.k[j])
    c.sum1[j] = c.sum1[j] + xin * xin
    xrms = sqrt(c.sum1[j] / f4(c.k[j]))
    return xmean, xrms
