"""The figures that sum up a run's contacts."""

from ...fortran import Real8, f8, routine, sqrt
from ..common import Common
from .common import RECORD


@routine
def record(c: Common, m: RECORD, before: Real8, after: Real8) -> None:
    """Take in a cycle. `before` and `after` it, the deepest contact was pressed in so far."""
    x, y, z = f8(c.f1cs1[0]), f8(c.f1cs1[1]), f8(c.f1cs1[2])
    m.peak = max(m.peak, sqrt(x * x + y * y + z * z))
    if c.words:
        for i in range(6):
            if max(abs(int(c.kin[i])), abs(int(c.kin[i]) - int(c.koff[i]))) >= 32767:
                m.clipped = True
    if c.jpass > 0 and max(after, before) > 0.0:
        if min(after, before) > 0.0:
            m.ttouch += f8(c.dt)
        else:
            # Contact began or ended within the step; interpolate for when
            m.ttouch += f8(c.dt) * max(after, before) / abs(after - before)
    if after > 0.0 >= before:
        m.ntouch += 1
