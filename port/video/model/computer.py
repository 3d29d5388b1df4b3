"""The navigator under a host, which gives it each frame: `take_frame`, VIDCYC and `use_frame`."""

from ...fortran import Block, Integer, Logical, Real8s, role, routine, sqrt
from ...vectors import put
from ..common import Common
from .attitude_filter import estimated_rate
from .navigator import correct, interpret, predict, set_goals, start_filters
from .quaternions import Quat, normalised, quat
from .search import lost
from .state import Onboard


class Exchange(Block):
    """What passes between the host and the navigator, besides U, V, FOCLEN and PULSES."""

    attitude: Real8s = role.input(
        "The chaser's quaternion at the frame, scalar last", "", 4, data=(0, 0, 0, 1)
    )
    seen: Logical = role.input("All three lamps show, at U and V")
    estrate: Real8s = role.output("Estimate of the target's rate about its own axes", "rad/s", 3)
    searching: Logical = role.output("There is no attitude to steer by, so GOAL circles the target")
    steps: Integer = role.state("Cycles that the host has run", "count")


class Computer(Onboard, Exchange):
    """The whole state of a navigator."""


@routine
def switch_on(c: Common, m: Computer) -> None:
    """Start from ATTITUDE, and from the rough position and velocity in ESTATE."""
    put(m.qc, 0, _unit_attitude(m))
    start_filters(m)
    _conclude(m)


@routine
def take_frame(c: Common, m: Computer) -> None:
    """Carry the estimates to this frame, and make it ready for MPROVE."""
    x, y, z, w = _unit_attitude(m)
    # Either sign is the same attitude, but the mean over the cycle needs the nearer
    if m.qc[0] * x + m.qc[1] * y + m.qc[2] * z + m.qc[3] * w < 0.0:
        x, y, z, w = -x, -y, -z, -w
    c.valid = m.seen
    predict(m, (x, y, z, w))
    interpret(c, m)


@routine
def use_frame(c: Common, m: Computer) -> None:
    """Give MPROVE's pose to the filters, and set the goals."""
    correct(c, m)
    _conclude(m)
    m.steps += 1


@routine
def _unit_attitude(m: Computer) -> Quat:
    """One that is a unit to rounding keeps its bits."""
    q = quat(m.attitude, 0)
    length = sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
    if abs(length - 1.0) < 1e-12:
        return q
    return normalised(q)


@routine
def _conclude(m: Computer) -> None:
    set_goals(m)
    put(m.estrate, 0, estimated_rate(m, quat(m.esta, 0)))
    m.searching = lost(m)
