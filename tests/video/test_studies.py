"""The report's findings on its old system and on the look-ahead, as far as ours bear them out."""

import numpy as np
import pytest


@pytest.fixture
def flown(start):
    def fly(scenario, **settings):
        runs = (start(scenario, SEED=seed, **settings).finish() for seed in range(1, 13))
        return [run.summary() for run in runs]

    return fly


def docked(runs):
    return sum(run["docked"] for run in runs)


def test_only_the_new_system_docks_with_a_fast_tumble(flown):
    assert docked(flown("old-system", RATE=0)) >= 7
    assert docked(flown("old-system", RATE=4000)) <= 5
    assert docked(flown("dock", RATE=4000)) == 12


def test_without_the_attitude_filter_the_chaser_circles_for_ever(flown):
    assert docked(flown("old-guidance", RATE=1000)) == 12
    runs = flown("old-guidance", RATE=3000)
    assert {run["outcome"] for run in runs} == {"out of time"}
    assert all("miss_m" in run["cut_short"] for run in runs)


def test_the_coarse_camera_costs_fuel_and_alignment(flown):
    for figure in ("fuel_kg", "misalignment_deg"):
        old, new = ([run[figure] for run in flown(name)] for name in ("coarse-camera", "dock"))
        assert np.median(old) > 1.5 * np.median(new)


def test_the_weak_thrusters_cause_crashes(flown):
    crashes = [run for run in flown("weak-thrusters", RATE=3000) if run["crashed"]]
    assert crashes
    assert {run["cut_short"] for run in crashes} == {None}


def test_a_law_that_only_chases_the_goal_needs_some_look_ahead_but_not_too_much(flown):
    none, printed, best, much = (
        np.median([run["misalignment_deg"] for run in flown("dock", FOLLOW=False, LEAD=lead)])
        for lead in (0, 0.2, 0.9, 2)
    )
    assert none > printed > 2 * best
    assert much > 2 * best
