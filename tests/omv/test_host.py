"""The OMV class."""

import pytest

import msfcsim

TABLE6 = {"ACC": 0.025, "WWB": 0.08675}


def test_sticks_reproduce_the_last_row_of_table_6(engine):
    vehicle = msfcsim.OMV(settings=TABLE6, engine=engine)
    for _ in range(240):
        out = vehicle.step(translate=(1, 0, 0), rotate=(0, 0, 1))
    assert out.time_s == 24.0
    assert out.base_floor_m.tolist() == [6.9035, 14.5350, 2.5480]
    assert out.roll_pitch_yaw_rad.tolist() == [0, 0, 2.0820]
    assert out.angular_momentum_lvf_kg_m2_s[2] == pytest.approx(3713.95 * 0.08675)


def test_reset_and_restore(engine):
    vehicle = msfcsim.OMV(position_lvf_m=(1, 2, 3), velocity_lvf_m_s=(0, 0.5, 0), engine=engine)
    start = vehicle.snapshot()
    first = vehicle.step_bits("010000001000")
    assert first.velocity_lvf_m_s[0] < 0
    assert vehicle.reset().position_lvf_m.tolist() == [1, 2, 3]
    vehicle.step()
    vehicle.restore(start)
    again = vehicle.step((-1, 0, 0), (0, 1, 0))
    assert again.state_vector.tobytes() == first.state_vector.tobytes()


@pytest.mark.parametrize("sticks", [(2, 0, 0), (1, 0), None, (0.5, 0, 0)])
def test_bad_sticks_do_not_step(sticks):
    vehicle = msfcsim.OMV()
    with pytest.raises(msfcsim.InputError, match="three values"):
        vehicle.step(sticks)
    assert vehicle.program["TIME"] == 0


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("BITS", "1" + "0" * 11),
        ("SL(1)", 1),
        ("PROGRAM", "adam"),
        ("W", 0.002),
        ("A", 1.0),
        ("DD", 1),
    ],
)
def test_a_setting_that_cannot_steer_the_flight_is_warned_of(name, value):
    with pytest.warns(msfcsim.MsfcsimWarning, match="changes nothing|afresh|the start"):
        vehicle = msfcsim.OMV(settings={name: value}, velocity_lvf_m_s=(1, 0, 0))
    plain = msfcsim.OMV(settings={"PROGRAM": "omv"}, velocity_lvf_m_s=(1, 0, 0))
    assert vehicle.step().state_vector.tobytes() == plain.step().state_vector.tobytes()
