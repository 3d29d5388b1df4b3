"""The misprints that a number can settle: the report's form fails where the port's holds."""

import numpy as np
import pytest
from scipy import signal

from msfcsim.harness.systems.lasim.checks import filters
from msfcsim.harness.systems.lasim.checks.bench import ARCSEC, FOCAL, simulation, started
from msfcsim.harness.systems.lasim.checks.fine import follow
from msfcsim.port.lasim.orbit import gravity


@pytest.fixture
def run():
    return simulation("port", {})


def test_d1_needs_a_minus_before_128(run):
    plus = filters.TABLE_2_3_1.copy()
    plus[1, 5] = 128
    poles = np.roots(filters.printed_lens(run.values, plus)[1])
    assert np.abs(poles).max() == pytest.approx(1.77, abs=0.005)
    assert np.abs(np.roots(run.program["LENS_FILTER"][:, 1])).max() < 1


def test_the_fine_loop_as_printed_is_positive_feedback():
    step = np.full((100, 2), 1.0)
    printed = started("port", {})
    printed["KOPT"] *= -1
    assert follow(printed, step)[-1, 0] < -10
    assert follow(started("port", {}), step)[-1, 0] == pytest.approx(1, abs=0.01)


def test_the_prism_servo_as_printed_has_a_gain_of_four_thirds(run):
    c, d = run.program["PRISM_FILTER"].T
    assert c.sum() / d.sum() == pytest.approx(1)
    assert c.sum() / (d.sum() - c[0]) == pytest.approx(4 / 3)


def test_the_printed_lag_is_half_its_time_constant(run):
    h, tau = run.values["HC"], run.values["TLAG"]
    printed = np.array([(h, h), (h + tau, h - tau)]) / (h + tau)
    assert printed == pytest.approx(np.array(signal.bilinear([1], [tau / 2, 1], 1 / h)))
    assert not np.allclose(run.program["LAG_FILTER"].T, printed, atol=0.05)


def test_the_potential_needs_the_sine_of_latitude_in_its_third_harmonic():
    program = started("port", {"ZONAL": [0, 0.1, 0]})
    point, mu, k2 = np.array([5e6, -3e6, 4e6]), program["MU"], 0.1 * program["ERE"] ** 3 / 5

    def gradient(power):
        points = point + 1e-9j * np.eye(3)
        radius = np.sqrt(np.sum(points**2, 1))
        r = points[:, 2] / radius
        return (mu / radius * (1 + k2 / radius**3 * r**power * (3 - 5 * r**2))).imag / 1e-9

    pull = gravity(program.namespace, tuple(point))
    assert pull == pytest.approx(gradient(1), rel=1e-12)
    assert pull != pytest.approx(gradient(0), rel=1e-3)


def test_the_printed_prism_angles_swap_bend_and_roll():
    program = started("port", {"MOVING": False})
    program.advance(150)
    first, second = program["PRISMS"]
    reach, wanted = 600 * 6 / FOCAL, program["THETAPA"] / ARCSEC
    assert reach * np.sin((first - second) / 2) == pytest.approx(wanted, abs=1e-3)
    assert abs(reach * np.sin((first + second) / 2) - wanted) > 1
