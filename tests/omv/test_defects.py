"""Each entry of the catalogue: the defect, and its cure where it has one."""

import numpy as np
import pytest

import msfcsim


def last(scenario, engine, *fixes, **options):
    return msfcsim.run("omv", scenario, engine=engine, fixes=fixes, **options).iloc[-1]


def test_first_thrust(engine):
    assert last("table4", engine)["X(1)"] == pytest.approx(0.198501, abs=5e-7)
    assert last("table4", engine, "first-thrust")["X(1)"] == pytest.approx(0.199499, abs=5e-7)


def test_exact_sign(engine):
    listed, fixed = (last("climb", engine, *fix, duration=60) for fix in ([], ["exact-sign"]))
    assert listed["XE(3)"] == pytest.approx(-listed["X(3)"], abs=1e-6)
    assert fixed["XE(3)"] == pytest.approx(fixed["X(3)"], abs=1e-6)
    assert fixed["X(3)"] > 2.9


def test_double_step(engine):
    listed, fixed = (last("table3", engine, *fix, duration=60) for fix in ([], ["double-step"]))
    assert abs(listed["X(1)"] - listed["XE(1)"]) > 5e-8
    assert abs(fixed["X(1)"] - fixed["XE(1)"]) < 1e-12


def test_home_start(engine):
    assert last("table5", engine, steps=0)["CMD(2)"] == 50000
    assert last("table5", engine, "home-start", steps=0)["CMD(2)"] == 0


def test_a_turn_and_its_reverse_leave_the_commands_at_home(engine):
    overshoots = []
    for rate in (0.01, 0.02, 0.03, 0.05, 0.08, 0.1, 0.2, 0.3):
        vehicle = msfcsim.OMV(settings={"WWB": rate}, engine=engine)
        for stick in [1] * 5 + [-1] * 5:
            out = vehicle.step(rotate=(0, stick, 0))
        overshoots.append(out.quaternion_xyzw[3] > 1)
        assert out.command_words.tolist() == [0, 0, 116680, 24384, 0, 0, 1]
    assert any(overshoots), "the arc cosine was never in danger"


@pytest.mark.parametrize("routine", ["OMVCYC", "ADMCYC"])
@pytest.mark.parametrize("count", [0, 11, 20, -1])
def test_step_count(engine, routine, count):
    program = msfcsim.load("omv", engine)
    program["STEP"], program["OMEGA"] = count, 0.001 * (routine == "ADMCYC")
    with pytest.raises(msfcsim.StepCountError, match="1 to 10"):
        program.call(routine)
    with pytest.warns(msfcsim.MsfcsimWarning, match="STEP is fixed by the start"):
        program["STEP"] = 10
    program.call(routine)
    assert program["TIME"] == 1


@pytest.mark.parametrize("routine", ["EXACT", "INNIT"])
def test_zero_rate(engine, routine):
    program = msfcsim.load("omv", engine)
    with pytest.raises(msfcsim.OrbitRateError):
        program.call(routine, W=0.0)
    assert np.isfinite(program["U"]).all()


@pytest.mark.parametrize("value", [np.nan, 2.0**31, -1e20])
def test_command_range(engine, value):
    with pytest.raises(msfcsim.CommandRangeError):
        msfcsim.load("omv", engine).call("JFIX", RR=value)


def test_first_call(engine):
    program = msfcsim.load("omv", engine)
    program["POS"] = [7, 0, 0]
    program.advance(1)
    program["X"] = [0, 0, 0]
    program.advance(1)
    assert program["X"][0] == 7, "without a new start, the history rules"
    program["POS"] = [0, 0, 0]
    program.call("OMVINI")
    program.advance(1)
    assert program["X"][0] == 0


def test_rotation_vector(engine):
    program = msfcsim.load("omv", engine)
    out = program.call("QTRPY", Q=program.call("DETQ", E=[0.3, 0.5, 0.7])["Q"])
    assert [out[name] for name in "RPY"] == pytest.approx([0.457, 0.581, 0.611], abs=5e-4)


def test_command_scale(engine):
    assert msfcsim.OMV(engine=engine).output.command_words[2] == 116680 > 2**15


def test_angle_wrap(engine):
    up, down = (
        last("table5", engine, steps=10, settings={"WWB": 7.0, "BITS": bits})
        for bits in ("000000100000", "000000010000")
    )
    assert up["E(1)"] == pytest.approx(7 - 2 * 355 / 113, abs=4e-7)
    assert down["E(1)"] == pytest.approx(-7, abs=4e-7)


def test_the_listings_earth_misses_a_rendezvous_by_8_km(engine):
    listed, fixed = (
        msfcsim.start("omv", "rendezvous", fixes=fixes, engine=engine)
        for fixes in ([], ["earth-radius"])
    )
    assert fixed["OMEGA"] == pytest.approx((3.986004418e14 / 6678137.0**3) ** 0.5, rel=1e-15)
    assert listed["OMEGA"] / fixed["OMEGA"] == pytest.approx(1.0022, abs=5e-5)
    if engine != "port":  # which takes seconds
        for flight in (listed, fixed):
            flight.step(2880)
        assert np.linalg.norm(listed["X"]) == pytest.approx(8500, abs=50)
        assert np.linalg.norm(fixed["X"]) < 0.01


def test_positive_pitch_thrusts_down_and_raises_the_mock_up():
    vehicle = msfcsim.OMV(roll_pitch_yaw_rad=(0, 0.5, 0))
    out = vehicle.step(translate=(1, 0, 0))
    assert out.velocity_lvf_m_s[2] < 0
    assert out.base_floor_m[2] < 2.4384 - 0.3  # the pivot sinks, as the mock-up's height is held
