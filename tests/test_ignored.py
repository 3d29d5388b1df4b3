"""Nothing is taken and then ignored."""

import warnings
import zlib
from functools import partial

import numpy as np
import pytest

import msfcsim
from msfcsim import MsfcsimWarning
from msfcsim._lookup import scenario_of
from msfcsim.harness import systems
from msfcsim.harness.running import ignored
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.values import Values

SCENARIOS = [(system.name, name) for system in systems.chosen() for name in system.scenarios]


@pytest.mark.parametrize(
    ("name", "scenario", "assignment"),
    [
        ("omv", "table3", "ORBIT=800"),
        ("omv", "table3", "ACC=1"),
        ("omv", "table3", "BITS=100000000000"),
        ("omv", "table4", "CMD=5"),
        ("pof", "crew-low", "DT=0.01"),
    ],
)
@pytest.mark.parametrize("command", ["run", "compare", "record", "sweep"])
def test_a_setting_that_changes_nothing_is_named(
    cli, tmp_path, command, name, scenario, assignment
):
    more = {
        "record": ("--golden", tmp_path),
        "sweep": ("--grid", "SEED=1,2" if name == "pof" else "N=1,2", "--workers", 1),
    }
    arguments = (command, name, scenario, "--steps", 20, *more.get(command, ()))
    status, _, err = cli(*arguments, "--set", assignment)
    assert status == 0
    assert f"warning: {assignment.partition('=')[0]} " in err


def test_one_that_matters_or_changes_no_value_is_taken_in_silence():
    late = {"steps": 300, "at": [{"step": 250, "set": {"BITS": "100000000000"}}]}
    history = msfcsim.run("omv", late, settings={"ACC": 1, "ORBIT": 200})
    assert history["V(1)"].iloc[-1] > 1
    assert (
        msfcsim.run("omv", "table3", settings={"ACC": 1}, steps=1, columns="ACC")["ACC(1)"][0] == 1
    )


def test_a_run_that_is_cut_short_is_told_only_of_what_no_step_reads():
    assert len(msfcsim.run("contact", "spring", settings={"MASS2": 400}, steps=3)) == 4
    with pytest.warns(MsfcsimWarning, match="MASS2 or MASS2_0 changes nothing"):
        msfcsim.run("contact", "spring", settings={"MASS2": 400, "R2LD": 0})


def test_a_flight_is_told_only_of_what_no_step_reads():
    with pytest.warns(MsfcsimWarning, match="ORBIT changes nothing"):
        msfcsim.start("omv", "table3", settings={"ORBIT": 800}, steps=50)
    assert msfcsim.start("omv", "table4", settings={"WWB": 1})["WWB(1)"] == 1  # the user may turn


def other_value(setting, value, rng):
    if isinstance(value, str):
        return next((choice for choice in setting.choices if choice != value), "010000010000")
    if np.asarray(value).dtype.kind == "b":
        return np.logical_not(value).tolist()
    if np.asarray(value).dtype.kind == "i":
        return np.where(np.add(value, 1) <= setting.high, np.add(value, 1), np.subtract(value, 1))
    return np.multiply(value, rng.uniform(0.7, 0.9)) if np.any(value) else np.add(value, 0.01)


def gives(simulation, rows):
    """It stops at the first rows that differ."""
    for chunk in simulation.chunks(size=1000):
        if not np.array_equal(chunk.data, rows[: len(chunk)]):
            return False
        rows = rows[len(chunk) :]
    return not len(rows)


@pytest.mark.parametrize(("name", "scenario"), SCENARIOS)
def test_each_setting_changes_the_run_or_the_user_is_told(name, scenario, monkeypatch):
    monkeypatch.setattr(ignored, "_MOST_STEPS", 2000)  # as the warning says, it tries no more
    base = scenario_of(name, scenario)
    values = Values(base.system.catalogue, base.changes)
    rng = np.random.default_rng(zlib.crc32(scenario.encode()))

    plain, silent = Simulation(base), []
    start, rows = Simulation(base.amend(steps=4)).record().data, plain.record().data
    for setting in base.system.catalogue.settings.values():
        with warnings.catch_warnings(record=True) as told:
            warnings.simplefilter("always", MsfcsimWarning)
            try:
                other = base.amend({setting.name: other_value(setting, values[setting.name], rng)})
                if not np.array_equal(Simulation(other.amend(steps=4)).record().data, start):
                    continue
                ignored.warn_of_the_ignored(simulation := Simulation(other))
                if any(setting.name in str(warning.message) for warning in told):
                    continue
                if gives(simulation, rows):
                    silent += [setting.name] * (simulation.summary() == plain.summary())
            except msfcsim.MsfcsimError:
                continue
    assert silent == []


def test_a_fix_s_switch_among_the_settings_names_the_fix():
    for start in (partial(msfcsim.start, "contact"), msfcsim.ContactDynamics):
        with pytest.warns(MsfcsimWarning, match="ask for the fix exact-degree"):
            start(settings={"FXDTR": True})


def test_a_timed_change_that_comes_too_late():
    late = {"base": "table6", "steps": 10, "at": [{"time": 1.0, "set": {"ACC": 1}}]}
    with pytest.warns(MsfcsimWarning, match="before ACC is set at step 10"):
        msfcsim.run("omv", late)


@pytest.mark.parametrize(("name", "value"), [("MASS2", 500), ("IAUTOP", 1), ("R2L", (9, 0, 0))])
@pytest.mark.parametrize("start", [lambda p: p.advance(1), lambda p: p.call("HOSTIN")])
def test_what_the_start_overwrites(name, value, start):
    program = msfcsim.load("contact")
    program[name], program["MASS1_0"], program["DT"] = value, 200, 0.01
    with pytest.warns(MsfcsimWarning) as told:
        start(program)
    assert [str(warning.message).split(";")[0] for warning in told] == [
        f"the start overwrites {name}"
    ]
    assert told[0].filename == __file__


def test_the_trial_leaves_no_trace():
    tried, plain = msfcsim.load("omv"), msfcsim.load("omv")
    tried["POS"] = plain["POS"][:] = (1, 2, 3)  # a store through a view is not watched
    tried.advance(3), plain.advance(3)
    assert all(np.array_equal(tried[name], plain[name]) for name in plain)


@pytest.mark.parametrize(
    ("name", "value", "reason"),
    [
        ("DT", 0.01, "fixed by the start"),
        ("AIV2", np.eye(3), "will not follow"),
        ("MASS2_0", 1, "fixed by the start"),
        ("RD2D1D1", (1, 2, 3), "afresh"),
    ],
)
def test_a_change_in_mid_run(name, value, reason):
    program = msfcsim.load("contact")
    program.advance(100)
    for subject in (program, msfcsim.ContactDynamics().program, msfcsim.start("contact")):
        subject["MASS2"] = 500  # which does take effect
        with pytest.warns(MsfcsimWarning, match=f"{name} .*{reason}"):
            subject[name] = value


def test_a_value_that_is_lost_in_only_some_steps():
    flight = msfcsim.start("pof", "margins")
    flight["R(1)"] = 5.0
    with pytest.warns(MsfcsimWarning, match="sets R at 2 of the next 8 steps"):
        flight.step()


def test_what_a_scenario_s_own_model_overwrites_or_never_reads():
    flight = msfcsim.start("pof", "crew-low")
    flight["U(1)"] = 1.0
    with pytest.warns(MsfcsimWarning, match="sets U at every step"):
        flight.step()
    with pytest.warns(MsfcsimWarning, match="no step of this scenario reads ACC"):
        msfcsim.start("omv", "table3")["ACC"] = 1
