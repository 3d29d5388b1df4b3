"""Point-ahead: bending the outgoing beam to where the station will be."""

from ..fortran import asin, atan2, cos, routine, sin, sqrt
from ..vectors import add, cross, dot, norm, scale, store, times, transpose_times, unit, vec
from .common import Common
from .constants import FOCAL, LIGHT, PRISM, TRANSFER
from .filters import respond, second_order, settle


@routine
def start_pointing(c: Common) -> None:
    """Fix the sun in space, design the prism servos, and start them at zero.

    68-K10-0006, equation 2.5-8 and Table 2.5-1; derived.
    """
    store(c.sun, times(c.t2i, (-sqrt(0.5), sqrt(0.5), 0.0)))
    second_order(c.prism_filter, 1.0, c.wprism, c.zprism, c.hc)
    c.roll = 0.0
    for k in range(2):
        settle(c.prism_past, k, 0.0, 0.0)
        c.prisms[k] = 0.0


@routine
def plan_lead(c: Common) -> None:
    """On the ground: find how far the beam must lead, and which way from the sun.

    68-K10-0006, equations 2.5-5 and 2.5-6; derived.
    """
    # Twice the station's relative velocity across the line of sight, over the speed of light
    sight = unit(vec(c.sight))
    lead = scale(2.0 / LIGHT, cross(cross(sight, vec(c.dsight)), sight))
    store(c.lead, lead)
    c.thetapa = norm(lead)
    # Beyond their reach, the prisms do what they can
    c.spread = asin(min(c.thetapa * FOCAL / (TRANSFER * PRISM), 1.0))
    sun = vec(c.sun)
    c.thetar = atan2(dot(cross(lead, sun), sight), dot(lead, sun))


@routine
def turn_prisms(c: Common) -> None:
    """On board: add the sun sensor's angle to the ground's commands, and drive the two servos.

    68-K10-0006, equations 2.5-2 and 2.5-7; derived.
    """
    sun = transpose_times(c.t2i, vec(c.sun))
    # By the short way round, so that no arc tangent's jump spins the prisms
    change = atan2(sun[0], sun[1]) + c.thetar - c.roll
    c.roll += atan2(sin(change), cos(change))
    c.prisms[0] = respond(c.prism_filter, c.prism_past, 0, c.roll + c.spread)
    c.prisms[1] = respond(c.prism_filter, c.prism_past, 1, c.roll - c.spread)


@routine
def find_miss(c: Common) -> None:
    """Find the pointing error: the beam that is wanted, less the one that leaves.

    68-K10-0006, Table 2.5-2; derived.
    """
    bend = TRANSFER * sin(PRISM * sin((c.prisms[0] - c.prisms[1]) / 2.0))
    roll = (c.prisms[0] + c.prisms[1]) / 2.0
    wanted = transpose_times(c.t2i, add(unit(vec(c.sight)), vec(c.lead)))
    c.miss[0] = wanted[0] - (c.lens[0] + bend * sin(roll)) / FOCAL
    c.miss[1] = wanted[1] - (c.lens[1] + bend * cos(roll)) / FOCAL
