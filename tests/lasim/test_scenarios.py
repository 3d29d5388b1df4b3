"""The report's experiments, as a user runs them."""

import json

import numpy as np
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.lasim.settings import CATALOGUE

ARCSEC = np.pi / 648000


def summary(scenario, **settings):
    return msfcsim.run("lasim", scenario, settings=settings, every=10**6).attrs["summary"]


def test_the_nominal_run_acquires_and_nulls_the_gimbals(cli):
    result = json.loads(cli("run", "lasim", "nominal", "--json").out)
    assert result["engine"] == "c"
    assert result["fine_entry_s"] == pytest.approx(22, rel=0.15)
    assert result["fine_entry_s"] < result["lock_s"] < result["fine_entry_s"] + 0.5
    assert result["final_error_arcsec"] < 0.1
    assert result["peak_gimbal_deg"] >= 2
    assert abs(result["final_outer_gimbal_arcsec"]) + abs(result["final_inner_gimbal_arcsec"]) < 0.1


def test_the_entry_time_comes_from_printed_numbers_and_no_assumed_one_can_tune_it():
    def entry(**settings):
        scenario = scenario_of("lasim", "nominal").amend(settings, duration=25)
        return Simulation(scenario).finish().summary()["fine_entry_s"]

    nominal = entry()
    assert nominal == pytest.approx(29 / 60 / (0.96 / 38.4), abs=0.3)
    free = {
        name: np.asarray(setting.default)
        for name, setting in CATALOGUE.settings.items()
        if setting.origin != "printed" and np.asarray(setting.default).dtype.kind == "f"
    }
    assert {"KAKM", "KF", "ITEL", "SLOPE"} <= free.keys()
    for name, default in free.items():
        for factor in (0.5, 2):
            assert entry(**{name: default * factor}) == pytest.approx(nominal, abs=0.25), name


def test_the_coarse_sensor_shakes_the_other_axis_until_the_fine_field():
    """Section 3.3.1 describes this of the lost Figure 3.3-4."""
    run = msfcsim.run("lasim", "nominal").set_index("time")
    reversals = np.sign(run["TORQUE(10)"]).diff().abs() > 0
    assert reversals.loc[5:15].sum() > 50
    assert reversals.loc[25:35].sum() < 5


@pytest.mark.parametrize("offset", [(30, 0), (-30, 0), (0, 30), (0, -30), (-21, 21)])
def test_it_acquires_from_any_side_in_orbit(offset):
    result = summary("nominal", OFFSET=offset, GIMBAL=(-1, 2), MOVING=True)
    assert result["lock_s"] < 25
    assert result["pointing_error_arcsec"] < 0.01


def test_a_beacon_outside_the_coarse_field_is_never_found(cli):
    result = json.loads(cli("run", "lasim", "--set", "OFFSET=45,0", "--json").out)
    assert result["fine_entry_s"] is result["lock_s"] is None
    assert result["final_error_arcsec"] > 1800


def test_resolver_error_offsets_the_gimbals_and_not_the_tracking():
    result, null = summary("resolver"), -85 / (1 + 32 * 60 * ARCSEC)
    assert result["final_outer_gimbal_arcsec"] == pytest.approx(null, abs=1e-3)
    assert result["final_inner_gimbal_arcsec"] == pytest.approx(null, abs=1e-3)
    assert result["fine_entry_s"] == pytest.approx(summary("nominal")["fine_entry_s"], abs=0.01)
    assert result["final_error_arcsec"] < 0.1


def test_the_crew_moves_the_spacecraft_and_not_the_telescope():
    result = summary("crew")
    assert result["peak_gimbal_deg"] * 3600 == pytest.approx(0.8, abs=0.05)
    assert result["peak_boresight_arcsec"] < 2e-4
    assert result["lock_s"] == 0


def test_the_true_airy_curve_limit_cycles_where_the_fitted_one_locks():
    error = msfcsim.run("lasim", "airy", duration=10)["THETA(2)"].abs() / ARCSEC
    assert error[100:200].max() == pytest.approx(error[900:].max(), rel=0.05)
    assert 1 < error[900:].max() < 2
    assert summary("airy", CURVE="fitted")["final_error_arcsec"] < 0.01


def test_the_sweep_of_torques_shows_that_slow_ones_do_most(cli, tmp_path):
    grid = ("--grid", "AMP(2)=100,1000,5000", "--grid", "FREQ=0.1,0.5,1")
    picture = tmp_path / "sweep.png"
    out = cli("sweep", "lasim", "sine", *grid, "--workers", 1, "--json", "--plot", picture).out
    rows = json.loads(out)
    gimbal = np.reshape([row["peak_gimbal_deg"] for row in rows], (3, 3))
    assert (np.diff(gimbal, axis=0) > 0).all()
    assert (np.diff(gimbal, axis=1) < 0).all()
    assert gimbal[1, 0] < 2 < gimbal[2, 0]
    assert max(row["peak_error_arcsec"] for row in rows) < 0.1
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_the_gimbal_runs_out_of_travel_at_the_documented_torque():
    below, above = (summary("sine", AMP=[0, size, 0])["peak_gimbal_deg"] for size in (1225, 1235))
    assert below < 2 < above


def test_the_loop_locks_again_after_the_beacon_fades():
    events = [{"time": 1.0, "set": {"ET": 0.0}}, {"time": 1.5, "set": {"ET": 1e11}}]
    result = summary({"duration": 4.0, "at": events})
    assert result["peak_error_arcsec"] > 0.1
    assert 1.5 < result["lock_s"] < 2


def test_the_beam_leads_the_station():
    names = ["SIGHT", "DSIGHT", "LEAD"]
    run = msfcsim.run("lasim", "day", columns=names)
    sight, rate, lead = (run[[f"{name}({k})" for k in (1, 2, 3)]].to_numpy() for name in names)
    assert (np.sum(lead * rate, 1) > 0).all()
    assert np.abs(np.sum(lead * sight, 1)).max() < 1e-9


def test_every_setting_changes_the_run():
    start = {"OFFSET": [0.9, 0.7], "GIMBAL": [1, 0.001], "AMP": 50, "ECC": 0.1, "SATLAT": 5}
    # Low enough to be reached in half a second
    start |= {"VRATE": 0.5, "RATMAX": 1.0, "CMGPLM": 80.0, "CMGCLM": 100.0}
    context = {
        "DTORB": {"PROGRAM": "orbit"},
        "WAVELENGTH": {"CURVE": "airy"},
        "MOTMAX": {"MOTMAX": 0.01},
        "TCMD": {"LOOP": "open"},
        "MCMD": {"LOOP": "open"},
    }
    others = {"PROGRAM": "orbit", "CURVE": "airy", "NFINE": 4, "MOVING": False, "NORTH": False}
    others |= {"OWNCURVE": [[5, 1]], "SENSOR": "linear", "LOOP": "open"}

    def end(settings):
        scenario = scenario_of("lasim", {"steps": 50}).amend(settings)
        return Simulation(scenario).record().data[-1].tobytes()

    for name, setting in CATALOGUE.settings.items():
        base = start | context.get(name, {})
        value = np.asarray(base.get(name, setting.default))
        changed = others[name] if name in others else np.where(value, value * 0.9, 0.5)
        assert end(base | {name: changed}) != end(base), name


@pytest.mark.parametrize(
    ("assignment", "words"),
    [
        ("CURVE=bessel", "fitted, airy"),
        ("IPROD=4e5,0,0", "reduce IPROD"),
        ("SATLAT=40", "never reaches"),
        ("SMA=42164", "in metres"),
        ("ECC=1", "from 0 to 0.95"),
        ("NFINE=0", "from 1 to 1000"),
    ],
)
def test_bad_settings_are_refused_with_a_remedy(cli, assignment, words):
    status, _, err = cli("run", "lasim", "--set", assignment)
    assert status == 2
    assert words in err
