"""The spring of section 6."""

from ...fortran import f8, routine
from ..common import Common
from ..host import loads
from .common import Spring
from .energy import account
from .record import record


@routine
def spring(c: Common, m: Spring) -> None:
    """Load the target with the spring, by equations 33 and 34."""
    # The target's port is this far along the spring
    axis = c.d1d2[:, 0]
    gap = 0.0
    for i in range(3):
        gap -= f8(c.rd2d1d1[i]) * f8(axis[i])
    push = m.ks * (m.leq - gap) if abs(gap) < m.leq else 0.0
    # The report names no point of action. Only the target's port conserves energy
    for i in range(3):
        c.fport[i] = push * f8(axis[i])
    loads(c)
    depth = m.leq - abs(gap)
    record(c, m, m.depth, depth)
    m.depth = depth
    account(c, m, 0.5 * push * push / m.ks)
