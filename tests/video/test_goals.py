"""RPY, SETGOL and MODGOL, against section VI."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from msfcsim.port.video.model.goals import modgol, rpy, setgol

MATED = Rotation.from_euler("z", 180, degrees=True)
DOCKED_M = 5.8 + 3.0


def chaser(axis="x", degrees=0):
    return tuple((MATED * Rotation.from_euler(axis, degrees, degrees=True)).as_quat())


def place(m, position, sigma=0.0):
    m.estate[:] = [*position, 0, 0, 0]
    m.p[:] = np.eye(6) * sigma**2 / 3


@pytest.mark.parametrize(
    ("axis", "degrees"), [("x", 20), ("x", -170), ("y", 20), ("y", -70), ("z", 20), ("z", -170)]
)
def test_rpy_gives_the_turn_away_from_the_goal(m, axis, degrees):
    place(m, (30, 0, 0))
    errors = np.degrees(rpy(m, chaser(axis, degrees)))
    assert errors["xyz".index(axis)] == pytest.approx(degrees)
    if abs(degrees) < 90:
        assert np.abs(errors).sum() == pytest.approx(abs(degrees))


def test_rpy_aims_at_where_the_port_will_be_in_a_cycle(m):
    place(m, (30, 0, 0))
    m.estate[4], m.esta[6] = -1.0, 0.01 * m.inertia[2]
    turn = 0.01 * 1.2333
    expected = np.arctan2(5.8 * np.sin(turn) + 1.2333, 30 - 5.8 * np.cos(turn))
    assert rpy(m, chaser())[2] == pytest.approx(expected, abs=1e-7)


@pytest.mark.parametrize(("distance", "ahead_s"), [(10, 2), (50, 10), (100, 20), (300, 20)])
def test_setgol_looks_ahead_a_fifth_of_a_second_a_metre_up_to_20(m, distance, ahead_s):
    place(m, (distance, 0, 0))
    m.esta[6] = 0.005 * m.inertia[2]
    turn = 0.005 * ahead_s
    expected = DOCKED_M * np.array([np.cos(turn), np.sin(turn), 0])
    assert setgol(m, chaser()) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(("distance", "margin"), [(11.9, 0), (12.1, 3)])
def test_setgol_keeps_two_sigma_off_beyond_12_m(m, distance, margin):
    place(m, (distance, 0, 0), sigma=1.5)
    assert setgol(m, chaser()) == pytest.approx((DOCKED_M + margin, 0, 0))


@pytest.mark.parametrize("axis", "xyz")
def test_setgol_allows_from_0_to_19_5_m_for_misalignment(m, axis):
    place(m, (30, 0, 0))
    margins = [setgol(m, chaser(axis, degrees))[0] - DOCKED_M for degrees in (0, 45, 90, 179)]
    assert margins == pytest.approx([0, 9.75, 19.5, 19.5])


@pytest.mark.parametrize("position", [(50, 0, 0), (1, 12, 0), (-5, 60, 0)])
def test_modgol_leaves_a_goal_with_a_clear_path(m, position):
    place(m, position)
    assert modgol(m, (25.0, 0.0, 0.0)) == ((25, 0, 0), False)


@pytest.mark.parametrize("position", [(-100, 5, 5), (-25, -1, -1), (-8, 8, 8)])
def test_modgol_takes_the_shorter_way_round(m, position):
    place(m, position)
    goal, moved = modgol(m, (25.0, 0.0, 0.0))
    assert moved
    assert np.linalg.norm(goal) == pytest.approx(25)
    assert goal[1] == pytest.approx(goal[2])
    assert goal[1] * position[1] > 0
    path = np.linalg.norm(np.linspace(position, goal), axis=1)
    assert path.min() > 0.95 * min(25, np.linalg.norm(position))


def test_rpy_follows_equations_39_to_42_in_any_attitude(m, rng):
    for _ in range(20):
        target, ours = (Rotation.from_quat(rng.normal(size=4)) for _ in range(2))
        place(m, rng.normal(0, 30, 3))
        m.esta[:4] = target.as_quat()
        p = ours.inv().apply(target.apply([5.8, 0, 0]) - m.estate[:3])
        r = ours.inv().apply(target.apply([0, -1, 0]))
        # Behind the chaser, pitch keeps the sign of p3 and yaw makes the half turn
        ratios = (-r[2] / r[1], p[2] / abs(p[0]), -p[1] / p[0])
        assert np.tan(rpy(m, tuple(ours.as_quat()))) == pytest.approx(ratios)


def test_setgol_follows_the_docking_axis_in_any_attitude(m, rng):
    for _ in range(20):
        target, rate = (
            Rotation.from_quat(rng.normal(size=4)),
            np.array([0, *rng.normal(0, 3e-3, 2)]),
        )
        place(m, (0, 50, 0))
        m.esta[:] = [*target.as_quat(), *target.apply(m.inertia * rate)]
        expected = (target * Rotation.from_rotvec(10 * rate)).apply([DOCKED_M, 0, 0])
        assert setgol(m, tuple((target * MATED).as_quat())) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(("passes_m", "sigma"), [(15, 0), (19, 2)])
@pytest.mark.parametrize("by", [-0.01, 0.01])
def test_modgol_goes_round_if_the_path_is_within_clear_and_two_sigma(m, passes_m, sigma, by):
    place(m, (-80, passes_m + by, 0), sigma)
    assert modgol(m, (25.0, passes_m + by, 0.0))[1] == (by < 0)


def test_from_afar_modgol_makes_for_the_tangent_to_the_circle(m):
    place(m, (-100, 12, -9))
    goal = np.array(modgol(m, (25.0, 0.0, 0.0))[0])
    assert goal @ (goal - m.estate[:3]) == pytest.approx(0, abs=1e-9)
