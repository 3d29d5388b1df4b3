"""The COMMON blocks of OMV, SVX and ADAM, loaded with the data files of CR-171123, appendix 4."""

from ..fortran import Block, Integer, Integers, Logical, Real4, Real8, Real8s, dim

# Values of IERR
ESTEPS = 1
ERATE = 2
ERANGE = 3


class DC(Block):
    """What the hand controller can ask for, along and about body axes."""

    acc: Real8s = dim(3, data=0.075)  # m/s^2
    wwb: Real8s = dim(3, data=0.52359878)  # rad/s


class HAND(Block):
    """The controller's twelve bits, a plus and a minus for each axis."""

    sl: Integers = dim(6)  # translation
    sa: Integers = dim(6)  # rotation


class MC(Block):
    """Vehicle and timing."""

    iii: Real8s = dim(3, data=(7048.37, 3713.95, 3713.95))  # principal inertias, kg m^2
    mass: Real8 = 3282.75  # kg
    cycle: Real8 = 0.1  # length of a major cycle, s
    mode: Integer = 1  # 0 for rate commands, anything else for position
    step: Integer = 10  # integration steps in a cycle, 1 to 10


class PC(Block):
    """The starting state, and then the latest."""

    pos: Real8s = dim(3)  # local vertical frame, m
    vel: Real8s = dim(3)  # m/s
    eul: Real8s = dim(3)  # roll, pitch and yaw, rad
    omega: Real8  # orbital rate, rad/s


class BLOCK(Block):
    """The integrator's history. The first three columns are the past."""

    aa: Real8s = dim(3, 13)  # applied acceleration at each step
    u: Real8s = dim(6, 13)  # X, X rate, Y, Y rate, Z and Z rate at each step
    wx2: Real8  # 2 W, for orbital rate W
    wxw: Real8  # W^2
    wxwx3: Real8  # 3 W^2
    hd12: Real8  # a twelfth of the step


class SOLSAV(Block):
    """What the integrator keeps besides its history."""

    hfull: Real8  # the step before it was rounded to single precision
    flag: Logical = True  # until SOLVE has filled the history


class SVXINT(Block):
    """The contents of SVXINT.DAT. Names that the listing uses twice carry the prefix SVX."""

    cc: Real8 = 0.5588  # from the base's centre to the pivot, m
    ll: Real8 = 0.762  # from the pivot to the mock-up, m
    svxaa: Real8 = 11.668  # floor Y of the home position, m
    hh: Real8 = 2.4384  # height of the pivot at home, m
    svxiii: Real8s = dim(3, data=(7048.37, 3713.95, 3713.95))  # principal inertias, kg m^2


class SVXSAV(Block):
    """What SVX keeps from its first call."""

    svxe: Real8s = dim(3)  # offset from the local vertical frame to the floor, m
    iinv: Real8s = dim(3)  # reciprocals of SVXIII
    count: Integer  # zero until that call


class OMVSAV(Block):
    """The variables of OMV's main program. ADAM shares X, V and TIME."""

    x: Real8s = dim(3)  # local vertical frame, m
    v: Real8s = dim(3)  # m/s
    e: Real8s = dim(3)  # integral of the body rates, rad
    a: Real8s = dim(3)  # commanded acceleration, body frame
    w: Real8s = dim(3)  # commanded rate, body frame
    q: Real8s = dim(4)  # attitude quaternion, scalar last
    s: Real8s = dim(14)  # state vector
    orbit: Real8 = 200.0  # altitude, km
    cmd: Integers = dim(7)  # floor command
    time: Integer = -1  # cycles done; -1 before the start


class ADMSAV(Block):
    """The variables of ADAM's main program."""

    xe: Real8s = dim(3)  # closed-form position, m
    ve: Real8s = dim(3)  # closed-form velocity, m/s
    t: Real4  # s


class STATUS(Block):
    """Zero, or the code of the guard that stopped a routine."""

    ierr: Integer


class FIXES(Block):
    """Switches for the fixes; all false gives the program of 1984."""

    fxacc: Logical
    fxsign: Logical
    fxstep: Logical
    fxhome: Logical


class Common(DC, HAND, MC, PC, BLOCK, SOLSAV, SVXINT, SVXSAV, OMVSAV, ADMSAV, STATUS, FIXES):
    """The whole state of one program."""
