"""The chaser's computer: from its attitude, its pulses and an image, to estimates and goals.

A cycle is `predict`, `interpret`, MPROVE's turn, `correct` and `set_goals`. Nothing here knows
the truth, so a scenario and a host's own simulation fly on the same code.
"""

from ...fortran import cos, f4, f8, local, routine
from ...vectors import AXES, ZERO, Vec, add, norm, put, scale, sub, unit, vec
from ..common import Common
from ..quat import toquat
from .attitude_filter import acquire, incrpa, prpesa, surprise
from .goals import aim_errors, doubt, modgol, rpy, setgol
from .guess import aid, facing, first_guess, image, sight_line
from .position_filter import incorp, propes
from .quaternions import DEGREE, Quat, normalised, plus, quat, to_body, to_primary
from .search import circuit, lost, scan
from .state import POSITION, SPIN, Onboard


@routine
def start_filters(m: Onboard) -> None:
    """Give the first ESTATE the sigmas HANDOVER."""
    for i in range(6):
        for j in range(6):
            m.p[i, j] = 0.0
        m.p[i, i] = m.handover[i // 3] * m.handover[i // 3]
    # Until the first frame the attitude is anyone's guess, and a unit quaternion's variance says so
    acquire(m, quat(m.esta, 0), 0.0)
    for i in range(4):
        for j in range(4):
            m.pa[i, j] = 0.0
        m.pa[i, i] = 0.25


@routine
def predict(m: Onboard, qc: Quat) -> None:
    """Carry both estimates through a cycle with the PULSES in it, which ends at attitude `qc`."""
    propes(m, normalised(plus(quat(m.qc, 0), 1.0, qc)))
    put(m.qc, 0, qc)
    if m.frames > 0:
        prpesa(m)


@routine
def aid_range(c: Common, m: Onboard) -> float:
    """The estimated distance from the camera to the aid."""
    camera = add(vec(m.estate, POSITION), to_primary(quat(m.qc, 0), vec(c.hc, 0)))
    return norm(sub(to_primary(quat(m.esta, 0), aid(c)[0]), camera))


@routine
def interpret(c: Common, m: Onboard) -> None:
    """Give MPROVE the chaser's attitude and, if the frame is VALID, a first guess."""
    for i in range(3):
        c.acv[i, 0], c.acv[i, 1], c.acv[i, 2] = to_primary(quat(m.qc, 0), AXES[i])
    if c.valid:
        first_guess(c)


@routine
def correct(c: Common, m: Onboard) -> None:
    """Give the frame's pose, if it has one, to both filters."""
    screen(c, m)
    if c.valid and m.frames > 0 and m.attfil:
        _gate(c, m)
    if c.valid:
        incorp(m, vec(c.cvpos, 0), quat(m.qc, 0))
        distance = norm(vec(m.estate, POSITION))
        if m.strays > 0 or not m.attfil:
            # What was learnt of the spin is not to be trusted, so start again from rest
            put(m.esta, SPIN, ZERO)
            acquire(m, measured_attitude(c), distance)
        elif m.frames == 0:
            acquire(m, measured_attitude(c), distance)
        else:
            incrpa(m, measured_attitude(c), distance)
        if m.centre:
            put(m.sight, 0, to_primary(quat(m.qc, 0), sight_line(c)))
        m.frames += 1
        m.strays = 0
    m.blind = 0.0 if c.valid else m.blind + m.cycle
    m.maxblind = max(m.maxblind, m.blind)


@routine
def set_goals(m: Onboard) -> None:
    """Set GOAL, DETOUR and RPYERR for the coming cycle."""
    qc = quat(m.qc, 0)
    roll, pitch, yaw = rpy(m, qc)
    if m.centre and m.frames > 0 and m.blind == 0.0:
        pitch, yaw = aim_errors(to_body(qc, vec(m.sight, 0)))
    up, aside = scan(m)
    put(m.rpyerr, 0, (0.0 if lost(m) else roll, pitch - up, yaw - aside))
    if lost(m):
        m.detour = False
        put(m.goal, 0, circuit(m))
        return
    goal = setgol(m, qc)
    if m.blind > m.patience:
        # SETGOL allows for doubt of the position, but not of the attitude: never go in unsighted
        goal = scale(max(norm(goal), m.clear + doubt(m)), unit(goal))
    goal, m.detour = modgol(m, goal)
    put(m.goal, 0, goal)


@routine
def measured_attitude(c: Common) -> Quat:
    q = local(f4, 4)
    toquat(c.at, q)
    return normalised(quat(q, 0))


@routine
def screen(c: Common, m: Onboard) -> None:
    """Drop a frame whose pose is more than MAXVIEW off the post, or does not fit the image.

    In a grazing view, noise can swap the pose for its mirror image, or leave no exact pose at all.
    """
    if c.valid:
        position, qc, qt = vec(c.cvpos, 0), quat(m.qc, 0), measured_attitude(c)
        c.valid = bool(facing(c) > cos(m.maxview * DEGREE))
        extent = max(_spread(vec(c.u, 0)), _spread(vec(c.v, 0)))
        for k in range(3):
            depth, u, v = image(c, k, position, qc, qt)
            misfit = max(abs(u - f8(c.u[k])), abs(v - f8(c.v[k])))
            if not (depth > 0.0 and misfit <= m.misfit * extent):
                c.valid = False
        if not c.valid:
            m.refused += 1
    elif c.ifail != 0:
        m.refused += 1


@routine
def _spread(a: Vec) -> float:
    return max(a[0], a[1], a[2]) - min(a[0], a[1], a[2])


@routine
def _gate(c: Common, m: Onboard) -> None:
    """Refuse a pose that the attitude filter cannot explain, unless it is the RESTARTth in a row.

    Assumed. One upside-down pose would give the filter a spin that it never unlearns. But if the
    poses keep disagreeing it is the filter that is wrong, and it starts again from this one.
    """
    stray = surprise(m, measured_attitude(c), norm(vec(m.estate, POSITION))) > m.gate
    m.strays = m.strays + 1 if stray else 0
    if 0 < m.strays < m.restart:
        c.valid = False
        m.refused += 1
