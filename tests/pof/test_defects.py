"""Each entry of the catalogue: the defect, and its cure where it has one."""

import numpy as np
import pytest

import msfcsim


def both(fix, scenario, engine, columns, **options):
    """The run as listed, and with the fix."""
    return [
        msfcsim.run("pof", scenario, engine=engine, columns=columns, fixes=fixes, **options)
        for fixes in ([], [fix])
    ]


def test_autopilot_period():
    runs = both("autopilot-period", "vernier", None, ["RATEST", "RATE"], duration=100, every=400)
    listed, fixed = ((run["RATEST(2)"] / run["RATE(2)"]).iloc[-1] for run in runs)
    assert listed == pytest.approx(0.075 / 0.08, abs=0.005)
    assert fixed == pytest.approx(1, abs=0.005)


def test_attitude_start(engine):
    # The first measurement is in step 4, of the attitude after step 3
    listed, fixed = both("attitude-start", "vernier", engine, ["THETAM", "ANGLE"], steps=4)
    assert listed["THETAM(2)"][4] == 0
    assert fixed["THETAM(2)"][4] == pytest.approx(fixed["ANGLE(2)"][3], rel=1e-5)
    assert fixed["ANGLE(2)"][3] > 1e-5


def test_bias_units(engine):
    listed, fixed = both("bias-units", "dispersed-listed", engine, ["BRG", "POINT"], duration=5)
    assert listed["BRG(1)"][0] == pytest.approx(206264 * fixed["BRG(1)"][0])
    assert listed["POINT(1)"].abs().max() > 20 * fixed["POINT(1)"].abs().max()


def test_scale_units(engine):
    listed, fixed = both("scale-units", "errors", engine, ["SFLOS", "SFRG"], steps=0)
    assert np.float32(1) + listed["SFLOS(1)"][0] == np.float32(1) + listed["SFRG(1)"][0] == 1
    assert [fixed["SFLOS(1)"][0], fixed["SFRG(1)"][0]] == pytest.approx([0.01, 0.000478])


def test_motor_quantum(engine):
    listed, fixed = both("motor-quantum", "dispersed", engine, ["QTM"], steps=0)
    assert [listed["QTM"][0], fixed["QTM"][0]] == pytest.approx([0, 0.0618])


def test_roll_limit(engine):
    listed, fixed = both("roll-limit", "station-roll", engine, ["R(3)"], duration=20)
    assert 20 < listed["R(3)"].abs().max() <= 26.37
    assert fixed["R(3)"].abs().max() == np.float32(9.88)


def test_station_log(engine):
    listed, fixed = both("station-log", "station", engine, ["R(12)", "U"], steps=100)
    assert listed["R(12)"].equals(listed["U(6)"] * np.float32(206264))
    assert fixed["R(12)"].equals(fixed["U(8)"] * np.float32(206264))
    assert not listed["R(12)"].equals(fixed["R(12)"])


def test_every_series_starts_afresh(engine):
    program = msfcsim.load("pof", engine)
    program["K"], program["SUM"] = np.full(10, 9), np.full(10, 9.0)
    program.advance(1)
    assert program["IPP"].tolist() == [0, 0, 0]
    assert program["K"][:4].tolist() == [1, 1, 1, 9]
    assert program["SUM"][:4].tolist() == [0, 0, 0, 9]


def test_no_region(engine):
    program = msfcsim.load("pof", engine)
    program["U(12)"] = np.nan
    with pytest.raises(msfcsim.PhasePlaneError, match="no region"):
        program.advance(1)


def test_no_jet(engine):
    program = msfcsim.load("pof", engine)
    program.call("JETSELECT", INIT=-1)
    program["ANGINC"] = -np.ones((6, 3))
    assert program.call("JETSELECT", INIT=1, RJCMD=[1, 0, 0])["JETON"].tolist() == [0] * 6


def test_quantum_range(engine):
    program = msfcsim.load("pof", engine)
    assert program.call("QUANT", Y=30.0, Q=1e-8)["QUANT"] == 30


def test_stale_line(engine):
    """Pitch's command changes with roll's inputs alone."""
    program = msfcsim.load("pof", engine)
    program.call("OPHPL", INIT=-1)
    pitch = {"INIT": 1, "AE": [0.05, -0.122, 0], "WE": [0, 0.01, 0]}
    calm, pushed = (program.call("OPHPL", UDACC=[a, 0, 0], **pitch) for a in (0, 2e-4))
    assert calm["RJCMD"][1] == pytest.approx(-0.4)
    assert pushed["RJCMD"][1] < -0.7


def test_postp_gives_an_rms_and_not_a_deviation(engine):
    program = msfcsim.load("pof", engine)
    for _ in range(4):
        out = program.call("POSTP", J=2, XIN=3.0)
    assert (out["XMEAN"], out["XRMS"]) == (3, 3)
