"""OMV's main program, as a start and a cycle that a host can call."""

from ..fortran import Real8, Real8s, f4, f8, local, routine, sqrt
from .arrays import dmul, dotprd, match, put
from .common import Common
from .dircos import dcsinv
from .hndctl import hndctl
from .motion import motion
from .quat import detq
from .svx import svx


@routine
def omvini(c: Common) -> None:
    """Start OMV from POS, VEL and EUL, and form the first command.

    CR-171123, appendix 5, main program; excerpt.
    """
    # Guard: forget any earlier run
    c.flag = True
    c.count = 0
    # Orbit, attitude and controller at the start
    c.omega = angfre(c, c.orbit)
    detq(c.eul, c.q)
    hndctl(c, c.a, c.w)
    match(c.eul, c.pos, c.vel, c.e, c.x, c.v, 3)
    # State vector and floor command
    state(c, c.q, c.s, c.w)
    c.mode = svx(c, c.s, c.cmd, c.mode)
    c.time = 0


@routine
def omvcyc(c: Common) -> None:
    """Run OMV for one major cycle, starting it first if need be.

    CR-171123, appendix 5, main program; excerpt.
    """
    if c.time < 0:
        omvini(c)
    # Fly the controller's request
    hndctl(c, c.a, c.w)
    motion(c, c.x, c.v, c.e, c.a, c.w, c.q)
    if c.ierr != 0:
        return
    match(c.e, c.x, c.v, c.eul, c.pos, c.vel, 3)
    # State vector and floor command
    state(c, c.q, c.s, c.w)
    c.mode = svx(c, c.s, c.cmd, c.mode)
    c.time = c.time + 1


@routine
def angfre(c: Common, orb: Real8) -> Real8:
    """Rate W (rad/s) of a circular orbit at altitude ORB (km).

    CR-171123, appendix 5; listed.
    """
    # Fix earth-radius: the equatorial radius and GM of WGS 84, in km
    if c.fxerth:
        r = 6378.137 + orb
        return sqrt(398600.4418 / (r * r * r))
    # Lengths in thousands of km; the constants are single precision
    alt = orb * f8(f4(0.001))
    r = f8(f4(6.370)) + alt
    r3 = r * r * r
    return sqrt(f8(f4(398.86)) / r3) * f8(f4(0.001))


@routine
def state(c: Common, q: Real8s, s: Real8s, w: Real8s) -> None:
    """Assemble the state vector S from attitude Q and body rate W.

    CR-171123, appendix 5; listed.
    """
    lb, ll, b = local(f8, 3), local(f8, 3), local(f8, 3, 3)
    # Angular momentum, in the body and then the local vertical frame
    dotprd(c.iii, w, lb, 3)
    dcsinv(q, b)
    dmul(b, lb, ll, 3)
    # Position, velocity, momentum, attitude, mass
    n = 0
    n = put(n, s, c.pos, 3)
    n = put(n, s, c.vel, 3)
    n = put(n, s, ll, 3)
    n = put(n, s, q, 4)
    s[13] = c.mass
