"""MPROVE for a host: three image points and the geometry in, a pose out."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from msfcsim.harness import engines
from msfcsim.harness.base import units
from msfcsim.harness.engines.elements import finite
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.errors import InputError
from msfcsim.port.video.model.guess import facing, first_guess

from .definition import DEFINITION, PoseError

Image = NDArray[np.float32]

_MOST_CALLS = 30
_STAGES = 32

# The misfit at which single precision has no more to give, over the focal length
_CONVERGED = 4 * float(np.finfo(np.float32).eps)


@dataclass(frozen=True, eq=False)
class Pose:
    """The chaser's place and the target's attitude, in the primary frame."""

    chaser_position_m: NDArray[np.float64]  # CVPOS: from the target's origin to the chaser's
    target_dcm: NDArray[np.float64]  # AT: from the primary frame to the target's
    target_quaternion_xyzw: NDArray[np.float64]  # turns the target's vectors into the primary
    misfit: float  # the worst image coordinate's, in the unit of the focal length


def solve_pose(
    image_uv: ArrayLike,
    *,
    focal_length: float,
    lamps_target_m: ArrayLike,
    camera_chaser_m: ArrayLike = (0.0, 0.0, 0.0),
    chaser_dcm: ArrayLike = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)),
    engine: str | None = None,
) -> Pose:
    """Find the pose that gives an image of three lamps, with no starting guess from the caller.

    `image_uv` and `lamps_target_m` have a row for each lamp. The second lamp is the one on the
    post: of the two poses that fit, the answer has it nearer the camera than the line through the
    others. The camera looks along the chaser's +X, with U along -Y and V along +Z, in the unit of
    `focal_length`. `chaser_dcm` takes the primary frame to the chaser's; by default they are one.
    If the image and the focal length are quantities, the misfit is in metres.

    Raises a `PoseError` if the geometry is singular, or no such pose fits.
    """
    program = engines.load(DEFINITION, engine)
    check_image_unit(image_uv, focal_length)
    image = _finite("image_uv", image_uv, "m", 3, 2)
    program["FOCLEN"] = _finite("focal_length", focal_length, "m")
    program["HT"] = _finite("lamps_target_m", lamps_target_m, "m", 3, 3).T
    program["HC"] = _finite("camera_chaser_m", camera_chaser_m, "m", 3)
    program["ACV"] = acv = _finite("chaser_dcm", chaser_dcm, "", 3, 3)
    if program["FOCLEN"] <= 0:
        raise InputError(f"focal_length is {program['FOCLEN']:g}; it must be greater than 0")
    if not np.allclose(acv @ acv.T, np.eye(3), atol=1e-4) or np.linalg.det(acv) < 0:
        raise InputError("chaser_dcm is not a rotation; give orthonormal, right-handed rows")

    try:
        return _solve(program, image, image, 1)
    except PoseError as first:
        # Close in, perspective can spoil the guess. Seen from straight down the post it cannot,
        # so start from that image and move by stages to the real one
        head_on = image.copy()
        head_on[1] = (image[0] + image[2]) / 2
        try:
            return _solve(program, head_on, image, _STAGES)
        except PoseError:
            raise first from None


def _finite(name: str, value: ArrayLike, unit: str, *shape: int) -> NDArray[np.float32]:
    return finite(name, value, unit, *shape, kind="REAL*4")


def check_image_unit(image_uv: object, focal_length: object) -> None:
    """A bare image is in the focal length's unit. So both carry a unit, or neither does."""
    if units.carries_unit(image_uv) != units.carries_unit(focal_length):
        raise InputError("only one of image_uv and focal_length has a unit; give both, or neither")


def _solve(program: LoadedProgram, start: Image, image: Image, stages: int) -> Pose:
    """Guess from the image `start`, and reach `image` in so many calls of MPROVE; then converge."""
    u, v, acv, at, cvpos = (program.view(name) for name in ("U", "V", "ACV", "AT", "CVPOS"))
    u[:], v[:] = start.T
    with np.errstate(all="ignore"):
        first_guess(program.namespace)
    fitted = False
    for calls in range(1, stages + _MOST_CALLS):
        u[:], v[:] = (image + max(1 - calls / stages, 0) * (start - image)).T
        refined = program.call("MPROVE", U=u, V=v, ACV=acv, AT=at, CVPOS=cvpos)
        at[:], cvpos[:] = refined["AT"], refined["CVPOS"]
        predicted = program.call("PREDIC", ACV=acv, AT=at, CVPOS=cvpos)["UV"]
        misfit = float(np.abs(predicted - image.T.ravel()).max())
        # Go one call beyond a good fit, which from afar still leaves the range loose
        had_fitted, fitted = fitted, misfit <= _rounding(program)
        if had_fitted and fitted and facing(program.namespace) > 0:
            quaternion = program.call("TOQUAT", A=at)["Q"].astype(float)
            quaternion *= np.copysign(1 / np.linalg.norm(quaternion), quaternion[3])
            return Pose(cvpos.astype(float), at.astype(float), quaternion, misfit)
    raise PoseError(
        "no pose with the post towards the camera fits the image; check that the points and the "
        "lamps are in one order, with the post's lamp second"
    )


def _rounding(program: LoadedProgram) -> float:
    """The misfit that rounding alone can leave. Long levers near the lens magnify it."""
    lamps = program["ACV"] @ (program["AT"].T @ program["HT"] - program["CVPOS"][:, None])
    rays = lamps - program["HC"][:, None]
    levers = sum(float(np.linalg.norm(program[name])) for name in ("HT", "HC", "CVPOS"))
    magnified = np.linalg.norm(rays, axis=0) / rays[0] ** 2
    return _CONVERGED * float(program["FOCLEN"] * levers * magnified.max())
