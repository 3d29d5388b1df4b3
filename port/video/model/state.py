"""Everything that a flight knows, besides MPROVE's COMMON. Units are SI unless stated.

harness/systems/video/settings.py gives each setting's meaning and origin.
"""

from ...fortran import Block, Integer, Integers, Logical, Real8, Real8s, dim

THRUSTERS = 14

# Where the parts of STATE, ESTATE and ESTA begin
POSITION, VELOCITY, MOMENTUM, ATTITUDE, MASS = 0, 3, 6, 9, 13
SPIN = 4

# Values of OUTCOME
FLYING, DOCKED, BAD_CONTACT, COLLISION, NO_FUEL = range(5)


class Camera(Block):
    lenses: Real8s = dim(2, data=(0.025, 0.0125))
    switch: Real8 = 15.0
    sensor: Real8s = dim(2, data=(0.0128, 0.0096))
    noise: Real8 = 1e-5
    maxview: Real8 = 80.0  # deg
    random: Integers = dim(2)  # the state of the generator


class Target(Block):
    length: Real8 = 9.14
    diameter: Real8 = 4.27
    inertia: Real8s = dim(3, data=(22200.0, 78800.0, 78800.0))
    hdt: Real8 = 5.8
    rate: Real8 = 1000.0  # deg/h
    tumble: Real8s = dim(3)  # unit vector along the axis, target's frame
    qt0: Real8s = dim(4)  # attitude at time zero


class Chaser(Block):
    mempty: Real8 = 1800.0
    fuel: Real8 = 200.0
    inercv: Real8s = dim(3, data=(1800.0, 2400.0, 2400.0))
    fuldis: Real8s = dim(3, data=(0.5, 0.6, 0.6))
    hdc: Real8 = 3.0
    hull: Real8 = 2.0
    thrust: Real8s = dim(3, data=(400.0, 100.0, 25.0))
    arm: Real8 = 1.4
    isp: Real8 = 220.0
    pulse: Real8 = 0.02
    threrr: Real8 = 0.02
    forces: Real8s = dim(3 * THRUSTERS)  # of each thruster in turn, chaser's frame
    torques: Real8s = dim(3 * THRUSTERS)


class Truth(Block):
    cycle: Real8 = 1.2333
    omega: Real8  # orbital rate
    t: Real8
    # The chaser: position from the target, velocity and angular momentum, all in the primary
    # frame; then its quaternion and mass
    state: Real8s = dim(14)
    qt: Real8s = dim(4)  # the target's attitude


class Filters(Block):
    qpos: Real8s = dim(2, data=(1e-6, 1e-6))
    qatt: Real8 = 5e-5
    qmom: Real8 = 0.4
    sigrate: Real8 = 3000.0  # deg/h
    gate: Real8 = 4.0
    restart: Integer = 3
    estate: Real8s = dim(6)  # the chaser's position and velocity
    p: Real8s = dim(6, 6)
    esta: Real8s = dim(7, data=(0, 0, 0, 1, 0, 0, 0))  # the target's quaternion and momentum
    pa: Real8s = dim(7, 7)
    frames: Integer  # how many the filters have taken in
    strays: Integer  # poses in a row that were beyond GATE


class Guidance(Block):
    lead: Real8 = 0.2
    maxlead: Real8 = 20.0
    near: Real8 = 12.0
    margin: Real8 = 19.5
    clear: Real8 = 15.0
    patience: Real8 = 10.0
    search: Real8 = 120.0
    scan: Real8 = 30.0  # deg
    vmax: Real8 = 2.0
    brake: Real8 = 0.03
    creep: Real8 = 0.06
    slew: Real8 = 5.0  # deg/s
    tau: Real8s = dim(3, data=(8.0, 2.5, 2.0))
    goal: Real8s = dim(3)  # primary frame
    detour: Logical  # whether MODGOL has moved it
    rpyerr: Real8s = dim(3)  # roll, pitch and yaw, less their goals
    ontime: Real8s = dim(THRUSTERS)  # of each thruster in the latest cycle


class Result(Block):
    maxmiss: Real8 = 0.2
    maxspeed: Real8 = 0.2
    maxangle: Real8 = 10.0  # deg
    # These follow the flight, and stop at contact
    tend: Real8
    gap: Real8  # from the port to the probe's tip, along the docking axis
    miss: Real8  # and across it
    closing: Real8
    misalign: Real8  # deg
    outcome: Integer
    done: Logical
    refused: Integer  # frames that showed the aid but gave no pose
    blind: Real8  # time since the last pose
    maxblind: Real8


class Errors(Block):
    """Estimate less truth, and the standard deviation that the filter gives it."""

    errpos: Real8s = dim(3)  # chaser's frame
    sigpos: Real8s = dim(3)
    errvel: Real8s = dim(3)  # chaser's frame
    sigvel: Real8s = dim(3)
    erratt: Real8s = dim(3)  # target's frame, deg
    sigatt: Real8s = dim(3)
    errmom: Real8s = dim(3)  # target's frame
    sigmom: Real8s = dim(3)


class Survey(Block):
    """Sums of the squared errors of single frames."""

    sumpos: Real8s = dim(3)
    sumatt: Real8s = dim(3)


class Model(Camera, Target, Chaser, Truth, Filters, Guidance, Result, Errors, Survey):
    """The whole state of one flight."""
