"""The hand controller."""

from ..fortran import Integers, Real8s, routine
from .common import Common


@routine
def hndctl(c: Common, a: Real8s, w: Real8s) -> None:
    """Turn the bits in SL and SA into acceleration A and body rate W.

    The listing is HNDCTL(IN, FLAG, A, W): it reads the bits from unit IN, and sets FLAG at the end
    of the file.

    CR-171123, appendix 5; listed.
    """
    fudge(a, c.acc, c.sl)
    fudge(w, c.wwb, c.sa)


@routine
def fudge(a: Real8s, acc: Real8s, sl: Integers) -> None:
    """Set each A to plus ACC, minus ACC or zero, by a pair of bits.

    CR-171123, appendix 5; listed.
    """
    for k in range(0, 6, 2):
        j = k // 2
        # Both bits at once cancel
        x = 0.0
        if sl[k] + sl[k + 1] == 1:
            x = acc[j]
            if sl[k] == 0:
                x = -x
        a[j] = x
