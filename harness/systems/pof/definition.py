"""The Pinhole Occulter's program, its errors and its defects."""

from msfcsim import legacy
from msfcsim.harness.engines.definition import Defect, Definition
from msfcsim.harness.errors import SimulationError
from msfcsim.port.pof.common import ELOST, EPHASE, Common


class PhasePlaneError(SimulationError):
    """The vernier autopilot's attitude or rate error is not a number."""


class PointingLostError(SimulationError):
    """A pointing error has passed a radian, which the linear plant cannot describe."""


ERRORS = {
    EPHASE: (
        PhasePlaneError,
        "the autopilot's error is not a number, so it lies in no region of the phase plane; "
        "check the attitude matrix CTRANS and the command in U(11) to U(13), then reset",
    ),
    ELOST: (
        PointingLostError,
        "a pointing error has passed a radian, far outside the linear plant. If the control law "
        "is your own, check its signs and gains. If LMCRLO is true, add the fix bias-units. "
        "Otherwise check the sizes of the error sources, and set MARGINS to see if the loop is "
        "stable",
    ),
}

DEFECTS = (
    Defect(
        "autopilot-period",
        "fix",
        ("UCONTROL", "STATEST"),
        "The autopilot is called every 0.075 s, but its estimator and ANGINC assume 0.08 s.",
        flag="FXDAP",
        scenario="vernier",
        variable="ANGLE(1)",
    ),
    Defect(
        "attitude-start",
        "fix",
        ("STATEST", "ATTPROC"),
        "The autopilot never sees any turn made before its first measurement. Nothing initialises "
        "the attitude matrix that ATTPROC stores, so that measurement is zero.",
        flag="FXATT",
        scenario="vernier",
        variable="THETAM(2)",
    ),
    Defect(
        "bias-units",
        "fix",
        ("PARSET",),
        "A Monte Carlo run leaves the line-of-sight and gyro biases in arc seconds, and they are "
        "used as radians. Pointing is soon lost.",
        flag="FXBIAS",
        scenario="dispersed-listed",
        variable="POINT(1)",
    ),
    Defect(
        "scale-units",
        "fix",
        ("PARSET",),
        "A sensitivity run divides the line-of-sight and gyro scale factors by 206264, as if they "
        "were angles, so they do next to nothing.",
        flag="FXSCAL",
        scenario="errors",
        variable="POINT(1)",
    ),
    Defect(
        "motor-quantum",
        "fix",
        ("PARSET",),
        "A Monte Carlo run takes the motors' quantum from QTMU. QTMN is never used.",
        flag="FXQTM",
        scenario="dispersed",
        # Through the quantisers, the effect on POINT depends on the last bits of the design
        variable="QTM",
    ),
    Defect(
        "roll-limit",
        "fix",
        ("UCNTROL",),
        "The station's roll torque is cut to 9.88 N m only once it passes 26.37 N m.",
        flag="FXROLL",
        scenario="station-roll",
        variable="R(3)",
    ),
    Defect(
        "station-log",
        "fix",
        ("UCNTROL",),
        "The station's cross-elevation statistics are of U(6), the platform's angle, where the "
        "orbiter's are of U(8), the line of sight.",
        flag="FXLOG",
        scenario="station",
        variable="R(18)",
    ),
    Defect(
        "first-pass-flags",
        "guard",
        ("UCONTROL", "UCNTROL", "POSTP"),
        "POSTP was given IPP(J) and took element J of that, so the third series read past the end "
        "of IPP. It is given the whole array.",
    ),
    Defect(
        "no-region",
        "guard",
        ("OPHPL",),
        "An error that was not a number printed a message, and left the jets as they were. It "
        "raises PhasePlaneError.",
    ),
    Defect(
        "no-jet",
        "guard",
        ("JETSELECT",),
        "With a table ANGINC in which no jet helps, JETON(0) was set. No jet fires.",
    ),
    Defect(
        "quantum-range",
        "guard",
        ("QUANT",),
        "A reading of 2^31 quanta or more overflowed NINT. It passes unrounded.",
    ),
    Defect(
        "stale-line",
        "kept",
        ("OPHPL",),
        "Outside two spans of angle, the line S11 keeps the value that the axis before left in it.",
    ),
    Defect(
        "rms-not-deviation",
        "kept",
        ("POSTP",),
        "The report calls POSTP's second output a standard deviation. It is the root mean square, "
        "summed in single precision.",
    ),
)

DEFINITION = Definition(
    name="pof",
    title="Pinhole Occulter pointing and Shuttle vernier jets",
    report="Honeywell, NAS8-36101",
    package=__package__,
    common=Common,
    cycle="POFCYC",
    fortran=legacy.FOLDER / "pof",
    started=lambda program: program["IFIRST"] == 1,
    errors=ERRORS,
    defects=DEFECTS,
)
