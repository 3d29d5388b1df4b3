"""Whole flights. The docs have the campaigns of 100 seeds."""

import json

import numpy as np
import pytest
from scipy import stats
from scipy.spatial.transform import Rotation


@pytest.mark.parametrize("axis", ["pitch", "yaw", "roll"])
@pytest.mark.parametrize("seed", range(1, 6))
def test_it_docks_at_1000_degrees_an_hour(start, axis, seed):
    flight = start(AXIS=axis, RATE=1000, SEED=seed)
    assert np.linalg.norm(flight.wiring.model["STATE"][:3]) == pytest.approx(300)
    summary = flight.finish().summary()
    assert (summary["docked"], summary["crashed"]) == (True, False)
    assert 0 < summary["closing_speed_m_s"] < 0.2
    assert summary["misalignment_deg"] < 10
    assert summary["range_m"] == pytest.approx(8.8, abs=0.2)
    assert 0 <= summary["time_s"] - summary["flight_time_s"] + 1e-9 < 1.2333


@pytest.mark.parametrize(("settings", "cone"), [({}, 180), ({"CONE": 45}, 45)])
def test_starts_are_spread_evenly_over_the_cone(start, settings, cone):
    """On a sphere, area is uniform in the height along an axis, and in the angle about it."""
    angles = (40, -25, 110)
    models = (start(SEED=seed, ANGLES=angles, **settings).wiring.model for seed in range(150))
    target = Rotation.from_euler("ZYX", angles, degrees=True)
    x, y, z = target.inv().apply([model["STATE"][:3] / 300 for model in models]).T
    rim = np.cos(np.radians(cone))
    assert stats.kstest(x, "uniform", (rim, 1 - rim)).pvalue > 0.01
    assert stats.kstest(np.arctan2(z, y), "uniform", (-np.pi, 2 * np.pi)).pvalue > 0.01


def test_the_command_line_flies_on_each_engine(cli, engine):
    settings = ("--set", "AXIS=yaw", "--set", "RATE=2000", "--set", "SEED=3")
    status, out, _ = cli("run", "video", "dock", "--engine", engine, *settings, "--json")
    summary = json.loads(out)
    assert (status, summary["engine"], summary["docked"]) == (0, engine, True)
    assert 4 < summary["fuel_kg"] < 20


def test_a_seed_fixes_the_flight(start):
    first, again, other = (start(SEED=seed).finish().summary() for seed in (7, 7, 8))
    assert first == again != other


def test_the_filters_are_fed_by_the_engines_mprove(start, engine):
    """Without noise, all of a frame's error is what MPROVE leaves of the first guess's."""
    errors = []
    for calls in (0, 2):
        settings = {"NOISE": 0, "RANGE": 60, "CONE": 45, "HANDOVER": 0, "NCALLS": calls}
        rows = start(engine=engine, steps=5, **settings).record()
        errors.append(np.abs(rows.array("CVPOS") - rows.array("STATE")[:, :3])[-1].max())
    assert errors[0] > 100 * errors[1]


def test_it_goes_round_to_an_aid_that_has_turned_away(start):
    flight = start(AXIS="yaw", RATE=8000, CONE=0, RANGE=250)
    table = flight.record().frame()
    assert flight.summary()["docked"]
    assert flight.summary()["longest_blind_s"] > 30
    assert table["DETOUR"].any()


def test_it_stands_off_while_it_cannot_see(start):
    flight = start(RATE=0, CONE=0, steps=110)
    flight.finish().wiring.model["SENSOR"] = (1e-9, 1e-9)
    flight.steps = 220
    summary = flight.finish().summary()
    assert summary["outcome"] == "out of time"
    assert summary["range_m"] > 14


@pytest.mark.parametrize(
    ("settings", "outcome", "crashed"),
    [({"FUEL": 1}, "out of fuel", False), ({"CREEP": 0.5}, "bad contact", True)],
)
def test_other_endings(start, settings, outcome, crashed):
    summary = start(**settings).finish().summary()
    assert (summary["outcome"], summary["crashed"], summary["docked"]) == (outcome, crashed, False)
    assert summary["fuel_kg"] <= settings.get("FUEL", 200)


@pytest.mark.parametrize(
    ("setting", "cause"),
    [
        ("AXIS=spin", "choose from yaw, pitch, roll"),
        ("SEED=-1", "at least 0"),
        ("RANGE=5", "start further off"),
        ("HDT=4", "inside the target"),
        ("FOCLEN=0.05", "set LENSES"),
        ("HT(1,2)=4.6", "in a line"),
    ],
)
def test_bad_settings_are_refused(cli, setting, cause):
    status, _, err = cli("run", "video", "--set", setting)
    assert status == 2
    assert cause in err


@pytest.mark.parametrize("scenario", ["dock", "survey"])
def test_a_run_that_never_sees_the_aid_still_draws(cli, tmp_path, scenario):
    picture = tmp_path / "blind.png"
    status, out, _ = cli(
        "run", "video", scenario, "--set", "SENSOR=1e-9", "--plot", picture, "--json"
    )
    assert (status, json.loads(out)["frames_used"]) == (0, 0)
    assert picture.read_bytes().startswith(b"\x89PNG")
