"""LASIM's state. Settings are in the units that the docs list; the rest is SI, with optics in cm.

A filter is two arrays. Its coefficients have a row for each delay, and a column each for the
numerator and the denominator. Its past has the same rows, a column each for the input and the
output, and a plane for each channel.
"""

from math import pi

from ..fortran import Block, Integer, Logical, Real8, Real8s, dim, equivalence


class CLOCK(Block):
    """Steps and time."""

    hc: Real8 = 0.01
    dtorb: Real8 = 60.0
    time: Real8
    nfine: Integer = 5
    ncycle: Integer = -1  # cycles done; -1 before the start


class START(Block):
    """The attitude at time zero."""

    offset: Real8s = dim(2)
    gimbal: Real8s = dim(2)
    alpha0: Real8s = dim(3)
    beta0: Real8s = dim(3)


class EARTH(Block):
    """Gravity, the ellipsoid and the ground station."""

    mu: Real8 = 3.986032e14
    zonal: Real8s = dim(3, data=(1.62345e-3, -0.575e-5, 0.7875e-5))  # J, H and D
    ere: Real8 = 6378165.0
    erp: Real8 = 6356783.0
    omegae: Real8 = 7.2921159e-5
    stalat: Real8 = 32.0
    stalon: Real8 = -104.0


class ORBIT(Block):
    """The orbit's elements, and where the two ends of the link are, in the inertial frame."""

    sma: Real8 = 42164.0e3
    ecc: Real8
    inc: Real8 = 28.0
    argp: Real8
    satlat: Real8
    satlon: Real8 = -104.0
    epoch: Real8
    pos: Real8s = dim(3)
    vel: Real8s = dim(3)
    sight: Real8s = dim(3)  # from the spacecraft to the station
    dsight: Real8s = dim(3)  # its rate
    distance: Real8
    elevation: Real8  # of the spacecraft, above the plane normal to the station's radius
    north: Logical = True
    moving: Logical = True


class MASSES(Block):
    """Mass properties. Gimbal inertias are about the outer, inner and spin (or optical) axes."""

    ibody: Real8s = dim(3, data=(363000.0, 363000.0, 46000.0))
    iprod: Real8s = dim(3)
    mbody: Real8 = 25400.0
    mtel: Real8 = 2000.0
    mring: Real8 = 100.0
    hinge: Real8s = dim(3, data=(0.0, 0.0, 3.0))
    delta: Real8 = 0.005
    itel: Real8s = dim(3, data=(2300.0, 2400.0, 1100.0))
    iring: Real8s = dim(3, data=(100.0, 100.0, 200.0))
    kf: Real8 = 50.0
    hcmg: Real8s = dim(3, data=2700.0)
    iinner: Real8s = dim(3, data=(2.5, 2.3, 3.5))
    iouter: Real8s = dim(3, data=(2.0, 3.0, 1.5))
    jmr: Real8 = 0.02
    ng: Real8 = 60.0


class MOTION(Block):
    """The eleven degrees of freedom, and their equations A ACCEL = B."""

    angle: Real8s = dim(11)  # the first three are the integrals of P, Q and R
    psi2: Real8 = equivalence("angle", 10)  # the telescope's inner gimbal
    psi1: Real8 = equivalence("angle", 11)  # and its outer one
    rate: Real8s = dim(11)
    p: Real8 = equivalence("rate", 1)
    q: Real8 = equivalence("rate", 2)
    r: Real8 = equivalence("rate", 3)
    accel: Real8s = dim(11)
    torque: Real8s = dim(11)  # from outside on the body, then from each gimbal's motor
    a: Real8s = dim(11, 11)
    b: Real8s = dim(11)


class UPSET(Block):
    """The outside torque on the body: MEXT + AMP sin(2 pi FREQ t)."""

    mext: Real8s = dim(3)
    amp: Real8s = dim(3)
    freq: Real8 = 0.1


class FRAMES(Block):
    """Attitude matrices, from the telescope and the body to the inertial frame."""

    t2i: Real8s = dim(3, 3)
    dt2i: Real8s = dim(3, 3)  # the rate of T2I over the last cycle
    b2i: Real8s = dim(3, 3)


class OPTICS(Block):
    """The beacon, as the telescope sees it."""

    kopt: Real8 = 7.92e-10
    et: Real8 = 1.0e11
    wavelength: Real8 = 632.8
    slope: Real8 = 0.24
    los: Real8s = dim(3)  # unit line of sight, telescope frame
    thetaz: Real8  # its angle from the optical axis
    image: Real8s = dim(2)  # in the f/70 plane
    volts: Real8s = dim(2)  # the fine sensor's output
    field: Integer  # which sensor is lit: 0 neither, 1 coarse, 2 fine
    airy: Logical


class LENS(Block):
    """The fine tracking loop (Table 2.3-1)."""

    k0: Real8 = 1.0 / 2.4e5
    k1: Real8 = 1.0 / 250.0
    k2: Real8 = 141.4
    k3: Real8 = 1.0 / 60.0
    k4: Real8 = 240.0 * pi
    t1: Real8 = 1.0 / (2.0 * pi * 0.466)
    t2: Real8 = 1.0 / (2.0 * pi * 7.0)
    t4: Real8 = 2.4e5 * 3.3e-8
    fa: Real8 = 1.0e6
    fa3: Real8 = 2.67e4
    fb: Real8 = 2.0e-4
    fc: Real8 = 3.3e-8
    lens: Real8s = dim(2)  # position of the transfer lens
    theta: Real8s = dim(2)  # tracking error
    lens_filter: Real8s = dim(7, 2)
    lens_past: Real8s = dim(7, 2, 2)


class SERVO(Block):
    """The telescope's gimbal control (section 2.4). The channels are outer, then inner."""

    vcoarse: Real8 = 0.96
    kpick: Real8 = 3300.0
    tlag: Real8 = 0.02
    krate: Real8 = 38.4
    vrate: Real8 = 38.4
    wgyro: Real8 = 250.0
    zgyro: Real8 = 0.7
    kakm: Real8 = 46.0
    mtmax: Real8 = 18.98
    lag_filter: Real8s = dim(2, 2)
    lag_past: Real8s = dim(2, 2, 2)
    gyro_filter: Real8s = dim(3, 2)
    gyro_past: Real8s = dim(3, 2, 2)


class PILOT(Block):
    """The spacecraft's control law (Table 2.1-4)."""

    rbias: Real8s = dim(2)
    rsine: Real8s = dim(2)
    g1: Real8 = 1.0e5
    g1z: Real8 = 1.2e4
    tau1: Real8 = 4.0
    tau2: Real8 = 0.1
    cmgplm: Real8 = 1000.0
    cmgclm: Real8 = 200.0
    demand: Real8s = dim(3)  # torque wanted on the body
    hcmd: Real8s = dim(3)  # momentum wanted of the gyros, body frame
    stiff_filter: Real8s = dim(2, 2)
    stiff_past: Real8s = dim(2, 2, 2)
    damp_filter: Real8s = dim(2, 2)
    damp_past: Real8s = dim(2, 2, 2)
    roll_filter: Real8s = dim(3, 2)
    roll_past: Real8s = dim(3, 2, 1)
    roll_damp_filter: Real8s = dim(2, 2)
    roll_damp_past: Real8s = dim(2, 2, 1)
    hcmd_filter: Real8s = dim(2, 2)
    hcmd_past: Real8s = dim(2, 2, 3)


class CMGS(Block):
    """The gyros' steering law and gimbal rate loops (Table 2.1-4)."""

    ksl: Real8 = 0.002
    ratmax: Real8 = 4.55
    gcmg2: Real8 = 57.3
    kwta: Real8 = 0.27
    kwtb: Real8 = 0.26
    tau3: Real8 = 0.1
    tau4: Real8 = 0.5
    gcc: Real8 = 2.7
    motmax: Real8 = 0.34
    gcmg3: Real8 = 1000.0
    hact: Real8s = dim(3)  # momentum of the three rotors, body frame
    outer_filter: Real8s = dim(2, 2)
    outer_past: Real8s = dim(2, 2, 3)
    inner_filter: Real8s = dim(2, 2)
    inner_past: Real8s = dim(2, 2, 3)
    last_rate: Real8s = dim(2, 3)  # of each inner and outer gimbal, a cycle ago


class AHEAD(Block):
    """Point-ahead (section 2.5). Rolls are measured from the telescope's Y towards its X."""

    wprism: Real8 = 12.0
    zprism: Real8 = 0.7
    sun: Real8s = dim(3)  # unit vector, inertial frame
    lead: Real8s = dim(3)  # from the line of sight to the beam that is wanted, inertial frame
    thetapa: Real8  # the length of LEAD
    spread: Real8  # half the angle between the prisms that gives it
    thetar: Real8  # roll from the sun to LEAD
    roll: Real8  # commanded of both prisms, without jumps of a turn
    prisms: Real8s = dim(2)
    miss: Real8s = dim(2)  # pointing error, telescope frame
    prism_filter: Real8s = dim(3, 2)
    prism_past: Real8s = dim(3, 2, 2)


class SCORE(Block):
    """What a run's summary needs of its past."""

    entry: Real8  # when the beacon first came into the fine field; -1 until then
    lock: Real8  # since when the tracking error has met the goal; -1 while it does not
    error: Real8  # the largest tracking error in the last cycle
    peak_error: Real8
    peak_thetaz: Real8
    peak_psi: Real8
    least_thetapa: Real8
    peak_thetapa: Real8


class STATUS(Block):
    """Zero, or the code of the guard that stopped a routine; and the switch for the one fix."""

    ierr: Integer
    fxhinge: Logical


class Common(
    CLOCK, START, EARTH, ORBIT, MASSES, MOTION, UPSET, FRAMES,
    OPTICS, LENS, SERVO, PILOT, CMGS, AHEAD, SCORE, STATUS,
):  # fmt: skip
    """The whole state of one program."""
