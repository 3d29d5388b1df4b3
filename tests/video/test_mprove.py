"""MPROVE, its helpers and its guards."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim.harness import engines, systems
from msfcsim.harness.systems.video.checks.views import View
from msfcsim.port.video.common import EBACK, ESING
from msfcsim.port.video.model.guess import facing

FRAME = ("U", "V", "ACV", "AT", "CVPOS")


@pytest.fixture
def program(engine):
    return engines.load(systems.definition("video"), engine)


@pytest.fixture
def view(program, rng):
    view = View.random(program, rng, 10.0)
    view.show(program)
    return view


def refuses_in_place(program, error):
    """`call` works on copies, so go beneath it."""
    before = program.values()
    program.invoke(program.signatures["MPROVE"], [program.view(name) for name in FRAME])
    with pytest.raises(error):
        program.check()
    return all(before[name].tobytes() == program[name].tobytes() for name in FRAME)


def test_one_call_is_one_newton_step(program, view):
    guess = replace(view, at=program["AT"].astype(float), cvpos=program["CVPOS"].astype(float))
    h = np.transpose(
        [(guess.moved(d).image - guess.image).ravel() / 1e-7 for d in 1e-7 * np.eye(6)]
    )
    expected = guess.moved(np.linalg.solve(h, (view.image - guess.image).ravel()))
    out = program.call("MPROVE", **{name: program[name] for name in FRAME})
    assert out["CVPOS"] == pytest.approx(expected.cvpos, abs=2e-5)
    assert out["AT"] == pytest.approx(expected.at, abs=2e-6)
    assert np.abs(expected.cvpos - view.cvpos).max() > 1e-4  # a second step would show
    assert out["AT"].dtype == out["CVPOS"].dtype == np.float32


def test_lamps_in_a_line_are_singular(program, rng):
    for _ in range(20):
        program.reset()
        view = View.random(program, rng, 10 ** rng.uniform(0.5, 2.5))
        view.show(program)
        program["HT"][:, 1] = 0.3 * view.ht[:, 0] + 0.7 * view.ht[:, 2]
        h = program.call("PREDIC", **{name: program[name] for name in FRAME[2:]})["H"]
        assert np.linalg.cond(h.astype(float)) > 1e7
        assert refuses_in_place(program, msfcsim.SingularGeometryError)


@pytest.mark.parametrize(
    ("name", "value"), [("FOCLEN", 0), ("U(2)", np.nan), ("V(1)", np.inf), ("CVPOS(3)", np.nan)]
)
def test_a_value_that_gives_no_finite_step_is_singular(program, view, name, value):
    program[name] = value
    assert refuses_in_place(program, msfcsim.SingularGeometryError)


def test_a_lamp_behind_the_camera_is_refused(program, view):
    # With the camera looking away, the equations still give the same U, and V reversed
    flip = np.diag([-1.0, -1.0, 1.0])
    away = replace(view, acv=flip @ view.acv, hc=flip @ view.hc)
    assert away.image == pytest.approx(view.image * [[1], [-1]])
    program["ACV"], program["HC"] = away.acv, away.hc
    assert refuses_in_place(program, msfcsim.LampBehindCameraError)


def test_mprove_converges_on_the_mirror_pose_from_near_it(program, view):
    # Turn the aid half round its base, so that the post points away
    foot = (view.ht[:, 0] + view.ht[:, 2]) / 2
    program["AT"] = at = np.diag([-1.0, 1.0, -1.0]) @ view.at
    program["CVPOS"] = view.cvpos + (at - view.at).T @ foot
    program.advance(6)
    found = replace(view, at=program["AT"], cvpos=program["CVPOS"])
    assert found.image == pytest.approx(view.image, abs=1e-7)
    assert view.errors(found.at, found.cvpos)[1] > 1
    assert facing(program.namespace) < 0


@pytest.mark.parametrize(("name", "value", "code"), [("FOCLEN", 0, ESING), ("HC(1)", 50, EBACK)])
def test_the_cycle_drops_a_frame_that_mprove_refuses(program, view, name, value, code):
    program[name] = value
    program.call("VIDCYC")
    assert (program["VALID"], program["IFAIL"]) == (False, code)


def test_quaternion_helpers_agree_with_scipy(program, rng):
    half_turns = Rotation.from_quat(np.eye(4))
    for first in [*half_turns, *Rotation.from_quat(rng.normal(size=(20, 4)))]:
        second = Rotation.from_quat(rng.normal(size=4))
        q, matrix = first.as_quat(), first.as_matrix().T
        assert program.call("DIRMAT", Q=q)["A"] == pytest.approx(matrix, abs=3e-7)
        found = program.call("TOQUAT", A=matrix)["Q"]
        assert found * np.sign(found @ q) == pytest.approx(q, abs=3e-7)
        both = program.call("QMLT", P=q, Q=second.as_quat())["R"]
        assert both == pytest.approx((first * second).as_quat(), abs=3e-7)


def test_minv6_pivots(program, rng):
    matrix = np.roll(np.eye(6) + 0.1 * rng.normal(size=(6, 6)), 1, axis=0)
    np.fill_diagonal(matrix, 0)
    assert program.call("MINV6", A=matrix)["AINV"] == pytest.approx(np.linalg.inv(matrix), abs=1e-6)


def test_sqr1_allows_a_negative_argument(program):
    assert [program.call("SQR1", X=x)["SQR1"] for x in (6.25, 0, -1e-7)] == [2.5, 0, 0]
