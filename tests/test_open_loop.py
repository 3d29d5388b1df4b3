"""With LOOP open, a host's own law flies the plant.

A host that runs the built-in law on the sensors that it is given must get the built-in flight, bit
for bit. So the sensors are fresh, and the commands meet the same actuators. The golden cases
named `open-loop` show that for LASIM, and for the Pinhole with its error sources.
"""

import pickle
import warnings

import numpy as np
import pytest

import msfcsim
from msfcsim.port.video.model import control

OPEN = {"LOOP": "open"}


def both(system, scenario, engine, **settings):
    return [
        msfcsim.start(system, scenario, settings=settings | loop, engine=engine)
        for loop in ({}, OPEN)
    ]


def assert_same(closed, opened, *names):
    for name in names:
        assert np.array_equal(closed[name], opened[name]), name


@pytest.mark.parametrize("scenario", ["vernier", "station-roll"])
def test_the_pinhole_s_controller_in_a_host_flies_as_the_built_in_one(scenario):
    closed, opened = both("pof", scenario, "port", CREW="high", OFFSET=[0.1, -0.2, 3.0])
    base = {"BASE": closed["BASE"]}
    controller = msfcsim.PinholeController(settings=base, engine="port")
    for _ in range(60):
        out = controller.step(
            gyro_rad_s=opened["GYRO"],
            platform_rad=opened["PLATFORM"],
            tip_m=opened["LASER"],
            target_rad=-opened["SIGHT"][:2],
            gimbal_rad=(0, 0, opened["SIGHT(3)"]),
        )
        opened["TCMD"] = out.gimbal_torque_n_m
        closed.step(), opened.step()
    assert np.abs(closed["TORQUE"]).min() > 0.01
    assert_same(closed, opened, "STATE", "POINT", "JETON")


def test_the_pinhole_takes_a_new_torque_in_every_step():
    flight = msfcsim.start("pof", "margins", settings=OPEN, engine="port")
    for k in range(9):
        flight["TCMD"] = [k, -2 * k, 0.5]
        flight.step()
        assert flight["STATE"][63:66].tolist() == [k, -2 * k, 0.5]
    assert not [name for name in flight.summary() if "margin" in name or "predicted" in name]


def test_the_pinhole_s_host_meets_the_errors_of_the_sensors_and_motors():
    flight = msfcsim.start("pof", "errors", settings=OPEN | {"TCMD": [3, -99, 99]}, engine="port")
    flight.step(8)
    quanta = flight["SIGHT"][:2] / flight["QLOS"]
    assert quanta == pytest.approx(quanta.round(), abs=1e-3)
    # A scale factor of 4.3% on 49 quanta, and the other two motors' limits
    assert flight["R"][23:] == pytest.approx([1.043 * 49 * 0.0618, -26.37, 9.86], rel=1e-6)


def test_video_s_law_in_a_host_flies_as_the_built_in_one(monkeypatch):
    closed, opened = both("video", "dock", "port", RANGE=40.0, CONE=20.0, HANDOVER=[1.0, 0.01])

    def command(model, force, torque):
        opened["FCMD"], opened["TCMD"] = force, torque

    for _ in range(12):
        with monkeypatch.context() as patch:
            patch.setattr(control, "select", command)
            patch.setattr(control, "chaser_rate", lambda *_: tuple(opened["GYRO"]))
            control.steer(opened._model.namespace)
        closed.step(), opened.step()
    assert closed["FRAMES"] > 5
    assert closed["ONTIME"].any()
    assert_same(closed, opened, "STATE", "ESTATE", "ESTA", "ONTIME")


def test_video_s_thrusters_give_the_mean_force_and_torque_that_are_asked_for():
    settings = OPEN | {"THRERR": 0.0, "FCMD": [200.0, 0, 0], "TCMD": [20.0, 0, 0]}
    flight = msfcsim.start("video", settings=settings, engine="port")
    flight.step()
    assert np.linalg.norm(flight["STATE"][3:6]) == pytest.approx(200 * 1.2333 / 2000, rel=0.01)
    assert flight["GYRO"] == pytest.approx([20 * 1.2333 / 1900, 0, 0], abs=1e-5)


def test_lasim_s_commands_meet_the_limits():
    settings = OPEN | {"TCMD": [99.0, -1.0], "MCMD": [5.0, -999.0, 999.0]}
    flight = msfcsim.start("lasim", settings=settings, engine="port")
    flight.step()
    assert flight["TORQUE"][9:].tolist() == [-1, 18.98]
    assert flight["DEMAND"].tolist() == [5, -200, 200]


@pytest.mark.parametrize("system", ["pof", "video", "lasim"])
def test_a_command_is_taken_in_silence_only_when_the_loop_is_open(system):
    closed, opened = both(system, None, "port")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        opened["TCMD"] = 9.0
        opened.step(2)
    with pytest.warns(msfcsim.MsfcsimWarning, match="TCMD"):
        closed["TCMD"] = 9.0
    copy = pickle.loads(pickle.dumps(opened))
    copy.step(2), opened.step(2)
    assert_same(copy, opened, *opened.output)


@pytest.mark.parametrize(("system", "scenario"), [("video", "survey"), ("lasim", "day")])
def test_a_run_that_steers_nothing_has_no_loop_to_open(system, scenario):
    with pytest.raises(msfcsim.InputError, match="leave out LOOP"):
        msfcsim.start(system, scenario, settings=OPEN, engine="port")
