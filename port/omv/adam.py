"""ADAM, the report's test of the integrator against Hill's closed form."""

from ..fortran import Real4, Real8, Real8s, cos, f4, f8, local, routine, sin
from .common import ERATE, Common
from .solve import solve, steph


@routine
def admini(c: Common) -> None:
    """Start ADAM from POS and VEL, at the orbital rate OMEGA.

    CR-171123, appendix 6, main program; excerpt.
    """
    # Guard: forget any earlier run
    c.flag = True
    c.time = 0
    c.t = f4(0.0)
    # Both solutions start together
    for k in range(3):
        c.x[k] = c.pos[k]
        c.v[k] = c.vel[k]
    exact(c, c.t, c.xe, c.ve, c.omega, c.pos, c.vel)


@routine
def admcyc(c: Common) -> None:
    """Coast for one cycle, both in closed form and by integration.

    CR-171123, appendix 6, main program; excerpt.
    """
    coast = local(f8, 3, 10)
    if c.time < 0:
        admini(c)
    # Integrate
    solve(c, c.x, c.v, coast, c.step, steph(c), c.omega)
    if c.ierr != 0:
        return
    # The closed form, on a single-precision clock
    c.time = c.time + 1
    c.t = f4(c.cycle) * f4(c.time)
    exact(c, c.t, c.xe, c.ve, c.omega, c.pos, c.vel)


@routine
def exact(c: Common, t: Real4, xe: Real8s, ve: Real8s, w: Real8, x: Real8s, v: Real8s) -> None:
    """Position XE and velocity VE after coasting for T from X and V.

    CR-171123, appendix 6; listed.
    """
    # Guard: the closed form divides by W
    if w == 0.0:
        c.ierr = ERATE
        return
    wt = w * f8(t)
    swt = sin(wt)
    cwt = cos(wt)
    # The listing subtracts the height gained; fix exact-sign adds it
    rise = swt * v[2] / w
    if c.fxsign:
        rise = -rise
    # Position
    xe[0] = x[0] + (4 * swt - 3 * wt) * v[0] / w + 6 * (swt - wt) * x[2] + 2 * (cwt - 1) * v[2] / w
    xe[1] = cwt * x[1] + swt * v[1] / w
    xe[2] = 2 * (1 - cwt) * v[0] / w + (4 - 3 * cwt) * x[2] - rise
    # Velocity
    ve[0] = (4 * cwt - 3) * v[0] + 6 * w * (cwt - 1) * x[2] - 2 * swt * v[2]
    ve[1] = cwt * v[1] - w * swt * x[1]
    ve[2] = 2 * swt * v[0] + 3 * w * swt * x[2] + cwt * v[2]
