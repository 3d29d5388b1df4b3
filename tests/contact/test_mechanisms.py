"""The spring and the end effector, and the settings that choose them."""

import numpy as np
import pytest

import msfcsim
from msfcsim._lookup import scenario_of
from msfcsim.harness.engines.loop import Plan
from msfcsim.harness.running.simulation import Simulation

PORTS = 4 + 3.78125


def placed(depth, roll=0.0, offset=0.0, **settings):
    """A program whose probe is at rest, that deep in the end effector, and the load on it."""
    start = {"R2L": [PORTS - depth, offset, 0], "EUL2_0": [180 + roll, 0, 180]}
    host = msfcsim.ContactDynamics(
        step_s=0.002,
        settings={"MODEL": "effector", "GMEK": 0} | start | settings,
        fixes=["exact-degree"],
    )
    return host.program["FPORT"], host.program["MPORT"]


def near(values):
    return pytest.approx(values, abs=0.05)


def test_an_open_snare_does_nothing_and_a_closed_one_centres_the_probe():
    assert placed(0.5, offset=0.1)[0] == near([0, 0, 0])
    assert placed(0.5, offset=0.1, TCLOSE=0.0)[0] == near([0, 300, 0])


@pytest.mark.parametrize(("depth", "offset"), [(0.29, 0.1), (0.5, 0.34)])
def test_a_probe_that_is_short_or_wide_is_not_snared(depth, offset):
    assert placed(depth, offset=offset, TCLOSE=0.0)[0] == near([0, 0, 0])


@pytest.mark.parametrize("roll", [10, 30, 60, -60])
def test_the_collar_pushes_along_its_normal_only(roll):
    """At 60 degrees, each shoulder is in line with the groove on the far side."""
    force, moment = placed(0.91, roll)
    assert (force, moment) == (near([300, 0, 0]), near([0, 0, 0]))


@pytest.mark.parametrize("roll", [0.5, -0.5, 120.5])
def test_a_deep_shoulder_feels_equation_41(roll):
    force, moment = placed(0.91, roll)
    twist = -3 * 10000 * 0.5**2 * np.sin(np.radians((roll + 60) % 120 - 60))
    assert (force, moment) == (near([300, 0, 0]), near([twist, 0, 0]))


def test_equation_41_jumps_at_first_touch_unless_it_is_ramped():
    assert abs(placed(0.90001, 5, RAMP=False)[1][0]) > 600
    assert abs(placed(0.90001, 5)[1][0]) < 0.2


@pytest.mark.parametrize(
    ("scenario", "shoulders", "angle"), [("capture", (3, 0), 0), ("missed-groove", (0, 3), 30)]
)
def test_how_the_two_approaches_end(scenario, shoulders, angle):
    summary = Simulation(scenario_of("contact", scenario)).finish().summary()
    assert summary["snared"]
    assert (summary["shoulders_in_grooves"], summary["shoulders_on_collar"]) == shoulders
    assert summary["misalignment_deg"] == pytest.approx(angle, abs=0.5)


def test_a_glancing_bounce_conserves_energy():
    glancing = {"R2L(2)": 1.5, "R2LD(1)": -0.3, "EUL2_0(2)": 5.0, "IAUTOP": 1, "DT": 0.005}
    simulation = Simulation(scenario_of("contact", "spring-free").amend(glancing))
    p = simulation.program

    def energy():
        return sum(
            p[f"MASS{n}"] * p[f"R{n}LD"] @ p[f"R{n}LD"] + p[f"HTV{n}"] @ p[f"OMV{n}"] for n in "12"
        )

    before = energy()
    assert simulation.finish().summary()["contacts"] == 1
    assert np.abs(p["OMV2"]).max() > 0.01
    assert energy() == pytest.approx(before, rel=1e-3)


def test_a_step_too_long_for_the_stiffness_is_warned_of_and_does_gain_speed():
    with pytest.warns(msfcsim.MsfcsimWarning, match=r"set DT below 0\.022 s"):
        coarse = msfcsim.run("contact", "spring-free", settings={"KS": 10000})
    fine = msfcsim.run("contact", "spring-free", settings={"KS": 10000, "DT": 0.018})
    assert coarse.attrs["summary"]["exit_speed_in_s"] > 0.52
    assert fine.attrs["summary"]["exit_speed_in_s"] < 0.505


@pytest.mark.parametrize("setting", ["DT=0.035", "CDAMP=5000"])
def test_the_command_line_warns_for_the_end_effector(cli, setting):
    done = cli("run", "contact", "capture", "--set", setting, "--steps", 5)
    assert done.status == 0
    assert "too long for a contact this stiff" in done.err


def test_a_run_that_blows_up_is_an_error(engine):
    host = msfcsim.ContactDynamics(engine=engine)
    host.start(target_rate_deg_s=(1e5, 2e5, 3e5))
    with pytest.raises(msfcsim.ContactOverflowError, match="shorten DT"):
        host.program.advance(100)


@pytest.mark.parametrize("scenario", ["spring", "capture"])
def test_the_mechanisms_run_in_the_compiled_loop(scenario):
    wiring = Simulation(scenario_of("contact", scenario)).wiring
    assert wiring.after
    assert Plan(wiring.cycle, wiring.before, wiring.after, wiring.model).compiles


def test_startt_s_parameters_come_from_the_scenario():
    turn = [[0, 1, 0], [-1, 0, 0], [0, 0, 1]]
    given = {"MASS1": 50, "MASS2": 70, "AIV2": [[9, 1, 0], [1, 8, 0], [0, 0, 7]], "D2V2": turn}
    given |= {"S1V1": turn, "RS1V1V1": [1, 2, 3], "RD1V1V1": [3, 2, 1], "R1LD": [0, 1, 0]}
    others = {"OMV2": [0, 0, 2], "ALTK": 100, "ISAMP": 3}
    program = Simulation(scenario_of("contact", "free-flight").amend(given | others)).program
    assert {name: np.asarray(program[name]).tolist() for name in given} == given
    assert program["HTV2"] == pytest.approx([0, 0, 7 * np.radians(2)])
    assert program["OMO"] == pytest.approx(np.sqrt(398600.4 / (6378.14 + 185.2) ** 3))
    assert program["ISAMP"] == 3


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"MASS2": 0}, "greater than 0"),
        ({"AIV2(1,2)": 5.0}, "not symmetric"),
        ({"AIV2": 100.0}, "principal inertias"),
        ({"D1V1(1,1)": 1.0}, "not a rotation"),
        ({"MASS1": 500.0}, "fixed target"),
        ({"KCOLL": 500.0}, 'MODEL is "spring"'),
        ({"ROTATE": [0, 2, 0]}, "from -1 to 1"),
        ({"MODEL": "sprung"}, "did you mean spring"),
    ],
)
def test_a_bad_setting_is_refused(settings, message):
    with pytest.raises(msfcsim.InputError, match=message):
        msfcsim.run("contact", "spring", settings=settings)


@pytest.mark.parametrize(
    "settings",
    [{"MASS2": 1000}, {"R2LD(1)": -1.24, "KS": 100}, {"R2LD(1)": -0.001}, {"R2LD(1)": 0.1}],
    ids=["mid-bounce", "through", "not-yet", "never"],
)
def test_there_is_no_exit_speed_without_an_exit(settings):
    summary = msfcsim.run("contact", "spring", settings=settings).attrs["summary"]
    assert summary["exit_speed_in_s"] is None


def test_a_run_with_no_exit_is_still_drawn_and_summed_up(cli, tmp_path):
    done = cli("run", "contact", "--set", "MASS2=1000", "--plot", tmp_path / "bounce.svg")
    assert done.out.split()[-2:] == ["exit_speed_in_s", "none"]
    assert "No exit from the spring" in (tmp_path / "bounce.svg").read_text()


@pytest.mark.parametrize(("speed", "status"), [(0.394, 0), (0.4, 1)])
def test_an_older_recording_of_a_speed_in_mid_bounce_is_still_checked(cli, tmp_path, speed, status):
    (tmp_path / "heavy.toml").write_text(
        f"""format = 1
        system = "contact"
        kind = "recorded"
        source = "An earlier release"
        scenario = {{ base = "spring", set = {{ MASS2 = 1000 }} }}
        expected = {{ exit_speed_in_s = {speed} }}
        tolerance = {{ abs = 0.001, reason = "Three digits" }}"""
    )
    assert cli("verify", "--golden", tmp_path, "--engine", "legacy").status == status


def captured(duration, **settings):
    return Simulation(scenario_of("contact", "capture").amend(settings, duration=duration)).finish()


@pytest.mark.parametrize(
    ("duration", "settings"),
    [
        (20, {"CDAMP": 0, "DT": 0.001}),
        (20, {"CDAMP": 0, "DT": 0.001, "RAMP": False}),
        (20, {"CDAMP": 0, "WORDS": True, "FKM": 1e4, "MTKM": 5e4}),
        (200, {"CDAMP": 0, "WGROOV": 0}),
    ],
    ids=["grooves", "as-printed", "through-the-sensor", "step"],
)
def test_an_undamped_capture_warns_once_of_its_energy(duration, settings):
    with pytest.warns(msfcsim.MsfcsimWarning, match="more energy than it took.*CDAMP") as warnings:
        summary = captured(duration, **settings).summary()
    assert len(warnings) == 1
    assert summary["energy_gain_ft_lb"] > 15


@pytest.mark.parametrize(
    "settings",
    [{}, {"CDAMP": 30}, {"TCLOSE": 0}, {"R2L": (6.85, 0.01, 0)}, {"THRUST2": (20, 0, 0)}],
    ids=str,
)
def test_a_damped_capture_loses_energy_in_silence(settings):
    assert captured(40, **settings).summary()["energy_gain_ft_lb"] < -20


def test_a_spring_far_too_stiff_for_its_step_warns_of_energy_too():
    with pytest.warns(msfcsim.MsfcsimWarning) as warnings:
        msfcsim.run("contact", "spring-free", settings={"KS": 30000})
    assert "the spring has given back clearly more energy" in str(warnings[-1].message)


def test_the_snare_counts_as_a_contact_and_one_in_progress_is_marked():
    summary = captured(4, MASS2=600).summary()
    assert (summary["contacts"], summary["shoulders_in_grooves"]) == (1, 0)
    assert 0 < summary["contact_time_s"] < 4
    assert summary["cut_short"] == "contact_time_s, peak_force_lb"
    assert captured(1).summary()["cut_short"] is None
    assert captured(40).summary()["cut_short"] == "contact_time_s"


def test_a_host_is_warned_of_the_energy_too():
    start = {"R2L": (7.8, 0.12, -0.08), "R2LD": (-0.1, 0, 0), "EUL2_0": (183, 1, 180.5)}
    host = msfcsim.ContactDynamics(
        step_s=0.005, settings={"MODEL": "effector", "IAUTOP": 1} | start
    )
    with pytest.warns(msfcsim.MsfcsimWarning, match="energy") as warnings:
        [host.step() for _ in range(4000)]
    assert [warning.filename for warning in warnings] == [__file__]


def test_a_load_beyond_the_sensor_is_warned_of():
    with pytest.warns(msfcsim.MsfcsimWarning, match="sensor's limit"):
        captured(3, WORDS=True, R2LD=(-2, 0, 0))
