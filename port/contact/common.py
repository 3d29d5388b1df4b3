"""The COMMON blocks of the contact dynamics model, in slugs, feet, seconds and pounds.

Body 1 is the target and body 2 the chaser. Matrix AB takes a vector from frame B to frame A, and
RABC runs from point B to point A, in frame C. The frames are E, inertial; L, local vertical; V1 and
V2, the bodies; D1 and D2, their docking ports; and S1, the sensor on the target.
"""

from ..fortran import (
    Block,
    Integer,
    Integer2s,
    Integers,
    Logical,
    Real4,
    Real4s,
    dim,
    equivalence,
)

# Values of IERR
EDELAY = 1
ESAMP = 2
EJET = 3
ENST = 4
ELOAD = 5
ESTICK = 6
ESTATE = 7


# cmmn.inc: the orbit


class STAT(Block):
    """The length of a state vector."""

    nst: Integer


class EARTH(Block):
    """The motion of the local vertical frame."""

    omo: Real4  # its rate, rad/s
    omosq: Real4  # the square of that
    rnu20: Real4  # orbit angle at the start, rad
    rnu2: Real4  # orbit angle now, rad


class TRANS(Block):
    """From the inertial frame."""

    xle: Real4s = dim(3, 3)  # to the local vertical
    ae: Real4s = dim(3, 3)  # to the orbit plane


class Orbit(STAT, EARTH, TRANS):
    """The blocks of cmmn.inc."""


# cmmnbb.inc: all that the report's host shares with DYNAMIC


class PASS(Block):
    """Cycles done."""

    jpass: Integer


class INT1(Block):
    """-1 for the first start, 0 for a later one, 1 to run, and 2 at the end of a run."""

    nnn: Integer = -1


class CADIN(Block):
    """The sticks' words: X, Y, Z, roll, pitch and yaw; then the rate hold switch."""

    kdat: Integer2s = dim(7)


class SENSOR(Block):
    """The sensor's words, and the flags that FMTRAN sets from them."""

    kin: Integer2s = dim(10)  # X, Y, Z, roll, yaw, pitch; then freeze, null, IPOT and a spare
    nouse: Integer  # KIN(8)
    ifreez: Integer  # KIN(7)
    iflag: Integer  # 1 once the sensor has been nulled
    ipot: Integer  # KIN(9)


class TIME(Block):
    """The host's clock, s."""

    t: Real4
    dt: Real4 = dim(data=0.035)  # the step
    dt2: Real4 = dim(data=0.0175)  # half of it
    td: Real4  # the sticks' delay


class RELATIVE(Block):
    """The outputs: the chaser's port as the target's port sees it."""

    rd2d1d1: Real4s = dim(3)  # ft
    rd2d1d1d: Real4s = dim(3)  # ft/s
    omv2v1v2: Real4s = dim(3)  # the chaser's rate less the target's, rad/s
    d1d2: Real4s = dim(3, 3)


class Interface(PASS, INT1, CADIN, SENSOR, TIME, RELATIVE):
    """The blocks of cmmnbb.inc."""


# cmmn1.inc: the target


class STATE1(Block):
    """The target's state."""

    y1: Real4s = dim(13)
    yd1: Real4s = dim(13)  # its rate of change
    yd01: Real4s = dim(13)  # the one before
    htv1: Real4s = equivalence("Y1", 1, 3)  # angular momentum
    qv1e: Real4s = equivalence("Y1", 4, 4)  # quaternion, scalar last
    r1ld: Real4s = equivalence("Y1", 8, 3)  # velocity
    r1l: Real4s = equivalence("Y1", 11, 3)  # position


class MAS1(Block):
    """The target's mass and geometry."""

    mass1: Real4
    aiv1: Real4s = dim(3, 3)  # inertia
    aiv1i: Real4s = dim(3, 3)  # its inverse
    rs1v1v1: Real4s = dim(3)
    rs1v1s1: Real4s = dim(3)
    rd1v1v1: Real4s = dim(3)


class BODY1(Block):
    """The target's inertial rate and gravity-gradient torque."""

    omv1: Real4s = dim(3)
    t1g: Real4s = dim(3)


class TRANS1(Block):
    """The target's frames."""

    v1l: Real4s = dim(3, 3)
    s1v1: Real4s = dim(3, 3)
    v1e: Real4s = dim(3, 3)
    s1l: Real4s = dim(3, 3)
    d1v1: Real4s = dim(3, 3)
    d1l: Real4s = dim(3, 3)


class CONTC1(Block):
    """Contact force F1C, and its moment about the sensor, T1C, and the centre of mass, T1CG."""

    t1cgv1: Real4s = dim(3)
    f1cl: Real4s = dim(3)
    f1cs1: Real4s = dim(3)
    t1cgs1: Real4s = dim(3)
    t1cs1: Real4s = dim(3)


class Target(STATE1, MAS1, BODY1, TRANS1, CONTC1):
    """The blocks of cmmn1.inc."""


# cmmn2.inc: the chaser, named as the target is


class STATE2(Block):
    """The chaser's state."""

    y2: Real4s = dim(13)
    yd2: Real4s = dim(13)
    yd02: Real4s = dim(13)
    htv2: Real4s = equivalence("Y2", 1, 3)
    qv2e: Real4s = equivalence("Y2", 4, 4)
    r2ld: Real4s = equivalence("Y2", 8, 3)
    r2l: Real4s = equivalence("Y2", 11, 3)


class MAS2(Block):
    """The chaser's mass and geometry."""

    mass2: Real4
    aiv2: Real4s = dim(3, 3)
    aiv2i: Real4s = dim(3, 3)
    rd2v2v2: Real4s = dim(3)
    rs1v2s1: Real4s = dim(3)


class BODY2(Block):
    """The chaser's inertial rate and gravity-gradient torque."""

    omv2: Real4s = dim(3)
    t2g: Real4s = dim(3)


class TRANS2(Block):
    """The chaser's frames."""

    v2l: Real4s = dim(3, 3)
    d2v2: Real4s = dim(3, 3)
    v2e: Real4s = dim(3, 3)
    s1v2: Real4s = dim(3, 3)
    d2l: Real4s = dim(3, 3)


class CONTC2(Block):
    """The chaser's contact force, and its moment about the centre of mass."""

    f2cs1: Real4s = dim(3)
    t2cgs1: Real4s = dim(3)
    t2cgv2: Real4s = dim(3)
    f2cl: Real4s = dim(3)


class Chaser(STATE2, MAS2, BODY2, TRANS2, CONTC2):
    """The blocks of cmmn2.inc."""


# cmmncon.inc: the chaser's control system


class ADIN(Block):
    """How the sticks are read."""

    ssin: Real4s = dim(7)  # gain of each
    yin: Real4  # size of one count
    ndc: Integer  # delay in steps
    nad: Integer  # words in KDAT
    ndci: Integer  # NDC + 1


class DEG(Block):
    """Radians to degrees, and back."""

    rtd: Real4
    dtr: Real4


class MSB(Block):
    """Not 0 for rate damping."""

    istbsl: Integer


class AUTOP(Block):
    """Not 0 to fire on the sticks alone. No printed block holds it."""

    iautop: Integer


class SAMP(Block):
    """When commands are taken."""

    mpass: Integer  # 0 on such a cycle
    isamp: Integer  # cycles between them


class LOG(Block):
    """The signs of the force and moment wanted, and the failure switches."""

    eax: Integer
    eay: Integer
    eaz: Integer
    emx: Integer
    emy: Integer
    emz: Integer
    ijons: Integers = dim(3)  # not 0 to fail jet IJETON on
    ijofs: Integers = dim(3)  # not 0 to fail jet IJETOF off


class MOMV(Block):
    """Fuel used, lb, and the body rates, rad/s."""

    afuel: Real4
    wvx2a: Real4
    wvy2a: Real4
    wvz2a: Real4


class CONFOR(Block):
    """The jets' moment and force, in V2."""

    mx: Real4
    my: Real4
    mz: Real4
    fjx: Real4
    fjy: Real4
    fjz: Real4


class SCALE(Block):
    """The rates at full stick, deg/s."""

    scx: Real4
    scy: Real4
    scz: Real4


class NOIS(Block):
    """The sticks' dead zones."""

    noise1: Real4  # rotation
    noise2: Real4  # translation
    noisq: Real4  # squared rotation


class LAG(Block):
    """A ring of past sticks."""

    delay: Real4s = dim(80, 6)
    IS: Integer  # its newest row
    is_: Integer = equivalence("IS", 1)  # the twins' name for it, since `is` is Python's


class ERROR1(Block):
    """The attitude error as a quaternion. M1 marks the cycle before."""

    p31: Real4
    p32: Real4
    p33: Real4
    p34: Real4
    p31m1: Real4
    p32m1: Real4
    p33m1: Real4
    p34m1: Real4


class ERROR2(Block):
    """Its rate of change."""

    pd31: Real4
    pd32: Real4
    pd33: Real4
    pd34: Real4
    pd31m1: Real4
    pd32m1: Real4
    pd33m1: Real4
    pd34m1: Real4


class CONSAV(Block):
    """What CNTRLC keeps, for roll, pitch and yaw."""

    rsq1: Real4  # squared stick plus RSQ2
    psq1: Real4
    ysq1: Real4
    rsq2: Real4  # what rate hold has latched
    psq2: Real4
    ysq2: Real4
    rsq3: Real4  # commanded rate, deg/s
    psq3: Real4
    ysq3: Real4


class Control(
    ADIN, DEG, MSB, AUTOP, SAMP, LOG, MOMV, CONFOR, SCALE, NOIS, LAG, ERROR1, ERROR2, CONSAV
):
    """The blocks of cmmncon.inc."""


# jets.inc: what LOGIC keeps


class JETGEO(Block):
    """The jets."""

    ftr: Real4  # thrust of jets 9 to 24, lb
    ftrx: Real4  # and of jets 1 to 8
    fm: Real4s = dim(24, 6)  # each jet's force and moment for unit thrust
    wxdb: Real4 = dim(data=0.1)  # dead bands of rate damping, deg/s
    wydb: Real4 = dim(data=0.1)
    wzdb: Real4 = dim(data=0.1)


class JETOPT(Block):
    """Switches that nothing in the listing turns on."""

    i2: Integers = dim(3)  # above 0 to roll, pitch or yaw on two jets
    isda: Integer  # not 0 to shut side A
    isdb: Integer  # or else side B
    ijeton: Integers = dim(3)  # the jets that IJONS fails, or 0
    ijetof: Integers = dim(3)  # the jets that IJOFS fails, or 0


class JETUSE(Block):
    """Firings."""

    jet: Integers = dim(24)  # 1 for a jet that is on
    jetn: Integers = dim(24)  # the same a cycle ago
    jetc: Integers = dim(24)  # firings of each jet
    jtime: Integers = dim(24)  # cycles that its latest firing has lasted
    rtime: Real4s = dim(24)  # length of a firing that has just ended, s
    sumrt: Real4s = dim(24)  # total of its finished firings, s
    ncount: Integer  # cycles
    nfp: Integer  # firings since the last command
    nft: Integer  # firings in all


class JETLST(Block):
    """The lists that were once printed."""

    id: Integers = dim(24)  # jets that have just stopped; 99 ends the list
    stime: Real4s = dim(24)  # their RTIME
    ids: Integers = dim(24)  # jets whose SUMRT is no longer SUMRTL
    ssumrt: Real4s = dim(24)  # their SUMRT
    sumrtl: Real4s = dim(24)


class Jets(JETGEO, JETOPT, JETUSE, JETLST):
    """The blocks of jets.inc."""


# sensor.inc


class FMTSAV(Block):
    """What FMTRAN keeps, in the order of KIN."""

    fkm: Real4s = dim(3, data=1000.0)  # full-scale force, lb
    mtkm: Real4s = dim(3, data=1000.0)  # full-scale moment, ft lb
    wmax: Real4 = dim(data=32768.0)  # counts at full scale
    fsc: Real4s = dim(3)  # size of one count
    mtsc: Real4s = dim(3)
    thresh: Integer2s = dim(6, data=(100, 100, 200, 100, 100, 100))  # dead band, counts
    koff: Integer2s = dim(8)  # the words when the sensor was last nulled


class EXTERN(Block):
    """Not in the listing: a force and moment in S1, which FMTRAN adds to what the words give."""

    fext: Real4s = dim(3)
    mext: Real4s = dim(3)


class Sensor(FMTSAV, EXTERN):
    """The blocks of sensor.inc."""


# start.inc: the literals of STARTT, which a host may change. NAME_0 is the start of NAME


class START1(Block):
    """How the target starts."""

    mass1_0: Real4 = dim(data=118.11)
    aiv1_0: Real4s = dim(3, 3, data=((723.41, 0, 0), (0, 2290.8, 0), (0, 0, 2290.8)))
    r1l_0: Real4s = dim(3)
    r1ld_0: Real4s = dim(3)
    omv1_0: Real4s = dim(3)  # deg/s
    eul1_0: Real4s = dim(3)  # turns about X, Y and Z from L to the body, deg
    rd1v1v1_0: Real4s = dim(3, data=(4.0, 0, 0))
    d1v1_0: Real4s = dim(3, 3, data=((-1, 0, 0), (0, 1, 0), (0, 0, -1)))
    rs1v1v1_0: Real4s = dim(3, data=(1.91667, 0, 0))
    s1v1_0: Real4s = dim(3, 3, data=((0, 0, 1), (0, 1, 0), (-1, 0, 0)))


class START2(Block):
    """How the chaser starts."""

    mass2_0: Real4 = dim(data=326.23)
    aiv2_0: Real4s = dim(3, 3, data=((6221, 0, 0), (0, 3216, 0), (0, 0, 3394)))
    r2l_0: Real4s = dim(3)
    r2ld_0: Real4s = dim(3)
    omv2_0: Real4s = dim(3)
    eul2_0: Real4s = dim(3, data=(180, 0, 180))
    rd2v2v2_0: Real4s = dim(3, data=(3.78125, 0, 0))
    d2v2_0: Real4s = dim(3, 3, data=((1, 0, 0), (0, 1, 0), (0, 0, 1)))


class ORBIT(Block):
    """The reference orbit."""

    gmek: Real4 = dim(data=398600.4)  # the Earth's GM, km^3/s^2; 0 for no gravity
    reak: Real4 = dim(data=6378.14)  # its radius, km
    altk: Real4 = dim(data=260.0)  # altitude, nautical miles
    rla2k: Real4  # ascending node, deg
    rla3k: Real4  # inclination, deg
    rnu20_0: Real4  # orbit angle, deg


class Start(START1, START2, ORBIT):
    """The blocks of start.inc."""


# host.inc: the inputs of host.py. The report has none of them


class HOSTIO(Block):
    """Loads and sticks in engineering units."""

    fhost: Real4s = dim(3)  # load on the target at the sensor, in S1
    mhost: Real4s = dim(3)
    stick: Real4s = dim(6)  # -1 to 1: along, then about, X, Y and Z of V2
    hold: Logical  # the rate hold switch
    fport: Real4s = dim(3)  # a further load on the target at its port, in D1
    mport: Real4s = dim(3)


class HOSTOP(Block):
    """The host's options."""

    words: Logical  # true to pass those loads through KIN
    tcount: Logical  # true for T = JPASS*DT, false for T = T + DT
    krest: Integer2s = dim(6)  # the sensor's words under no load


class Host(HOSTIO, HOSTOP):
    """The blocks of host.inc."""


# status.inc


class STATUS(Block):
    """Zero, or the code of the guard that stopped a routine."""

    ierr: Integer


class FIXES(Block):
    """Switches for the fixes; all false gives the program of 1986."""

    fxdamp: Logical
    fxrate: Logical
    fxtime: Logical
    fxdtr: Logical


class Common(Orbit, Interface, Target, Chaser, Control, Jets, Sensor, Start, Host, STATUS, FIXES):
    """The whole state of one program."""
