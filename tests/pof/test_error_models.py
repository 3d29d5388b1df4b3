"""The noise generators, and the sensors' and motors' error models."""

import numpy as np
import pytest

import msfcsim


def test_noise_is_white_with_unit_variance():
    run = msfcsim.run("pof", "crew-low", columns="FDIST", duration=2500).filter(like="FDIST")[1:]
    streams = np.hstack([run[1:], run[:-1]])
    assert streams.mean(axis=0) == pytest.approx(np.zeros(6), abs=0.013)  # four sigma
    assert np.cov(streams.T) == pytest.approx(np.eye(6), abs=0.018)


@pytest.mark.parametrize(
    ("routine", "names"), [("LOS", ("SFLOS", "BLOS", "QLOS")), ("LASER", ("SFINT", "BINT", "QINT"))]
)
def test_an_optical_sensor_scales_shifts_and_rounds(engine, routine, names):
    program = msfcsim.load("pof", engine)
    for name, value in zip(names, ([0, 0.5, 0], [0, 0.3, 0], 0.25), strict=True):
        program[name] = value
    assert program.call(routine, I=2, ENABLE=True, X=2.0)["Y"] == 3.25
    assert program.call(routine, I=1, ENABLE=True, X=-2.125)["Y"] == -2.25
    assert program.call(routine, I=2, ENABLE=False, X=2.125)["Y"] == 2.125


def test_gyro_noise_goes_round_through_its_filter():
    names = ["R(21)", "U(14)", "U(1)", "Y1(1)"]
    settings = {"BRGU": 0, "QRGU": 0}
    run = msfcsim.run("pof", "errors", settings=settings, columns=names, duration=100)
    assert run["R(21)"].std() == pytest.approx(0.0148 / 206264, rel=0.05)
    assert run["U(14)"].corr(run["R(21)"].shift()) > 0.5
    assert run["Y1(1)"].equals(run["U(1)"] + run["U(14)"])


def test_each_motor_has_its_own_limit(engine):
    program = msfcsim.load("pof", engine)
    for flag in ("LELEV", "LXELEV", "LROLL"):
        program[flag] = True
    program["ALPHA"] = 0
    out = program.call("ACTERR", TCX=100, TCY=-100, TCZ=100)
    assert out["RD"] + [100, -100, 100] == pytest.approx([26.37, -26.37, 9.86], abs=1e-5)


@pytest.mark.parametrize("flag", [0, 1])
def test_friction_at_rest_stays_whatever_the_flag(engine, flag):
    program = msfcsim.load("pof", engine)
    program["DT"] = 0.025
    assert program.call("DAHL", K1=2500, K2=0.6, RATE=0, IFLAG=flag, TF=0.25)["TF"] == 0.25


def test_roughness_has_the_size_asked_for():
    run = msfcsim.run("pof", "errors", columns="TR", duration=250)
    assert run.filter(like="TR").std().tolist() == pytest.approx([0.025] * 3, rel=0.03)


def test_with_the_errors_off_the_torques_pass_unchanged(engine):
    out = msfcsim.load("pof", engine).call("ACTERR", TCX=100, TCY=-3, TCZ=0.1, U=np.ones(19))
    assert out["RD"].tolist() == [0, 0, 0]


def test_neighbouring_seeds_draw_fair_dispersions():
    draws = [
        msfcsim.run("pof", "dispersed", settings={"SEED": seed}, columns="SFLOS(1)", steps=0)
        for seed in range(100)
    ]
    sizes = np.array([run["SFLOS(1)"][0] for run in draws]) / 0.01
    assert sizes.mean() == pytest.approx(0, abs=0.3)
    assert sizes.std() == pytest.approx(1, abs=0.2)
