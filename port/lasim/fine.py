"""The fine tracking loop, which moves the transfer lens to centre the image."""

from ..fortran import routine
from .common import Common
from .constants import FOCAL
from .filters import respond, settle, tustin
from .optics import find_field, fine_sensor


@routine
def start_fine(c: Common) -> None:
    """Design the filter from sensor volts to lens position, and centre the lens.

    68-K10-0006, Table 2.3-1; derived.
    """
    k2, k4, t1, t2, t4, b = c.k2, c.k4, c.t1, c.t2, c.t4, c.fb
    t6 = c.fa * c.fc + t4
    g = c.k1 * c.fa3 * c.fa
    f = c.lens_filter
    f[0, 0] = c.k0 * g * k4
    f[1, 0] = c.k0 * g * (k4 * t4 + 1.0 + t2 * k4)
    f[2, 0] = c.k0 * g * (t2 + t4 * (1.0 + t2 * k4))
    f[3, 0] = c.k0 * g * t4 * t2
    f[4, 0] = f[5, 0] = f[6, 0] = 0.0
    # The denominator is 1 + T1 s times this polynomial, which is the lens with its rate feedback
    u = 1.0 + t6 * k4
    p0 = k2 * k4
    p1 = k2 * k4 * b + k2 * u + g * c.k3
    p2 = k4 + k2 * b * u + k2 * t6 + g * c.k3 * t4
    p3 = b * k4 + u + k2 * b * t6
    p4 = b * u + t6
    p5 = b * t6
    below = 0.0
    for i, p in enumerate((p0, p1, p2, p3, p4, p5, 0.0)):
        f[i, 1] = p + t1 * below
        below = p
    tustin(f, c.hc / c.nfine)
    for k in range(2):
        settle(c.lens_past, k, 0.0, 0.0)
        c.lens[k] = 0.0


@routine
def track(c: Common) -> None:
    """Take one fine step towards the line of sight LOS.

    68-K10-0006, Table 2.3-2; derived.
    """
    # The sensor sees the lens where the last step left it
    find_field(c)
    fine_sensor(c)
    # As printed the feedback is positive, so the voltage is negated
    for k in range(2):
        c.lens[k] = respond(c.lens_filter, c.lens_past, k, -c.volts[k])
        c.theta[k] = c.los[k] / c.los[2] - c.lens[k] / FOCAL
