"""What single precision loses, the warning of it, and the fix `carry`."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim import ContactDynamics, MsfcsimWarning
from msfcsim._lookup import scenario_of
from msfcsim.harness.errors import unwarned
from msfcsim.harness.running.simulation import Simulation

FREE = {"GMEK": 0, "IAUTOP": 1}
CREEP = {"GMEK": 0, "DT": 0.001, "R2L": (300, 0, 0), "R2LD": (-0.01, 0, 0)}


def flown(settings, steps, fixes=(), engine=None):
    host = ContactDynamics(settings=settings, fixes=fixes, engine=engine)
    start = host.output
    host.program.advance(steps - 1)
    return start.chaser, host.step().chaser


def turned_deg(rate_deg_s, fixes=(), angles=(0, 0, 90)):
    ends = flown(FREE | {"EUL2_0": angles, "OMV2": (0, 0, rate_deg_s)}, 20_000, fixes)
    start, end = (Rotation.from_quat(vehicle.quaternion_xyzw) for vehicle in ends)
    return np.degrees((start.inv() * end).magnitude())


def test_a_creeping_chaser_never_moves_until_it_is_carried(engine):
    with pytest.warns(MsfcsimWarning, match='chaser\'s position .* by 100%; use the fix "carry"'):
        assert flown(CREEP, 1000, engine=engine)[1].position_lvf_ft[0] == 300
    assert flown(CREEP, 1000, ["carry"], engine)[1].position_lvf_ft[0] == np.float32(299.99)


@pytest.mark.parametrize(("rate_deg_s", "listed"), [(1e-3, 0.773), (5e-5, 0)])
def test_a_slow_turn_is_wrong_until_it_is_carried(rate_deg_s, listed):
    with pytest.warns(MsfcsimWarning, match="chaser's attitude"):
        assert turned_deg(rate_deg_s) == pytest.approx(listed, abs=5e-4)
    assert turned_deg(rate_deg_s, ["carry"]) == pytest.approx(700 * rate_deg_s, abs=1e-5)


def test_a_slow_turn_that_comes_out_right_gives_no_warning():
    assert turned_deg(5e-5, angles=(0, 0, 0)) == pytest.approx(0.035, rel=1e-3)


def test_a_faint_push_is_lost_until_it_is_carried():
    def speed(*fixes):
        host = ContactDynamics(settings=FREE | {"R1LD": (1, 0, 0)}, fixes=fixes)
        for _ in range(2000):
            out = host.step(target_force_v1_lb=(118.11e-6, 0, 0))
        return out.target.velocity_lvf_ft_s[0]

    with pytest.warns(MsfcsimWarning, match="target's velocity") as warnings:
        assert speed() == 1
    assert [warning.filename for warning in warnings] == [__file__]
    assert speed("carry") == pytest.approx(1 + 70e-6, abs=2e-7)


def test_a_scenario_warns_of_a_slow_stretch_after_a_fast_one():
    slowing = {"step": 10_000, "set": {"Y2(8)": -0.01}}
    scenario = {"steps": 15_000, "set": CREEP | {"R2LD": (-3, 0, 0)}, "at": [slowing]}
    msfcsim.run("contact", scenario, steps=10_000, every=10_000)
    with pytest.warns(MsfcsimWarning, match="chaser's position") as warnings:
        msfcsim.run("contact", scenario, every=1000)
    assert len(warnings) == 1


def test_a_value_that_the_host_changes_is_not_carried(engine):
    host = ContactDynamics(settings=CREEP, fixes=["carry"], engine=engine)
    host.step()
    host.program["R2L(1)"] = 1
    assert host.step().chaser.position_lvf_ft[0] == pytest.approx(1 - 1e-5, abs=1e-7)


def test_a_second_run_carries_nothing_from_the_first(engine):
    program = ContactDynamics(settings=CREEP, fixes=["carry"], engine=engine).program
    program.advance(1)
    first = program["YC2"].copy()
    program.call("HOSTIN")
    program.advance(1)
    assert (program["YC2"] == first).all()


@pytest.mark.parametrize("part", ["position", "velocity", "attitude"])
def test_no_error_of_one_percent_is_silent(part):
    """Against `carry`, from steps that are wholly lost to steps of hundreds of last places."""
    rng, silent = np.random.default_rng(0), []
    where = {"attitude": slice(3, 7), "velocity": slice(7, 10), "position": slice(10, 13)}[part]
    for _ in range(60):
        start, way = Rotation.from_quat(rng.normal(size=4)).as_matrix()[[0, rng.integers(2)]]
        rate = way * 10 ** rng.uniform(-7.5, -4.5) / 0.035
        settings = {
            "position": {"R2L": 300 * start, "R2LD": 300 * rate},
            "velocity": {"R2LD": start, "MASS2": 100, "THRUST2": 100 * rate},
            "attitude": {"EUL2_0": 150 * start, "OMV2": np.degrees(2 * rate)},
        }[part]
        scenario = scenario_of("contact", {"steps": int(rng.integers(200, 5000))})
        plain, carried = (Simulation(scenario.amend(FREE | settings, f)) for f in ([], ["carry"]))
        first = plain.program["Y2"][where].astype(float)
        with unwarned():
            last, true = (run.finish().program["Y2"][where] for run in (plain, carried))
        error = np.linalg.norm(last - true)
        if not plain.program["SPOILT"] and error > 1e-5 * np.linalg.norm(true):
            silent.append(error / np.linalg.norm(true - first))
    assert 0 < max(silent) < 0.01


def test_a_drift_across_does_not_hide_a_slow_approach():
    with pytest.warns(MsfcsimWarning, match="chaser's position .* by 14%"):
        flown(FREE | {"R2L": (30, 0, 0), "R2LD": (0.001, 0.1, 0), "DT": 0.005}, 4000)
