"""Where the beacon falls, and what the fine sensor makes of it."""

from math import pi

from ..fortran import atan2, cos, routine, sin, sqrt
from .common import Common
from .constants import (
    APERTURE,
    ARCSEC,
    COARSE,
    COARSE_FIELD,
    CURVE_POINTS,
    DARK,
    FINE,
    FINE_FIELD,
    FOCAL,
    RELAY,
    TRANSFER,
)

# Keeps a start at the very edge of a field inside it, whichever way the last bit falls
_EDGE = 1.0e-12  # rad

# Of `knife_edge` at the centre
_SLOPE = 16.0 / (3.0 * pi * pi)


@routine
def find_field(c: Common) -> None:
    """Decide which sensor the beacon lights.

    68-K10-0006, section 2.2.1; derived.
    """
    c.thetaz = atan2(sqrt(c.los[0] * c.los[0] + c.los[1] * c.los[1]), c.los[2])
    if c.thetaz < FINE_FIELD + _EDGE:
        c.field = FINE
    elif c.thetaz < COARSE_FIELD + _EDGE:
        c.field = COARSE
    else:
        c.field = DARK


@routine
def fine_sensor(c: Common) -> None:
    """Place the image in the f/70 plane, and find the voltage on each axis.

    The report's own curve is lost. The fitted one is the Airy curve, stretched to SLOPE.
    OWNCURVE, if it is given, takes the place of both.

    68-K10-0006, equations 2.2-9 to 2.2-12; derived.
    """
    per_radian = pi * APERTURE / (c.wavelength * 1.0e-7) if c.airy else c.slope / ARCSEC / _SLOPE
    for k in range(2):
        c.image[k] = RELAY / TRANSFER * (c.lens[k] - FOCAL * c.los[k] / c.los[2])
        c.volts[k] = 0.0
        if c.field == FINE:
            angle = c.image[k] * TRANSFER / (RELAY * FOCAL)
            is_own = c.owncurve[0, 0] > 0.0
            share = own_curve(c, angle / ARCSEC) if is_own else knife_edge(per_radian * angle)
            c.volts[k] = c.kopt * c.et * share


@routine
def own_curve(c: Common, arcsec: float) -> float:
    """The share of the light on one side of the edge less that on the other, from OWNCURVE.

    The curve is odd about the centre, straight between its points, and level after the last.

    68-K10-0006, equation 2.2-12 and Figure 2.2-7; derived.
    """
    size, angle, share = abs(arcsec), 0.0, 0.5
    for i in range(CURVE_POINTS):
        span = c.owncurve[i, 0] - angle
        if span <= 0.0:
            break
        if size < c.owncurve[i, 0]:
            share += (c.owncurve[i, 1] - share) * (size - angle) / span
            break
        angle, share = c.owncurve[i, 0], c.owncurve[i, 1]
    return 2.0 * share - 1.0 if arcsec > 0.0 else 1.0 - 2.0 * share


@routine
def knife_edge(w: float) -> float:
    """The share of an Airy pattern on one side of an edge, less the share on the other.

    The edge is W = pi D angle / wavelength from the centre. The result is 2 / pi times the
    integral from 0 to W of H1(2u) / u^2, where H1 is Struve's function, and is good to 3e-6.

    68-K10-0006, equation 2.2-11; derived.
    """
    x = 2.0 * abs(w)
    if x < 30.0:
        # The power series
        term = total = _SLOPE * w
        k = 0.0
        while abs(term) > 1.0e-17 * x:
            k += 1.0
            term *= -w * w / ((k + 0.5) * (k + 1.5))
            total += term / (2.0 * k + 1.0)
        return total
    # The light beyond the edge, asymptotically: a smooth part, and the ripple of the rings
    smooth = 2.0 / pi * (1.0 + 1.0 / (3.0 * x * x)) / x
    phase = x - pi / 4.0
    ripple = sqrt(2.0 / (pi * x)) * (sin(phase) - 17.0 / (8.0 * x) * cos(phase)) / (x * x)
    total = 1.0 - 4.0 / pi * (smooth + ripple)
    return total if w > 0.0 else -total
