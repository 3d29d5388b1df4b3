"""One cycle of a docking under a host's control law, in place of `control.steer`.

The navigator still runs. Its goals are set at the end of a cycle, so that the host finds them ready
for the next.
"""

from ...fortran import routine
from ...vectors import put, vec
from ..common import Common
from .chaser import chaser_rate
from .flight import fire, navigate
from .navigator import set_goals
from .quaternions import quat
from .state import ATTITUDE, Model
from .thrusters import select


@routine
def obey(c: Common, m: Model) -> None:
    """Turn FCMD and TCMD into pulses, and fly them."""
    put(m.qc, 0, quat(m.state, ATTITUDE))
    select(m, vec(m.fcmd, 0), vec(m.tcmd, 0))
    fire(c, m)


@routine
def report(c: Common, m: Model) -> None:
    """Take in the frame, and brief the host."""
    navigate(c, m)
    brief(m)


@routine
def brief(m: Model) -> None:
    """Set the goals for the coming cycle, and read the gyros."""
    set_goals(m)
    put(m.gyro, 0, chaser_rate(m, m.state))
