"""The figures that sum up a run's contacts."""

from ...fortran import Real8, f8, routine, sqrt
from ..common import Common
from .common import RECORD


@routine
def record(c: Common, m: RECORD, depth: Real8) -> None:
    """Take in the cycle that has just brought the contact to `depth`."""
    x, y, z = f8(c.f1cs1[0]), f8(c.f1cs1[1]), f8(c.f1cs1[2])
    m.peak = max(m.peak, sqrt(x * x + y * y + z * z))
    if c.jpass > 0 and max(depth, m.depth) > 0.0:
        if min(depth, m.depth) > 0.0:
            m.ttouch += f8(c.dt)
        else:
            # Contact began or ended within the step; interpolate for when
            m.ttouch += f8(c.dt) * max(depth, m.depth) / abs(depth - m.depth)
    if depth > 0.0 >= m.depth:
        m.ntouch += 1
    m.depth = depth
