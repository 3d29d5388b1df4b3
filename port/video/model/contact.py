"""How a flight ends. The report's test is lost, so the limits are assumed."""

from ...fortran import routine
from ...vectors import X, across, add, cross, norm, scale, sub, vec
from .chaser import chaser_rate
from .goals import misalignment
from .quaternions import DEGREE, quat, to_body, to_primary
from .state import (
    ATTITUDE,
    BAD_CONTACT,
    COLLISION,
    DOCKED,
    FLYING,
    MASS,
    NO_FUEL,
    POSITION,
    VELOCITY,
    Model,
)
from .target import body_rate, clearance

# The radius of the target's fixture, a boom from its end face to the port; m
FIXTURE = 0.5


@routine
def dokchk(m: Model) -> None:
    """Measure the probe against the port, and set OUTCOME at the first touch."""
    if m.outcome != FLYING:
        return
    qc, qt = quat(m.state, ATTITUDE), quat(m.qt, 0)
    # The chaser's centre and the probe's tip, as the turning target sees them
    probe = scale(m.hdc, X)
    centre = to_body(qt, vec(m.state, POSITION))
    tip = add(centre, to_body(qt, to_primary(qc, probe)))
    swing = to_primary(qc, cross(chaser_rate(m, m.state), probe))
    velocity = sub(to_body(qt, add(vec(m.state, VELOCITY), swing)), cross(body_rate(m), tip))

    from_ahead = m.gap > 0.0
    m.tend, m.gap, m.miss, m.closing = m.t, tip[0] - m.hdt, norm(across(tip, X)), -velocity[0]
    m.misalign = misalignment(qc, qt) / DEGREE
    on_axis = scale(min(max(centre[0], 0.0), m.hdt), X)
    if min(clearance(m, centre), norm(sub(centre, on_axis)) - FIXTURE) <= m.hull:
        m.outcome = COLLISION
    elif clearance(m, tip) == 0.0:
        m.outcome = COLLISION
    elif m.gap <= 0.0 < tip[0] and m.miss <= FIXTURE:
        gentle = from_ahead and norm(velocity) <= m.maxspeed
        aligned = m.miss <= m.maxmiss and m.misalign <= m.maxangle
        m.outcome = DOCKED if gentle and aligned else BAD_CONTACT
    elif m.state[MASS] <= m.mempty:
        m.outcome = NO_FUEL
    m.done = m.outcome != FLYING
