"""What `verify` checks with a tolerance, or does not say outright."""

import json
import platform
import warnings
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.systems.contact import checks
from msfcsim.harness.verify import golden
from msfcsim.harness.verify.case import built_in_cases

CASES = {case.name: case for case in built_in_cases(systems.system("contact"))}


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the stored bits are glibc's")
def test_the_listing_is_reproduced_bit_for_bit(engine):
    results = checks.scripts(CASES["listing-scripts"], engine)
    assert len(results) == 8
    for name, pair in results.items():
        assert pair.computed.tobytes() == pair.expected.tobytes(), name


def test_advance_is_the_listing_s_host_loop(engine):
    by_hand, native = (msfcsim.load("contact", engine) for _ in range(2))
    words = [500, -900, 700, 300, -200, 400, 0, 0, 0, 0]
    for program in (by_hand, native):
        program["KIN"] = [40, 50, -60, 0, 0, 0, 0, 1, 0, 0]
        program.call("DYNAMIC")
        program["NNN"], program["KIN"], program["KDAT(5)"] = 1, words, 600
    for _ in range(50):
        by_hand.call("DYNAMIC")
        by_hand["KIN"] = words
        by_hand["T"] += by_hand["DT"]
        by_hand["JPASS"] += 1
    native.advance(50)
    differing = {name for name in native if not np.array_equal(native[name], by_hand[name])}
    assert differing <= {"SLIP", "MOVED", "ALLSLP", "ALLMOV"}  # which are HOSTCY's own


def test_startt_gives_the_listing_s_vehicles_whatever_came_before(engine):
    program = msfcsim.load("contact", engine)
    program["MASS2"], program["R2L"] = 1.0, [1, 2, 3]
    program.call("STARTT")
    assert (program["MASS1"], program["MASS2"]) == (np.float32(118.11), np.float32(326.23))
    assert np.diag(program["AIV2"]).tolist() == [6221, 3216, 3394]
    assert program["S1V1"].tolist() == [[0, 0, 1], [0, 1, 0], [-1, 0, 0]]
    assert program["RS1V1S1"] == pytest.approx([0, 0, -1.91667])
    assert not program["R2L"].any()
    assert program["OMO"] == pytest.approx(1.11126e-3, rel=1e-5)


def test_the_orbit_is_placed_by_a_2_3_2_sequence():
    angles = {"RLA2K": 40.0, "RLA3K": 28.5, "RNU20": -75.0}
    program = msfcsim.ContactDynamics(settings=angles).program
    turn = Rotation.from_euler("YZY", list(angles.values()), degrees=True)
    assert program["XLE"] == pytest.approx(turn.as_matrix().T, abs=1e-6)
    assert program["V1L"] == pytest.approx(np.eye(3), abs=1e-6)


def test_the_spring_run_from_the_command_line(cli):
    summary = json.loads(cli("run", "contact", "spring", "--json").out)
    assert summary["exit_speed_in_s"] == pytest.approx(0.5, rel=1e-3)
    assert summary["peak_force_lb"] == pytest.approx(np.sqrt(600 * 326.23) / 24, rel=2e-3)
    assert summary["contact_time_s"] == pytest.approx(np.pi * np.sqrt(326.23 / 600), rel=2e-3)
    assert summary["contacts"] == 1


@pytest.mark.parametrize("name", ["spring-fixed", "spring-sensor", "spring-free"])
def test_a_bounce_passes_wherever_in_a_step_it_begins(name):
    case = CASES[name]
    for phase in np.arange(10) / 10:
        moved = case.scenario.amend({"R2L(1)": 8.82 + phase * 0.035 / 24})
        assert golden.check(replace(case, scenario=moved), "legacy").passed, phase


def test_a_body_released_above_the_target_drifts_behind_it():
    last = msfcsim.run("contact", "release", every=10**6).iloc[-1]
    assert last["R2L(1)"] - last["R1L(1)"] == pytest.approx(-12 * np.pi * 20, rel=1e-3)
    assert last["R2L(3)"] == pytest.approx(20, abs=0.1)


def test_a_clock_that_adds_up_dt_spoils_the_libration():
    case = CASES["libration"]
    adding = replace(case, scenario=case.scenario.amend({"TCOUNT": False}))
    assert golden.check(case, "legacy").passed
    assert not golden.check(adding, "legacy").passed


def test_the_first_step_of_a_tumble_adds_the_momentum_of_an_euler_step(engine):
    # A long step, so that the gain stands far above the rounding
    rate, step = np.radians([5.73, -2.86, 8.59]), 0.5
    settings = {"GMEK": 0, "IAUTOP": 1, "OMV1": np.degrees(rate)}
    host = msfcsim.ContactDynamics(step_s=step, settings=settings, engine=engine)
    start = host.program["HTV1"].astype(float)
    host.step()
    gain = np.linalg.norm(host.program["HTV1"].astype(float)) / np.linalg.norm(start) - 1
    turn = step * np.linalg.norm(np.cross(rate, start)) / np.linalg.norm(start)
    assert gain == pytest.approx(turn**2 / 2, rel=1e-3)


def test_a_faint_torque_fails_the_drift_of_a_tumble():
    case = CASES["tumble-drift"]
    # A tenth of the Earth's gravity gradient
    faint = replace(case, scenario=case.scenario.amend({"GMEK": 39860.0}))
    assert golden.check(case, "legacy").passed
    assert not golden.check(faint, "legacy").passed


def test_rate_hold_keeps_a_rate_after_the_stick_is_let_go():
    run = msfcsim.run("contact", "manoeuvre")
    held = run[run["time"].between(19, 26)]
    assert np.degrees(held["OMV2(3)"]).mean() == pytest.approx(-2 * 0.7**2, abs=0.05)
    assert abs(np.degrees(run["OMV2(3)"].iloc[-1])) < 0.05


def test_the_printout_is_the_table_of_the_jets_use(cli):
    heading, *jets, total, fuel = cli("run", "contact", "manoeuvre", "--printout").out.splitlines()
    summary = msfcsim.run("contact", "manoeuvre").attrs["summary"]
    assert (heading.split()[0], len(jets)) == ("Jet", 24)
    assert jets[0].split() == ["1", "+X", "1", "1.015"]  # from step 29 to step 58
    assert int(total.split()[1]) == summary["firings"]
    assert float(total.split()[2]) * 10 / 220 == pytest.approx(float(fuel.split()[2]), abs=1e-3)


@pytest.mark.parametrize("name", ["nesc-02", "nesc-09a"])
def test_nasa_s_orbital_cases_need_the_fix_carry(name):
    case = CASES[name]
    listed = replace(case, scenario=case.scenario.amend({"FXCARY": False}))
    assert golden.check(case, "legacy").passed
    with warnings.catch_warnings(action="ignore", category=msfcsim.MsfcsimWarning):
        assert not golden.check(listed, "legacy").passed
