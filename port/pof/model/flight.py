"""The plant in a run: its state, and its two halves of each step."""

from ...fortran import Block, Integer, Integers, Real8, Real8s, f4, f8, local, matvec, role, routine
from ..common import ELOST, Common
from ..signals import SENSORS

PERIOD = 0.025  # s
STATES, INPUTS, OUTPUTS = 63, 16, 35

BAND = 0.12  # deg: the attitude has settled once every axis stays within this
HOLD_FROM = 12_000  # steps: it is being held from 300 s on
SETTLED = 0.01  # a pointing error has settled once it stays within this share of its first value
LOST = 206_264.8  # arcsec: a pointing error of a radian is far outside a linear model


_STATE = (
    (STATES, "The plant's state: structure, motors, sensors and noise filters", ""),
    (3, "Gimbal torque commands", "N m"),
    (3, "Noise into the crew filters", ""),
    (3, "Noise into the gyros' shaping filters", "rad/s"),
    (6, "Thrusts of the vernier jets", "N"),
    (1, "Thrust of each pitch jet", "N"),
)
_OUTPUT = (
    *SENSORS,
    (3, "SHAPED, the gyro noise", "rad/s"),
    (3, "GIMBAL, the gimbal angles", "rad"),
    (3, "SLEW, the gimbal rates", "rad/s"),
    (3, "ANGLE, the base's attitude", "deg"),
    (3, "RATE, the base's rate", "deg/s"),
    (3, "POINT, the pointing errors", "arcsec"),
    (2, "TIP, the mask's deflection", "m"),
    (3, "TORQUE, on the gimbals", "N m"),
    (3, "FORCE, of the crew", "N"),
)
_BY_GIMBAL = "in elevation, cross elevation and roll"


class Model(Block):
    """The plant's part of a run's state. The base is the orbiter or the station."""

    command: Real8s = role.tunable(
        "The orbiter's commanded roll, pitch and yaw", "deg", 3, angle=True
    )
    pitchjet: Real8 = role.tunable("Thrust of each of the station's four pitch jets", "N")
    crewgain: Real8 = role.parameter(
        "Gain from DIST's noise to the crew filters", data=PERIOD**-0.5
    )
    nominal: Real8 = role.derived("What the elevation gimbal reads in the nominal pose", "rad")

    update: Real8s = role.derived(
        "The sampled plant's A beside its B, in the order and units of STATE",
        "",
        STATES,
        STATES + INPUTS,
    )
    readout: Real8s = role.derived(
        "The plant's C, from the units of STATE to those of OUTPUT", "", OUTPUTS, STATES
    )
    state: Real8s = role.state(
        "The plant's state, and then its inputs", "", STATES + INPUTS, parts=_STATE
    )
    frame: Real8s = role.state(
        "Matrix from the base's axes to inertial axes",
        "",
        3,
        3,
        data=((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    )

    output: Real8s = role.state("All of the plant's outputs", "", OUTPUTS, parts=_OUTPUT)
    sensed: Real8s = role.state(
        "What the sensors read, for U(1) to U(9)", "", 9, at=("output", 1), parts=SENSORS
    )
    shaped: Real8s = role.state(f"Shaped gyro noise {_BY_GIMBAL}", "rad/s", 3, at=("output", 10))
    gimbal: Real8s = role.state(
        f"Gimbal angles from the nominal pose, {_BY_GIMBAL}",
        "rad",
        3,
        at=("output", 13),
        angle=True,
    )
    slew: Real8s = role.state(f"Gimbal rates {_BY_GIMBAL}", "rad/s", 3, at=("output", 16))
    angle: Real8s = role.state(
        "The base's roll, pitch and yaw", "deg", 3, at=("output", 19), angle=True
    )
    rate: Real8s = role.output("The base's rate about its axes", "deg/s", 3, at=("output", 22))
    point: Real8s = role.output(f"Pointing error {_BY_GIMBAL}", "arcsec", 3, at=("output", 25))
    tip: Real8s = role.output(
        "The mask's deflection in elevation and cross elevation", "m", 2, at=("output", 28)
    )
    torque: Real8s = role.output(f"Gimbal torque {_BY_GIMBAL}", "N m", 3, at=("output", 30))
    force: Real8s = role.output("The crew's force, base's axes", "N", 3, at=("output", 33))

    # For the summary
    squares: Real8s = role.state("Sum over the steps of each POINT squared", "arcsec^2", 3)
    peak: Real8s = role.state("Greatest size so far of each POINT", "arcsec", 3)
    maxtorque: Real8 = role.state("Greatest gimbal torque so far", "N m")
    maxrate: Real8 = role.state("Greatest rate of the base so far, about any axis", "deg/s")
    hold: Real8 = role.state("The base's worst attitude error from 300 s on", "deg")
    steps: Integer = role.state("Steps that the plant has flown", "count")
    unsettled: Integer = role.state("Last step with the base over 0.12 deg off COMMAND", "count")
    burns: Integer = role.state("Steps of firing, summed over the vernier jets", "count")
    firings: Integer = role.state("Times that a vernier jet has come on", "count")

    # For a host's own control law
    tcmd: Real8s = role.input(f"With LOOP open: the gimbal torque wanted {_BY_GIMBAL}", "N m", 3)
    gyro: Real8s = role.output(f"With LOOP open: the gyros' rate {_BY_GIMBAL}", "rad/s", 3)
    platform: Real8s = role.output(
        "With LOOP open: the platform's inertial angle in elevation and cross elevation", "rad", 2
    )
    laser: Real8s = role.output(
        "With LOOP open: the mask's measured deflection in elevation and cross elevation", "m", 2
    )
    sight: Real8s = role.output(
        f"With LOOP open: the measured pointing error {_BY_GIMBAL}, with POINT's sign", "rad", 3
    )

    # For the settling times
    within: Real8s = role.derived("A hundredth of each POINT's size at the start", "arcsec", 3)
    outside: Integers = role.state("Last step with each POINT beyond WITHIN", "count", 3)


@routine
def sense(c: Common, m: Model) -> None:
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
def advance(c: Common, m: Model) -> None:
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
def _tally(c: Common, m: Model) -> None:
    m.steps += 1
    for k in range(3):
        point = abs(m.point[k])
        if not point < LOST:
            c.ierr = ELOST
        m.squares[k] += point * point
        if point > m.within[k]:
            m.outside[k] = m.steps
        m.peak[k] = max(m.peak[k], point)
        m.maxtorque = max(m.maxtorque, abs(m.torque[k]))
        m.maxrate = max(m.maxrate, abs(m.rate[k]))
        error = abs(m.angle[k] - m.command[k])
        if error > BAND:
            m.unsettled = m.steps
        if m.steps >= HOLD_FROM:
            m.hold = max(m.hold, error)
