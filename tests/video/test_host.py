"""`solve_pose`."""

import subprocess
import sys
from dataclasses import replace

import cv2
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim.harness import engines, systems
from msfcsim.harness.systems.video.checks.views import View

# OpenCV's camera looks along its Z. Its X and Y are the chaser's Y and Z, so its x is -U
TO_OPENCV = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])

HEAD_ON = {
    "image_uv": [(-0.05, 0), (0, 0), (0.05, 0)],
    "focal_length": 1.0,
    "lamps_target_m": [(0, -0.5, 0), (0.5, 0, 0), (0, 0.5, 0)],
}


def solve(view, image, engine=None):
    return msfcsim.solve_pose(
        image.T,
        focal_length=view.foclen,
        lamps_target_m=view.ht.T,
        camera_chaser_m=view.hc,
        chaser_dcm=view.acv,
        engine=engine,
    )


def p3p(view, image):
    """Every pose that OpenCV finds with the post towards the camera, and how many others."""
    points = np.ascontiguousarray(image.T * [-1, 1] / view.foclen)
    lamps = np.ascontiguousarray(view.ht.T)
    count, turns, shifts = cv2.solveP3P(lamps, points, np.eye(3), None, flags=cv2.SOLVEPNP_P3P)
    poses = []
    for turn, shift in zip(turns, shifts, strict=True):
        at = (view.acv.T @ TO_OPENCV.T @ cv2.Rodrigues(turn)[0]).T
        camera = -view.acv.T @ TO_OPENCV.T @ shift.ravel()
        foot = (lamps[0] + lamps[2]) / 2
        if (lamps[1] - foot) @ (at @ camera - foot) > 0:
            poses.append(replace(view, at=at, cvpos=camera - view.acv.T @ view.hc))
    return poses, count - len(poses)


@pytest.mark.parametrize("distance", [3, 10, 30, 100, 300])
def test_noisy_images_give_opencvs_pose_and_not_its_mirror(engine, rng, distance):
    program = engines.load(systems.definition("video"), engine)
    for _ in range(10):
        view = View.random(program, rng, distance, 50)
        image = view.image + rng.normal(0, 5e-6, (2, 3))
        (expected,), mirrors = p3p(view, image)
        pose = solve(view, image, engine)
        position, attitude = expected.errors(pose.target_dcm, pose.chaser_position_m)
        assert max(position / distance, attitude) < 2e-5
        assert mirrors or distance == 3


def test_close_and_steep_views_give_one_of_opencvs_poses(rng):
    program = engines.load(systems.definition("video"))
    for _ in range(60):
        view = View.random(program, rng, rng.uniform(1.2, 3), 80)
        pose = solve(view, view.image)
        errors = [
            p.errors(pose.target_dcm, pose.chaser_position_m) for p in p3p(view, view.image)[0]
        ]
        assert min(map(max, errors)) < 1e-3


def test_any_aid_and_any_unit_of_focal_length(rng):
    program = engines.load(systems.definition("video"))
    program["FOCLEN"], program["HC"] = 1400, (0, 0.1, 0)
    program["HT"] = np.transpose([(0, -0.1, 0.02), (0.06, 0.05, 0.03), (0.01, 0.1, 0)])
    for _ in range(10):
        view = View.random(program, rng, 2.0)
        pose = solve(view, view.image)
        assert max(view.errors(pose.target_dcm, pose.chaser_position_m)) < 2e-5
        matrix = Rotation.from_quat(pose.target_quaternion_xyzw).as_matrix()
        assert matrix == pytest.approx(view.at.T, abs=2e-5)
        assert pose.misfit < 1e-3


def test_by_default_the_pose_is_in_the_cameras_frame():
    pose = msfcsim.solve_pose(**HEAD_ON)
    assert pose.chaser_position_m == pytest.approx([-10, 0, 0], abs=1e-5)
    assert pose.target_dcm == pytest.approx(np.diag([-1, -1, 1]), abs=1e-6)


@pytest.mark.parametrize(
    "change",
    [
        {"lamps_target_m": [(0, -0.5, 0), (0, 0, 0), (0, 0.5, 0)]},
        {"lamps_target_m": np.zeros((3, 3))},
        {"image_uv": np.zeros((3, 2))},
    ],
)
def test_a_singular_geometry_is_named(engine, change):
    with pytest.raises(msfcsim.SingularGeometryError, match="does not fix the pose"):
        msfcsim.solve_pose(**HEAD_ON | change, engine=engine)


def test_an_image_that_no_pose_fits_is_an_error():
    view = replace(
        View.random(engines.load(systems.definition("video")), np.random.default_rng(0), 3.0),
        foclen=1.0,
    )
    image = np.array([(-9.0, 9.0, -8.0), (0.0, 0.0, 0.0)])
    assert p3p(view, image)[0] == []
    with pytest.raises(msfcsim.PoseError):
        solve(view, image)


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("image_uv", np.zeros((2, 3)), "takes"),
        ("image_uv", [(np.nan, 0), (0, 0), (1, 0)], "not finite"),
        ("focal_length", 0, "greater than 0"),
        ("focal_length", "long", "real numbers"),
        ("camera_chaser_m", (0, 0), "takes"),
        ("chaser_dcm", 2 * np.eye(3), "not a rotation"),
        ("chaser_dcm", -np.eye(3), "not a rotation"),
    ],
)
def test_bad_input_is_named(name, value, cause):
    with pytest.raises(msfcsim.InputError, match=f"{name}.*{cause}"):
        msfcsim.solve_pose(**HEAD_ON | {name: value})


def test_a_pose_needs_only_numpy_and_the_checks_need_no_opencv():
    script = (
        f"import sys, msfcsim; msfcsim.solve_pose(**{HEAD_ON})\n"
        "assert not {'scipy', 'pandas', 'numba'} & set(sys.modules)\n"
        "sys.modules['cv2'] = None\n"
        "from msfcsim.harness.systems.video import checks, plots"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
