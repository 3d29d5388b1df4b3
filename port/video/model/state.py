"""Everything that a flight knows, besides MPROVE's COMMON.

The primary frame is centred on the target, and does not rotate. A quaternion has its scalar last,
and turns a vehicle's vectors into the primary frame.
"""

from ...fortran import Block, Integer, Integers, Logical, Real8, Real8s, role

THRUSTERS = 14

# Where the parts of STATE, ESTATE and ESTA begin
POSITION, VELOCITY, MOMENTUM, ATTITUDE, MASS = 0, 3, 6, 9, 13
SPIN = 4

# Values of OUTCOME
FLYING, DOCKED, BAD_CONTACT, COLLISION, NO_FUEL = range(5)


_MOTION = (
    (3, "The chaser's position from the target, primary frame", "m"),
    (3, "The chaser's velocity from the target, primary frame", "m/s"),
)
_STATE = (
    *_MOTION,
    (3, "The chaser's angular momentum, primary frame", "kg m^2/s"),
    (4, "The chaser's quaternion, scalar last", ""),
    (1, "The chaser's mass", "kg"),
)
_TUMBLE = (
    (4, "The target's quaternion, scalar last", ""),
    (3, "The target's angular momentum, primary frame", "kg m^2/s"),
)


class Known(Block):
    """What the chaser's computer is told, and what the true flight shares with it."""

    cycle: Real8 = role.parameter("Time between frames", "s", data=1.2333)
    inertia: Real8s = role.parameter(
        "The target's principal inertias", "kg m^2", 3, data=(22200.0, 78800.0, 78800.0)
    )
    hdt: Real8 = role.parameter("From the target's centre to its port, along +X", "m", data=5.8)
    hdc: Real8 = role.parameter(
        "From the chaser's centre to its probe's tip, along +X", "m", data=3.0
    )
    threrr: Real8 = role.tunable("Sigma of each thruster pulse's size, as a fraction", data=0.02)
    qc: Real8s = role.state(
        "The chaser's quaternion, from its inertial unit", "", 4, quaternion=1, when=role.START
    )
    pulses: Real8s = role.work(
        "Velocity that each pulse of the latest cycle should add: X, Y and Z of each in turn, "
        "chaser's frame",
        "m/s",
        3 * THRUSTERS,
    )


class Filters(Block):
    handover: Real8s = role.parameter(
        "Sigmas of the first estimate of position and of velocity",
        "",
        2,
        data=(10.0, 0.1),
        parts=((1, "Sigma of the first position", "m"), (1, "Sigma of the first velocity", "m/s")),
    )
    qpos: Real8s = role.tunable(
        "Variances added to the estimates of position and of velocity in a cycle",
        "",
        2,
        data=(1e-6, 1e-6),
        parts=(
            (1, "Variance added to position", "m^2"),
            (1, "Variance added to velocity", "m^2/s^2"),
        ),
    )
    qatt: Real8 = role.tunable(
        "Variance added to each element of the target's estimated quaternion in a cycle", data=5e-5
    )
    qmom: Real8 = role.tunable(
        "Variance added to each element of the target's estimated momentum in a cycle",
        "kg^2 m^4/s^2",
        data=0.4,
    )
    sigrate: Real8 = role.parameter(
        "Sigma of the target's tumble rate before the first frame", "deg/h", data=3000.0
    )
    maxview: Real8 = role.tunable(
        "A pose is refused if the camera is further than this off the post", "deg", data=80.0
    )
    gate: Real8 = role.tunable(
        "A pose is refused if it is more sigmas than this from the estimated attitude", data=4.0
    )
    restart: Integer = role.tunable(
        "So many poses in a row beyond GATE restart the attitude filter", "count", data=3
    )
    estate: Real8s = role.state(
        "Estimate of the chaser's position and velocity", "", 6, parts=_MOTION
    )
    p: Real8s = role.state("Covariance of ESTATE, in products of its units", "", 6, 6)
    esta: Real8s = role.state(
        "Estimate of the target's quaternion and momentum",
        "",
        7,
        data=(0, 0, 0, 1, 0, 0, 0),
        parts=_TUMBLE,
        quaternion=1,
    )
    pa: Real8s = role.state("Covariance of ESTA, in products of its units", "", 7, 7)
    frames: Integer = role.state("Frames whose pose has been taken in", "count")
    refused: Integer = role.state("Frames that showed the three lamps but gave no pose", "count")
    strays: Integer = role.state("Poses in a row that were beyond GATE", "count")
    blind: Real8 = role.state("Time since the last pose", "s")
    maxblind: Real8 = role.state("Longest time so far without a pose", "s")


class Goals(Block):
    lead: Real8 = role.tunable("The goal's look-ahead for each metre of range", "s/m", data=0.2)
    maxlead: Real8 = role.tunable("The goal's longest look-ahead", "s", data=20.0)
    near: Real8 = role.tunable(
        "Range within which the goal drops its two-sigma margin", "m", data=12.0
    )
    margin: Real8 = role.tunable("The goal's greatest margin for misalignment", "m", data=19.5)
    clear: Real8 = role.tunable(
        "The chaser goes round if its path would come nearer the target's centre", "m", data=15.0
    )
    patience: Real8 = role.tunable(
        "Time without a pose after which the goal keeps CLEAR of the target", "s", data=10.0
    )
    search: Real8 = role.tunable(
        "Time without a pose after which the chaser circles to find the lamps", "s", data=120.0
    )
    scan: Real8 = role.tunable("The most that the camera swings in a search", "deg", data=30.0)
    goal: Real8s = role.output("Where the chaser is to go, primary frame", "m", 3, when=role.HELD)
    detour: Logical = role.output("The goal has been moved, to go round the target", when=role.HELD)
    rpyerr: Real8s = role.output(
        "The chaser's roll, pitch and yaw, less their goals", "rad", 3, angle=True, when=role.START
    )


class Design(Block):
    """Where the report's old system differs from its new one. The defaults are the new."""

    attfil: Logical = role.parameter(
        "False for no attitude filter: the latest pose is taken as it is, and as still", data=True
    )
    centre: Logical = role.parameter(
        "True to keep the lamps in the middle of the image, in place of aiming at the port"
    )
    misfit: Real8 = role.tunable(
        "A pose is refused if it misses a lamp by this fraction of the image's extent", data=0.02
    )
    sight: Real8s = role.state(
        "With CENTRE: towards the lamps in the latest pose's image, primary frame", "", 3
    )


class Onboard(Known, Filters, Goals, Design):
    """All that the filters and the goals use. None of it is the truth, so a host can fly on it."""


class Camera(Block):
    lenses: Real8s = role.parameter(
        "The camera's focal lengths, far and near", "m", 2, data=(0.025, 0.0125)
    )
    switch: Real8 = role.parameter(
        "Range from the camera to the lamps at which the lens changes", "m", data=15.0
    )
    sensor: Real8s = role.tunable("Width and height of the image", "m", 2, data=(0.0128, 0.0096))
    noise: Real8 = role.tunable("Sigma of each image coordinate", "m", data=1e-5)
    random: Integers = role.state("Random generator of the start, the image and the pulses", "", 2)


class Target(Block):
    length: Real8 = role.parameter("Length of the target, a cylinder along its X", "m", data=9.14)
    diameter: Real8 = role.parameter("Diameter of the target", "m", data=4.27)
    rate: Real8 = role.parameter("The target's tumble rate", "deg/h", data=1000.0)
    tumble: Real8s = role.derived("Unit vector along the tumble axis, target's frame", "", 3)
    qt0: Real8s = role.derived("The target's quaternion at time zero", "", 4, quaternion=1)


class Chaser(Block):
    mempty: Real8 = role.parameter("The chaser's mass without fuel", "kg", data=1800.0)
    fuel: Real8 = role.parameter("The chaser's fuel at the start", "kg", data=200.0)
    inercv: Real8s = role.parameter(
        "The chaser's principal inertias without fuel", "kg m^2", 3, data=(1800.0, 2400.0, 2400.0)
    )
    fuldis: Real8s = role.parameter(
        "What a kilogram of fuel adds to each of INERCV", "m^2", 3, data=(0.5, 0.6, 0.6)
    )
    hull: Real8 = role.parameter("The chaser's radius", "m", data=2.0)
    thrust: Real8s = role.parameter(
        "Thrust of one axial, one side and one roll thruster", "N", 3, data=(400.0, 100.0, 25.0)
    )
    arm: Real8 = role.parameter("Lever of the side and roll thrusters", "m", data=1.4)
    isp: Real8 = role.tunable("The thrusters' specific impulse", "s", data=220.0)
    pulse: Real8 = role.tunable("A thruster's shortest pulse", "s", data=0.02)
    forces: Real8s = role.derived(
        "X, Y and Z of each thruster's force in turn, chaser's frame", "N", 3 * THRUSTERS
    )
    torques: Real8s = role.derived(
        "X, Y and Z of each thruster's torque in turn, chaser's frame", "N m", 3 * THRUSTERS
    )


class Truth(Block):
    omega: Real8 = role.derived("The target's orbital rate", "rad/s")
    t: Real8 = role.state("Time of the true motion", "s")
    state: Real8s = role.state("The chaser's true state", "", 14, parts=_STATE, quaternion=10)
    qt: Real8s = role.state("The target's true quaternion, scalar last", "", 4, quaternion=1)


class Control(Block):
    vmax: Real8 = role.tunable("Greatest speed towards the goal, and with it", "m/s", data=2.0)
    brake: Real8 = role.tunable("Deceleration that the approach plans on", "m/s^2", data=0.03)
    creep: Real8 = role.tunable("Closing speed at the goal", "m/s", data=0.06)
    slew: Real8 = role.tunable("The chaser's greatest rate of turn", "deg/s", data=5.0)
    tau: Real8s = role.tunable(
        "The control law's time constants in position, velocity and attitude",
        "s",
        3,
        data=(8.0, 2.5, 2.0),
    )
    ontime: Real8s = role.output(
        "How long each thruster fired in the latest cycle", "s", THRUSTERS, when=role.HELD
    )

    follow: Logical = role.tunable(
        "False to chase the goal without moving with it, so that only LEAD makes up the lag",
        data=True,
    )


class Result(Block):
    """From TEND to MISALIGN, these follow the flight and stop at contact."""

    maxmiss: Real8 = role.tunable(
        "To dock: the most that the probe is off the port's centre", "m", data=0.2
    )
    maxspeed: Real8 = role.tunable(
        "To dock: the probe's greatest speed against the port", "m/s", data=0.2
    )
    maxangle: Real8 = role.tunable(
        "To dock: the greatest misalignment, roll included", "deg", data=10.0
    )
    tend: Real8 = role.output("Time flown, up to contact", "s")
    gap: Real8 = role.state("From the port to the probe's tip, along the docking axis", "m")
    miss: Real8 = role.output("From the port to the probe's tip, across the docking axis", "m")
    closing: Real8 = role.output("The probe's speed towards the port, along its axis", "m/s")
    misalign: Real8 = role.output("The one turn that would mate the two attitudes", "deg")
    outcome: Integer = role.state("0 flying, 1 docked, 2 bad contact, 3 collision, 4 out of fuel")
    done: Logical = role.state("The flight has ended")


class Errors(Block):
    """Estimate less truth, and the standard deviation that the filter gives it."""

    errpos: Real8s = role.output("Error of the estimated position, chaser's frame", "m", 3)
    sigpos: Real8s = role.output("The filter's sigma of position, chaser's frame", "m", 3)
    errvel: Real8s = role.output("Error of the estimated velocity, chaser's frame", "m/s", 3)
    sigvel: Real8s = role.output("The filter's sigma of velocity, chaser's frame", "m/s", 3)
    erratt: Real8s = role.output("Error of the target's estimated attitude, its frame", "deg", 3)
    sigatt: Real8s = role.output("The filter's sigma of the target's attitude, its frame", "deg", 3)
    errmom: Real8s = role.output(
        "Error of the target's estimated momentum, its frame", "kg m^2/s", 3
    )
    sigmom: Real8s = role.output(
        "The filter's sigma of the target's momentum, its frame", "kg m^2/s", 3
    )


class Survey(Block):
    sumpos: Real8s = role.state("A survey's sum of each ERRPOS squared", "m^2", 3)
    sumatt: Real8s = role.state("A survey's sum of each ERRATT squared", "deg^2", 3)


class Pilot(Block):
    """What a host's own control law gives and takes, when LOOP is open."""

    fcmd: Real8s = role.input(
        "With LOOP open: the mean force wanted of the thrusters in a cycle, chaser's frame", "N", 3
    )
    tcmd: Real8s = role.input(
        "With LOOP open: the mean torque wanted of the thrusters in a cycle, chaser's frame",
        "N m",
        3,
    )
    gyro: Real8s = role.output("With LOOP open: the chaser's rate about its own axes", "rad/s", 3)


class Model(Onboard, Camera, Target, Chaser, Truth, Control, Result, Errors, Survey, Pilot):
    """The whole state of one flight."""
