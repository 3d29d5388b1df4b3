"""MPROVE's program, its errors and its guards."""

from msfcsim import legacy
from msfcsim.harness.engines.definition import Defect, Definition
from msfcsim.harness.errors import SimulationError
from msfcsim.port.video.common import EBACK, ESING, Common


class PoseError(SimulationError):
    """An image of the three lamps gives no pose."""


class SingularGeometryError(PoseError):
    """The image does not fix the pose, as when the lamps lie in a line."""


class LampBehindCameraError(PoseError):
    """The estimate puts a lamp behind the camera, where it has no image."""


ERRORS = {
    ESING: (
        SingularGeometryError,
        "the image does not fix the pose; check that every value is finite, that the focal length "
        "is not zero, and that the lamps are not in a line, too far off, or seen square to their "
        "plane",
    ),
    EBACK: (
        LampBehindCameraError,
        "the estimate puts a lamp behind the camera, which looks along the chaser's +X; check ACV, "
        "and start AT and CVPOS nearer the truth",
    ),
}

DEFECTS = (
    Defect(
        "singular-geometry",
        "guard",
        ("MINV6", "MPROVE"),
        "Equation 34 has no solution where H is singular. A condition number of 1e7, or a "
        "correction that is not finite, raises SingularGeometryError and leaves the estimate.",
    ),
    Defect(
        "lamp-behind",
        "guard",
        ("PREDIC",),
        "Equations 36 and 38 divide by a lamp's depth, and give an image even where that is "
        "negative. It raises LampBehindCameraError and leaves the estimate.",
    ),
    Defect(
        "mirror-pose",
        "kept",
        ("MPROVE",),
        "A second pose, with the post away from the camera, fits the image exactly. MPROVE "
        "converges on whichever is nearer. `solve_pose` and the flight reject it.",
    ),
)

DEFINITION = Definition(
    name="video",
    title="Three-light video docking with a tumbling target",
    report="NASA-CR-170969",
    package=__package__,
    common=Common,
    cycle="VIDCYC",
    fortran=legacy.FOLDER / "video",
    errors=ERRORS,
    defects=DEFECTS,
)
