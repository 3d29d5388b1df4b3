"""The contact dynamics program, its errors and its defects."""

from msfcsim import legacy
from msfcsim.harness.engines.definition import Defect, Definition
from msfcsim.harness.errors import InputError, SimulationError
from msfcsim.port.contact.common import EDELAY, EJET, ELOAD, ENST, ESAMP, ESTATE, ESTICK, Common


class ContactSetupError(SimulationError):
    """The stick delay, the command interval, a failed jet or NST is outside what DYNAMIC holds."""


class ContactInputError(SimulationError, InputError):
    """A load is not finite, or a stick is beyond its stop. The step was not taken."""


class ContactOverflowError(SimulationError):
    """The vehicles' state is no longer finite."""


ERRORS = {
    EDELAY: (
        ContactSetupError,
        "the stick delay holds 0 to 79 steps; shorten TD or lengthen DT, and start again",
    ),
    ESAMP: (ContactSetupError, "ISAMP is 0, and CNTRLC divides by it; set it to 1 or more"),
    EJET: (ContactSetupError, "IJETON or IJETOF names no jet; give 1 to 24, or 0 for none"),
    ENST: (ContactSetupError, "NST is above 13, the length of a state vector; leave it at 13"),
    ELOAD: (ContactInputError, "a force or a moment is not finite; check what supplies it"),
    ESTICK: (ContactInputError, "a stick is beyond its stops; give positions from -1 to 1"),
    ESTATE: (
        ContactOverflowError,
        "the vehicles' state is no longer finite; shorten DT, or soften the contact",
    ),
}

DEFECTS = (
    Defect(
        "rate-damping",
        "fix",
        ("JETDMP",),
        "The table of jets for rate damping (ISTBSL = 1) does not fit the jets' layout, and often "
        "spins the chaser up. The fix damps through the normal selection.",
        flag="FXDAMP",
        scenario="rate-damping",
        variable="OMV2",
    ),
    Defect(
        "rate-lag",
        "fix",
        ("DYNAMIC",),
        "The ports' relative rate and velocity lag by one step, because INTFAC works them out "
        "before the body rates are updated.",
        flag="FXRATE",
        scenario="manoeuvre",
        variable="OMV2V1V2",
    ),
    Defect(
        "frame-time",
        "fix",
        ("INTFAC",),
        "The ports' relative position is slightly off, because INTFAC takes the local vertical "
        "frame at time T, when the vehicles are already at T + DT.",
        flag="FXTIME",
        scenario="manoeuvre",
        variable="RD2D1D1",
    ),
    Defect(
        "exact-degree",
        "fix",
        ("QINT", "CONINI"),
        "The ports start slightly out of line. The listing takes a degree as 0.0174532 rad, so the "
        "two half turns that face the chaser to the target fall short.",
        flag="FXDTR",
        scenario="manoeuvre",
        variable="D1D2",
    ),
    Defect(
        "carry",
        "fix",
        ("DYNAMIC", "CARRY"),
        "Each step is added to the state in single precision, so a slow motion is distorted or "
        "lost. The fix carries the state from step to step in double precision.",
        flag="FXCARY",
        scenario="release",
        variable="R2L",
    ),
    Defect(
        "pause",
        "guard",
        ("JETLOG",),
        "The program paused when more than ten jets stopped together, as on releasing a "
        "three-axis translation, or when a second run cleared that many totals. It carries on.",
    ),
    Defect(
        "delay-range",
        "guard",
        ("STARTT", "CNTRLC"),
        "A delay of 80 steps or more overran DELAY. It raises ContactSetupError.",
    ),
    Defect(
        "switch-range",
        "guard",
        ("DYNAMIC", "CNTRLC", "STUCK"),
        "ISAMP = 0 divided by zero, and a failed jet outside 1 to 24 or NST above 13 overran an "
        "array. Each raises ContactSetupError.",
    ),
    Defect(
        "short-delay",
        "kept",
        ("STARTT",),
        "TD / DT is truncated, so a delay of a whole number of steps can come out one short.",
    ),
    Defect(
        "kin-overwritten",
        "kept",
        ("FMTRAN",),
        "FMTRAN leaves KIN less its offset, so a host must rewrite KIN every cycle, as HOSTCY "
        "does. The subtraction wraps at 16 bits.",
    ),
    Defect(
        "unnulled-sensor",
        "kept",
        ("FMTRAN",),
        "The sensor reads nothing until KIN(8) has been set once, as HOSTIN does.",
    ),
    Defect(
        "hold-first",
        "kept",
        ("RATCOM",),
        "While the rate hold switch is on, a rotation stick that is out changes no command. So "
        "the sticks are ignored if it is on before they move.",
    ),
    Defect(
        "error-lag",
        "kept",
        ("ERRINT",),
        "The attitude error is integrated from rates that are a step old.",
    ),
    Defect(
        "yaw-band",
        "kept",
        ("JETDMP",),
        "A negative yaw rate is tested against WXDB, not WZDB. The two are equal as listed.",
    ),
    Defect(
        "second-run",
        "kept",
        ("DYNAMIC", "JETINI", "FMTRAN"),
        "NFT, KOFF and IFLAG survive a start with NNN = 0, and NNN = 2 integrates one more step.",
    ),
    Defect(
        "same-place",
        "kept",
        ("STARTT",),
        "STARTT puts both centres of mass at one point, so a run should set R2L.",
    ),
)

DEFINITION = Definition(
    name="contact",
    title="Contact dynamics of two docking vehicles",
    report="NASA-CR-179147",
    package=__package__,
    common=Common,
    cycle="HOSTCY",
    fortran=legacy.FOLDER / "contact",
    started=lambda program: program["NNN"] > 0,
    errors=ERRORS,
    defects=DEFECTS,
)
