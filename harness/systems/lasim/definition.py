"""LASIM's program, its errors and its defects."""

from msfcsim.harness.engines.definition import Defect, Definition
from msfcsim.harness.errors import SimulationError
from msfcsim.port.lasim.common import Common
from msfcsim.port.lasim.constants import EDIVERGED, EPERIGEE, EREACH


class OrbitElementsError(SimulationError):
    """LASIM's orbit meets the earth, or never passes over its starting point."""


class DivergenceError(SimulationError):
    """LASIM's equations of motion have run away."""


ERRORS = {
    EREACH: (
        OrbitElementsError,
        "the orbit never reaches the latitude SATLAT; lower that, or raise the inclination INC",
    ),
    EPERIGEE: (
        OrbitElementsError,
        "the perigee is inside the earth; raise SMA, which is in metres, or lower ECC",
    ),
    EDIVERGED: (
        DivergenceError,
        "a rate has passed 1000 rad/s or is not a number; shorten HC, or check the inertias, "
        "HCMG and the outside torque",
    ),
}

DEFECTS = (
    Defect(
        "hinge-force",
        "fix",
        ("ADD_OFFSET_MASS",),
        "Equation 2.1-37 drops the force at the hinge, because the gimbals do not slide. But that "
        "force is how a turning spacecraft shakes a telescope whose mass is off the hinge. Without "
        "it A is not symmetric, and energy is not conserved.",
        flag="FXHINGE",
        scenario="sine",
        variable="THETAZ",
    ),
    Defect(
        "field-edge",
        "guard",
        ("FIND_FIELD",),
        "The nominal run starts on the edge of the coarse field, where a rounding would decide "
        "whether the beacon is ever seen. Both fields are 1e-12 rad wider.",
    ),
    Defect(
        "prism-reach",
        "guard",
        ("PLAN_LEAD",),
        "A low orbit needs more than the prisms' 5.9 arcsec, and the arc sine is undefined. The "
        "command stops at the limit, and the rest shows as pointing error.",
    ),
    Defect(
        "roll-wrap",
        "guard",
        ("TURN_PRISMS",),
        "Where a roll angle passes half a turn, the command would jump and spin both prisms. It "
        "takes the short way.",
    ),
    Defect(
        "orbit-elements",
        "guard",
        ("PLACE_SPACECRAFT",),
        "A starting latitude beyond the inclination, or a perigee inside the earth, raises "
        "OrbitElementsError.",
    ),
    Defect(
        "divergence",
        "guard",
        ("MOVE",),
        "A step too long for the gyros' nutation ends in NaN. It raises DivergenceError.",
    ),
    Defect(
        "no-stops",
        "kept",
        ("FORM_EQUATIONS",),
        "The telescope's gimbals travel 2 degrees, but the model has no stops. A run whose "
        "`peak_gimbal_deg` is greater would have lost the beacon.",
    ),
)

DEFINITION = Definition(
    name="lasim",
    title="Laser telescope tracking and point-ahead",
    report="IBM 68-K10-0006",
    package=__package__,
    common=Common,
    cycle="LASCYC",
    started=lambda program: program["NCYCLE"] >= 0,
    errors=ERRORS,
    defects=DEFECTS,
)
