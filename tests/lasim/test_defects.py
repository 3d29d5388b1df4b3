"""Each entry of the catalogue: the defect, and its cure where it has one."""

import numpy as np
import pytest

import msfcsim
from msfcsim.harness.systems.lasim.checks import bodies
from msfcsim.harness.systems.lasim.checks.bench import ARCSEC, simulation, started


@pytest.fixture(params=["port", "c"])
def engine(request):
    return request.param


def test_hinge_force(engine):
    def coast(*fixes):
        """With no torque, no springs and no rotors, the Lagrangian is the whole energy."""
        run = simulation(engine, {"DELTA": 0.2, "KF": 0, "HCMG": 0}, fixes=fixes)
        program, energies = run.program, []
        program["RATE"] = np.linspace(0.3, -0.2, 11)
        for _ in range(20):
            program.call("MOVE")
            state = program["ANGLE"][None], program["RATE"][None]
            energies.append(bodies.lagrangian(run.values, *state))
        return np.abs(program["A"] - program["A"].T).max(), np.ptp(energies)

    (skew, gained), (fixed_skew, fixed_gained) = coast(), coast("hinge-force")
    assert skew > 1000
    assert gained > 0.1
    assert fixed_skew < 1e-9
    assert fixed_gained < 1e-7


def test_field_edge(engine):
    starts = [started(engine, {"OFFSET": [30, 0], "EPOCH": 1000 * k}) for k in range(20)]
    assert any(program["THETAZ"] > np.radians(0.5) for program in starts), "never in danger"
    assert {program["FIELD"] for program in starts} == {1}
    assert started(engine, {"OFFSET": [30.000001, 0]})["FIELD"] == 0


def test_prism_reach(engine):
    settings = {"SMA": 7.0e6, "MOVING": False}
    run = msfcsim.run("lasim", {"duration": 1.5}, settings=settings, engine=engine)
    wanted = run.attrs["summary"]["point_ahead_arcsec"]
    assert wanted > 7
    assert run.attrs["summary"]["pointing_error_arcsec"] == pytest.approx(wanted - 5.9055, abs=1e-3)


def test_roll_wrap(engine):
    program, rolls = started(engine, {}), []
    turn = np.array([(np.cos(0.1), -np.sin(0.1), 0), (np.sin(0.1), np.cos(0.1), 0), (0, 0, 1)])
    for _ in range(80):
        program["T2I"] = program["T2I"] @ turn
        program.call("TURN_PRISMS")
        rolls.append(program["ROLL"])
    assert np.ptp(rolls) > 2 * np.pi
    assert np.diff(rolls) == pytest.approx(0.1)


@pytest.mark.parametrize(("name", "value"), [("SATLAT", 29), ("ECC", 0.9)])
def test_orbit_elements(engine, name, value):
    program = msfcsim.load("lasim", engine)
    program[name] = value
    with pytest.raises(msfcsim.OrbitElementsError, match=name):
        program.advance(1)
    program[name] = 0
    program.advance(1)
    assert program["TIME"] == 0.01
    assert program["THETAPA"] / ARCSEC == pytest.approx(3.756, abs=1e-3)


def test_divergence(engine):
    with pytest.raises(msfcsim.DivergenceError, match="shorten HC"):
        msfcsim.run("lasim", "nominal", settings={"HC": 0.2}, engine=engine)


def test_no_stops():
    summary = msfcsim.run("lasim", "sine", settings={"AMP(2)": 3000}).attrs["summary"]
    assert summary["peak_gimbal_deg"] > 4
    assert summary["peak_error_arcsec"] < 0.1
