"""The PinholeController class, flying plants that are not the project's own."""

import copy
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim.port.pof.model.bodies import ORBITER

DT = msfcsim.PinholeController.period_s


def test_it_turns_a_nonlinear_orbiter():
    controller = msfcsim.PinholeController()
    inertia = ORBITER.bodies[0].inertia
    arms = np.array([np.cross(*jet) for jet in ORBITER.verniers])
    start = Rotation.from_euler("xyz", [40, -70, 110], degrees=True)
    attitude, rate, command = start.as_matrix(), np.zeros(3), [0.5, -0.4, 0.3]
    for _ in range(round(80 / DT)):
        out = controller.step(body_to_inertial=attitude, command_deg=command)
        torque = out.jet_thrust_n @ arms - np.cross(rate, inertia @ rate)
        rate = rate + DT * np.linalg.solve(inertia, torque)
        attitude = attitude @ Rotation.from_rotvec(rate * DT).as_matrix()
    turned = Rotation.from_matrix(start.as_matrix().T @ attitude).as_rotvec(degrees=True)
    assert turned == pytest.approx(command, abs=0.11)
    assert out.time_s == 80


def test_it_points_a_rigid_instrument():
    controller = msfcsim.PinholeController(settings={"BOOMHZ": 2.0, "OVERTONES": [2, 3]})
    angle, rate = np.array([1e-4, -2e-4, 3e-4]), np.zeros(3)
    for _ in range(round(50 / DT)):
        out = controller.step(
            gyro_rad_s=rate, platform_rad=angle[:2], target_rad=-angle[:2], gimbal_rad=angle
        )
        rate = rate + DT * out.gimbal_torque_n_m / [1.02e5, 1.02e5, 1984]
        angle = angle + DT * rate
    assert np.abs(angle).max() < 1e-7


@pytest.mark.parametrize("scenario", ["dispersed", "station"])
def test_given_a_scenarios_sensors_it_gives_the_scenarios_outputs(engine, scenario):
    on = dict.fromkeys(("LMCRLO", "LELEV", "LXELEV", "LROLL"), True)
    plant = {"COMMAND": [1, -2, 3]} if scenario == "dispersed" else {}
    names = ["U", "R", "THETA", "CTRANS"]
    run = msfcsim.run("pof", scenario, settings=plant, columns=names, steps=60)[1:]
    controller = msfcsim.PinholeController(
        settings=on if plant else {"BASE": "station"}, fixes=["bias-units"], engine=engine
    )
    for u, r, theta, ctrans in zip(
        *(run.filter(regex=rf"^{n}\(").values for n in names), strict=True
    ):
        out = controller.step(
            gyro_rad_s=u[[0, 4, 8]],
            platform_rad=u[[1, 5]],
            tip_m=u[[2, 6]],
            target_rad=u[[3, 7]],
            gimbal_rad=theta[[6, 9, 12]],
            gimbal_rad_s=u[16:],
            body_to_inertial=ctrans.reshape(3, 3).T,
            command_deg=u[10:13],
            shaped_noise_rad_s=u[13:16],
        )
        assert out.outputs.tobytes() == r.tobytes()
    assert out.gimbal_torque_n_m.all()


def test_reset_and_restore(engine):
    file = Path(__file__).with_name("DPOF3CE.DAT")
    controller = msfcsim.PinholeController(data_file=file, settings={"LELEV": True}, engine=engine)
    start = controller.snapshot()
    first = controller.step()
    assert first.gyro_noise_rad_s[0] != controller.step().gyro_noise_rad_s[0]
    assert controller.reset().time_s == 0
    assert controller.step().outputs.tobytes() == first.outputs.tobytes()
    controller.restore(start)
    assert controller.step().outputs.tobytes() == first.outputs.tobytes()


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"tip_m": (0, 0, 0)}, "tip_m takes 2 values"),
        ({"gyro_rad_s": (0, np.nan, 0)}, "gyro_rad_s is not finite"),
        ({"body_to_inertial": (0, 0, 0, 1)}, "3 by 3"),
        ({"body_to_inertial": np.zeros((3, 3))}, "not a rotation"),
        ({"body_to_inertial": -np.eye(3)}, "not a rotation"),
    ],
)
def test_bad_inputs_do_not_step(inputs, message):
    controller = msfcsim.PinholeController()
    with pytest.raises(msfcsim.InputError, match=message):
        controller.step(**inputs)
    assert controller.output.time_s == 0


def test_the_plants_settings_are_refused():
    with pytest.raises(msfcsim.InputError, match="CREW belongs to a scenario's plant"):
        msfcsim.PinholeController(settings={"CREW": "low"})


def test_with_the_default_design_or_its_matrices_supplied_it_needs_only_numpy():
    script = """
import sys, numpy, msfcsim
shapes = {"QUAD1": (7, 16), "QUAD2": (7, 16)}
controller = msfcsim.PinholeController(settings={n: numpy.eye(*s, 6) for n, s in shapes.items()})
print(controller.step(gyro_rad_s=(2, 0, 0)).gimbal_torque_n_m[0])
print({"scipy", "pandas", "numba"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "2.0\nset()\n"


@pytest.mark.parametrize("clone", [copy.copy, lambda host: pickle.loads(pickle.dumps(host))])
def test_a_copy_goes_on_alone_and_needs_no_file(clone, tmp_path):
    file = tmp_path / "DPOF3CE.DAT"
    file.write_text("$PAR LELEV=.TRUE., SIGRGU=5. $END")
    original = msfcsim.PinholeController(data_file=file, fixes=["scale-units"], engine="port")
    file.unlink()
    first = original.step()
    twin = clone(original)
    assert repr(twin) == "<PinholeController at 0.025 s, on port, with scale-units>"
    second = twin.step()
    assert original.time_s == 0.025
    assert original.step().outputs.tobytes() == second.outputs.tobytes()
    twin.reset()
    assert twin.step().outputs.tobytes() == first.outputs.tobytes()


QUADS = {"QUAD1": np.eye(7, 16), "QUAD2": np.eye(7, 16)}


@pytest.mark.parametrize(
    ("others", "name", "value"),
    [
        ({}, "DT", 0.01),
        ({}, "SEED", 5),
        ({}, "BLOSU", 1),
        ({}, "TDUMAX", 1),
        ({}, "U(1)", 1),
        ({}, "R1", 1),
        ({}, "OVERTONES(2)", 50),
        ({"LELEV": True}, "BLOSN", 1),
        ({"LROLL": True}, "BLOSU", 1),
        ({"LELEV": True, "LMCRLO": True}, "BLOSU", 1),
        ({"LELEV": True, "LMCRLO": True}, "QTMN", 1),
        ({"BASE": "station"}, "ACC", 1),
        (QUADS, "BOOMHZ", 0.1),
        (QUADS, "PENALTY(1)", 100),
    ],
)
def test_a_setting_that_changes_nothing_gives_a_warning(others, name, value):
    with pytest.warns(msfcsim.MsfcsimWarning, match="changes nothing|worked out") as caught:
        warned = msfcsim.PinholeController(settings={**others, name: value})
    assert [name in str(warning.message) for warning in caught] == [True]
    assert _flown(warned) == _flown(msfcsim.PinholeController(settings=others))


@pytest.mark.parametrize(
    ("others", "name", "value"),
    [
        ({}, "U(10)", 1e-3),
        ({"LROLL": True}, "SEED", 5),
        ({"LELEV": True, "LMCRLO": True, "BLOSN": 0, "BRGN": 0}, "QTMU", 1),
        (QUADS, "PENALTY(3)", 100),
    ],
)
def test_one_that_has_an_effect_gives_none(others, name, value):
    changed = msfcsim.PinholeController(settings={**others, name: value})
    assert _flown(changed) != _flown(msfcsim.PinholeController(settings=others))


def test_a_threshold_that_the_trial_does_not_cross_gives_none():
    assert msfcsim.PinholeController(settings={"DB1": 0.099}).program["DB1(1)"] == np.float32(0.099)


def _flown(controller):
    inputs = {"target_rad": (1e-4, 2e-4), "gimbal_rad": (1, 0, 1e-3), "command_deg": (1, 0, 0)}
    return [controller.step(**inputs).outputs.tobytes() for _ in range(12)]


@pytest.mark.parametrize("station", [False, True])
def test_either_controller_starts_once_and_keeps_the_deadband_given(engine, station):
    program = msfcsim.load("pof", engine)
    program["STATION"], program["DB1"] = station, (0.3, 0.2, 0.4)
    program.call("POFINI")
    program["X3"], program["EFGH3"][4, 0] = (2, 0, 0, 0), 1
    program.advance()
    assert program["R(3)"] == 2
    assert program["DB1"] == pytest.approx((0.3, 0.2, 0.4))
