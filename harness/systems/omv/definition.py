"""OMV's program, its errors and its defects."""

from msfcsim import legacy
from msfcsim.harness.engines.definition import Defect, Definition
from msfcsim.harness.errors import SimulationError
from msfcsim.port.omv.common import ELINES, ERANGE, ERATE, ESTEPS, Common, Plotter


class StepCountError(SimulationError):
    """The number of integration steps in a cycle is outside 1 to 10."""


class OrbitRateError(SimulationError):
    """The orbital rate is zero."""


class CommandRangeError(SimulationError):
    """A floor command is not a number, or does not fit an integer."""


ERRORS = {
    ESTEPS: (StepCountError, "the integrator has room for 1 to 10 steps a cycle; set STEP (N) so"),
    ERATE: (OrbitRateError, "the orbital rate W is zero, and Hill's solution divides by it"),
    ERANGE: (
        CommandRangeError,
        "a floor command is not a number, or is beyond 214748 (m, rad, or those a second); "
        "check the starting state, or shorten the run",
    ),
    ELINES: (SimulationError, "SEG holds 28 lines, and has no room for another; set NSEG to 0"),
}

DEFECTS = (
    Defect(
        "first-thrust",
        "fix",
        ("INNIT",),
        "The first integration step has no thrust. The loop that clears the integrator's history, "
        "AA, overruns each column and wipes it. Tables 4 and 6 depend on that, so the effect is "
        "kept, within the array's bounds.",
        flag="FXACC",
        scenario="table4",
        variable="X(1)",
    ),
    Defect(
        "exact-sign",
        "fix",
        ("EXACT",),
        "ADAM's exact solution for Z has the wrong sign on the starting vertical speed, V(3). The "
        "report's tables do not show it, since they start with V(3) = 0.",
        flag="FXSIGN",
        scenario="climb",
        variable="XE(3)",
    ),
    Defect(
        "double-step",
        "fix",
        ("MOTION", "INNIT", "STEPH", "WIDEN"),
        "The step H is single precision. That rounding is nearly all of the error in Tables 3 and "
        "9, and the report's optimum N is an artefact of it.",
        flag="FXSTEP",
        scenario="table3",
        variable="X(1)",
    ),
    Defect(
        "home-start",
        "fix",
        ("SVX",),
        "The text has SVX subtract the starting position, so that the base starts at home; the "
        "listing never does. Table 5 depends on it.",
        flag="FXHOME",
        scenario="table5",
        variable="CMD(2)",
    ),
    Defect(
        "earth-radius",
        "fix",
        ("ANGFRE",),
        "The Earth has a radius of 6370 km and a GM of 398860 km^3/s^2, so the orbital rate at a "
        "given altitude is 0.2% high. The fix takes WGS 84's 6378.137 and 398600.4418.",
        flag="FXERTH",
        scenario="rendezvous",
        variable="X(1)",
    ),
    Defect(
        "unit-quaternion",
        "guard",
        ("QTRPY",),
        "After a turn and its reverse, Q(4) can exceed 1 by a rounding. Its arc cosine was NaN, "
        "and all six commands -2147483648. It is clamped.",
    ),
    Defect(
        "step-count",
        "guard",
        ("MOTION", "SOLVE"),
        "N was unchecked: above 10 it overran the history, and at 0 nothing moved. It raises "
        "StepCountError.",
    ),
    Defect(
        "zero-rate",
        "guard",
        ("INNIT", "EXACT"),
        "W = 0 gave NaN. It raises OrbitRateError.",
    ),
    Defect(
        "command-range",
        "guard",
        ("JFIX",),
        "NaN, or a value beyond 32 bits, became an arbitrary integer. It raises CommandRangeError.",
    ),
    Defect(
        "first-call",
        "guard",
        ("OMVINI", "ADMINI"),
        "The first-call flags were never reset, so a second run continued the first. Starting "
        "clears them.",
    ),
    Defect(
        "off-screen",
        "guard",
        ("IPIXEL", "DRWFLR"),
        "A point beyond 32 bits became an arbitrary pixel, and a floor with no end mark overran "
        "its array. The point is put far off the screen, and the floor ends with the array.",
    ),
    Defect(
        "rate-picture",
        "kept",
        ("PLOT",),
        "PLOT never looks at CMD(7), so it draws a rate command as if it were a pose. The plots "
        "ask SVX for the position command of the same state vector.",
    ),
    Defect(
        "rotation-vector",
        "kept",
        ("QTRPY", "SVX"),
        "QTRPY returns a rotation vector, which SVX uses as Euler angles. They agree only for a "
        "turn about one axis, and a full turn flips the sign.",
    ),
    Defect(
        "pitch-sense",
        "kept",
        ("SVX", "SIDEVIEW"),
        "Positive pitch turns OMV's thrust axis down, about a Y that is to the left. SVX and the "
        "side view raise the mock-up for it, as Table 5 shows.",
    ),
    Defect(
        "command-scale",
        "kept",
        ("SVX",),
        "Commands are scaled by 10000, not the text's 1000, and outgrow 16 bits: home Y is 116680.",
    ),
    Defect(
        "angle-wrap",
        "kept",
        ("MOTION",),
        "Pi is 355/113, and angles wrap only upwards. This reaches E and EUL, never S or CMD.",
    ),
)

DEFINITION = Definition(
    name="omv",
    title="Orbital Maneuvering Vehicle and flat-floor commands",
    report="NASA-CR-171123",
    package=__package__,
    common=Common,
    cycle="OMVCYC",
    fortran=legacy.FOLDER / "omv",
    started=lambda program: program["TIME"] >= 0,
    errors=ERRORS,
    defects=DEFECTS,
    idle=Plotter,
)
