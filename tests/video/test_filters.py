"""The two Kalman filters, against the report's matrix equations and against their own sigmas."""

import numpy as np
import pytest
from figures.video import errors_in_sigmas, flights
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from msfcsim.port.video.model import attitude_filter, position_filter


def covariance(rng, size):
    root = rng.normal(size=(size, size))
    return root @ root.T


def attitude(rng):
    return Rotation.from_quat(rng.normal(size=4))


def test_a_pulse_adds_doubt_along_its_own_line(m):
    m.p[:], m.estate[:], m.qpos[:] = 0, 0, 0
    m.pulses[0] = 0.1
    position_filter.propes(m, tuple(Rotation.from_euler("z", 90, degrees=True).as_quat()))
    kick = 0.1 * np.array([0, m.cycle / 2, 0, 0, 1, 0])
    assert m.estate == pytest.approx(kick, abs=1e-15)
    assert m.p == pytest.approx(0.02**2 * np.outer(kick, kick), abs=1e-18)


def test_a_coasting_estimate_spreads_as_a_line_with_an_uncertain_slope(m, rng):
    m.p[:], m.qpos[:] = np.diag(np.repeat([100, 0.01], 3)), 0
    m.estate[:] = x = rng.normal(size=6)
    for _ in range(50):
        position_filter.propes(m, (0.0, 0.0, 0.0, 1.0))
    t = 50 * 1.2333
    assert m.estate == pytest.approx([*x[:3] + t * x[3:], *x[3:]])
    assert m.p == pytest.approx(
        np.kron([[100 + 0.01 * t * t, 0.01 * t], [0.01 * t, 0.01]], np.eye(3))
    )


def test_the_attitude_is_carried_forward_by_equations_2_to_7(m, rng):
    start, rate = attitude(rng), np.array([0, 0.012, -0.016])
    m.esta[:] = [*start.as_quat(), *start.apply(m.inertia * rate)]
    scales = np.repeat([0.1, 100], [4, 3])
    m.pa[:] = p = covariance(rng, 7) * np.outer(scales, scales)
    f = np.zeros((7, 7))
    attitude_filter.jacobian(m, f)
    phi = expm(f * m.cycle)
    attitude_filter.prpesa(m)
    # Second-order methods, for a turn of 0.025 rad
    assert m.esta[:4] == pytest.approx(
        (start * Rotation.from_rotvec(rate * m.cycle)).as_quat(), abs=1e-6
    )
    added = (m.pa - phi @ p @ phi.T - np.diag([5e-5] * 4 + [0.4] * 3)) / np.outer(scales, scales)
    assert np.abs(added).max() < 3e-4


@pytest.fixture(scope="module", params=["pitch", "yaw"])
def table(request):
    """Starts with a good view of the aid, which is what equation 20 describes."""
    return flights(range(1, 31), {"AXIS": request.param, "CONE": 45})


def test_both_filters_converge_in_flight(table):
    first, last = (
        table[rows].filter(like="ERR") for rows in (~(table["step"].diff() > 0), table["GAP"] <= 0)
    )
    assert len(first) == len(last) == 30
    for name, factor in {"POS": 100, "VEL": 20, "ATT": 20, "MOM": 4}.items():
        before, after = (np.linalg.norm(rows.filter(like=f"ERR{name}")) for rows in (first, last))
        assert before > factor * after, name


def test_errors_in_flight_are_consistent_with_the_covariances(table):
    # Errors last for much of a band, so 30 flights fix a ratio only to 0.13
    ratios = errors_in_sigmas(table)
    assert ratios.max(axis=None) < 1.4
    assert ratios.iloc[-1].min() > 0.3
    errors, sigmas = (table.filter(regex=f"^{kind}").to_numpy() for kind in ("ERR", "SIG"))
    assert (np.abs(errors) < 3 * sigmas).mean(axis=0).min() > 0.98


def test_grazing_frames_would_give_the_attitude_filter_long_tails():
    """Equation 20 knows the range, but not the angle of view."""
    ungated = {"CONE": 45, "GATE": 1e9}
    beyond = [
        (rows["ERRMOM(2)"].abs() > 3 * rows["SIGMOM(2)"]).mean()
        for rows in (flights(range(1, 31), {**ungated, "MAXVIEW": limit}) for limit in (80, 90))
    ]
    assert beyond[0] < 0.003 < beyond[1]


def test_the_reports_tuning_is_pessimistic_close_in(table):
    nearest = errors_in_sigmas(table).iloc[0]
    assert nearest.filter(like="ATT").max() < 1 / 3
    assert nearest[["POS(2)", "POS(3)"]].max() < 1 / 2
