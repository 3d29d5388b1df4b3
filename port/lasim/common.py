"""LASIM's state. Settings are in the report's units; the rest is SI, with optics in cm.

A filter is two arrays. Its coefficients have a row for each delay, and a column each for the
numerator and the denominator. Its past has the same rows, a column each for the input and the
output, and a plane for each channel.
"""

from math import pi
from typing import Any

from ..fortran import Block, Integer, Logical, Real8, Real8s, role
from ..fortran.role import Part
from .constants import CURVE_POINTS


def _filter(name: str, order: int) -> Any:
    meaning = f"Difference equation of {name}: numerator and denominator, by delay"
    return role.derived(meaning, "", order + 1, 2)


def _past(name: str, order: int, channels: int, given: str, output: str) -> Any:
    """`given` and `output` are the units of the filter's two ends."""
    parts = ((1, f"Past input of {name}", given), (1, f"Past output of {name}", output))
    meaning = f"Past inputs and outputs of {name}, by delay and channel"
    return role.state(meaning, "", order + 1, 2, channels, parts=parts, axis=1)


def _freedoms(what: str, body: str, unit: str) -> list[Part]:
    """The eleven degrees of freedom, in the order of equation 2.1-46."""
    mounts = ("the X gyro", "the Y gyro", "the Z gyro", "the telescope")
    gimbals = [f"{mount}'s {ring} gimbal" for mount in mounts for ring in ("inner", "outer")]
    return [
        *((1, f"{body} about the body's {axis}", unit) for axis in "XYZ"),
        *((1, f"{what} {gimbal}", unit) for gimbal in gimbals),
    ]


class CLOCK(Block):
    """Steps and time."""

    hc: Real8 = role.parameter("Step of the controls and the dynamics", "s", data=0.01)
    dtorb: Real8 = role.parameter("Step of the orbit when it runs alone", "s", data=60.0)
    time: Real8 = role.state("Time since the start", "s")
    nfine: Integer = role.parameter("Steps of the fine tracking loop in HC", "count", data=5)
    ncycle: Integer = role.state("Cycles done; -1 before the start", "count", data=-1)


class START(Block):
    """The attitude at time zero."""

    offset: Real8s = role.parameter(
        "Starting turn from the telescope's axis to the beacon, about its X and Y", "arcmin", 2
    )
    gimbal: Real8s = role.parameter(
        "Starting angles of the telescope's outer and inner gimbals", "deg", 2
    )
    alpha0: Real8s = role.parameter("Starting angles of the gyros' outer gimbals", "deg", 3)
    beta0: Real8s = role.parameter("Starting angles of the gyros' inner gimbals", "deg", 3)


class EARTH(Block):
    """Gravity, the ellipsoid and the ground station."""

    mu: Real8 = role.parameter("The earth's gravitational parameter", "m^3/s^2", data=3.986032e14)
    zonal: Real8s = role.parameter(
        "The earth's zonal harmonics J, H and D", "", 3, data=(1.62345e-3, -0.575e-5, 0.7875e-5)
    )
    ere: Real8 = role.parameter("The earth's equatorial radius", "m", data=6378165.0)
    erp: Real8 = role.parameter("The earth's polar radius", "m", data=6356783.0)
    omegae: Real8 = role.parameter("The earth's rate of turn", "rad/s", data=7.2921159e-5)
    stalat: Real8 = role.parameter("The ground station's geocentric latitude", "deg", data=32.0)
    stalon: Real8 = role.parameter("The ground station's longitude, east", "deg", data=-104.0)


class ORBIT(Block):
    """The orbit's elements, and where the two ends of the link are."""

    sma: Real8 = role.parameter("The orbit's semimajor axis", "m", data=42164.0e3)
    ecc: Real8 = role.parameter("The orbit's eccentricity")
    inc: Real8 = role.parameter("The orbit's inclination", "deg", data=28.0)
    argp: Real8 = role.parameter("The orbit's argument of perigee", "deg")
    satlat: Real8 = role.parameter("Latitude of a point under the orbit", "deg")
    satlon: Real8 = role.parameter("Longitude, east, of the point at SATLAT", "deg", data=-104.0)
    epoch: Real8 = role.parameter("Time from the pass over SATLAT and SATLON to the start", "s")
    pos: Real8s = role.state("The spacecraft from the earth's centre, inertial frame", "m", 3)
    vel: Real8s = role.state("The spacecraft's velocity, inertial frame", "m/s", 3)
    sight: Real8s = role.state("From the spacecraft to the station, inertial frame", "m", 3)
    dsight: Real8s = role.state("Rate of SIGHT, inertial frame", "m/s", 3)
    distance: Real8 = role.output("Range from the spacecraft to the station", "m")
    elevation: Real8 = role.output(
        "The spacecraft's elevation above the plane normal to the station's radius", "rad"
    )
    north: Logical = role.parameter("The spacecraft passes over SATLAT going north", data=True)
    moving: Logical = role.parameter(
        "The line of sight follows the orbit; if not, it is held", data=True
    )


class MASSES(Block):
    """Mass properties. Gimbal inertias are about the outer, inner and spin (or optical) axes."""

    ibody: Real8s = role.parameter(
        "The spacecraft's inertias without the telescope, body frame",
        "kg m^2",
        3,
        data=(363000.0, 363000.0, 46000.0),
    )
    iprod: Real8s = role.parameter("The spacecraft's products of inertia YZ, XZ, XY", "kg m^2", 3)
    mbody: Real8 = role.parameter("The spacecraft's mass without the telescope", "kg", data=25400.0)
    mtel: Real8 = role.parameter("The telescope's mass", "kg", data=2000.0)
    mring: Real8 = role.parameter("Mass of the telescope's inner gimbal", "kg", data=100.0)
    hinge: Real8s = role.parameter(
        "From the spacecraft's centre of mass to the telescope's hinge, body frame",
        "m",
        3,
        data=(0.0, 0.0, 3.0),
    )
    delta: Real8 = role.parameter(
        "From the hinge along the optical axis to the telescope's centre of mass", "m", data=0.005
    )
    itel: Real8s = role.parameter(
        "The telescope's inertias with its inner gimbal, telescope frame",
        "kg m^2",
        3,
        data=(2300.0, 2400.0, 1100.0),
    )
    iring: Real8s = role.parameter(
        "Inertias of the telescope's outer gimbal", "kg m^2", 3, data=(100.0, 100.0, 200.0)
    )
    kf: Real8 = role.tunable("Spring rate of the telescope's pivots", "N m/rad", data=50.0)
    hcmg: Real8s = role.parameter("Momentum of each gyro's rotor", "N m s", 3, data=2700.0)
    iinner: Real8s = role.parameter(
        "Inertias of a gyro's rotor and inner gimbal, about the outer, inner and spin axes",
        "kg m^2",
        3,
        data=(2.5, 2.3, 3.5),
    )
    iouter: Real8s = role.parameter(
        "Inertias of a gyro's outer gimbal, about the same axes as IINNER",
        "kg m^2",
        3,
        data=(2.0, 3.0, 1.5),
    )
    jmr: Real8 = role.parameter(
        "Inertia of the rotor of a gyro gimbal's motor", "kg m^2", data=0.02
    )
    ng: Real8 = role.parameter("Gear ratio of the gyros' gimbal motors", data=60.0)


class MOTION(Block):
    """The eleven degrees of freedom, and their equations A ACCEL = B."""

    angle: Real8s = role.state(
        "Integrals of the body's rates, then the eight gimbal angles",
        "rad",
        11,
        parts=_freedoms("Angle of", "Integral of the rate", "rad"),
        angle=True,
    )
    psi2: Real8 = role.state(
        "Angle of the telescope's inner gimbal", "rad", at=("angle", 10), angle=True
    )
    psi1: Real8 = role.state(
        "Angle of the telescope's outer gimbal", "rad", at=("angle", 11), angle=True
    )
    rate: Real8s = role.state(
        "The body's rates, then the eight gimbals'",
        "rad/s",
        11,
        parts=_freedoms("Rate of", "Rate", "rad/s"),
    )
    p: Real8 = role.state("The spacecraft's rate about the body's X", "rad/s", at=("rate", 1))
    q: Real8 = role.state("The spacecraft's rate about the body's Y", "rad/s", at=("rate", 2))
    r: Real8 = role.state("The spacecraft's rate about the body's Z", "rad/s", at=("rate", 3))
    accel: Real8s = role.work("Rate of each RATE, at a step's last stage", "rad/s^2", 11)
    torque: Real8s = role.output(
        "The outside torque on the body, then each gimbal motor's",
        "N m",
        11,
        parts=_freedoms("Motor torque on", "Outside torque", "N m"),
        when=role.HELD,
    )
    a: Real8s = role.work("Inertia matrix of the equations A ACCEL = B", "kg m^2", 11, 11)
    b: Real8s = role.work("Net torques of the equations A ACCEL = B", "N m", 11)


class UPSET(Block):
    """The outside torque on the body: MEXT + AMP sin(2 pi FREQ t)."""

    mext: Real8s = role.tunable("Steady outside torque, body frame", "N m", 3)
    amp: Real8s = role.tunable("Amplitude of a sinusoidal outside torque, body frame", "N m", 3)
    freq: Real8 = role.tunable("Frequency of the sinusoidal outside torque", "Hz", data=0.1)


class FRAMES(Block):
    """Attitude matrices."""

    t2i: Real8s = role.state("Matrix from the telescope's frame to the inertial", "", 3, 3)
    dt2i: Real8s = role.work("Rate of T2I over the latest cycle", "1/s", 3, 3)
    b2i: Real8s = role.output("Matrix from the body's frame to the inertial", "", 3, 3)


class OPTICS(Block):
    """The beacon, as the telescope sees it."""

    kopt: Real8 = role.tunable(
        "The fine sensor's gain, the K0 of section 2.2.3", "V s", data=7.92e-10
    )
    et: Real8 = role.tunable("Photons that arrive from the beacon", "1/s", data=1.0e11)
    wavelength: Real8 = role.tunable(
        "The beacon's wavelength, for the Airy curve", "nm", data=632.8
    )
    slope: Real8 = role.tunable(
        "Slope of the fine sensor's fitted curve, as a share of full output", "1/arcsec", data=0.24
    )
    owncurve: Real8s = role.tunable(
        "Your own curve for the fine sensor, a row a point; rows of zeros end it",
        "",
        CURVE_POINTS,
        2,
        parts=(
            (1, "Angle of the image from the edge", "arcsec"),
            (1, "Share of the light on the image's side of the edge", ""),
        ),
        axis=1,
    )
    los: Real8s = role.state("Unit vector towards the beacon, telescope frame", "", 3)
    thetaz: Real8 = role.output("Angle from the telescope's axis to the beacon", "rad")
    image: Real8s = role.work("The beacon's image in the f/70 plane, along X and Y", "cm", 2)
    volts: Real8s = role.output("The fine sensor's output, along X and Y", "V", 2)
    field: Integer = role.state("Which sensor the beacon lights: 0 neither, 1 coarse, 2 fine")
    airy: Logical = role.tunable("The fine sensor has the true Airy curve, not the fitted one")


class LENS(Block):
    """The fine tracking loop (Table 2.3-1). Its gains are in the report's own unstated units."""

    k0: Real8 = role.parameter("The fine loop's gain K0", data=1.0 / 2.4e5)
    k1: Real8 = role.parameter("The fine loop's gain K1", data=1.0 / 250.0)
    k2: Real8 = role.parameter("The fine loop's constant K2", data=141.4)
    k3: Real8 = role.parameter("The fine loop's rate feedback K3", data=1.0 / 60.0)
    k4: Real8 = role.parameter("The fine loop's constant K4", data=240.0 * pi)
    t1: Real8 = role.parameter("The fine loop's lag T1", "s", data=1.0 / (2.0 * pi * 0.466))
    t2: Real8 = role.parameter("The fine loop's lead T2", "s", data=1.0 / (2.0 * pi * 7.0))
    t4: Real8 = role.parameter("The fine loop's lead T4", "s", data=2.4e5 * 3.3e-8)
    fa: Real8 = role.parameter("The fine loop's constant A", data=1.0e6)
    fa3: Real8 = role.parameter("The fine loop's constant A3", data=2.67e4)
    fb: Real8 = role.parameter("The fine loop's constant B", data=2.0e-4)
    fc: Real8 = role.parameter("The fine loop's constant C", data=3.3e-8)
    lens: Real8s = role.state(
        "The transfer lens's position, along the telescope's X and Y", "cm", 2
    )
    theta: Real8s = role.output("Tracking error, along the telescope's X and Y", "rad", 2)
    lens_filter: Real8s = _filter("the fine loop", 6)
    lens_past: Real8s = _past("the fine loop", 6, 2, "V", "cm")


class SERVO(Block):
    """The telescope's gimbal control (section 2.4). The channels are outer, then inner."""

    vcoarse: Real8 = role.tunable("The coarse sensor's output", "V", data=0.96)
    kpick: Real8 = role.tunable("Gain of the transfer lens's pickoff", "V/rad", data=3300.0)
    tlag: Real8 = role.parameter("Lag of the coarse sensor and the pickoff", "s", data=0.02)
    krate: Real8 = role.parameter("Gain of the telescope's rate gyros", "V s/deg", data=38.4)
    vrate: Real8 = role.tunable("Limit of the rate gyros' output", "V", data=38.4)
    wgyro: Real8 = role.parameter("The rate gyros' natural frequency", "rad/s", data=250.0)
    zgyro: Real8 = role.parameter("The rate gyros' damping ratio", data=0.7)
    kakm: Real8 = role.tunable(
        "Gain of each of the two motors on a telescope gimbal", "N m/V", data=46.0
    )
    mtmax: Real8 = role.tunable("Limit of a telescope gimbal's torque", "N m", data=18.98)
    lag_filter: Real8s = _filter("the sensors' lag", 1)
    lag_past: Real8s = _past("the sensors' lag", 1, 2, "V", "V")
    gyro_filter: Real8s = _filter("the rate gyros", 2)
    gyro_past: Real8s = _past("the rate gyros", 2, 2, "rad/s", "V")
    vpos: Real8s = role.output(
        "The position sensor's call for a turn of the telescope about its X and Y", "V", 2
    )
    vgyro: Real8s = role.output("The rate gyros' output, about the telescope's X and Y", "V", 2)
    linear: Logical = role.tunable("A limited linear position sensor replaces the laser's two")


class PILOT(Block):
    """The spacecraft's control law (Table 2.1-4)."""

    rbias: Real8s = role.tunable("Bias of the telescope's outer and inner resolvers", "arcsec", 2)
    rsine: Real8s = role.tunable("Each resolver's error at 32 cycles a turn", "arcsec", 2)
    g1: Real8 = role.parameter("The spacecraft's gain in pitch and yaw", "N m/rad", data=1.0e5)
    g1z: Real8 = role.parameter("The spacecraft's gain in roll", "N m/rad", data=1.2e4)
    tau1: Real8 = role.parameter(
        "Lead of the spacecraft's law: rate over position gain", "s", data=4.0
    )
    tau2: Real8 = role.parameter("Lag of the spacecraft's law", "s", data=0.1)
    cmgplm: Real8 = role.tunable("Limit of the spacecraft's position term", "N m", data=1000.0)
    cmgclm: Real8 = role.tunable("Limit of the torque wanted on the body", "N m", data=200.0)
    demand: Real8s = role.output("Torque wanted on the body, body frame", "N m", 3)
    hcmd: Real8s = role.output("Momentum wanted of the gyros, body frame", "N m s", 3)
    stiff_filter: Real8s = _filter("the pitch and yaw position term", 1)
    stiff_past: Real8s = _past("the pitch and yaw position term", 1, 2, "rad", "N m")
    damp_filter: Real8s = _filter("the pitch and yaw rate term", 1)
    damp_past: Real8s = _past("the pitch and yaw rate term", 1, 2, "rad", "N m")
    roll_filter: Real8s = _filter("the roll position term", 2)
    roll_past: Real8s = _past("the roll position term", 2, 1, "rad/s", "N m")
    roll_damp_filter: Real8s = _filter("the roll rate term", 1)
    roll_damp_past: Real8s = _past("the roll rate term", 1, 1, "rad/s", "N m")
    hcmd_filter: Real8s = _filter("the integrator that gives HCMD", 1)
    hcmd_past: Real8s = _past("the integrator that gives HCMD", 1, 3, "N m", "N m s")


class CMGS(Block):
    """The gyros' steering law and gimbal rate loops (Table 2.1-4)."""

    ksl: Real8 = role.tunable("Gain of the gyros' steering law", "1/(N m s^2)", data=0.002)
    ratmax: Real8 = role.tunable("Limit of the gyros' gimbal rate commands", "deg/s", data=4.55)
    gcmg2: Real8 = role.tunable("Gain of the gyro gimbals' tachometers", "deg/rad", data=57.3)
    kwta: Real8 = role.parameter("Gain of the gyros' outer rate loops", "s/deg", data=0.27)
    kwtb: Real8 = role.parameter("Gain of the gyros' inner rate loops", "s/deg", data=0.26)
    tau3: Real8 = role.parameter("Lead of the gyros' rate loops", "s", data=0.1)
    tau4: Real8 = role.parameter("Lag of the gyros' rate loops", "s", data=0.5)
    gcc: Real8 = role.tunable("Cross feed between a gyro's two gimbals", "s/rad", data=2.7)
    motmax: Real8 = role.tunable("Limit of a gyro gimbal motor's drive", data=0.34)
    gcmg3: Real8 = role.tunable("A gyro gimbal's torque for a unit of drive", "N m", data=1000.0)
    hact: Real8s = role.state("Momentum of the three gyros' rotors, body frame", "N m s", 3)
    outer_filter: Real8s = _filter("the gyros' outer rate loops", 1)
    outer_past: Real8s = _past("the gyros' outer rate loops", 1, 3, "deg/s", "")
    inner_filter: Real8s = _filter("the gyros' inner rate loops", 1)
    inner_past: Real8s = _past("the gyros' inner rate loops", 1, 3, "deg/s", "")
    last_rate: Real8s = role.state(
        "Rates of each gyro's inner and outer gimbal a cycle ago, a column a gyro", "rad/s", 2, 3
    )


class AHEAD(Block):
    """Point-ahead (section 2.5). Rolls are measured from the telescope's Y towards its X."""

    wprism: Real8 = role.parameter("The prism servos' natural frequency", "rad/s", data=12.0)
    zprism: Real8 = role.parameter("The prism servos' damping ratio", data=0.7)
    sun: Real8s = role.derived("Unit vector towards the sun, inertial frame", "", 3)
    lead: Real8s = role.state(
        "From the line of sight to the beam that is wanted, inertial frame", "rad", 3
    )
    thetapa: Real8 = role.output("Point-ahead angle: the length of LEAD", "rad")
    spread: Real8 = role.state("Half the angle between the prisms that gives THETAPA", "rad")
    thetar: Real8 = role.state(
        "Roll about the line of sight from the sun to LEAD", "rad", angle=True
    )
    roll: Real8 = role.state("Roll commanded of both prisms, without jumps of a turn", "rad")
    prisms: Real8s = role.output(
        "Each prism's roll, from the telescope's Y towards X", "rad", 2, angle=True
    )
    miss: Real8s = role.output("The outgoing beam's error, along the telescope's X and Y", "rad", 2)
    prism_filter: Real8s = _filter("the prism servos", 2)
    prism_past: Real8s = _past("the prism servos", 2, 2, "rad", "rad")


class SCORE(Block):
    """What a run's summary needs of its past."""

    entry: Real8 = role.state("When the beacon first came into the fine field; -1 until then", "s")
    lock: Real8 = role.state(
        "Since when the tracking error has been within 0.1 arcsec; -1 while it is not", "s"
    )
    error: Real8 = role.output("The largest tracking error in the latest cycle", "rad")
    peak_error: Real8 = role.state("The largest tracking error so far", "rad")
    peak_thetaz: Real8 = role.state("The largest THETAZ so far", "rad")
    peak_psi: Real8 = role.state("The largest angle so far of either telescope gimbal", "rad")
    least_thetapa: Real8 = role.state("The least point-ahead angle so far", "rad")
    peak_thetapa: Real8 = role.state("The largest point-ahead angle so far", "rad")


class STATUS(Block):
    """How a routine reports a guard, and the switch for the one fix."""

    ierr: Integer = role.state("Zero, or the code of the guard that stopped a routine")
    fxhinge: Logical = role.tunable("The fix hinge-force is on")


class HOST(Block):
    """What a host's own control law gives and takes, besides VPOS and VGYRO, when LOOP is open."""

    tcmd: Real8s = role.input(
        "With LOOP open: the torque wanted on the telescope's outer and inner gimbals", "N m", 2
    )
    mcmd: Real8s = role.input(
        "With LOOP open: the torque wanted of the gyros on the spacecraft, body frame", "N m", 3
    )
    resolved: Real8s = role.output(
        "With LOOP open: the resolvers' angles of the telescope's outer and inner gimbals", "rad", 2
    )


class Common(
    CLOCK, START, EARTH, ORBIT, MASSES, MOTION, UPSET, FRAMES,
    OPTICS, LENS, SERVO, PILOT, CMGS, AHEAD, SCORE, STATUS, HOST,
):  # fmt: skip
    """The whole state of one program."""
