"""The thrusters, the true motion, and what counts as docked."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from msfcsim.port.video.model import state
from msfcsim.port.video.model.contact import dokchk
from msfcsim.port.video.model.flight import move
from msfcsim.port.video.model.target import trgatt
from msfcsim.port.video.model.thrusters import select


def delivered(m):
    return [m.ontime @ table.reshape(14, 3) / m.cycle for table in (m.forces, m.torques)]


def test_too_great_a_force_keeps_its_direction_and_yields_to_the_torque(m):
    select(m, (3000.0, -4000.0, 1000.0), (0.0, 0.0, 70.0))
    assert m.ontime.max() == pytest.approx(m.cycle)
    assert delivered(m) == pytest.approx(np.array([(112.5, -150, 37.5), (0, 0, 70)]))


def test_a_pulse_shorter_than_the_least_is_not_fired(m):
    select(m, (6.0, 4.0, 0.0), (0.0, 0.0, 0.0))
    assert np.flatnonzero(m.ontime).tolist() == [2, 4]


@pytest.mark.parametrize("pulse_s", [1.2333, 0.4, 0.03])
def test_a_burn_follows_the_rocket_equation(m, pulse_s):
    m.omega = m.threrr = 0.0
    m.ontime[0] = pulse_s
    for _ in range(5):
        move(m)
    exhaust = 220 * 9.80665
    assert 2000 - m.state[13] == pytest.approx(5 * pulse_s * 400 / exhaust)
    gained = Rotation.from_quat(m.state[9:13]).apply([exhaust * np.log(2000 / m.state[13]), 0, 0])
    assert m.state[3:6] == pytest.approx(gained, rel=1e-9)


@pytest.mark.parametrize(
    ("thrusters", "axis", "torque", "inertia"),
    [((10, 13), "x", 2 * 25 * 1.4, 1900), ((7, 8), "y", 280, 2520), ((2, 5), "z", 280, 2520)],
)
def test_a_couple_turns_the_chaser_by_half_its_acceleration_times_time_squared(
    m, thrusters, axis, torque, inertia
):
    m.omega, m.threrr, m.isp = 0.0, 0.0, 1e15
    first = Rotation.from_quat(m.state[9:13])
    m.ontime[list(thrusters)] = m.cycle
    for _ in range(3):
        move(m)
    turned = first.inv() * Rotation.from_quat(m.state[9:13])
    expected = Rotation.from_euler(axis, 0.5 * torque / inertia * m.t**2)
    assert turned.as_rotvec() == pytest.approx(expected.as_rotvec(), abs=1e-6)
    assert m.state[3:6] == pytest.approx(0, abs=1e-12)


def test_a_free_chaser_follows_eulers_equations(m):
    m.inercv[:] = 1500, 2000, 2600
    inertia, rate = m.inercv + 200 * m.fuldis, np.array([0.05, 0.1, -0.08])
    m.state[6:9] = Rotation.from_quat(m.state[9:13]).apply(inertia * rate)
    for _ in range(20):
        move(m)
    euler = solve_ivp(
        lambda _, w: np.cross(inertia * w, w) / inertia, (0, m.t), rate, rtol=1e-11, atol=1e-13
    )
    found = Rotation.from_quat(m.state[9:13]).inv().apply(m.state[6:9]) / inertia
    assert found == pytest.approx(euler.y[:, -1], abs=1e-8)


@pytest.mark.parametrize(("name", "axis"), [("roll", "x"), ("pitch", "y"), ("yaw", "z")])
def test_the_target_tumbles_about_its_own_axis(start, name, axis):
    m = start(AXIS=name, RATE=3600, ANGLES=(10, 20, 30)).wiring.model.namespace
    first = Rotation.from_euler("ZYX", (10, 20, 30), degrees=True)
    expected = first * Rotation.from_euler(axis, 50, degrees=True)
    assert trgatt(m, 50.0) == pytest.approx(expected.as_quat())


@pytest.mark.parametrize(
    ("tip", "speed", "roll", "outcome"),
    [
        ((5.81, 0, 0), 0.1, 0, state.FLYING),
        ((5.79, 0.19, 0), 0.19, 9, state.DOCKED),
        ((5.79, 0, 0.21), 0.1, 0, state.BAD_CONTACT),
        ((5.79, 0, 0), 0.21, 0, state.BAD_CONTACT),
        ((5.79, 0, 0), 0.1, 11, state.BAD_CONTACT),
        ((5.79, 0.6, 0), 0.1, 0, state.FLYING),
        ((4.5, 1.5, 0), 0.1, 0, state.COLLISION),
        ((-3, 4.1, 0), 0.1, 0, state.COLLISION),
        ((-3, 4.2, 0), 0.1, 0, state.FLYING),
    ],
)
def test_what_counts_as_docked(m, tip, speed, roll, outcome):
    m.rate, m.gap = 0.0, 0.01  # a moment ago the tip was just short of the port
    m.state[:6] = *np.add(tip, (3, 0, 0)), -speed, 0, 0
    m.state[9:13] = Rotation.from_euler("ZX", (180, roll), degrees=True).as_quat()
    dokchk(m)
    assert (m.outcome, m.done) == (outcome, outcome != state.FLYING)
    assert (m.closing, m.misalign) == pytest.approx((speed, roll))


def test_a_port_that_sweeps_past_a_still_probe_is_a_bad_contact(m):
    m.rate, m.gap = 8000.0, 0.01
    m.state[:13] = 8.79, *np.zeros(10), 1, 0
    dokchk(m)
    assert m.outcome == state.BAD_CONTACT
