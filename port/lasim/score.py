"""The running figures behind a summary, kept at every fine step."""

from ..fortran import routine, sqrt
from .common import Common
from .constants import FINE, GOAL, PSI1, PSI2


@routine
def score_tracking(c: Common, time: float) -> None:
    """Note the tracking error, the peaks, and the times of entry and lock.

    68-K10-0006, section 3.3; derived.
    """
    error = sqrt(c.theta[0] * c.theta[0] + c.theta[1] * c.theta[1])
    c.error = max(c.error, error)
    c.peak_error = max(c.peak_error, error)
    c.peak_thetaz = max(c.peak_thetaz, c.thetaz)
    c.peak_psi = max(c.peak_psi, abs(c.angle[PSI1]), abs(c.angle[PSI2]))
    if c.field == FINE and c.entry < 0.0:
        c.entry = time
    if error > GOAL:
        c.lock = -1.0
    elif c.lock < 0.0:
        c.lock = time
