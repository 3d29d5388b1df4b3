"""The camera and the aid."""

import numpy as np
import pytest
from scipy import stats

from msfcsim.port.video.model.noise import normal


def test_the_generator_is_normal_and_uncorrelated(m):
    draws = np.array([normal(m.random) for _ in range(50000)])
    assert stats.kstest(draws, "norm").pvalue > 0.01
    assert abs(np.corrcoef(draws[1:], draws[:-1])[0, 1]) < 3 / np.sqrt(len(draws))


def test_the_image_has_the_noise_asked_for(start):
    table = start("survey", NOISE=3e-5).record(["U", "V"]).frame()[1:]
    assert table.iloc[:, 2:].std().to_numpy() == pytest.approx(3e-5, rel=0.06)


def test_without_noise_a_frame_gives_the_true_pose(start):
    summary = start("survey", steps=3, NOISE=0, ANGLES=(10, 20, 30)).finish().summary()
    assert summary["frames_used"] == 3
    assert max(summary[name] for name in ("x_error_m", "yz_error_m", "attitude_error_deg")) < 1e-3


@pytest.mark.parametrize(
    ("distance", "offset", "seen"),
    [(50, 0.18, True), (50, 0.2, False), (14, 0.3, True), (16, 0.3, False), (14, 0.38, False)],
)
def test_the_field_of_view_is_wider_within_15_m(start, distance, offset, seen):
    """Half the height is 0.19 rad through the long lens, and 0.37 through the short."""
    summary = start("survey", steps=5, RANGE=distance, OFFSET=offset).finish().summary()
    assert summary["frames_used"] == 5 * seen


def test_a_flight_changes_lens_15_m_from_the_aid(start):
    table = start().record().frame()
    first = np.flatnonzero(table["FOCLEN"] < 0.02)[0]
    assert (table["FOCLEN"][first:] == np.float32(0.0125)).all()
    # The camera is 1.5 m behind the probe's tip, and the aid 1.2 m behind the port
    assert table["GAP"][first] + 2.7 < 15.3
    assert table["GAP"][first - 1] + 2.7 > 14.7


def test_the_aid_is_seen_for_half_of_each_turn(start):
    table = start(steps=60, CONE=0, RATE=18000, HANDOVER=0, VMAX=1e-6).record().frame()[1:]
    turned = table["time"] * 5  # deg
    assert table["VALID"][(turned < 40) | (turned > 320)].all()
    assert not table["VALID"][(turned > 95) & (turned < 265)].any()


def test_a_pose_that_does_not_fit_the_image_is_refused(start):
    """Without MPROVE, perspective spoils the first guess close in."""
    aside = {"RANGE": 4, "OFFSET": 0, "STATE(2)": 1.0}
    used = [start("survey", steps=9, NCALLS=n, **aside).finish() for n in (0, 2)]
    assert [run.summary()["frames_refused"] for run in used] == [9, 0]


def test_a_grazing_view_is_refused_because_noise_turns_it_over(start):
    """From 88 deg in yaw at 150 m, the base's lamps are closer than their noise, and swap."""
    turned = {"QT": [0, 0, np.sin(np.radians(44)), np.cos(np.radians(44))]}
    upside_down = []
    for limit in (90, 80):
        rows = start("survey", steps=200, RANGE=150, MAXVIEW=limit, LENGTH=1, **turned).record()
        errors = np.linalg.norm(rows.array("ERRATT")[rows.column("VALID") == 1], axis=1)
        upside_down.append((errors > 120).sum())
    assert upside_down[0] > 20
    # The limit is two sigma of the noise away, so a few still pass
    assert upside_down[1] < upside_down[0] / 5
