"""Whether a mechanism makes energy, which a real one cannot. The report has none of this.

The work is counted as the integrator does it, so a gain shows whether it comes from the force law
or from too long a step.
"""

from ...fortran import Real4s, Real8, f8, routine
from ...vectors import ZERO, Vec, add, cross, dot, put, sub, vec
from ..common import Common
from .common import ENERGY

# The gain that counts as a runaway, as a share of the energy at stake
RUNAWAY = 0.25


@routine
def account(c: Common, m: ENERGY, held: Real8) -> None:
    """Take in a cycle, after which the springs hold `held` and the load is FPORT and MPORT."""
    force, moment = vec(c.fport, 0), vec(c.mport, 0)
    is_idle = dot(force, force) + dot(moment, moment) == 0.0
    for i in range(6):
        is_idle = is_idle and m.load1[i] == 0.0 and m.load2[i] == 0.0
    velocity, rate = ZERO, ZERO
    if not is_idle:
        velocity, rate = _motion(c)
    if m.opened:
        # Adams-Bashforth's load, times the mean speed over the step
        for i in range(6):
            speed = 0.5 * (m.motion[i] + (velocity[i] if i < 3 else rate[i - 3]))
            m.taken -= f8(c.dt) * (1.5 * m.load1[i] - 0.5 * m.load2[i]) * speed
    else:
        # A run may start in contact. Its first step is Euler's
        m.opened = True
        m.taken += held
        put(m.load1, 0, force)
        put(m.load1, 3, moment)
    for i in range(3):
        m.load2[i], m.load2[3 + i] = m.load1[i], m.load1[3 + i]
        m.load1[i], m.load1[3 + i] = force[i], moment[i]
        m.motion[i], m.motion[3 + i] = velocity[i], rate[i]

    # At stake is the most that it has taken or, early in a first contact, the approach's energy
    m.most, m.gain = max(m.most, m.taken), held - m.taken
    if not is_idle:
        approach = 0.5 * dot(velocity, velocity) / (1.0 / f8(c.mass1) + 1.0 / f8(c.mass2))
        if m.gain > RUNAWAY * max(m.most, approach):
            m.runaway = True


@routine
def _motion(c: Common) -> tuple[Vec, Vec]:
    """The target's velocity at its port and its rate, less the chaser's, in D1.

    INTFAC's outputs will not do, since their rates are a step old.
    """
    rate1, rate2 = _out_of(c.v1l, vec(c.omv1, 0)), _out_of(c.v2l, vec(c.omv2, 0))
    arm, apart = _out_of(c.v1l, vec(c.rd1v1v1, 0)), sub(vec(c.r1l, 0), vec(c.r2l, 0))
    centres = add(sub(vec(c.r1ld, 0), vec(c.r2ld, 0)), cross((0.0, f8(c.omo), 0.0), apart))
    velocity = add(centres, sub(cross(rate1, arm), cross(rate2, add(apart, arm))))
    return _into(c.d1l, velocity), _into(c.d1l, sub(rate1, rate2))


@routine
def _into(frame: Real4s, a: Vec) -> Vec:
    """From the local vertical frame."""
    return dot(vec(frame[0, :], 0), a), dot(vec(frame[1, :], 0), a), dot(vec(frame[2, :], 0), a)


@routine
def _out_of(frame: Real4s, a: Vec) -> Vec:
    """To the local vertical frame."""
    return dot(vec(frame[:, 0], 0), a), dot(vec(frame[:, 1], 0), a), dot(vec(frame[:, 2], 0), a)
