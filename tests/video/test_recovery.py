"""Finding an aid that is out of sight, and getting over a false pose."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from msfcsim.port.video.model.attitude_filter import acquire, surprise


def test_it_finds_an_aid_on_the_far_side_of_a_still_target(start):
    flight = start(RATE=0, CONE=0, QT0=(0, 0, 1, 0))
    table = flight.record().frame()
    assert flight.summary()["docked"]
    searching = table[table["FRAMES"] == 0]
    assert searching["time"].max() > 100
    assert np.linalg.norm(searching[["STATE(1)", "STATE(2)", "STATE(3)"]], axis=1).min() > 50


def test_the_scan_finds_a_target_that_a_poor_handover_puts_out_of_the_field(start):
    def found(scan):
        settings = {"CONE": 0, "RATE": 0, "HANDOVER": (80, 0), "SCAN": scan, "VMAX": 1e-6}
        flights = (start(steps=150, SEED=seed, **settings).finish() for seed in range(20))
        return sum(flight.summary()["frames_used"] > 0 for flight in flights)

    assert found(0) <= 12
    assert found(30) >= 18


@pytest.mark.parametrize("axis", "xyz")
def test_a_second_pose_differs_from_the_first_by_root_two_of_their_sigma(m, axis):
    first = Rotation.from_rotvec([0.3, -1.0, 2.0])
    acquire(m, tuple(first.as_quat()), 100.0)
    sigma = 2 * np.sqrt(1.129e-9 * 100**3 + 1e-4)
    second = first * Rotation.from_euler(axis, -3 * sigma)
    assert surprise(m, tuple(second.as_quat()), 100.0) == pytest.approx(3 / np.sqrt(2))


@pytest.mark.parametrize("frames", [2, 5])
def test_stray_poses_are_refused_until_the_third_restarts_the_filter(start, frames):
    """The target is rolled upside down for some frames, as noise can make it seem."""
    flight = start(RATE=0, CONE=0, RANGE=100, VMAX=1e-6, CREEP=0, steps=20).finish()
    model, seen = flight.wiring.model, []
    for n in range(5):
        model["QT0"] = (1, 0, 0, 0) if n < frames else (0, 0, 0, 1)
        flight.steps += 1
        flight.finish()
        seen.append(int(model["BLIND"] == 0))
    assert seen == [0, 0, 1, 1, 1]
    assert np.linalg.norm(model["ERRATT"]) < 15
    # Only a restart gives up what twenty frames had taught it of the momentum
    assert (model["SIGMOM"][1] > 0.8 * 78800 * np.radians(3000 / 3600)) == (frames > 2)


def test_without_the_gate_a_grazing_start_leaves_the_filter_a_false_spin(start):
    gated, ungated = (start(CONE=90, SEED=12, GATE=gate, steps=300).finish() for gate in (4, 1e9))
    assert gated.summary()["docked"]
    errors = [
        np.abs(run.wiring.model["ERRMOM"] / run.wiring.model["SIGMOM"]) for run in (gated, ungated)
    ]
    assert errors[0].max() < 4
    assert errors[1].max() > 10


def test_a_restart_forgets_the_spin_that_the_filter_had_wrong(start):
    rows = start(SEED=7031, steps=72).record(["STRAYS", "ESTA"])
    assert rows.column("STRAYS")[-2:].tolist() == [2, 0]
    before, after = np.linalg.norm(rows.array("ESTA")[-2:, 4:], axis=1)
    assert before > 78800 * np.radians(500 / 3600)
    assert after == 0
