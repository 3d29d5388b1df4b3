"""The COMMON blocks of the controllers, loaded with the printed DPOF3CE.DAT.

A triple about the gimbals runs over elevation, cross elevation and roll. One in the autopilot runs
over its roll, pitch and yaw: a mirror image of the orbiter's axes, with roll and yaw reversed.
"""

from ..fortran import Block, Integer, Integers, Logical, Real4, Real4s, f4, role
from .parameters import A1NOM, A1USER, S1NOM, S1USER, S2NOM, S2USER, S3NOM, S3USER
from .signals import INPUTS, OUTPUTS, measurements, vector

# Values of IERR. The plant sets the second.
EPHASE = 1
ELOST = 2


class HOST(Block):
    """What POFCYC passes to DIST and the controller."""

    time: Real4 = role.output("Time at which the latest cycle began", "s")
    u: Real4s = role.input("The controller's sensors and commands", "", 19, parts=INPUTS)
    r: Real4s = role.state(
        "The controller's torques, thrusts and log, held between updates",
        "",
        26,
        parts=OUTPUTS,
        when=role.HELD,
    )
    fdist: Real4s = role.output("Noise of unit variance for the crew's force on each axis", "", 3)
    ncycle: Integer = role.state("Cycles of 0.025 s that have run", "count")
    station: Logical = role.parameter("Run the space station's controller, not the orbiter's")


class TREE(Block):
    """What TREETOPS supplied, and a host now does."""

    ctrans: Real4s = role.input(
        "Matrix from the orbiter's axes to inertial axes",
        "",
        3,
        3,
        data=((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    )
    theta: Real4s = role.input(
        "Hinge angles. Only THETA(1,3) to THETA(1,5) are read: the elevation, cross-elevation "
        "and roll gimbals",
        "rad",
        3,
        6,
    )


class SETUP(Block):
    """The period, and the generators of the error sources."""

    dt: Real4 = role.derived("The controller's fixed period, as the motor model takes it", "s")
    iseed: Integer = role.state("Random generator of the sensors' noise and of the dispersions")
    jseed: Integer = role.state("Random generator of the bearings' roughness")


class SEEDS(Block):
    """Where the seeds come from."""

    isecs: Integer = role.parameter("Seed of every generator; the listing took the time of day")
    kseed: Integers = role.state("Random generators of the crew's noise", "", 3)


class UCSAV(Block):
    """What the two controllers keep."""

    desatt: Real4s = role.work("Commanded attitude, in the autopilot's axes", "deg", 3)
    jeton: Integers = role.output(
        "1 for each vernier jet that is on: F5L, F5R, L5L, R5R, L5D and R5D", "", 6
    )
    ipp: Integers = role.state("1 until the statistics of each pointing error have begun", "", 3)
    i100: Integer = role.state("Cycles since the gimbal torques were last put out", "count")
    i125: Integer = role.state("Cycles since the autopilot last ran", "count")
    ifirst: Integer = role.state("1 once the controller has started")


class PSTSAV(Block):
    """POSTP's series. The first three are the pointing errors."""

    sum: Real4s = role.state("Sum of each logged pointing error; three are in use", "arcsec", 10)
    sum1: Real4s = role.state("Sum of the squares of each logged pointing error", "arcsec^2", 10)
    k: Integers = role.state("Values so far of each logged pointing error", "count", 10)


class VEL(Block):
    """The elevation compensator."""

    x1: Real4s = role.state("State of the elevation compensator", "", 6)
    xc1: Real4s = role.state("Commanded state of the elevation compensator", "", 6)
    y1: Real4s = role.work("Measurements in elevation", "", 4, parts=measurements("elevation"))
    r1: Real4 = role.work("Torque that the elevation compensator asks for", "N m")
    xtemp1: Real4s = role.state(
        "X1, XC1 and Y1 as one vector", "", 16, at=("x1", 1), parts=vector("elevation")
    )


class VXEL(Block):
    """The cross-elevation compensator."""

    x2: Real4s = role.state("State of the cross-elevation compensator", "", 6)
    xc2: Real4s = role.state("Commanded state of the cross-elevation compensator", "", 6)
    y2: Real4s = role.work(
        "Measurements in cross elevation", "", 4, parts=measurements("cross elevation")
    )
    r2: Real4 = role.work("Torque that the cross-elevation compensator asks for", "N m")
    xtemp2: Real4s = role.state(
        "X2, XC2 and Y2 as one vector", "", 16, at=("x2", 1), parts=vector("cross elevation")
    )


class VROLL(Block):
    """The roll compensator."""

    x3: Real4s = role.state("State of the roll compensator", "", 4)
    xc3: Real4s = role.state("Commanded state of the roll compensator", "", 4)
    y3: Real4s = role.work("Measurements in roll", "", 2, parts=measurements("roll"))
    r3: Real4 = role.work("Torque that the roll compensator asks for", "N m")
    xtemp3: Real4s = role.state(
        "X3, XC3 and Y3 as one vector", "", 10, at=("x3", 1), parts=vector("roll")
    )


class QUADS(Block):
    """What FSCONT.DAT held."""

    efgh1: Real4s = role.tunable(
        "Elevation compensator: its first 7 rows turn XTEMP1 into the next X1, and R1", "", 16, 16
    )
    efgh2: Real4s = role.tunable(
        "Cross-elevation compensator: its first 7 rows turn XTEMP2 into the next X2, and R2",
        "",
        16,
        16,
    )
    efgh3: Real4s = role.tunable(
        "Roll compensator: its first 5 rows turn XTEMP3 into the next X3, and R3", "", 10, 10
    )
    flat1: Real4s = role.tunable("EFGH1 by columns, as one vector", "", 256, at=("efgh1", 1))
    flat2: Real4s = role.tunable("EFGH2 by columns, as one vector", "", 256, at=("efgh2", 1))
    flat3: Real4s = role.tunable("EFGH3 by columns, as one vector", "", 100, at=("efgh3", 1))


class MAIN1(Block):
    """How VMMUL finds its way about a matrix."""

    ndim: Integer = role.work("Length of a column of the matrix that VMMUL is given", "count")


class FCSSAV(Block):
    """What the autopilot's parts pass each other."""

    attitude: Real4s = role.state("The autopilot's estimate of attitude, in its axes", "deg", 3)
    ratest: Real4s = role.state("The autopilot's estimate of rate, in its axes", "deg/s", 3)
    udacc: Real4s = role.state(
        "Estimated acceleration that is not due to the jets, autopilot's axes", "deg/s^2", 3
    )
    ae: Real4s = role.output("Attitude error, in the autopilot's axes", "deg", 3)
    we: Real4s = role.output("Rate error, in the autopilot's axes", "deg/s", 3)
    rjcmd: Real4s = role.state(
        "Rotation command, autopilot's axes: 1 or -1 fires jets; a fraction steers their choice",
        "",
        3,
    )
    dwrcs: Real4s = role.state("Rate that the jets add in a pass, autopilot's axes", "deg/s", 3)


class ESTSAV(Block):
    """What STATEST keeps. Filter 1 finds the rate, and filter 2 the acceleration."""

    thetam: Real4s = role.state("Measured attitude, in the autopilot's axes", "deg", 3)
    theta1: Real4s = role.state("Attitude in the autopilot's rate filter", "deg", 3)
    theta2: Real4s = role.state("Attitude in the autopilot's acceleration filter", "deg", 3)
    omega2: Real4s = role.state("Rate in the autopilot's acceleration filter", "deg/s", 3)
    tdap: Real4 = role.derived("Length of an autopilot pass, as its estimator takes it", "s")
    tdap2: Real4 = role.derived("Half of TDAP", "s")
    atgain1: Real4 = role.state("Attitude gain of the autopilot's rate filter")
    atgain2: Real4 = role.state("Attitude gain of the autopilot's acceleration filter")
    rgain1: Real4 = role.derived("Rate gain of the autopilot's rate filter", "1/s")
    rgain2: Real4 = role.derived("Rate gain of the autopilot's acceleration filter", "1/s")
    accgain: Real4 = role.derived("Acceleration gain of the same filter as RGAIN2", "1/s^2")
    i625: Integer = role.state("Autopilot passes since attitude was last measured", "count")


class ATTSAV(Block):
    """What ATTPROC keeps."""

    ct: Real4s = role.state("Inverse of CTRANS when attitude was last measured", "", 3, 3)


class PHASE(Block):
    """What OPHPL keeps."""

    db1: Real4s = role.tunable("The autopilot's deadband in each axis", "deg", 3, data=0.1)
    rlimit: Real4s = role.tunable("The autopilot's rate limit in each axis", "deg/s", 3, data=0.02)
    acc: Real4s = role.state("Acceleration that the autopilot expects of the jets", "deg/s^2", 3)
    wmin: Real4s = role.state("Least change of rate that the jets can make", "deg/s", 3)
    wfrate: Real4s = role.state("Weight of a command that only steers the choice of jets", "", 3)
    s11: Real4 = role.state("Rate at which to stop firing against a stray acceleration", "deg/s")
    region: Integers = role.output(
        "Each axis's region of the phase plane: 1, 3, 4, 5, or 20 to 22 within the deadband", "", 3
    )


class JETSAV(Block):
    """What JETSELECT keeps."""

    anginc: Real4s = role.tunable(
        "Rate that each jet adds in a pass, autopilot's axes; a row a jet, as in JETON",
        "deg/s",
        6,
        3,
        data=(
            (-0.4401e-3, 0.7197e-3, -0.6793e-3),
            (0.4401e-3, 0.7197e-3, 0.6793e-3),
            (-0.7501e-3, -0.1581e-4, 0.5561e-3),
            (0.7500e-3, -0.1553e-4, -0.5561e-3),
            (-0.7800e-3, -0.3407e-3, 0.7697e-4),
            (0.7800e-3, -0.3405e-3, -0.7699e-4),
        ),
    )
    mrepeat: Real4 = role.state("Autopilot passes for which a choice of jets may stand", "count")
    thresh2: Real4 = role.state("Least share of the best jet's effect that a second must have")
    thresh3: Real4 = role.state("Least share of the best jet's effect that a third must have")
    orjcmd: Real4s = role.state("Whole part of RJCMD when jets were last chosen", "", 3)
    ojeton: Integers = role.state("JETON when jets were last chosen", "", 6)
    kjsl: Real4 = role.state("Autopilot passes since jets were last chosen", "count")


class FLAGS(Block):
    """Whether errors are drawn at random, and which axes have them."""

    lmcrlo: Logical = role.parameter(
        "A Monte Carlo run, on the names ending in N; if not, a sensitivity run, on U"
    )
    lroll: Logical = role.parameter("Error sources on in roll")
    lelev: Logical = role.parameter("Error sources on in elevation")
    lxelev: Logical = role.parameter("Error sources on in cross elevation")


class S1(Block):
    """The line-of-sight sensor's errors."""

    sflos: Real4s = role.state("Line-of-sight scale factor error in force, by gimbal", "", 3)
    blos: Real4s = role.state("Line-of-sight bias in force, by gimbal", "rad", 3)
    siglos: Real4 = role.state("Sigma of the line-of-sight noise in force", "rad")
    qlos: Real4 = role.state("Line-of-sight quantum in force", "rad")


class S2(Block):
    """The laser interferometer's errors."""

    sfint: Real4s = role.state("Interferometer scale factor error in force, by gimbal", "", 3)
    bint: Real4s = role.state("Interferometer bias in force, by gimbal", "m", 3)
    sigint: Real4 = role.state("Sigma of the interferometer noise in force", "m")
    qint: Real4 = role.state("Interferometer quantum in force", "m")


class S3(Block):
    """The rate gyros' errors."""

    sfrg: Real4s = role.state("Gyro scale factor error in force, by gimbal", "", 3)
    brg: Real4s = role.state("Gyro bias in force, by gimbal", "rad/s", 3)
    sigrg: Real4 = role.state("Sigma of the gyro noise in force", "rad/s")
    qrg: Real4 = role.state("Gyro quantum in force", "rad/s")


class A1(Block):
    """The torque motors' errors."""

    sftm: Real4s = role.state("Motor scale factor error in force, by gimbal", "", 3)
    qtm: Real4 = role.state("Motor quantum in force", "N m")
    sigtm: Real4 = role.state("Sigma of the bearing roughness in force", "N m")
    ccog: Real4 = role.state("Half the cogging torque in force", "N m")
    crip: Real4 = role.state("Ripple in force, as a share of the torque")
    c1: Real4 = role.state("Slope in force of the first Dahl friction", "1/(N m rad)")
    c2: Real4 = role.state("Slope in force of the second Dahl friction", "1/(N m rad)")
    alpha: Real4 = role.tunable("Misalignment of the gimbal axes", "rad", data=f4(0.008726))
    t01: Real4 = role.tunable("Limit of the first Dahl friction", "N m", data=f4(0.6))
    t02: Real4 = role.tunable("Limit of the second Dahl friction", "N m", data=f4(2.0))
    wb: Real4 = role.tunable("Bandwidth of the bearing roughness", "rad/s", data=f4(75.0))
    fcog: Real4 = role.tunable("Cycles of motor cogging in a turn", data=f4(96.0))
    frip: Real4 = role.tunable("Cycles of motor ripple in a turn", data=f4(48.0))
    twopi: Real4 = role.unused("A full turn", "rad", data=f4(6.283185))
    conv: Real4 = role.parameter("Arc seconds in a radian, for PARSET", data=f4(206264.0))
    tdumax: Real4s = role.tunable(
        "Motor torque limits, in the assumed order roll, elevation, cross elevation",
        "N m",
        3,
        data=(9.86, 26.37, 26.37),
    )


class TMSAV(Block):
    """What the motor model keeps."""

    tf1: Real4s = role.state("The first Dahl friction, by gimbal", "N m", 3)
    tf2: Real4s = role.state("The second Dahl friction, by gimbal", "N m", 3)
    tr: Real4s = role.state("Bearing roughness, by gimbal", "N m", 3)
    dtxdu: Real4 = role.state("Net torque of the cross-elevation drive unit", "N m")
    dtrdu: Real4 = role.state("Net torque of the roll drive unit", "N m")


class STATUS(Block):
    """How a routine reports a guard."""

    ierr: Integer = role.state("Zero, or the code of the guard that stopped a routine")


class FIXES(Block):
    """Switches for the fixes; all false gives the program of 1986."""

    fxdap: Logical = role.parameter("The fix autopilot-period is on")
    fxatt: Logical = role.parameter("The fix attitude-start is on")
    fxbias: Logical = role.parameter("The fix bias-units is on")
    fxscal: Logical = role.parameter("The fix scale-units is on")
    fxqtm: Logical = role.parameter("The fix motor-quantum is on")
    fxroll: Logical = role.tunable("The fix roll-limit is on")
    fxlog: Logical = role.tunable("The fix station-log is on")


class Autopilot(FCSSAV, ESTSAV, ATTSAV, PHASE, JETSAV):
    """The state of FCS and its parts."""


class Compensators(VEL, VXEL, VROLL, QUADS, MAIN1):
    """The state of FSCONT."""


class Errors(FLAGS, S1, S2, S3, A1, TMSAV):
    """The error sources in force."""


class DataFile(S1USER, S2USER, S3USER, A1USER, S1NOM, S2NOM, S3NOM, A1NOM):
    """The two sets of error sources that PARSET chooses from."""


class Common(
    HOST,
    TREE,
    SETUP,
    SEEDS,
    UCSAV,
    PSTSAV,
    Autopilot,
    Compensators,
    Errors,
    DataFile,
    STATUS,
    FIXES,
):
    """The whole state of one program."""
