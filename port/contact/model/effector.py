"""The RMS end effector of section 7, as soft constraints.

Everything here is in D2, whose origin is the centre of the collar and whose X points out of the
end effector. The origin of D1 is the probe's tip. The first shoulder lies towards Y of D1, and
the first groove towards Y of D2.
"""

import numpy as np

from ...fortran import Real8, Real8s, f8, local, routine, sqrt
from ..common import Common
from ..host import loads
from .common import Effector
from .energy import account
from .record import record

# The Y and Z of three directions, 120 degrees apart
SPOKES = np.array([(1.0, 0.0), (-0.5, 0.75**0.5), (-0.5, -(0.75**0.5))])


@routine
def effector(c: Common, m: Effector) -> None:
    """Load the target with the snare's force on its probe, and the collar's on its shoulders."""
    point, at, speed, force = local(f8, 3), local(f8, 3), local(f8, 3), local(f8, 3)
    total, moment = local(f8, 3), local(f8, 3)
    locate(c, point, at, speed)
    before = max(m.depth, m.stretch)
    held = snare(m, f8(c.t), at, speed, force)
    add_load(c, point, force, total, moment)

    m.ngroov = m.ncoll = 0
    m.depth = -np.inf
    for k in range(3):
        point[0], point[1], point[2] = m.lprobe, m.rshoul * SPOKES[k, 0], m.rshoul * SPOKES[k, 1]
        locate(c, point, at, speed)
        m.depth = max(m.depth, -at[0])
        if at[0] < 0.0:
            shoulder(m, at, speed, force)
            held += 0.5 * m.kcoll * at[0] * at[0]
            add_load(c, point, force, total, moment)

    for i in range(3):
        c.fport[i], c.mport[i] = total[i], moment[i]
    loads(c)
    record(c, m, before, max(m.depth, m.stretch))
    account(c, m, held)


@routine
def snare(m: Effector, time: Real8, tip: Real8s, speed: Real8s, force: Real8s) -> Real8:
    """Set the cables' force on the probe's tip, by equations 35 to 38. Return their energy."""
    force[0] = force[1] = force[2] = 0.0
    depth, offset = -tip[0], sqrt(tip[1] * tip[1] + tip[2] * tip[2])
    if not m.snared:
        if depth < m.dsnare or offset > m.rbore:
            return 0.0
        m.snared, m.tsnare = True, time
    age = time - m.tsnare
    cables, opening = reach(m, age)
    # The tip may not come back out past the cables
    if depth < cables:
        force[0] = -max(m.ksnare * (cables - depth) + m.cdamp * speed[0], 0.0)
    # Nor may it leave the opening between them
    if offset > opening:
        for i in range(1, 3):
            force[i] = -m.ksnare * (1.0 - opening / offset) * tip[i] - m.cdamp * speed[i]
    if m.ksnare > 0.0 or m.cdamp > 0.0:
        m.stretch = max(cables - depth, offset - opening)
    # The motors put in whatever the cables have gained by moving since the last cycle
    held = strain(m, age, depth, offset)
    if m.age >= 0.0:
        then = strain(m, age, m.tip[0], m.tip[1]) - strain(m, m.age, m.tip[0], m.tip[1])
        m.taken += 0.5 * (then + held - strain(m, m.age, depth, offset))
    elif m.opened:
        m.taken += held
    m.age, m.tip[0], m.tip[1] = age, depth, offset
    return held


@routine
def reach(m: Effector, age: Real8) -> tuple[float, float]:
    """The cables' depth and the radius of their opening. They close, and are then drawn in."""
    opening = m.rbore * (1.0 - age / m.tclose) if age < m.tclose else 0.0
    return m.dsnare + min(m.travel, m.vcarr * max(age - m.tclose, 0.0)), opening


@routine
def strain(m: Effector, age: Real8, depth: Real8, offset: Real8) -> Real8:
    """The energy in the cables at that age, with the tip so deep and so far off the axis."""
    cables, opening = reach(m, age)
    along, across = max(cables - depth, 0.0), max(offset - opening, 0.0)
    return 0.5 * m.ksnare * (along * along + across * across)


@routine
def shoulder(m: Effector, at: Real8s, speed: Real8s, force: Real8s) -> None:
    """The force on a shoulder that is past the collar's face, by equations 39 to 42."""
    # The face pushes back along its normal. Equation 42 has the tangent, which resists nothing
    force[0] = max(-m.kcoll * at[0] - m.cdamp * speed[0], 0.0)
    force[1] = force[2] = 0.0
    # Only the nearest groove counts: one on the far side can be in line too
    y, z = SPOKES[0, 0], SPOKES[0, 1]
    for k in range(1, 3):
        if at[1] * SPOKES[k, 0] + at[2] * SPOKES[k, 1] > at[1] * y + at[2] * z:
            y, z = SPOKES[k, 0], SPOKES[k, 1]
    if abs(at[2] * y - at[1] * z) > 0.5 * m.wgroov:
        m.ncoll += 1
        return
    # A groove also centres the shoulder. Like a wall at 45 degrees, it can push no harder
    # sideways than it does outwards, so the force grows from nothing
    m.ngroov += 1
    miss_y, miss_z = at[1] - m.rshoul * y, at[2] - m.rshoul * z
    miss = sqrt(miss_y * miss_y + miss_z * miss_z)
    share = -at[0] / miss if m.ramp and miss > -at[0] else 1.0
    force[1] = -m.kcoll * share * miss_y - m.cdamp * speed[1]
    force[2] = -m.kcoll * share * miss_z - m.cdamp * speed[2]
    # This push has no potential, so a start in the groove is credited with all that it could give
    if not m.opened:
        m.taken += 0.5 * m.kcoll * miss * miss


@routine
def locate(c: Common, point: Real8s, at: Real8s, speed: Real8s) -> None:
    """Where a point that is fixed in D1 is, and how it moves, as seen from D2."""
    rate = local(f8, 3)
    for i in range(3):
        at[i] = speed[i] = 0.0
        for j in range(3):
            at[i] += f8(c.d1d2[j, i]) * (point[j] - f8(c.rd2d1d1[j]))
            speed[i] -= f8(c.d1d2[j, i]) * f8(c.rd2d1d1d[j])
            rate[i] += f8(c.d2v2[i, j]) * f8(c.omv2v1v2[j])
    add_cross(speed, at, rate)


@routine
def add_load(c: Common, point: Real8s, force: Real8s, total: Real8s, moment: Real8s) -> None:
    """Add a force in D2, at a point that is fixed in D1, to a force and moment in D1."""
    turned = local(f8, 3)
    for i in range(3):
        for j in range(3):
            turned[i] += f8(c.d1d2[i, j]) * force[j]
        total[i] += turned[i]
    add_cross(moment, point, turned)


@routine
def add_cross(total: Real8s, a: Real8s, b: Real8s) -> None:
    total[0] += a[1] * b[2] - a[2] * b[1]
    total[1] += a[2] * b[0] - a[0] * b[2]
    total[2] += a[0] * b[1] - a[1] * b[0]
