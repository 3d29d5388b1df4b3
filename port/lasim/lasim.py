"""The two main programs: the whole simulation, and the orbit generator alone."""

from ..fortran import f8, local, routine
from ..vectors import add_scaled, row, store, store_row, transpose_times, unit, vec
from .attitude import aim_telescope, orient_body
from .common import Common
from .constants import DEGREE, GYROS, PSI1, PSI2
from .fine import start_fine, track
from .gyros import start_gyros, steer_gyros
from .motion import disturb, move
from .optics import find_field
from .orbit import cowell, place_spacecraft, sight_station
from .pointing import find_miss, plan_lead, start_pointing, turn_prisms
from .score import score_tracking
from .spacecraft import control_spacecraft, start_spacecraft
from .telescope import control_telescope, start_telescope


@routine
def lasini(c: Common) -> None:
    """Start at rest, with the telescope at OFFSET from the beacon and its gimbals at GIMBAL.

    68-K10-0006, sections 2.1.2 and 2.6.1.2; derived.
    """
    c.time = 0.0
    place_spacecraft(c)
    if c.ierr:
        return
    c.ncycle = 0
    sight_station(c)
    for i in range(11):
        c.angle[i] = c.rate[i] = c.torque[i] = 0.0
    for k in range(3):
        c.angle[GYROS + 2 * k] = c.beta0[k] * DEGREE
        c.angle[GYROS + 2 * k + 1] = c.alpha0[k] * DEGREE
    c.angle[PSI1], c.angle[PSI2] = c.gimbal[0] * DEGREE, c.gimbal[1] * DEGREE
    aim_telescope(c)
    orient_body(c)
    start_fine(c)
    start_telescope(c)
    start_gyros(c)
    start_spacecraft(c)
    start_pointing(c)
    # The first look
    store(c.los, unit(transpose_times(c.t2i, vec(c.sight))))
    find_field(c)
    for k in range(2):
        c.theta[k] = c.los[k] / c.los[2]
    plan_lead(c)
    find_miss(c)
    c.entry = c.lock = -1.0
    c.error = c.peak_error = c.peak_thetaz = c.peak_psi = 0.0
    c.least_thetapa = c.peak_thetapa = c.thetapa
    score_tracking(c, 0.0)


@routine
def lascyc(c: Common) -> None:
    """Run one cycle of HC seconds, starting first if need be.

    68-K10-0006, section 2; derived.
    """
    if c.ncycle < 0:
        lasini(c)
        if c.ierr:
            return
    control_telescope(c)
    control_spacecraft(c)
    fly_cycle(c)


@routine
def fly_cycle(c: Common) -> None:
    """Run all of a cycle that follows the two control laws, which set TORQUE and HCMD.

    68-K10-0006, section 2; derived.
    """
    steer_gyros(c)
    disturb(c)
    attitude = local(f8, 3, 3)
    for i in range(3):
        store_row(attitude, i, row(c.t2i, i))
    move(c)
    # The fine steps see the attitude and the line of sight move evenly through the cycle
    step = c.hc / c.nfine
    sight = vec(c.sight)
    c.error = 0.0
    for m in range(c.nfine):
        for i in range(3):
            store_row(attitude, i, add_scaled(row(attitude, i), step, row(c.dt2i, i)))
        if c.moving:
            sight = add_scaled(sight, step, vec(c.dsight))
        store(c.los, unit(transpose_times(attitude, sight)))
        track(c)
        score_tracking(c, c.time + (m + 1) * step)
    pass_time(c, c.hc)
    turn_prisms(c)
    find_miss(c)


@routine
def orbcyc(c: Common) -> None:
    """Run the orbit and the ground's computation alone for DTORB seconds, after LASINI.

    68-K10-0006, sections 2.5.1.2 and 2.7; derived.
    """
    pass_time(c, c.dtorb)


@routine
def pass_time(c: Common, step: float) -> None:
    """Advance the clock and, unless the line of sight is held, the orbit and the lead.

    68-K10-0006, section 2.7; derived.
    """
    c.ncycle += 1
    c.time = c.ncycle * step
    if c.moving:
        cowell(c, step)
        sight_station(c)
        plan_lead(c)
        c.least_thetapa = min(c.least_thetapa, c.thetapa)
        c.peak_thetapa = max(c.peak_thetapa, c.thetapa)
