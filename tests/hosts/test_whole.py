"""Whole scenarios, in an FMU and through msfcsim.h, against `run`."""

import ctypes
import itertools
import os
import warnings
import zipfile
from dataclasses import replace
from pathlib import Path

import fmpy
import numpy as np
import pytest
from cmake import CMAKE_BIN_DIR
from fmpy.build import build_platform_binary
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

import msfcsim
from msfcsim.harness import systems
from msfcsim.harness.errors import InputError
from msfcsim.harness.export import contents
from msfcsim.harness.export.embedding import embeddings_of
from msfcsim.harness.export.library import Model, functions
from msfcsim.harness.export.ports import ports_of
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation

SCENARIOS = [(system.name, name) for system in systems.chosen() for name in system.scenarios]
OPEN = {"LOOP": "open"}
AS_A_SETTING = {"FHOST": "FORCE", "MHOST": "MOMENT"}


def element(row, column):
    """Of FMPy's result, in which FMI 2.0 has elements and 3.0 mostly has arrays."""
    name, _, subscripts = column.rstrip(")").partition("(")
    if not subscripts:
        return row[name]
    if name in row.dtype.names:
        return row[name][tuple(int(k) - 1 for k in subscripts.split(","))]
    return row[f"{name}[{subscripts}]"]


def last_row(system, scenario, **options):
    history = msfcsim.run(system, scenario, every=10**9, **options)
    return {column: float(history[column].iloc[-1]) for column in history.columns[2:]}


def differences(held, simulation):
    """The variables whose bits are not the simulation's."""
    return [
        name
        for state in simulation.states
        for name, value in state.values().items()
        if np.array(held.model.get(name, value.size)).tobytes()
        != held.embedding.entries[name].shaped(value).astype(float).tobytes()
    ]


def step(model, cycles):
    model.call("step", ctypes.c_long(cycles))


@pytest.mark.filterwarnings("ignore::msfcsim.MsfcsimWarning")
@pytest.mark.parametrize(("system", "scenario"), SCENARIOS)
def test_fmpy_with_no_options_ends_with_the_bits_of_run(cli, tmp_path, system, scenario):
    expected = last_row(system, scenario)
    for version in (2, 3):
        path = str(tmp_path / f"{version}.fmu")
        done = cli("fmu", system, scenario, "--whole", "--fmi", version, "--out", path)
        assert (done.status, "start is stored" in done.err) == (0, False), done.err
        # An input or a tunable that `run` records is no output, and so must be asked for
        names = {column.partition("(")[0] for column in expected}
        variables = fmpy.read_model_description(path, validate=False).modelVariables
        wanted = [v.name for v in variables if v.name.partition("[")[0] in names]
        last = fmpy.simulate_fmu(path, output=wanted, validate=False)[-1]
        assert {column: float(element(last, column)) for column in expected} == expected


@pytest.mark.parametrize(
    ("system", "scenario", "seconds"),
    [
        ("contact", "manoeuvre", 21),
        ("lasim", "crew", 7),
        ("omv", "table3", 30),
        ("pof", "station-jets", 3),
        ("video", "dock", 37),
    ],
)
def test_short_long_and_varying_steps_end_with_the_same_bits(
    export, instance_of, system, scenario, seconds
):
    path = export(system, scenario, "--whole", "--duration", seconds)
    assert validate_fmu(path) == []
    instance = instance_of(path)
    stop = float(instance.description.defaultExperiment.stopTime)
    expected = last_row(system, scenario, duration=seconds)
    names = list(dict.fromkeys(column.partition("(")[0] for column in expected))
    # By rows, as the FMU gives a matrix
    columns = sorted(
        expected, key=lambda column: (names.index(column.partition("(")[0]), len(column), column)
    )
    for steps in ([0.01], [0.1], np.random.default_rng(3).uniform(0, 0.3, 97)):
        instance.fmu.reset()
        instance.start(stopTime=stop)
        for length in itertools.cycle(steps):
            length = min(length, stop - instance.time)
            instance.fmu.doStep(instance.time, length)
            instance.time += length
            if instance.time >= stop:
                break
        assert [x for name in names for x in instance[name]] == [expected[c] for c in columns]


def test_the_spring_gives_the_report_s_exit_speed_at_any_step(export):
    path = export("contact", "spring")
    for interval in (0.01, 0.035, 0.07, 0.5, 4.2):
        last = fmpy.simulate_fmu(path, output_interval=interval, validate=False)[-1]
        # CR-179147, section 6: it comes in at 0.5 in/s, and a spring gives that back
        assert -12 * element(last, "RD2D1D1D(1)") == pytest.approx(0.5, abs=5e-4)


def another_value(entry, value):
    """In range, and not the same."""
    if entry.form == "rotation":
        return np.roll(value, 1, axis=0)
    if entry.choices or entry.variable.kind[0] == "L":
        return 1 - value
    if entry.variable.kind[0] == "I":
        return np.where(value < entry.limits[1], value + 1, value - 1)
    if entry.form == "inertia" or value.any():
        return np.clip(0.97 * value, *entry.limits)
    return np.clip(value + 0.01, *entry.limits)


@pytest.mark.parametrize(
    ("system", "scenario", "settings"),
    [
        ("contact", "spring-free", {"R2L(1)": 8.7}),
        ("contact", "capture", {"R2L(1)": 7.0}),
        ("lasim", "chase", {}),
        ("lasim", "day", {}),
        ("lasim", "nominal", OPEN),
        ("omv", "table3", {}),
        ("pof", "dispersed", {"OFFSET": 0.1}),
        ("pof", "station", {}),
        ("pof", "dispersed", OPEN),
        ("video", "dock", {"RANGE": 40, "CONE": 10}),
        ("video", "dock", OPEN),
        ("video", "survey", {}),
    ],
)
def test_each_parameter_and_input_does_what_it_does_in_a_run(system, scenario, settings):
    """So none is one that only a stored start reads."""
    base = find(systems.system(system), scenario).amend(settings, steps=5)
    fixes = {fix.flag: name for name, fix in base.system.definition.fixes.items()}
    with warnings.catch_warnings(action="ignore", category=msfcsim.MsfcsimWarning):
        held = contents.whole(base)
        fresh, ports = held.model.save(), ports_of(held, has_arrays=True)
        free = [port for port in ports if port.causality in ("parameter", "tunable", "input")]
        # A scenario has no setting for this one, and its variable acts only from the second step
        free = [port for port in free if port.target != "MPORT"]
        for name in dict.fromkeys(port.target.partition("(")[0] for port in free):
            entry = held.embedding.entries[name]
            shape = entry.variable.shape
            held.model.restore(fresh)
            value = another_value(
                entry, np.reshape(held.model.get(name, np.prod(shape, dtype=int)), shape)
            )
            if name in fixes:
                changed = replace(base, fixes=tuple({*base.fixes} ^ {fixes[name]}))
            elif name == "STICK":
                changed = base.amend({"TRANSLATE": value[:3], "ROTATE": value[3:]})
            elif entry.choices:
                changed = base.amend({name: entry.choices[int(value)]})
            else:
                changed = base.amend({AS_A_SETTING.get(name, name): value})
            held.model.set(name, value.ravel())
            held.model.call("start")
            step(held.model, 5)
            assert differences(held, Simulation(changed, "c").finish()) == [], name
    assert len(free) > 3


def test_masses_stiffness_and_the_start_are_parameters_and_a_stored_seed_is_a_constant(
    export, instance_of, capsys
):
    spring = instance_of(export("contact", "spring-free"))
    for name in ("MASS1_0", "MASS2_0", "AIV2_0", "KS", "R2L_0", "R2LD_0", "EUL2_0"):
        assert {(v.causality, v.variability) for v in spring.variables[name]} == {
            ("parameter", "fixed")
        }
    dock = instance_of(export("video", "dock", "--whole", "--set", "SEED=9", "--set", "RANGE=80"))
    for name, value in (("SEED", 9), ("RANGE", 80), ("MEMPTY", 1800)):
        assert (dock.variables[name][0].variability, dock[name]) == ("constant", [value])
    with pytest.raises(FMICallException):
        dock["SEED"] = 2
    assert "SEED is a constant" in capsys.readouterr().out


def test_a_setting_that_only_python_can_check_is_a_constant(system):
    for embedding in embeddings_of(systems.definition(system)):
        for name, setting in embedding.catalogue.settings.items():
            entry = embedding.entries[name]
            if setting.check and not (entry.refusal or isinstance(setting.default, str)):
                assert entry.form != "any" or entry.is_constant, (embedding.name, name)


@pytest.mark.parametrize(
    ("system", "inputs", "sensor"),
    [
        ("pof", {"TCMD": (1, -2, 0.5)}, "GYRO"),
        ("video", {"FCMD": (40, 0, -9), "TCMD": (0, 5, 1)}, "GYRO"),
        ("lasim", {"TCMD": (0.5, -0.2), "MCMD": (3, 0, 9)}, "VGYRO"),
    ],
)
def test_an_open_loop_takes_the_host_s_commands_as_start_does(
    export, instance_of, system, inputs, sensor
):
    instance = instance_of(export(system, "--set", "LOOP=open")).start()
    flight = msfcsim.start(system, settings=OPEN)
    given = {n for n, variables in instance.variables.items() if variables[0].causality == "input"}
    assert given == inputs.keys()
    for gain in np.linspace(1, -1, 20):
        assert instance[sensor] == flight[sensor].tolist()
        for name, value in inputs.items():
            instance[name] = flight[name] = gain * np.array(value)
        instance.step()
        flight.step()
    assert any(instance[sensor])


@pytest.mark.filterwarnings("ignore:a load has reached the sensor")  # FKM is small on purpose
def test_timed_changes_of_elements_settings_and_variables_stay_right_under_other_parameters():
    changes = [
        {"step": 9, "set": {"FORCE": (0, 2, 5), "Y2(2)": 0.01}},
        {"time": 0.1, "set": {"ROTATE(2)": 0.7, "THRUST2(3)": 4}},
        {"step": 9, "set": {"ROTATE(1)": -0.9, "FHOST(1)": 1}},
    ]
    base = find(systems.system("contact"), {"base": "spring-sensor", "at": changes})
    held = contents.whole(base)
    held.model.set("FKM", [0.1, 0.2, 0.3])
    for _ in range(2):
        held.model.call("start")
        step(held.model, 60)
        changed = base.amend({"FKM": (0.1, 0.2, 0.3)}, steps=60)
        assert differences(held, Simulation(changed, "c").finish()) == []


def test_another_period_keeps_a_scenario_s_duration_and_cannot_move_its_timed_changes():
    contact = systems.system("contact")
    model = contents.whole(find(contact, "spring")).model
    model.set("DT", [0.01])
    model.call("start")
    while not functions().msfcsim_done(model.pointer):
        step(model, 1)
    assert model.get("JPASS", 1) == [
        len(msfcsim.run("contact", "spring", settings={"DT": 0.01})) - 1
    ]

    held = contents.whole(find(contact, "manoeuvre"))
    assert [port.causality for port in ports_of(held, True) if port.name == "DT"] == ["constant"]
    with pytest.raises(InputError, match="DT took effect when the scenario was written"):
        held.model.set("DT", [0.01])


def test_svx_takes_its_state_vectors_as_timed_changes():
    changes = [{"step": k, "set": {"STATE(1)": 0.1 * k}} for k in (1, 2, 5)]
    scenario = find(systems.system("omv"), {"set": {"PROGRAM": "svx"}, "at": changes, "steps": 7})
    held = contents.whole(scenario)
    held.model.call("start")
    step(held.model, 7)
    assert differences(held, Simulation(scenario, "c").finish()) == []
    assert held.model.get("S(1)", 1) == [0.5]


def test_a_start_that_the_library_would_get_wrong_is_stored():
    """The spring's first load comes before a scenario's variables, but after a host's."""
    scenario = find(systems.system("contact"), "spring").amend({"DEPTH": 0.5, "R2L(1)": 8.7})
    with pytest.warns(msfcsim.MsfcsimWarning, match="that start is stored"):
        held = contents.whole(scenario)
    with pytest.raises(InputError, match="KS took effect when the scenario was written"):
        held.model.set("KS", [1])
    held.model.call("start")
    step(held.model, held.steps)
    assert differences(held, Simulation(scenario, "c").finish()) == []


def test_a_file_gives_a_c_host_the_scenario_to_its_end(cli, tmp_path):
    path, library = tmp_path / "dock.msfc", functions()
    assert cli("embed", "video", "dock", "--set", "RANGE=40", "--out", path).status == 0
    model = Model("video")
    model.restore(path.read_bytes())
    model.call("start")
    assert not library.msfcsim_done(model.pointer)
    step(model, 10**6)
    assert library.msfcsim_done(model.pointer)
    summary = msfcsim.run("video", "dock", settings={"RANGE": 40}).attrs["summary"]
    assert library.msfcsim_time(model.pointer) == pytest.approx(summary["time_s"], rel=1e-15)
    assert model.get("MISS", 1) == [summary["miss_m"]]

    path.write_bytes(path.read_bytes()[:-1])
    for bad, words in (
        (path, "short or damaged"),
        (tmp_path, "cannot read"),
        (__file__, "not a saved"),
    ):
        assert library.msfcsim_load(bytes(Path(bad))) is None
        assert words in library.msfcsim_error(None).decode()


def test_without_the_flag_a_scenario_goes_in_whole_only_if_it_must(cli, tmp_path):
    for arguments, words in (
        (["contact", "free-flight"], "the program alone"),
        (["video", "dock"], "the program alone"),
        (["contact", "spring"], "the whole of contact spring"),
        (["pof", "vernier"], "the whole of pof vernier"),
        (["lasim"], "the whole of lasim nominal"),
    ):
        assert words in cli("fmu", *arguments, "--out", tmp_path / "model.fmu").out


@pytest.mark.slow_build
@pytest.mark.parametrize(
    ("version", "system", "scenario"), [(2, "omv", "table6"), (3, "pof", "margins")]
)
def test_fmpy_builds_the_sources_to_the_same_bits(export, tmp_path, monkeypatch, system, scenario):
    path, folder = export(system, scenario, "--whole"), tmp_path / "sources only"
    with zipfile.ZipFile(path) as archive:
        archive.extractall(folder, [n for n in archive.namelist() if not n.startswith("binaries")])
    monkeypatch.setenv("PATH", CMAKE_BIN_DIR, prepend=os.pathsep)
    build_platform_binary(folder, cmake_options={"CMAKE_C_FLAGS:STRING": "-Wall -Werror"})
    assert fmpy.simulate_fmu(str(folder)).tobytes() == fmpy.simulate_fmu(path).tobytes()


@pytest.mark.parametrize("version", [3])  # FMPy's header for 2.0 drops the prefix
def test_one_program_holds_the_sources_of_two_scenarios(export, run, tmp_path):
    headers, objects, identifiers = Path(fmpy.__file__).with_name("c-code"), [], []
    for scenario in ("table4", "table6"):
        path = export("omv", scenario, "--whole")
        folder = Path(fmpy.extract(path, tmp_path / scenario), "sources")
        identifiers.append(fmpy.read_model_description(path).coSimulation.modelIdentifier)
        objects += [folder / f"{identifiers[-1]}.c", folder / "omv_port.c"]
    run("cc", "-shared", "-fPIC", "-I", headers, *objects, "-o", "both.so")
    names = run("nm", "--defined-only", "both.so").split()
    assert {f"{identifier}_fmi3DoStep" for identifier in identifiers} <= set(names)


def test_a_scenario_that_is_too_large_for_the_binary_is_refused(cli, tmp_path, monkeypatch):
    monkeypatch.setattr("msfcsim.harness.export.binaries._ROOM", 1000)
    done = cli("fmu", "contact", "manoeuvre", "--out", tmp_path / "model.fmu")
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert "make fewer timed changes" in done.err
