"""The models that have no listing, each against physics or an independent solver."""

import numpy as np
import pytest

from msfcsim.port.pof.model import boom, filters
from msfcsim.port.pof.model.bodies import BOOM_LENGTH, ORBITER, VEHICLES
from msfcsim.port.pof.model.structure import structure

BOOM = boom.Boom((0.064, 1.5, 4.9), (1.0,), 0.005)


@pytest.mark.parametrize("name", VEHICLES)
def test_every_body_could_exist(name):
    for body in VEHICLES[name].bodies:
        least, middle, most = np.linalg.eigvalsh(body.inertia)
        assert 0 < least <= most <= least + middle


def placed(vehicle):
    """Each body with its mass centre and its inertia, in the base's axes."""
    joint, axes = np.zeros(3), np.ones(3)
    for body in vehicle.bodies:
        axes = np.array(vehicle.platform_axes) if body.gimbals else axes
        centre = joint + axes * np.subtract(body.centre, body.attach)
        yield body.mass, centre, np.outer(axes, axes) * body.inertia
        joint = joint + axes * np.subtract(body.hinge, body.attach)


def test_the_boom_points_out_of_the_bay():
    *_, (_, centre, _) = placed(ORBITER)
    assert centre[[0, 2]] == pytest.approx([4.209 + 1.125, 0.201 - 1.076 - 0.611 - 4.3198 - 29.92])


def test_the_gimbals_see_the_parallel_axis_inertias():
    heavy = ORBITER.bodies[0]._replace(mass=1e12, moments=(1e15,) * 3)
    body = structure(ORBITER._replace(bodies=(heavy, *ORBITER.bodies[1:])), boom.RIGID)
    inertias = 1 / np.diag(body.gimbal @ body.a @ body.torque)
    platform = 1875 * 0.611 * (0.611 + 2 * 0.5761)
    shifted = 69.87 * 4.9308 * (4.9308 + 2 * 29.92)
    outer = np.array([12354 + 65416, 12691 + 65391]) + platform + shifted
    assert inertias[:2] == pytest.approx(outer, rel=5e-4)  # the yokes add the rest
    assert inertias[2] == pytest.approx(1903 + 81)


def test_on_a_platform_that_cannot_move_the_boom_rings_as_clamped():
    *inner, platform, mast = ORBITER.bodies
    fixed = platform._replace(mass=1e11, moments=(1e13,) * 3)
    poles = np.linalg.eigvals(structure(ORBITER._replace(bodies=(*inner, fixed, mast)), BOOM).a)
    poles = poles[poles.imag > 0.01]
    expected = sorted([*BOOM.bending * 2, *BOOM.torsion])
    assert np.sort(abs(poles)) / (2 * np.pi) == pytest.approx(expected, rel=1e-5)
    assert -poles.real / abs(poles) == pytest.approx([0.005] * 7, rel=1e-4)


def test_a_torque_leaves_the_mask_behind():
    body = structure(ORBITER, BOOM)
    platform, tip = (np.diag(rows @ body.a @ body.torque)[:2] for rows in (body.platform, body.tip))
    assert all(platform > 0)
    assert tip / BOOM_LENGTH == pytest.approx(-platform, rel=0.2)


@pytest.mark.parametrize(
    "chain", [filters.OPTICS, filters.GYRO, filters.GYRO_NOISE, filters.MOTOR, filters.CREW["high"]]
)
def test_a_filter_has_the_response_of_its_polynomials(chain):
    a, b, c = chain.matrices(2)
    for s in (0.3j, 7j, 150j):
        top, bottom = (np.polyval(coefficients[::-1], s) for coefficients in chain)
        response = c @ np.linalg.solve(s * np.eye(len(a)) - a, b)
        assert response == pytest.approx(np.eye(2) * top / bottom)
