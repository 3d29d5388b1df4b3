"""The COMMON blocks of the four programs, loaded with the data files of CR-171123, appendix 4."""

from ..fortran import Block, Integer, Integers, Logical, Real4, Real4s, Real8, Real8s, role

# Values of IERR
ESTEPS = 1
ERATE = 2
ERANGE = 3
ELINES = 4

_INERTIAS = (7048.37, 3713.95, 3713.95)


class DC(Block):
    """What the hand controller can ask for."""

    acc: Real8s = role.tunable("Acceleration along each body axis", "m/s^2", 3, data=0.075)
    wwb: Real8s = role.tunable("Rate about each body axis", "rad/s", 3, data=0.52359878)


class HAND(Block):
    """The controller's twelve bits."""

    sl: Integers = role.input("Translation stick, 0 or 1 for body +X, -X, +Y, -Y, +Z, -Z", "", 6)
    sa: Integers = role.input(
        "Rotation stick, 0 or 1 for +roll, -roll, +pitch, -pitch, +yaw, -yaw", "", 6
    )


class MC(Block):
    """Vehicle and timing."""

    iii: Real8s = role.tunable(
        "Principal inertias, for the state vector's angular momentum", "kg m^2", 3, data=_INERTIAS
    )
    mass: Real8 = role.tunable("Mass, which only the state vector reports", "kg", data=3282.75)
    cycle: Real8 = role.parameter("Length of a major cycle", "s", data=0.1)
    mode: Integer = role.tunable("0 for rate commands, anything else for position", data=1)
    step: Integer = role.parameter("Integration steps in a cycle", "count", data=10)


class PC(Block):
    """The starting state. OMV then keeps the latest here, and ADAM leaves it."""

    pos: Real8s = role.state("Starting position, local vertical frame; then OMV's latest", "m", 3)
    vel: Real8s = role.state("Starting velocity, local vertical frame; then OMV's latest", "m/s", 3)
    eul: Real8s = role.state("Starting roll, pitch and yaw; then a copy of E", "rad", 3, angle=True)
    omega: Real8 = role.derived("Orbital rate: OMV finds it from ORBIT, ADAM is given it", "rad/s")


class BLOCK(Block):
    """The integrator's history. The first three columns are the past."""

    aa: Real8s = role.state(
        "Applied acceleration at each integration step, local vertical frame", "m/s^2", 3, 13
    )
    u: Real8s = role.state(
        "Position and velocity at each integration step, local vertical frame",
        "",
        6,
        13,
        parts=[
            (1, f"{axis} {what} at each integration step, local vertical frame", unit)
            for axis in "XYZ"
            for what, unit in (("position", "m"), ("velocity", "m/s"))
        ],
    )
    wx2: Real8 = role.state("Twice the orbital rate, from the first cycle on", "rad/s")
    wxw: Real8 = role.state("The orbital rate squared, from the first cycle on", "1/s^2")
    wxwx3: Real8 = role.state("Three times WXW", "1/s^2")
    hd12: Real8 = role.state("A twelfth of the integration step, from the first cycle on", "s")


class SOLSAV(Block):
    """What the integrator keeps besides its history."""

    hfull: Real8 = role.work("The integration step, before rounding to single precision", "s")
    flag: Logical = role.state("True until the integrator has filled its history", data=True)


class SVXINT(Block):
    """The contents of SVXINT.DAT. Names that the listing uses twice carry the prefix SVX."""

    cc: Real8 = role.parameter("From the mobile base's centre to the pivot", "m", data=0.5588)
    ll: Real8 = role.parameter("From the pivot to the mock-up", "m", data=0.762)
    svxaa: Real8 = role.parameter("Floor Y of the home position", "m", data=11.668)
    hh: Real8 = role.parameter("Height of the pivot at home", "m", data=2.4384)
    svxiii: Real8s = role.parameter(
        "Principal inertias, by which rate commands divide the momentum",
        "kg m^2",
        3,
        data=_INERTIAS,
    )


class SVXSAV(Block):
    """What SVX keeps from its first call."""

    svxe: Real8s = role.derived("Offset from the local vertical frame to the floor's", "m", 3)
    iinv: Real8s = role.derived("Reciprocals of SVXIII", "1/(kg m^2)", 3)
    count: Integer = role.derived("Zero until SVX has tied the frames together")


class OMVSAV(Block):
    """The variables of OMV's main program. ADAM shares X, V and TIME."""

    x: Real8s = role.state("Position, local vertical frame", "m", 3)
    v: Real8s = role.state("Velocity, local vertical frame", "m/s", 3)
    e: Real8s = role.state(
        "Starting roll, pitch and yaw, plus the body rates' integrals", "rad", 3, angle=True
    )
    a: Real8s = role.output("Commanded acceleration, body frame", "m/s^2", 3, when=role.HELD)
    w: Real8s = role.output("Commanded angular rate, body frame", "rad/s", 3, when=role.HELD)
    q: Real8s = role.state(
        "Quaternion from body to local vertical frame, scalar last", "", 4, quaternion=1
    )
    s: Real8s = role.output(
        "The vehicle's state vector",
        "",
        14,
        parts=[
            (3, "Position, local vertical frame", "m"),
            (3, "Velocity, local vertical frame", "m/s"),
            (3, "Angular momentum, local vertical frame", "kg m^2/s"),
            (4, "Quaternion from body to local vertical frame, scalar last", ""),
            (1, "Mass", "kg"),
        ],
        quaternion=10,
    )
    orbit: Real8 = role.parameter("Altitude of OMV's circular orbit", "km", data=200.0)
    cmd: Integers = role.output(
        "Command to the mobile base: its pose, or when MODE is 0 the rates of its pose",
        "",
        7,
        parts=[
            (1, "The base's yaw, 10000 to the rad, or in MODE 0 to the rad/s", "count"),
            (2, "The base's floor X and Y, 10000 to the m, or in MODE 0 to the m/s", "count"),
            (1, "The pivot's height, 10000 to the m, or in MODE 0 to the m/s", "count"),
            (2, "The mock-up's pitch and roll, 10000 to the rad, or in MODE 0 the rad/s", "count"),
            (1, "1 for a position command, 0 for rates", ""),
        ],
    )
    time: Integer = role.state("Cycles done; -1 before the start", "count", data=-1)


class ADMSAV(Block):
    """The variables of ADAM's main program."""

    xe: Real8s = role.output("ADAM's closed-form position, local vertical frame", "m", 3)
    ve: Real8s = role.output("ADAM's closed-form velocity, local vertical frame", "m/s", 3)
    t: Real4 = role.output("ADAM's clock", "s")


class MG(Block):
    """OMVPLOT's shapes, from SIZE.DAT. Names that OMV also uses carry the prefix PLT."""

    pltflg: Integer = role.parameter("OMVPLOT's view: 0 from above, anything else from the side")
    pltcc: Real4 = role.parameter("As drawn, from the base's centre to its front", "m", data=0.5588)
    dd: Real4 = role.parameter("As drawn, the mock-up's radius", "m", data=2.1336)
    pltll: Real4 = role.parameter("As drawn, from the pivot to the mock-up", "m", data=0.762)
    rr: Real4 = role.parameter("As drawn, from the base's centre to its back", "m", data=1.016)
    ww: Real4 = role.parameter("As drawn, half the base's width", "m", data=0.6096)
    tt: Real4 = role.parameter("As drawn, half the mock-up's thickness", "m", data=0.3048)


class MF(Block):
    """OMVPLOT's transforms, and the points that it keeps."""

    xform: Real4s = role.derived("From floor X, Y (m) and 1 to the top view's pixels", "", 3, 3)
    sdform: Real4s = role.derived(
        "From floor X, height (m) and 1 to the side view's pixels", "", 3, 3
    )
    vo: Real4s = role.state("Pixels of the last top view, or the side view's floor", "count", 3, 10)
    v1: Real4s = role.state("Pixels of the last side view, or the top view's floor", "count", 3, 10)


class ME(Block):
    """OMVPLOT's switches."""

    ef: Integer = role.parameter("0 for OMVPLOT to erase each picture before the next")
    eef: Integer = role.state("0 until OMVPLOT has a picture to erase")
    prtfg: Integer = role.unused("The 1984 choice of output: 1 plot, 2 print, 3 both", data=1)


class SCREEN(Block):
    """What stands in for OMVPLOT's graphics board. Pixels count right and down."""

    cornr: Integers = role.parameter(
        "The top view's corners in pixels: left and top, then right and bottom",
        "count",
        2,
        2,
        data=((409, 1), (630, 350)),
    )
    corns: Integers = role.parameter(
        "The side view's corners in pixels: left and top, then right and bottom",
        "count",
        2,
        2,
        data=((100, 152), (500, 300)),
    )
    nseg: Integer = role.state("Lines in OMVPLOT's latest picture", "count")
    seg: Integers = role.state(
        "The lines of OMVPLOT's latest picture, one a column",
        "",
        5,
        28,
        parts=[
            (4, "A line's X1, Y1, X2 and Y2, in pixels right and down", "count"),
            (1, "A line's colour: 1 draws and 0 erases", ""),
        ],
    )


class STATUS(Block):
    """What the guards report."""

    ierr: Integer = role.state("Zero, or the code of the guard that stopped a routine")


class FIXES(Block):
    """Switches for the fixes; all false gives the program of 1984."""

    fxacc: Logical = role.parameter("Switch of the fix first-thrust")
    fxsign: Logical = role.parameter("Switch of the fix exact-sign")
    fxstep: Logical = role.parameter("Switch of the fix double-step")
    fxhome: Logical = role.parameter("Switch of the fix home-start")
    fxerth: Logical = role.parameter("Switch of the fix earth-radius")


class Plotter(MG, MF, ME, SCREEN):
    """OMVPLOT's blocks, which no cycle reads or writes."""


class Common(
    DC, HAND, MC, PC, BLOCK, SOLSAV, SVXINT, SVXSAV, OMVSAV, ADMSAV, STATUS, FIXES, Plotter
):
    """The whole state of one program."""
