"""The COMMON blocks of the contact dynamics model, in slugs, feet, seconds and pounds.

Body 1 is the target and body 2 the chaser. Matrix AB takes a vector from frame B to frame A, and
RABC runs from point B to point A, in frame C. The frames are E, inertial; L, local vertical; V1 and
V2, the bodies; D1 and D2, their docking ports; and S1, the sensor on the target.

A literal of the listing, such as SCX, is `state`: the start sets it, and it may be changed after.
"""

from ..fortran import Block, Integer, Integer2s, Integers, Logical, Real4, Real4s, Real8s, role

# Values of IERR
EDELAY = 1
ESAMP = 2
EJET = 3
ENST = 4
ELOAD = 5
ESTICK = 6
ESTATE = 7

# Of a state vector: the length, name and unit
PARTS = (
    (3, "angular momentum", "ft lbf s"),
    (4, "quaternion", ""),
    (3, "velocity", "ft/s"),
    (3, "position", "ft"),
)

_Parts = tuple[role.Part, ...]


def _state_parts(n: int, whose: str) -> _Parts:
    return (
        (3, f"{whose} angular momentum, in its body frame V{n}", "ft lbf s"),
        (4, f"{whose} quaternion from the inertial frame, scalar last", ""),
        (3, f"{whose} velocity, in the local vertical frame", "ft/s"),
        (3, f"{whose} position, in the local vertical frame", "ft"),
    )


def _rate_parts(n: int, whose: str) -> _Parts:
    return (
        (3, f"Rate of change of {whose} angular momentum, in its body frame V{n}", "ft lbf"),
        (4, f"Rate of change of {whose} quaternion", "1/s"),
        (3, f"Rate of change of {whose} velocity, in the local vertical frame", "ft/s^2"),
        (3, f"Rate of change of {whose} position, in the local vertical frame", "ft/s"),
    )


def _words(what: str, *names: str) -> _Parts:
    return tuple((1, f"{what} {name}", "count") for name in names)


_LOADS = ("X force", "Y force", "Z force", "roll moment", "yaw moment", "pitch moment")
_STICKS = ("X, reversed", "Y, reversed", "Z", "roll", "pitch", "yaw")
_STICK_PARTS = (
    (3, "Translation stick along the chaser's X, Y or Z, from -1 to 1", ""),
    (3, "Rotation stick about the chaser's X, Y or Z, from -1 to 1", ""),
)


# cmmn.inc: the orbit


class STAT(Block):
    """The length of a state vector."""

    nst: Integer = role.state("Elements of Y1 and Y2 that are integrated: 13", "count")


class EARTH(Block):
    """The motion of the local vertical frame."""

    omo: Real4 = role.derived("Orbital rate, at which the local vertical frame turns", "rad/s")
    omosq: Real4 = role.derived("Square of the orbital rate", "rad^2/s^2")
    rnu20: Real4 = role.derived("Orbit angle from the ascending node at the start", "rad")
    rnu2: Real4 = role.output("Orbit angle from the ascending node", "rad", angle=True)


class TRANS(Block):
    """From the inertial frame."""

    xle: Real4s = role.work("Matrix from the inertial to the local vertical frame", "", 3, 3)
    ae: Real4s = role.derived("Matrix from the inertial frame to the orbit plane", "", 3, 3)


class Orbit(STAT, EARTH, TRANS):
    """The blocks of cmmn.inc."""


# cmmnbb.inc: all that the report's host shares with DYNAMIC


class PASS(Block):
    """The host's count."""

    jpass: Integer = role.state("Cycles done", "count")


class INT1(Block):
    """The host's mode."""

    nnn: Integer = role.state(
        "Mode: -1 for the first start, 0 for a later one, 1 to run, 2 at the end of a run", data=-1
    )


class CADIN(Block):
    """The hand controllers."""

    kdat: Integer2s = role.input(
        "The sticks' words: X, Y, Z, roll, pitch and yaw; then the rate hold switch",
        "count",
        7,
        parts=(
            *_words("The stick's word for", *_STICKS),
            (1, "The rate hold switch's word: on below -1023", "count"),
        ),
    )


class SENSOR(Block):
    """The sensor's words, and the flags that FMTRAN sets from them."""

    kin: Integer2s = role.input(
        "The sensor's words: X, Y, Z, roll, yaw and pitch; then freeze, null, IPOT and a spare",
        "count",
        10,
        parts=(
            *_words("The sensor's word for", *_LOADS),
            (1, "The freeze switch, which is only passed on", "count"),
            (1, "The null switch: not 0 to make the present words the zero", "count"),
            (1, "The switch IPOT, which is only passed on", "count"),
            (1, "A spare word", "count"),
        ),
    )
    nouse: Integer = role.work("The sensor's null switch: a copy of KIN(8)")
    ifreez: Integer = role.work("The freeze switch, for the host: a copy of KIN(7)")
    iflag: Integer = role.state("1 once the sensor has been nulled; until then it reads nothing")
    ipot: Integer = role.work("A switch for the host: a copy of KIN(9)")


class TIME(Block):
    """The host's clock."""

    t: Real4 = role.state("Time since the start", "s")
    dt: Real4 = role.parameter("The step", "s", data=0.035)
    dt2: Real4 = role.derived("Half of the step", "s", data=0.0175)
    td: Real4 = role.parameter("The sticks' delay, under 80 steps", "s")


class RELATIVE(Block):
    """The chaser's port as the target's port sees it."""

    rd2d1d1: Real4s = role.output(
        "Position of the chaser's port, in the target's port frame D1", "ft", 3
    )
    rd2d1d1d: Real4s = role.output(
        "Velocity of the chaser's port, as seen from the target's port frame D1", "ft/s", 3
    )
    omv2v1v2: Real4s = role.output(
        "Chaser's angular velocity less the target's, in the chaser's body frame V2", "rad/s", 3
    )
    d1d2: Real4s = role.output(
        "Matrix from the chaser's port frame D2 to the target's, D1", "", 3, 3
    )


class Interface(PASS, INT1, CADIN, SENSOR, TIME, RELATIVE):
    """The blocks of cmmnbb.inc."""


# cmmn1.inc: the target


class STATE1(Block):
    """The target's state."""

    y1: Real4s = role.state(
        "Target's state: HTV1, QV1E, R1LD and R1L",
        "",
        13,
        parts=_state_parts(1, "Target's"),
        quaternion=4,
    )
    yd1: Real4s = role.state(
        "Rate of change of the target's state Y1",
        "",
        13,
        parts=_rate_parts(1, "the target's"),
        when=role.START,
    )
    yd01: Real4s = role.work("YD1 a cycle before", "", 13, parts=_rate_parts(1, "the target's"))
    htv1: Real4s = role.state(
        "Target's angular momentum, in its body frame V1", "ft lbf s", 3, at=("Y1", 1)
    )
    qv1e: Real4s = role.state(
        "Target's quaternion from the inertial frame, scalar last",
        "",
        4,
        at=("Y1", 4),
        quaternion=1,
    )
    r1ld: Real4s = role.state(
        "Target's velocity, in the local vertical frame", "ft/s", 3, at=("Y1", 8)
    )
    r1l: Real4s = role.state(
        "Target's position, in the local vertical frame", "ft", 3, at=("Y1", 11)
    )


class MAS1(Block):
    """The target's mass and geometry."""

    mass1: Real4 = role.state("Target's mass, which the start takes from MASS1_0", "slug")
    aiv1: Real4s = role.derived("Target's inertia, in its body frame V1", "slug ft^2", 3, 3)
    aiv1i: Real4s = role.derived("Inverse of the target's inertia", "1/(slug ft^2)", 3, 3)
    rs1v1v1: Real4s = role.derived("The sensor's place, in the target's body frame V1", "ft", 3)
    rs1v1s1: Real4s = role.derived(
        "From the target's centre of mass to the sensor, in the sensor frame S1", "ft", 3
    )
    rd1v1v1: Real4s = role.state("Target's port, in its body frame V1", "ft", 3)


class BODY1(Block):
    """The target's turning."""

    omv1: Real4s = role.state("Target's inertial rate, in its body frame V1", "rad/s", 3)
    t1g: Real4s = role.work(
        "Gravity-gradient torque on the target, in its body frame V1", "ft lbf", 3
    )


class TRANS1(Block):
    """The target's frames."""

    v1l: Real4s = role.state("Matrix from the local vertical to the target's body frame", "", 3, 3)
    s1v1: Real4s = role.derived("Matrix from the target's body frame to the sensor's", "", 3, 3)
    v1e: Real4s = role.work("Matrix from the inertial to the target's body frame", "", 3, 3)
    s1l: Real4s = role.state("Matrix from the local vertical to the sensor frame", "", 3, 3)
    d1v1: Real4s = role.state("Matrix from the target's body frame to its port's", "", 3, 3)
    d1l: Real4s = role.work("Matrix from the local vertical to the target's port frame", "", 3, 3)


class CONTC1(Block):
    """The contact load on the target."""

    t1cgv1: Real4s = role.work(
        "Contact moment about the target's centre of mass, in its body frame V1",
        "ft lbf",
        3,
        when=role.START,
    )
    f1cl: Real4s = role.work(
        "Contact force on the target, in the local vertical frame", "lbf", 3, when=role.START
    )
    f1cs1: Real4s = role.output(
        "Contact force on the target, in the sensor frame S1", "lbf", 3, when=role.START
    )
    t1cgs1: Real4s = role.work(
        "Contact moment about the target's centre of mass, in the sensor frame S1",
        "ft lbf",
        3,
        when=role.START,
    )
    t1cs1: Real4s = role.output(
        "Contact moment on the target about the sensor, in the sensor frame S1",
        "ft lbf",
        3,
        when=role.START,
    )


class Target(STATE1, MAS1, BODY1, TRANS1, CONTC1):
    """The blocks of cmmn1.inc."""


# cmmn2.inc: the chaser


class STATE2(Block):
    """The chaser's state."""

    y2: Real4s = role.state(
        "Chaser's state: HTV2, QV2E, R2LD and R2L",
        "",
        13,
        parts=_state_parts(2, "Chaser's"),
        quaternion=4,
    )
    yd2: Real4s = role.state(
        "Rate of change of the chaser's state Y2",
        "",
        13,
        parts=_rate_parts(2, "the chaser's"),
        when=role.START,
    )
    yd02: Real4s = role.work("YD2 a cycle before", "", 13, parts=_rate_parts(2, "the chaser's"))
    htv2: Real4s = role.state(
        "Chaser's angular momentum, in its body frame V2", "ft lbf s", 3, at=("Y2", 1)
    )
    qv2e: Real4s = role.state(
        "Chaser's quaternion from the inertial frame, scalar last",
        "",
        4,
        at=("Y2", 4),
        quaternion=1,
    )
    r2ld: Real4s = role.state(
        "Chaser's velocity, in the local vertical frame", "ft/s", 3, at=("Y2", 8)
    )
    r2l: Real4s = role.state(
        "Chaser's position, in the local vertical frame", "ft", 3, at=("Y2", 11)
    )


class MAS2(Block):
    """The chaser's mass and geometry."""

    mass2: Real4 = role.state("Chaser's mass, which the start takes from MASS2_0", "slug")
    aiv2: Real4s = role.derived("Chaser's inertia, in its body frame V2", "slug ft^2", 3, 3)
    aiv2i: Real4s = role.derived("Inverse of the chaser's inertia", "1/(slug ft^2)", 3, 3)
    rd2v2v2: Real4s = role.state("Chaser's port, in its body frame V2", "ft", 3)
    rs1v2s1: Real4s = role.work(
        "From the chaser's centre of mass to the sensor, in the sensor frame S1", "ft", 3
    )


class BODY2(Block):
    """The chaser's turning."""

    omv2: Real4s = role.state("Chaser's inertial rate, in its body frame V2", "rad/s", 3)
    t2g: Real4s = role.work(
        "Gravity-gradient torque on the chaser, in its body frame V2", "ft lbf", 3
    )


class TRANS2(Block):
    """The chaser's frames."""

    v2l: Real4s = role.state("Matrix from the local vertical to the chaser's body frame", "", 3, 3)
    d2v2: Real4s = role.state("Matrix from the chaser's body frame to its port's", "", 3, 3)
    v2e: Real4s = role.work("Matrix from the inertial to the chaser's body frame", "", 3, 3)
    s1v2: Real4s = role.state("Matrix from the chaser's body frame to the sensor frame", "", 3, 3)
    d2l: Real4s = role.work("Matrix from the local vertical to the chaser's port frame", "", 3, 3)


class CONTC2(Block):
    """The contact load on the chaser."""

    f2cs1: Real4s = role.work(
        "Contact force on the chaser, in the sensor frame S1", "lbf", 3, when=role.START
    )
    t2cgs1: Real4s = role.work(
        "Contact moment about the chaser's centre of mass, in the sensor frame S1",
        "ft lbf",
        3,
        when=role.START,
    )
    t2cgv2: Real4s = role.work(
        "Contact moment about the chaser's centre of mass, in its body frame V2",
        "ft lbf",
        3,
        when=role.START,
    )
    f2cl: Real4s = role.work(
        "Contact force on the chaser, in the local vertical frame", "lbf", 3, when=role.START
    )


class Chaser(STATE2, MAS2, BODY2, TRANS2, CONTC2):
    """The blocks of cmmn2.inc."""


# cmmncon.inc: the chaser's control system


class ADIN(Block):
    """How the sticks are read."""

    ssin: Real4s = role.state("Gain on each of the sticks' words KDAT", "", 7)
    yin: Real4 = role.state("Share of full scale in one count of a stick's word")
    ndc: Integer = role.derived("The sticks' delay, in steps", "count")
    nad: Integer = role.unused("Words in KDAT: 7", "count")
    ndci: Integer = role.derived("Rows of DELAY in use: NDC + 1", "count")


class DEG(Block):
    """The control system's angles."""

    rtd: Real4 = role.derived("Degrees in a radian", "deg/rad")
    dtr: Real4 = role.derived("Radians in a degree", "rad/deg")


class MSB(Block):
    """The control mode."""

    istbsl: Integer = role.tunable("1 to ignore the sticks and damp the chaser's rates")


class AUTOP(Block):
    """No printed block holds this."""

    iautop: Integer = role.tunable("1 to fire on the sticks alone, with no attitude hold")


class SAMP(Block):
    """When commands are taken."""

    mpass: Integer = role.work("Cycles since the last jet command", "count")
    isamp: Integer = role.tunable("Cycles between jet commands", "count")


class LOG(Block):
    """What the jets are asked for, and the failure switches."""

    eax: Integer = role.state("Sign of the force wanted along the chaser's X")
    eay: Integer = role.state("Sign of the force wanted along the chaser's Y")
    eaz: Integer = role.state("Sign of the force wanted along the chaser's Z")
    emx: Integer = role.state("Sign of the roll moment wanted")
    emy: Integer = role.state("Sign of the pitch moment wanted")
    emz: Integer = role.state("Sign of the yaw moment wanted")
    ijons: Integers = role.tunable("1 to fail each jet of IJETON on", "", 3)
    ijofs: Integers = role.tunable("1 to fail each jet of IJETOF off", "", 3)


class MOMV(Block):
    """The fuel, and the rates that the control system reads."""

    afuel: Real4 = role.state("Fuel that the chaser's 24 jets have used", "lb")
    wvx2a: Real4 = role.work("Chaser's roll rate, as the control system reads it", "rad/s")
    wvy2a: Real4 = role.work("Chaser's pitch rate, as the control system reads it", "rad/s")
    wvz2a: Real4 = role.work("Chaser's yaw rate, as the control system reads it", "rad/s")


class CONFOR(Block):
    """The jets' moment and force."""

    mx: Real4 = role.output("The jets' roll moment, about the chaser's X", "ft lbf", when=role.HELD)
    my: Real4 = role.output(
        "The jets' pitch moment, about the chaser's Y", "ft lbf", when=role.HELD
    )
    mz: Real4 = role.output("The jets' yaw moment, about the chaser's Z", "ft lbf", when=role.HELD)
    fjx: Real4 = role.output("The jets' force along the chaser's X", "lbf", when=role.HELD)
    fjy: Real4 = role.output("The jets' force along the chaser's Y", "lbf", when=role.HELD)
    fjz: Real4 = role.output("The jets' force along the chaser's Z", "lbf", when=role.HELD)


class SCALE(Block):
    """The rotation sticks' authority."""

    scx: Real4 = role.state("Roll rate commanded at full stick", "deg/s")
    scy: Real4 = role.state("Pitch rate commanded at full stick", "deg/s")
    scz: Real4 = role.state("Yaw rate commanded at full stick", "deg/s")


class NOIS(Block):
    """The sticks' dead zones."""

    noise1: Real4 = role.derived("Dead zone of a rotation stick, as a share of its travel")
    noise2: Real4 = role.state("Dead zone of a translation stick, as a share of its travel")
    noisq: Real4 = role.derived("Square of NOISE1: the dead zone of a squared rotation stick")


class LAG(Block):
    """The sticks' delay."""

    delay: Real4s = role.state(
        "Ring of past sticks, a row for each cycle", "", 80, 6, parts=_STICK_PARTS, axis=1
    )
    IS: Integer = role.state("Newest row of the ring DELAY")
    is_: Integer = role.state("The Python's name for IS, since `is` is a keyword", at=("IS", 1))


class ERROR1(Block):
    """The chaser's turn from the attitude that it is to hold."""

    p31: Real4 = role.state("Attitude error quaternion: X part")
    p32: Real4 = role.state("Attitude error quaternion: Y part")
    p33: Real4 = role.state("Attitude error quaternion: Z part")
    p34: Real4 = role.state("Attitude error quaternion: scalar part")
    p31m1: Real4 = role.work("Attitude error quaternion a cycle before: X part")
    p32m1: Real4 = role.work("Attitude error quaternion a cycle before: Y part")
    p33m1: Real4 = role.work("Attitude error quaternion a cycle before: Z part")
    p34m1: Real4 = role.work("Attitude error quaternion a cycle before: scalar part")


class ERROR2(Block):
    """Its rate of change."""

    pd31: Real4 = role.state("Rate of the attitude error quaternion: X part", "1/s")
    pd32: Real4 = role.state("Rate of the attitude error quaternion: Y part", "1/s")
    pd33: Real4 = role.state("Rate of the attitude error quaternion: Z part", "1/s")
    pd34: Real4 = role.state("Rate of the attitude error quaternion: scalar part", "1/s")
    pd31m1: Real4 = role.state("The attitude error's rate PD31 a cycle before", "1/s")
    pd32m1: Real4 = role.state("The attitude error's rate PD32 a cycle before", "1/s")
    pd33m1: Real4 = role.state("The attitude error's rate PD33 a cycle before", "1/s")
    pd34m1: Real4 = role.state("The attitude error's rate PD34 a cycle before", "1/s")


class CONSAV(Block):
    """What CNTRLC keeps."""

    rsq1: Real4 = role.state("Roll command: the stick's signed square, plus what is latched")
    psq1: Real4 = role.state("Pitch command: the stick's signed square, plus what is latched")
    ysq1: Real4 = role.state("Yaw command: the stick's signed square, plus what is latched")
    rsq2: Real4 = role.state("Roll command that rate hold has latched")
    psq2: Real4 = role.state("Pitch command that rate hold has latched")
    ysq2: Real4 = role.state("Yaw command that rate hold has latched")
    rsq3: Real4 = role.state("Chaser's commanded roll rate", "deg/s", when=role.HELD)
    psq3: Real4 = role.state("Chaser's commanded pitch rate", "deg/s", when=role.HELD)
    ysq3: Real4 = role.state("Chaser's commanded yaw rate", "deg/s", when=role.HELD)


class Control(
    ADIN, DEG, MSB, AUTOP, SAMP, LOG, MOMV, CONFOR, SCALE, NOIS, LAG, ERROR1, ERROR2, CONSAV
):
    """The blocks of cmmncon.inc."""


# jets.inc: what LOGIC keeps


class JETGEO(Block):
    """The jets."""

    ftr: Real4 = role.state("Thrust of each of jets 9 to 24, along Y and Z", "lbf")
    ftrx: Real4 = role.state("Thrust of each of jets 1 to 8, along X", "lbf")
    fm: Real4s = role.state(
        "Force and moment for unit thrust, a row for each jet",
        "",
        24,
        6,
        parts=(
            (3, "A jet's force for unit thrust, in the chaser's body frame V2", ""),
            (3, "A jet's moment for unit thrust, in the chaser's body frame V2", "ft"),
        ),
        axis=1,
    )
    wxdb: Real4 = role.tunable("Dead band of rate damping in roll", "deg/s", data=0.1)
    wydb: Real4 = role.tunable("Dead band of rate damping in pitch", "deg/s", data=0.1)
    wzdb: Real4 = role.tunable("Dead band of rate damping in yaw", "deg/s", data=0.1)


class JETOPT(Block):
    """Switches that nothing in the listing turns on."""

    i2: Integers = role.tunable("1 to roll, pitch or yaw on two jets, not four", "", 3)
    isda: Integer = role.tunable("1 to shut the 12 jets of side A")
    isdb: Integer = role.tunable("1 to shut the 12 jets of side B, unless side A is shut")
    ijeton: Integers = role.tunable("Three jets that IJONS can fail on; 0 for none", "", 3)
    ijetof: Integers = role.tunable("Three jets that IJOFS can fail off; 0 for none", "", 3)


class JETUSE(Block):
    """Firings."""

    jet: Integers = role.output("1 for each jet that is on", "", 24, when=role.HELD)
    jetn: Integers = role.state("1 for each jet whose present firing has been counted", "", 24)
    jetc: Integers = role.state("Firings of each jet", "count", 24)
    jtime: Integers = role.state("Cycles since each jet's latest firing began", "count", 24)
    rtime: Real4s = role.state("Length of each jet's firing, if it has just ended", "s", 24)
    sumrt: Real4s = role.state("Total length of each jet's finished firings", "s", 24)
    ncount: Integer = role.state("Cycles in which jets have been chosen", "count")
    nfp: Integer = role.state("Firings since the last jet command", "count")
    nft: Integer = role.state("Firings of all the jets", "count")


class JETLST(Block):
    """The lists that were once printed."""

    id: Integers = role.state("List of the jets that have just stopped; 99 ends it", "", 24)
    stime: Real4s = role.state("Length of the firing of each jet in the list ID", "s", 24)
    ids: Integers = role.state("List of the jets whose time on has just changed", "", 24)
    ssumrt: Real4s = role.state("Time on of each jet in the list IDS", "s", 24)
    sumrtl: Real4s = role.state("Each jet's time on, when it was last listed", "s", 24)


class Jets(JETGEO, JETOPT, JETUSE, JETLST):
    """The blocks of jets.inc."""


# sensor.inc


class FMTSAV(Block):
    """What FMTRAN keeps, in the order of KIN."""

    fkm: Real4s = role.parameter("The sensor's full scale in X, Y and Z", "lbf", 3, data=1000.0)
    mtkm: Real4s = role.parameter(
        "The sensor's full scale in roll, yaw and pitch", "ft lbf", 3, data=1000.0
    )
    wmax: Real4 = role.parameter("The sensor's word at full scale", "count", data=32768.0)
    fsc: Real4s = role.derived("One count of the sensor in X, Y and Z", "lbf", 3)
    mtsc: Real4s = role.derived("One count of the sensor in roll, yaw and pitch", "ft lbf", 3)
    thresh: Integer2s = role.tunable(
        "The sensor's dead band in X, Y, Z, roll, yaw and pitch",
        "count",
        6,
        data=(100, 100, 200, 100, 100, 100),
    )
    koff: Integer2s = role.state(
        "The sensor's six words when it was last nulled, and two spares", "count", 8
    )


class EXTERN(Block):
    """Not in the listing: a load that FMTRAN adds to what the words give."""

    fext: Real4s = role.input(
        "Force that FMTRAN adds to the words', in the sensor frame S1; LOADS sets it", "lbf", 3
    )
    mext: Real4s = role.input(
        "Moment that FMTRAN adds to the words', in the sensor frame S1; LOADS sets it", "ft lbf", 3
    )


class Sensor(FMTSAV, EXTERN):
    """The blocks of sensor.inc."""


# start.inc: the literals of STARTT, which a host may change. NAME_0 is the start of NAME


class START1(Block):
    """How the target starts."""

    mass1_0: Real4 = role.parameter("Target's mass", "slug", data=118.11)
    aiv1_0: Real4s = role.parameter(
        "Target's inertia, in its body frame V1",
        "slug ft^2",
        3,
        3,
        data=((723.41, 0, 0), (0, 2290.8, 0), (0, 0, 2290.8)),
    )
    r1l_0: Real4s = role.parameter(
        "Target's starting position, in the local vertical frame", "ft", 3
    )
    r1ld_0: Real4s = role.parameter(
        "Target's starting velocity, in the local vertical frame", "ft/s", 3
    )
    omv1_0: Real4s = role.parameter(
        "Target's starting inertial rate, in its body frame V1", "deg/s", 3
    )
    eul1_0: Real4s = role.parameter(
        "Target's starting turns from the local vertical, about X, then Y, then Z", "deg", 3
    )
    rd1v1v1_0: Real4s = role.parameter(
        "Target's port, in its body frame V1", "ft", 3, data=(4.0, 0, 0)
    )
    d1v1_0: Real4s = role.parameter(
        "Matrix from the target's body frame to its port's",
        "",
        3,
        3,
        data=((-1, 0, 0), (0, 1, 0), (0, 0, -1)),
    )
    rs1v1v1_0: Real4s = role.parameter(
        "The sensor's place, in the target's body frame V1", "ft", 3, data=(1.91667, 0, 0)
    )
    s1v1_0: Real4s = role.parameter(
        "Matrix from the target's body frame to the sensor's",
        "",
        3,
        3,
        data=((0, 0, 1), (0, 1, 0), (-1, 0, 0)),
    )


class START2(Block):
    """How the chaser starts."""

    mass2_0: Real4 = role.parameter("Chaser's mass", "slug", data=326.23)
    aiv2_0: Real4s = role.parameter(
        "Chaser's inertia, in its body frame V2",
        "slug ft^2",
        3,
        3,
        data=((6221, 0, 0), (0, 3216, 0), (0, 0, 3394)),
    )
    r2l_0: Real4s = role.parameter(
        "Chaser's starting position, in the local vertical frame", "ft", 3
    )
    r2ld_0: Real4s = role.parameter(
        "Chaser's starting velocity, in the local vertical frame", "ft/s", 3
    )
    omv2_0: Real4s = role.parameter(
        "Chaser's starting inertial rate, in its body frame V2", "deg/s", 3
    )
    eul2_0: Real4s = role.parameter(
        "Chaser's starting turns from the local vertical, about X, then Y, then Z",
        "deg",
        3,
        data=(180, 0, 180),
    )
    rd2v2v2_0: Real4s = role.parameter(
        "Chaser's port, in its body frame V2", "ft", 3, data=(3.78125, 0, 0)
    )
    d2v2_0: Real4s = role.parameter(
        "Matrix from the chaser's body frame to its port's",
        "",
        3,
        3,
        data=((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    )


class ORBIT(Block):
    """The reference orbit."""

    gmek: Real4 = role.parameter("The Earth's GM; 0 for no gravity", "km^3/s^2", data=398600.4)
    reak: Real4 = role.parameter("The Earth's radius", "km", data=6378.14)
    altk: Real4 = role.parameter("Altitude of the circular reference orbit", "nmi", data=260.0)
    rla2k: Real4 = role.parameter("The orbit's ascending node", "deg")
    rla3k: Real4 = role.parameter("The orbit's inclination", "deg")
    rnu20_0: Real4 = role.parameter("Starting orbit angle, from the ascending node", "deg")


class Start(START1, START2, ORBIT):
    """The blocks of start.inc."""


# host.inc: what a host may give. The report has none of it


class HOSTIO(Block):
    """Loads and sticks in engineering units, for HOSTEN."""

    fhost: Real4s = role.input(
        "Force on the target at its sensor, in the sensor frame S1; the chaser feels the opposite",
        "lbf",
        3,
    )
    mhost: Real4s = role.input(
        "Moment on the target, in the sensor frame S1; the chaser feels the opposite", "ft lbf", 3
    )
    stick: Real4s = role.input(
        "Sticks from -1 to 1: along, then about, the chaser's X, Y and Z", "", 6, parts=_STICK_PARTS
    )
    hold: Logical = role.input(
        "Rate hold: latches the commanded rates, and ignores sticks moved after"
    )
    fport: Real4s = role.input(
        "Force on the target at its port, in its port frame D1; the chaser feels the opposite",
        "lbf",
        3,
    )
    mport: Real4s = role.input(
        "Moment on the target, in its port frame D1; the chaser feels the opposite", "ft lbf", 3
    )


class HOSTOP(Block):
    """The host's options."""

    words: Logical = role.parameter("True to pass contact loads through the sensor's 16-bit words")
    tcount: Logical = role.state("True for the clock T = JPASS*DT, false for T = T + DT")
    krest: Integer2s = role.parameter(
        "The sensor's words under no load: X, Y, Z, roll, yaw and pitch", "count", 6
    )


class OWN(Block):
    """Loads on one vehicle alone, as from the host's own thrusters."""

    thrust1: Real4s = role.input(
        "Force on the target alone, at its centre of mass, in its body frame V1", "lbf", 3
    )
    torque1: Real4s = role.input("Torque on the target alone, in its body frame V1", "ft lbf", 3)
    thrust2: Real4s = role.input(
        "Force on the chaser alone, at its centre of mass, in its body frame V2", "lbf", 3
    )
    torque2: Real4s = role.input("Torque on the chaser alone, in its body frame V2", "ft lbf", 3)


class Host(HOSTIO, HOSTOP, OWN):
    """The blocks of host.inc."""


# carry.inc: small motions. The report has none of this


class DIGITS(Block):
    """What the fix `carry` keeps."""

    yc1: Real8s = role.state(
        "Target's state Y1 in double precision, with the fix carry",
        "",
        13,
        parts=_state_parts(1, "Target's"),
        quaternion=4,
    )
    yc2: Real8s = role.state(
        "Chaser's state Y2 in double precision, with the fix carry",
        "",
        13,
        parts=_state_parts(2, "Chaser's"),
        quaternion=4,
    )


class ROUND(Block):
    """What AUDIT keeps, with a column for each vehicle."""

    slip: Real4s = role.state(
        "What rounding has lately added to the target's and the chaser's state",
        "",
        13,
        2,
        parts=[(size, f"Rounding of the {name}", unit) for size, name, unit in PARTS],
    )
    moved: Real4s = role.state(
        "How much each part of the two states has changed while SLIP was added up",
        "",
        4,
        2,
        parts=[(1, f"Change in the {name}", unit) for _, name, unit in PARTS],
    )
    allslp: Real4s = role.state(
        "What rounding has added to the target's and the chaser's state since the start",
        "",
        13,
        2,
        parts=[(size, f"Rounding of the {name}", unit) for size, name, unit in PARTS],
    )
    allmov: Real4s = role.state(
        "How much each element of the two states has changed since the start",
        "",
        13,
        2,
        parts=[(size, f"Change in the {name}", unit) for size, name, unit in PARTS],
    )


class Small(DIGITS, ROUND):
    """The blocks of carry.inc."""


# status.inc


class STATUS(Block):
    """How the last call went."""

    ierr: Integer = role.state("Zero, or the code of the guard that stopped a routine")
    spoilt: Integer = role.state(
        "Zero, or what rounding is spoiling: 1 to 4 for the target's momentum, attitude, velocity "
        "and position, and 5 to 8 for the chaser's. The fix carry is the cure"
    )


class FIXES(Block):
    """Switches for the fixes; all false gives the program of 1986."""

    fxdamp: Logical = role.tunable("True for the fix rate-damping")
    fxrate: Logical = role.tunable("True for the fix rate-lag")
    fxtime: Logical = role.tunable("True for the fix frame-time")
    fxdtr: Logical = role.parameter("True for the fix exact-degree")
    fxcary: Logical = role.tunable("True for the fix carry")


class Common(
    Orbit, Interface, Target, Chaser, Control, Jets, Sensor, Start, Host, Small, STATUS, FIXES
):
    """The whole state of one program."""
