"""The driver, which a host calls once a cycle."""

from ..fortran import f4, routine
from .carry import carry
from .chase import chase
from .cntrlc import cntrlc
from .common import ENST, Common
from .fmtran import fmtran
from .intfac import intfac
from .matrix import mvmul
from .push import push
from .rotate import normal
from .start import startt
from .target import target


@routine
def dynamic(c: Common) -> None:
    """Start the model, or take both vehicles from T to T + DT.

    CR-179147, appendix 2; listed.
    """
    # On a starting pass, set the state and its frames
    if c.nnn <= 0:
        startt(c)
        if c.ierr != 0:
            return
        intfac(c)
    # Guard: the state vectors hold 13
    if c.nst > 13:
        c.ierr = ENST
        return
    # Contact loads, jets, and the rates of change that follow
    fmtran(c)
    cntrlc(c)
    if c.ierr != 0:
        return
    chase(c)
    target(c)
    if c.nnn <= 0:
        return
    # Not in the listing: the host's loads on each vehicle alone
    push(c.yd1, c.thrust1, c.torque1, c.v1l, c.mass1)
    push(c.yd2, c.thrust2, c.torque2, c.v2l, c.mass2)
    # With no past to draw on, the first step is Euler's
    if c.t == f4(0.0):
        for i in range(c.nst):
            c.yd01[i] = c.yd1[i]
            c.yd02[i] = c.yd2[i]
    # Two-step Adams-Bashforth, the report's 3-1 scheme
    if c.fxcary:
        carry(c, c.yc1, c.y1, c.yd1, c.yd01)
        carry(c, c.yc2, c.y2, c.yd2, c.yd02)
    else:
        for i in range(c.nst):
            c.y1[i] = c.y1[i] + c.dt2 * (f4(3.0) * c.yd1[i] - c.yd01[i])
            c.y2[i] = c.y2[i] + c.dt2 * (f4(3.0) * c.yd2[i] - c.yd02[i])
    # Outputs and body rates. Unfixed, the outputs use the old rates
    if not c.fxrate:
        intfac(c)
    mvmul(c.omv1, c.aiv1i, c.htv1)
    mvmul(c.omv2, c.aiv2i, c.htv2)
    if c.fxrate:
        intfac(c)
    # Keep the quaternions at unit length, unless CARRY has
    if c.fxcary:
        return
    normal(c.qv1e)
    normal(c.qv2e)
