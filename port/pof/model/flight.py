"""The plant in a run: its state, and its two halves of each step."""

from ...fortran import (
    Block,
    Integer,
    Real8,
    Real8s,
    dim,
    equivalence,
    f4,
    f8,
    local,
    matvec,
    routine,
)
from ..common import ELOST, Common

PERIOD = 0.025  # s
STATES, INPUTS, OUTPUTS = 63, 16, 35

BAND = 0.12  # deg: the attitude has settled once every axis stays within this
HOLD_FROM = 12_000  # steps: it is being held from 300 s on
LOST = 206_264.8  # arcsec: a pointing error of a radian is far outside a linear model


class Flight(Block):
    """Triples about the gimbals run over elevation, cross elevation and roll."""

    command: Real8s = dim(3)  # the base's attitude, about its X, Y and Z, deg
    pitchjet: Real8  # thrust of each of the station's four, N
    crewgain: Real8 = PERIOD**-0.5  # from DIST's noise to the crew filters
    nominal: Real8  # what the elevation gimbal reads at rest, rad

    update: Real8s = dim(STATES, STATES + INPUTS)  # the plant's A beside its B
    readout: Real8s = dim(OUTPUTS, STATES)
    state: Real8s = dim(STATES + INPUTS)  # and after it, the inputs
    frame: Real8s = dim(3, 3, data=((1, 0, 0), (0, 1, 0), (0, 0, 1)))  # base to inertial axes

    output: Real8s = dim(OUTPUTS)
    sensed: Real8s = equivalence("output", 1, 9)  # U(1) to U(9)
    shaped: Real8s = equivalence("output", 10, 3)  # gyro noise, rad/s
    gimbal: Real8s = equivalence("output", 13, 3)  # from the nominal pose, rad
    slew: Real8s = equivalence("output", 16, 3)  # the gimbals' rates, rad/s
    angle: Real8s = equivalence("output", 19, 3)  # the base's attitude, deg
    rate: Real8s = equivalence("output", 22, 3)  # and its rate, deg/s
    point: Real8s = equivalence("output", 25, 3)  # pointing error, arcsec
    tip: Real8s = equivalence("output", 28, 2)  # the mask's deflection, m
    torque: Real8s = equivalence("output", 30, 3)  # on the gimbals, N m
    force: Real8s = equivalence("output", 33, 3)  # of the crew, N

    # For the summary
    squares: Real8s = dim(3)  # sum of POINT^2
    peak: Real8s = dim(3)  # of POINT
    maxtorque: Real8
    maxrate: Real8
    hold: Real8  # the worst attitude error from HOLD_FROM on
    steps: Integer
    unsettled: Integer  # the last step that ended outside BAND
    burns: Integer  # steps of one vernier jet
    firings: Integer


@routine
def sense(c: Common, m: Flight) -> None:
    """Give the controller its sensors, its command, and what TREETOPS supplied."""
    for k in range(9):
        c.u[k] = f4(m.sensed[k])
    for k in range(3):
        c.u[10 + k] = f4(m.command[k])
        c.u[13 + k] = f4(m.shaped[k])
        c.u[16 + k] = f4(m.slew[k])
        for j in range(3):
            c.ctrans[k, j] = f4(m.frame[k, j])
    c.theta[0, 2] = f4(m.nominal + m.gimbal[0])
    c.theta[0, 3] = f4(m.gimbal[1])
    c.theta[0, 4] = f4(m.gimbal[2])


@routine
def advance(c: Common, m: Flight) -> None:
    """Fly one period on the controller's outputs."""
    state, before = local(f8, STATES), local(f8, 3)
    for k in range(3):
        m.state[STATES + k] = f8(c.r[k])
        m.state[STATES + 3 + k] = m.crewgain * f8(c.fdist[k])
        m.state[STATES + 6 + k] = f8(c.r[20 + k])
        before[k] = m.angle[k]
    for k in range(6):
        if c.r[4 + k] != 0:
            m.burns += 1
            if m.state[STATES + 9 + k] == 0:
                m.firings += 1
        m.state[STATES + 9 + k] = f8(c.r[4 + k])
    m.state[STATES + 15] = m.pitchjet
    matvec(m.update, m.state, state)
    for k in range(STATES):
        m.state[k] = state[k]
    matvec(m.readout, state, m.output)
    _turn(m.frame, m.angle, before)
    _tally(c, m)


@routine
def _turn(frame: Real8s, after: Real8s, before: Real8s) -> None:
    """Turn `frame` about its own axes by a small change of angles, deg, to second order."""
    radian = 0.017453292519943295
    x = (after[0] - before[0]) * radian
    y = (after[1] - before[1]) * radian
    z = (after[2] - before[2]) * radian
    for k in range(3):
        a, b, c = frame[k, 0], frame[k, 1], frame[k, 2]
        da, db, dc = b * z - c * y, c * x - a * z, a * y - b * x
        frame[k, 0] = a + da + (db * z - dc * y) / 2
        frame[k, 1] = b + db + (dc * x - da * z) / 2
        frame[k, 2] = c + dc + (da * y - db * x) / 2


@routine
def _tally(c: Common, m: Flight) -> None:
    m.steps += 1
    for k in range(3):
        point = abs(m.point[k])
        if not point < LOST:
            c.ierr = ELOST
        m.squares[k] += point * point
        m.peak[k] = max(m.peak[k], point)
        m.maxtorque = max(m.maxtorque, abs(m.torque[k]))
        m.maxrate = max(m.maxrate, abs(m.rate[k]))
        error = abs(m.angle[k] - m.command[k])
        if error > BAND:
            m.unsettled = m.steps
        if m.steps >= HOLD_FROM:
            m.hold = max(m.hold, error)
