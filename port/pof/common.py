"""The COMMON blocks of the controllers, loaded with the printed DPOF3CE.DAT.

Among the error sources, a subscript runs over elevation, cross elevation and roll. The prefixes
are SF for a scale factor, B for a bias, SIG or SG for noise, and Q for a quantum.
"""

from ..fortran import Block, Integer, Integers, Logical, Real4, Real4s, dim, equivalence, f4

# Values of IERR. The plant sets the second.
EPHASE = 1
ELOST = 2


class HOST(Block):
    """What POFCYC passes to DIST and the controller. docs/pof.md lists the elements of U and R."""

    time: Real4  # s
    u: Real4s = dim(19)
    r: Real4s = dim(26)
    fdist: Real4s = dim(3)
    ncycle: Integer  # cycles done
    station: Logical  # run SSPOF3's controller


class TREE(Block):
    """What TREETOPS supplied, and a host now does."""

    ctrans: Real4s = dim(3, 3, data=((1, 0, 0), (0, 1, 0), (0, 0, 1)))  # orbiter to inertial axes
    theta: Real4s = dim(3, 6)  # rad; THETA(1,3) to THETA(1,5) are the three gimbals


class SETUP(Block):
    """The period, and the generators of the error sources."""

    dt: Real4  # s
    iseed: Integer  # for the sensors and the dispersions
    jseed: Integer  # for the motors


class SEEDS(Block):
    """Where the seeds come from."""

    isecs: Integer  # stands for the time of day
    kseed: Integers = dim(3)  # DIST's generators


class UCSAV(Block):
    """What the two controllers keep."""

    desatt: Real4s = dim(3)  # commanded attitude in the autopilot's axes, deg
    jeton: Integers = dim(6)  # 1 for each jet that is on, in the autopilot's order
    ipp: Integers = dim(3)  # POSTP's first-pass flags
    i100: Integer  # calls since the torques were put out
    i125: Integer  # calls since the autopilot ran
    ifirst: Integer  # 1 once the controller has started


class PSTSAV(Block):
    """POSTP's series."""

    sum: Real4s = dim(10)
    sum1: Real4s = dim(10)  # of squares
    k: Integers = dim(10)  # values so far


class VEL(Block):
    """The elevation compensator."""

    x1: Real4s = dim(6)  # state
    xc1: Real4s = dim(6)  # commanded state
    y1: Real4s = dim(4)  # measurements
    r1: Real4  # torque, N m
    xtemp1: Real4s = equivalence("x1", 1, 16)


class VXEL(Block):
    """The cross-elevation compensator."""

    x2: Real4s = dim(6)
    xc2: Real4s = dim(6)
    y2: Real4s = dim(4)
    r2: Real4
    xtemp2: Real4s = equivalence("x2", 1, 16)


class VROLL(Block):
    """The roll compensator."""

    x3: Real4s = dim(4)
    xc3: Real4s = dim(4)
    y3: Real4s = dim(2)
    r3: Real4
    xtemp3: Real4s = equivalence("x3", 1, 10)


class QUADS(Block):
    """What FSCONT.DAT held. The first 7, 7 and 5 rows turn (X, XC, Y) into the next X, and R."""

    efgh1: Real4s = dim(16, 16)
    efgh2: Real4s = dim(16, 16)
    efgh3: Real4s = dim(10, 10)
    # The same, as VMMUL sees them
    flat1: Real4s = equivalence("efgh1", 1, 256)
    flat2: Real4s = equivalence("efgh2", 1, 256)
    flat3: Real4s = equivalence("efgh3", 1, 100)


class MAIN1(Block):
    """The length of a column of VMMUL's matrix."""

    ndim: Integer


class FCSSAV(Block):
    """What the autopilot's parts pass each other: roll, pitch and yaw, in degrees and seconds."""

    attitude: Real4s = dim(3)
    ratest: Real4s = dim(3)  # estimated rate
    udacc: Real4s = dim(3)  # estimated acceleration that is not due to the jets
    ae: Real4s = dim(3)  # attitude error
    we: Real4s = dim(3)  # rate error
    rjcmd: Real4s = dim(3)  # rotation command
    dwrcs: Real4s = dim(3)  # rate that the jets add in a pass


class ESTSAV(Block):
    """What STATEST keeps. Filter 1 finds the rate, and filter 2 the acceleration."""

    thetam: Real4s = dim(3)  # measured attitude
    theta1: Real4s = dim(3)
    theta2: Real4s = dim(3)
    omega2: Real4s = dim(3)
    tdap: Real4  # length of a pass, s
    tdap2: Real4  # half of that
    atgain1: Real4
    atgain2: Real4
    rgain1: Real4
    rgain2: Real4
    accgain: Real4
    i625: Integer  # passes since a measurement


class ATTSAV(Block):
    """The inverse of the attitude that ATTPROC last saw."""

    ct: Real4s = dim(3, 3)


class PHASE(Block):
    """What OPHPL keeps, in degrees and seconds."""

    db1: Real4s = dim(3)  # deadband
    rlimit: Real4s = dim(3)  # rate limit
    acc: Real4s = dim(3)  # acceleration expected of the jets
    wmin: Real4s = dim(3)  # least change of rate
    wfrate: Real4s = dim(3)  # weight of a command that only steers the choice of jets
    s11: Real4  # rate at which to stop firing against a stray acceleration
    region: Integers = dim(3)  # for the record: 1, 3, 4, 5, or 20 to 22 for the parts of region 2


class JETSAV(Block):
    """What JETSELECT keeps."""

    # The rate that each jet adds to roll, pitch and yaw in a pass, deg/s
    anginc: Real4s = dim(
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
    mrepeat: Real4  # passes for which a choice of jets may stand
    thresh2: Real4  # least share of the best jet's effect that a second must have
    thresh3: Real4  # and a third
    orjcmd: Real4s = dim(3)  # the last command
    ojeton: Integers = dim(6)  # the jets chosen for it
    kjsl: Real4  # passes since that choice


class FLAGS(Block):
    """Whether errors are drawn at random, and which axes have them."""

    lmcrlo: Logical
    lroll: Logical
    lelev: Logical
    lxelev: Logical


class S1(Block):
    """The line-of-sight sensor's errors, rad."""

    sflos: Real4s = dim(3)
    blos: Real4s = dim(3)
    siglos: Real4
    qlos: Real4


class S2(Block):
    """The laser interferometer's errors, m."""

    sfint: Real4s = dim(3)
    bint: Real4s = dim(3)
    sigint: Real4
    qint: Real4


class S3(Block):
    """The rate gyros' errors, rad/s."""

    sfrg: Real4s = dim(3)
    brg: Real4s = dim(3)
    sigrg: Real4
    qrg: Real4


class A1(Block):
    """The torque motors' errors, N m."""

    sftm: Real4s = dim(3)
    qtm: Real4
    sigtm: Real4  # roughness
    ccog: Real4  # half the size of the cogging
    crip: Real4  # ripple, as a share of the torque
    c1: Real4  # slopes of two Dahl frictions
    c2: Real4
    alpha: Real4 = f4(0.008726)  # misalignment of the gimbal axes, rad
    t01: Real4 = f4(0.6)  # limits of the two frictions
    t02: Real4 = f4(2.0)
    wb: Real4 = f4(75.0)  # bandwidth of the roughness, rad/s
    fcog: Real4 = f4(96.0)  # cycles a turn
    frip: Real4 = f4(48.0)
    twopi: Real4 = f4(6.283185)
    conv: Real4 = f4(206264.0)  # arc seconds in a radian
    tdumax: Real4s = dim(3, data=(9.86, 26.37, 26.37))  # torque limits, with roll first


class TMSAV(Block):
    """What the motor model keeps."""

    tf1: Real4s = dim(3)  # the two frictions
    tf2: Real4s = dim(3)
    tr: Real4s = dim(3)  # roughness
    dtxdu: Real4  # net torque of the cross-elevation unit
    dtrdu: Real4  # and of the roll unit


class S1USER(Block):
    """The line-of-sight sensor in a sensitivity run, arcsec."""

    sflosu: Real4 = f4(0.1)
    blosu: Real4 = f4(20626.4)
    sglosu: Real4 = f4(206264.0)
    qlosu: Real4 = f4(20626.4)


class S2USER(Block):
    """The interferometer in a sensitivity run, m."""

    sfintu: Real4 = f4(0.1)
    bintu: Real4 = f4(0.1)
    sgintu: Real4 = f4(1.0)
    qintu: Real4 = f4(0.1)


class S3USER(Block):
    """The gyros in a sensitivity run, arcsec/s."""

    sfrgu: Real4 = f4(0.1)
    brgu: Real4 = f4(20626.4)
    sigrgu: Real4 = f4(206624.0)
    qrgu: Real4 = f4(20662.4)


class A1USER(Block):
    """The motors in a sensitivity run."""

    sftmu: Real4
    qtmu: Real4
    sigtmu: Real4
    ccogu: Real4
    cripu: Real4
    c1u: Real4
    c2u: Real4


class S1NOM(Block):
    """The line-of-sight sensor in a Monte Carlo run, arcsec."""

    sflosn: Real4 = f4(0.01)
    blosn: Real4 = f4(0.25)
    sglosn: Real4 = f4(0.025)
    qlosn: Real4 = f4(0.14)


class S2NOM(Block):
    """The interferometer in a Monte Carlo run, m."""

    sfintn: Real4 = f4(0.01)
    bintn: Real4 = f4(10.67e-6)
    sgintn: Real4 = f4(5e-6)
    qintn: Real4 = f4(0.01e-6)


class S3NOM(Block):
    """The gyros in a Monte Carlo run, arcsec/s."""

    sfrgn: Real4 = f4(0.000478)
    brgn: Real4 = f4(1.0)
    sigrgn: Real4 = f4(0.0148)
    qrgn: Real4 = f4(0.00167)


class A1NOM(Block):
    """The motors in a Monte Carlo run."""

    sftmn: Real4 = f4(0.043)
    qtmn: Real4 = f4(0.0618)
    sigtmn: Real4 = f4(0.025)
    ccogn: Real4 = f4(0.1)
    cripn: Real4 = f4(0.0275)
    c1n: Real4 = f4(2500.0)
    c2n: Real4 = f4(150.0)


class STATUS(Block):
    """Zero, or the code of the guard that stopped a routine."""

    ierr: Integer


class FIXES(Block):
    """Switches for the fixes; all false gives the program of 1986."""

    fxdap: Logical
    fxatt: Logical
    fxbias: Logical
    fxscal: Logical
    fxqtm: Logical
    fxroll: Logical
    fxlog: Logical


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
