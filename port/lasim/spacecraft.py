"""The spacecraft's control law: null the telescope's gimbals, and hold the roll."""

from ..fortran import routine, sin
from .common import Common
from .constants import ARCSEC, PSI1
from .filters import first_order, limit, respond, settle, tustin


@routine
def resolver(c: Common, k: int) -> float:
    """The measured angle of the telescope's outer (0) or inner (1) gimbal.

    68-K10-0006, equations 3.3-1 and 3.3-2; derived.
    """
    psi = c.angle[PSI1 - k]
    return psi + (c.rbias[k] + c.rsine[k] * sin(32.0 * psi)) * ARCSEC


@routine
def start_spacecraft(c: Common) -> None:
    """Design the control law's filters, and settle them on the gimbal angles and on HACT.

    68-K10-0006, Tables 2.1-1 and 2.1-2; derived.
    """
    first_order(c.stiff_filter, c.g1, 0.0, c.tau2, c.hc)
    first_order(c.damp_filter, 0.0, c.g1 * c.tau1, c.tau2, c.hc)
    for k in range(2):
        measured = resolver(c, k)
        settle(c.stiff_past, k, measured, c.g1 * measured)
        settle(c.damp_past, k, measured, 0.0)
    # Roll has only a rate to go by: G1Z / (s + TAU2 s^2)
    f = c.roll_filter
    f[0, 0], f[1, 0], f[2, 0] = c.g1z, 0.0, 0.0
    f[0, 1], f[1, 1], f[2, 1] = 0.0, 1.0, c.tau2
    tustin(f, c.hc)
    first_order(c.roll_damp_filter, c.g1z * c.tau1, 0.0, c.tau2, c.hc)
    settle(c.roll_past, 0, 0.0, 0.0)
    settle(c.roll_damp_past, 0, 0.0, 0.0)
    # The gyros give up the momentum that the body is to gain: -1 / s
    integrator = c.hcmd_filter
    integrator[0, 0], integrator[1, 0] = -1.0, 0.0
    integrator[0, 1], integrator[1, 1] = 0.0, 1.0
    tustin(integrator, c.hc)
    for k in range(3):
        settle(c.hcmd_past, k, 0.0, c.hact[k])
        c.hcmd[k] = c.hact[k]


@routine
def control_spacecraft(c: Common) -> None:
    """Find the torque wanted on the body, and so the momentum HCMD wanted of the gyros.

    68-K10-0006, Table 2.1-4; derived.
    """
    for k in range(3):
        if k < 2:
            measured = resolver(c, k)
            position = respond(c.stiff_filter, c.stiff_past, k, measured)
            damping = respond(c.damp_filter, c.damp_past, k, measured)
        else:
            position = respond(c.roll_filter, c.roll_past, 0, -c.rate[k])
            damping = respond(c.roll_damp_filter, c.roll_damp_past, 0, -c.rate[k])
        c.demand[k] = limit(limit(position, c.cmgplm) + damping, c.cmgclm)
        c.hcmd[k] = respond(c.hcmd_filter, c.hcmd_past, k, c.demand[k])
