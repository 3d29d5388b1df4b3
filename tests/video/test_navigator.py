"""VideoNavigator: on a scenario's own images, and on a world that is not the project's."""

import copy
import pickle
import subprocess
import sys

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import msfcsim

LAMPS = np.array([(2.0, -0.6, 0.5), (2.9, 0.0, 0.5), (2.0, 0.6, 0.5)])
FACING = Rotation.from_euler("z", 180, degrees=True)
FOCAL = 800.0  # pixels


def navigator(engine=None, **settings):
    return msfcsim.VideoNavigator(
        position_m=(36, 4, -3),
        chaser_quaternion_xyzw=FACING.as_quat(),
        settings={"HT": LAMPS.T, "HC": 0, "FOCLEN": FOCAL, "CYCLE": 0.5, **settings},
        engine=engine,
    )


def seen(position, target, chaser=FACING):
    x, y, z = chaser.inv().apply(target.apply(LAMPS) - position).T
    return FOCAL * np.column_stack([-y / x, z / x])


IMAGE = seen((30, 1, 2), Rotation.identity())
AHEAD = {"chaser_quaternion_xyzw": FACING.as_quat()}


@pytest.mark.parametrize("settings", [{"SEED": 1, "RANGE": 60}, {"SEED": 2, "RANGE": 80}])
def test_a_dockings_images_give_the_dockings_bits(engine, settings):
    names = ["STATE", "PULSES", "U", "V", "FOCLEN"]
    names += ["ESTATE", "P", "ESTA", "PA", "GOAL", "DETOUR", "RPYERR", "VALID"]
    run = msfcsim.run("video", "dock", settings=settings, columns=names)
    rows = {name: run.filter(regex=rf"^{name}(\(|$)").to_numpy() for name in names}
    assert run.attrs["summary"]["docked"]
    assert len(set(rows["FOCLEN"][1:, 0])) == 2
    host = msfcsim.VideoNavigator(
        position_m=rows["ESTATE"][0, :3],
        velocity_m_s=rows["ESTATE"][0, 3:],
        chaser_quaternion_xyzw=rows["STATE"][0, 9:13],
        engine=engine,
    )
    out = host.output
    for k in range(1, len(run)):
        row = {name: values[k] for name, values in rows.items()}
        # A row has the goals that its cycle was flown on
        assert out.goal_m.tobytes() == row["GOAL"].tobytes()
        assert out.roll_pitch_yaw_error_rad.tobytes() == row["RPYERR"].tobytes()
        assert out.detour == row["DETOUR"]
        image = np.column_stack([row["U"], row["V"]])
        out = host.step(
            image if image.any(axis=1).all() else None,
            chaser_quaternion_xyzw=row["STATE"][9:13],
            delta_v_body_m_s=row["PULSES"].reshape(-1, 3),
            focal_length=row["FOCLEN"][0],
        )
        ours = {
            "ESTATE": np.append(out.position_m, out.velocity_m_s),
            "ESTA": np.append(out.target_quaternion_xyzw, out.target_momentum_kg_m2_s),
            "P": out.chaser_covariance,
            "PA": out.target_covariance,
        }
        for name, value in ours.items():
            assert value.tobytes("F") == row[name].tobytes(), (k, name)
        assert out.frame_used == row["VALID"]
    assert out.frames_refused == run.attrs["summary"]["frames_refused"]
    assert out.time_s == run["time"].iloc[-1]


def test_it_finds_a_thrusting_chaser_and_a_spinning_target(rng):
    host, spin = navigator(HDT=3), np.radians([0.0, 0.0, 0.3])
    position, velocity = np.array([40.0, -2.0, 1.0]), np.array([-0.1, 0.05, 0.0])
    for k in range(1, 201):
        t, push = 0.5 * k, np.array([0.002, 0.0, 0.001]) * (k % 10 == 0)
        position += 0.5 * (velocity + FACING.apply(push) / 2)
        velocity += FACING.apply(push)
        target = Rotation.from_rotvec(spin * (t - 50))
        image = seen(position, target) + rng.normal(0, 0.05, (3, 2))
        out = host.step(
            None if 120 < k < 130 else image,
            # The sign of a quaternion means nothing
            chaser_quaternion_xyzw=FACING.as_quat() * (-1) ** k,
            delta_v_body_m_s=push,
        )
    assert (out.frames_used, out.frames_refused, out.searching) == (191, 0, False)
    error = np.append(out.position_m - position, out.velocity_m_s - velocity)
    assert np.all(np.abs(error) < 3 * np.sqrt(np.diag(out.chaser_covariance)))
    assert np.abs(error).max() < 0.05
    assert (Rotation.from_quat(out.target_quaternion_xyzw).inv() * target).magnitude() < 0.01
    assert out.target_rate_body_rad_s == pytest.approx(spin, abs=5e-4)
    # On the docking axis as it will be, 0.2 s a metre from now
    ahead = Rotation.from_rotvec(spin * (50 + 0.2 * np.linalg.norm(position))).apply((1, 0, 0))
    assert out.goal_m / np.linalg.norm(out.goal_m) == pytest.approx(ahead, abs=0.01)


@pytest.mark.parametrize(
    "image", [np.zeros((3, 2)), [(1, 1), (2, 2), (1, 1)], [(1e30, 0), (0, 1e30), (-1e30, 5)]]
)
def test_an_image_with_no_pose_is_as_good_as_none(engine, image):
    host, blind = navigator(engine), navigator(engine)
    for each, frame in ((host, image), (blind, None)):
        each.step(IMAGE, **AHEAD)
        assert not each.step(frame, **AHEAD).frame_used
    assert (host.output.frames_refused, blind.output.frames_refused) == (1, 0)
    assert np.array_equal(host.step(IMAGE, **AHEAD).goal_m, blind.step(IMAGE, **AHEAD).goal_m)


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"image_uv": IMAGE.T}, "3 by 2"),
        ({"image_uv": IMAGE * np.nan}, "image_uv is not finite"),
        ({"image_uv": IMAGE * 1e300, "focal_length": 5}, "too large"),
        ({"chaser_quaternion_xyzw": (0, 0, 0, 2)}, "unit quaternion"),
        ({"delta_v_body_m_s": (1, 2)}, "3 values"),
        ({"delta_v_body_m_s": np.ones((15, 3))}, "over 14 rows"),
        ({"focal_length": 0}, "greater than 0"),
    ],
)
def test_bad_inputs_change_nothing(inputs, message):
    host = navigator()
    before = host.snapshot().values
    with pytest.raises(msfcsim.InputError, match=message):
        host.step(**{"image_uv": IMAGE, **AHEAD, **inputs})
    assert all(np.array_equal(before[name], now) for name, now in host.snapshot().values.items())


@pytest.mark.parametrize("name", ["NOISE", "LENSES", "VMAX", "RANGE", "GOAL", "U", "ESTATE"])
def test_a_setting_that_it_would_not_read_is_refused(name):
    with pytest.raises(msfcsim.InputError, match=name):
        navigator(**{name: 1})


@pytest.mark.parametrize("clone", [copy.copy, lambda host: pickle.loads(pickle.dumps(host))])
def test_a_copy_goes_on_alone(clone):
    original = navigator("port")
    first = original.step(IMAGE, **AHEAD)
    twin = clone(original)
    second = twin.step(IMAGE, **AHEAD)
    assert repr(original) == "<VideoNavigator at 0.5 s, on port>"
    assert np.array_equal(original.step(IMAGE, **AHEAD).position_m, second.position_m)
    assert twin.reset().searching
    assert np.array_equal(twin.step(IMAGE, **AHEAD).target_covariance, first.target_covariance)


def test_it_needs_only_numpy():
    script = """
import sys, msfcsim
attitude = {"chaser_quaternion_xyzw": (0, 0, 1, 0)}
host = msfcsim.VideoNavigator(position_m=(30, 0, 0), **attitude)
print(host.step([(-4e-4, 0), (0, 0), (4e-4, 0)], **attitude).frame_used)
print({"scipy", "pandas", "numba"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True\nset()\n"
