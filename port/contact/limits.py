"""Limits, thresholds and rounding."""

from ..fortran import Integer, Real4, f4, routine


@routine
def qlim1(bl: Real4, v: Real4, tl: Real4) -> Real4:
    """V, kept between BL and TL.

    CR-179147, appendix 2; listed.
    """
    result = v
    if v < bl:
        result = bl
    if v > tl:
        result = tl
    return result


@routine
def iover(v: Real4, band: Real4) -> Integer:
    """The sign of V if it is beyond plus or minus BAND, or else 0.

    CR-179147, appendix 2, from CNTRLC; excerpt.
    """
    result = 0
    if v > band:
        result = 1
    if v < -band:
        result = -1
    return result


@routine
def ireach(v: Real4, band: Real4) -> Integer:
    """The sign of V if it reaches plus or minus BAND, or else 0.

    CR-179147, appendix 2, from CNTRLC; excerpt.
    """
    result = 0
    if v >= band:
        result = 1
    if v <= -band:
        result = -1
    return result


@routine
def nword(v: Real4) -> Integer:
    """The nearest 16-bit word to V, stopping at full scale.

    CR-179147, section 5; derived.
    """
    result = 32767
    if abs(v) < f4(32767.0):
        result = int(abs(v) + f4(0.5))
    if v < f4(0.0):
        result = -result
    return result
