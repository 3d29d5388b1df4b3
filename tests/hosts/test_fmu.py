"""The FMUs, as FMPy and the standard's own headers find them."""

import ctypes
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fmpy
import numpy as np
import pint
import pytest
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu
from scipy.spatial.transform import Rotation

import msfcsim
from msfcsim.harness.engines.elements import element_name
from msfcsim.harness.export import library

HEADERS = Path(fmpy.__file__).with_name("c-code")


def rows(history, name, shape):
    """A variable's history, with each matrix by rows."""
    return history[[element_name(name, index) for index in np.ndindex(shape)]].to_numpy(float)


def outputs_of(path):
    variables = fmpy.read_model_description(path, validate=False).modelVariables
    return list(dict.fromkeys(v.name.split("[")[0] for v in variables if v.causality == "output"))


def test_fmpy_finds_nothing_wrong(export, system):
    path = export(system)
    assert validate_fmu(path) == []
    variables = fmpy.read_model_description(path, validate=False).modelVariables
    assert all(variable.description for variable in variables)
    assert {v.causality for v in variables} >= {"independent", "parameter", "output"}


def test_the_same_scenario_gives_the_same_bytes(export):
    first, second = export("pof", "vernier"), export("pof", "vernier", "--whole")
    assert Path(first).read_bytes() == Path(second).read_bytes()


def test_an_importer_may_set_every_start_value_back(export, system):
    path = export(system)
    variables = fmpy.read_model_description(path, validate=False).modelVariables
    starts = {v.name: v.start for v in variables if v.causality in ("input", "parameter")}
    period = float(fmpy.read_model_description(path, validate=False).defaultExperiment.stepSize)
    plain, again = (
        fmpy.simulate_fmu(path, stop_time=8 * period, start_values=given) for given in ({}, starts)
    )
    assert len(plain) == 9
    assert plain.tobytes() == again.tobytes()


def test_a_unit_converts_as_pint_converts_it(export, system):
    for unit in fmpy.read_model_description(export(system), validate=False).unitDefinitions:
        base = unit.baseUnit
        powers = {"kg": base.kg, "m": base.m, "s": base.s, "rad": base.rad, "A": base.A}
        si = " ".join(f"{name}^{power}" for name, power in powers.items() if power)
        assert base.factor == pytest.approx(pint.Quantity(1.0, unit.name).m_as(si), rel=1e-14)


def at(step, **values):
    return {"step": step, "set": values}


FLOWN = {
    "omv": (
        ["table6"],
        {"base": "table6", "at": [at(9, BITS="010010001000"), at(30, BITS="000000000000")]},
    ),
    "contact": (
        ["free-flight", "--set", "TD=0.1", "--fix", "rate-lag"],
        {
            "base": "free-flight",
            "set": {"TD": 0.1},
            "fixes": ["rate-lag"],
            "at": [
                at(5, TRANSLATE=[1, -1, 0], FORCE=[0, 3, 20]),
                at(20, ROTATE=[0.6, 0, -1], HOLD=True, THRUST1=[2, 0, 0]),
                at(40, TRANSLATE=0, MOMENT=[5, 0, 1], HOLD=False),
            ],
        },
    ),
    # The plant's measurements go in, and the torques and jets must be those that flew it
    "pof": (
        ["--set", "LMCRLO=true", "--set", "LELEV=true", "--set", "SEED=4", "--set", "RHO(3)=2e5"],
        {"base": "vernier", "set": {"LMCRLO": True, "LELEV": True, "SEED": 4, "RHO(3)": 2e5}},
    ),
}


@pytest.mark.parametrize("system", FLOWN)
def test_fmpy_simulates_the_bits_of_run_with_inputs_that_change(export, instance_of, system):
    arguments, scenario = FLOWN[system]
    path, steps = export(system, *arguments), 60
    instance = instance_of(path)
    description = instance.description
    inputs = [v for v in description.modelVariables if v.causality == "input"]
    names = list(dict.fromkeys(v.name.split("[")[0] for v in inputs))
    history = msfcsim.run(system, scenario, steps=steps, columns=[*names, *outputs_of(path)])
    shapes = {name: np.shape(msfcsim.load(system)[name]) for name in (*names, *outputs_of(path))}

    def recorded(variable):
        if "[" in variable.name:
            return history[variable.name.replace("[", "(").replace("]", ")")].to_numpy(float)
        return rows(history, variable.name, shapes[variable.name]).reshape(
            -1, *variable.shape or ()
        )

    # A row has the inputs of the step that it ends
    fed = {variable: recorded(variable)[1:] for variable in inputs}
    assert any(len(np.unique(values, axis=0)) > 1 for values in fed.values())
    options = {"stop_time": steps * instance.period, "output_interval": instance.period}
    if instance.is_old:
        # Hold each over its step, by a pair of rows
        types = {"Real": float, "Integer": np.int32, "Boolean": bool}
        signals = np.zeros(2 * steps, [("time", float), *((v.name, types[v.type]) for v in fed)])
        signals["time"] = np.repeat(np.arange(steps + 1) * instance.period, 2)[1:-1]
        for variable, values in fed.items():
            signals[variable.name] = np.repeat(values, 2)
        result = fmpy.simulate_fmu(path, input=signals, **options)
    else:
        # FMPy's table of inputs cannot hold arrays of integers, or of several shapes
        def feed(time, _=None):
            step = min(round(time / instance.period), steps - 1)
            for name in names:
                instance[name] = [fed[variable][step] for variable in instance.variables[name]]
            return True

        feed(0)
        result = fmpy.simulate_fmu(path, fmu_instance=instance.fmu, step_finished=feed, **options)
    assert len(result) == steps + 1
    for variable in description.modelVariables:
        if variable.causality == "output":
            # At time 0 an importer has already given the first step's inputs
            assert np.array_equal(result[variable.name][1:], recorded(variable)[1:]), variable.name


def test_mprove_gives_the_bits_of_a_docking_s_frames(export, instance_of):
    """The flight makes each guess in Python, so they are recorded with no call of MPROVE."""
    scenario = {"base": "survey", "steps": 12}
    frame = {"FOCLEN": (), "U": (3,), "V": (3,), "ACV": (3, 3), "VALID": ()}
    pose = {"AT": (3, 3), "CVPOS": (3,)}
    guesses = msfcsim.run("video", scenario, settings={"NCALLS": 0}, columns=[*frame, *pose])
    history = msfcsim.run("video", scenario, columns=[*pose, "VALID"])
    assert history["VALID"].iloc[1:].all()
    instance = instance_of(export("video")).start()
    instance["GUESS"] = True
    for step in range(1, 13):
        for name, shape in (frame | pose).items():
            instance[f"{name}_0" if name in pose else name] = rows(guesses, name, shape)[step]
        instance.step()
        for name, shape in pose.items():
            assert instance[name] == rows(history, name, shape)[step].tolist()
            assert instance[name] != rows(guesses, name, shape)[step].tolist()


def test_outputs_follow_parameters_in_initialization_and_reset_forgets_them(export, instance_of):
    instance = instance_of(export("contact", "--set", "R2L=20,0,0")).begin()
    assert instance["R2L"] == [20, 0, 0]
    instance["R2L_0"] = 30, 1, 2
    assert instance["R2L"] == [30, 1, 2]
    instance["DT"] = instance.period = 0.01
    instance.fmu.exitInitializationMode()
    instance.step(100)
    assert instance["T"] == [1]
    instance.fmu.terminate()
    instance.fmu.reset()
    assert instance.start()["R2L"] == [20, 0, 0]


def test_a_fixed_parameter_keeps_its_value(export, instance_of):
    instance = instance_of(export("omv", "table6", "--set", "POS=1,2,3")).start()
    for _ in range(2):
        instance.step(5)
        assert instance["POS"] == [1, 2, 3]
    history = msfcsim.run("omv", "table6", settings={"POS": (1, 2, 3)}, steps=10)
    assert instance["X"] == rows(history, "X", (3,))[-1].tolist()


def test_many_instances_in_threads_share_nothing(export, instance_of):
    path = export("contact", "free-flight")
    instances = [instance_of(path) for _ in range(12)]

    def fly(number):
        instance = instances[number]
        instance["MASS2_0"] = 300 + number
        instance.start()["FHOST"] = 0, 0, 10
        for _ in range(50):
            instance.step(4)
        return instance["R2L"]

    with ThreadPoolExecutor(4) as pool:
        ends = list(pool.map(fly, range(12)))
    for number, end in enumerate(ends):
        settings = {"MASS2": 300 + number, "FORCE": (0, 0, 10)}
        history = msfcsim.run("contact", "free-flight", settings=settings, steps=200)
        assert end == rows(history, "R2L", (3,))[-1].tolist()


def test_a_state_goes_back_and_goes_to_another_instance_as_bytes(export, instance_of):
    path = export("contact", "manoeuvre")
    first, second = instance_of(path).start(), instance_of(path)
    first.step(30)
    state, time = first.state("get"), first.time
    first.step(100)
    end = first["D1D2"]
    saved = first.state("serialize", state)
    for instance, kept in ((first, state), (second, second.state("deserialize", saved))):
        instance.state("set", kept)
        instance.time = time
        instance.step(100)
        assert instance["D1D2"] == end
        instance.state("free", kept)
    with pytest.raises(FMICallException):
        second.state("deserialize", saved[:-1])


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (["omv"], ["contact"]),
        (["contact", "manoeuvre"], ["contact"]),
        (["contact", "spring"], ["contact", "spring-free"]),
        (["video", "--whole"], ["video", "--whole", "--set", "SEED=2"]),
    ],
)
def test_a_state_does_not_go_to_an_fmu_that_differs_in_what_is_fixed(
    export, instance_of, capsys, one, other
):
    first, second = instance_of(export(*one)).start(), instance_of(export(*other))
    with pytest.raises(FMICallException):
        second.state("deserialize", first.state("serialize", first.state("get")))
    assert "make this FMU from the same scenario" in capsys.readouterr().out


def test_a_restored_state_keeps_the_stop_time_of_the_new_experiment(export, instance_of):
    path = export("contact", "free-flight")
    first = instance_of(path).start(stopTime=3.51)
    first.fmu.doStep(0.0, 3.51)
    second = instance_of(path).start(startTime=3.51, stopTime=7.0)
    second.state("set", second.state("deserialize", first.state("serialize", first.state("get"))))
    second.fmu.doStep(3.51, 3.49)
    assert second["T"] == [7]
    with pytest.raises(FMICallException):
        second.fmu.doStep(7.0, 0.035)


def test_any_step_runs_the_cycles_that_end_within_it(export, instance_of):
    instance = instance_of(export("contact")).start(startTime=100.0)
    for step, cycles in ((0.01, 0), (0.0, 0), (0.03, 1), (0.035, 2), (0.029, 2), (0.001, 3)):
        instance.fmu.doStep(instance.time, step)
        instance.time += step
        assert instance["T"] == [pytest.approx(0.035 * cycles)]
    if not instance.is_old:
        assert float(instance.description.coSimulation.fixedInternalStepSize) == 0.035


@pytest.mark.parametrize(
    "options", [{"stop_time": 10}, {"output_interval": 0.1}, {"start_values": {"DT": 0.01}}]
)
def test_fmpy_s_options_need_not_fit_the_cycle(export, options):
    last = fmpy.simulate_fmu(export("contact"), **options)[-1]
    assert last["time"] == pytest.approx(options.get("stop_time", 35))
    assert -1e-5 < last["time"] - last["T"] < 0.035


@pytest.mark.parametrize(("system", "name"), [("video", "ACV"), ("pof", "CTRANS")])
def test_an_attitude_that_the_importer_interpolates_is_squared_up(
    export, instance_of, system, name
):
    def turned(degrees):
        return Rotation.from_rotvec(np.radians(degrees) * np.array([0.6, 0, 0.8])).as_matrix()

    instance = instance_of(export(system)).start()
    instance[name] = (turned(10) + turned(40)) / 2
    instance.step()
    assert instance[name] == pytest.approx(turned(25).ravel(), abs=1e-6)
    instance[name] = np.diag([1, 1, -1])
    with pytest.raises(FMICallException):
        instance.step()


@pytest.mark.parametrize(
    "arguments",
    [
        *([name] for name in ("contact", "omv", "pof", "video")),
        *([name, "--set", "LOOP=open"] for name in ("lasim", "pof", "video")),
        ["contact", "spring"],
        ["contact", "manoeuvre"],
    ],
    ids=" ".join,
)
def test_inputs_that_are_not_wired_change_nothing(export, instance_of, arguments):
    """An importer such as Simulink gives each of them zero, at every step."""
    path = export(*arguments)
    plain, unwired = instance_of(path).begin(), instance_of(path).begin()
    zeros = {
        name: np.zeros(len(plain[name]))
        for name, variables in plain.variables.items()
        if variables[0].causality == "input"
    }
    if "VALID" in zeros:  # which is true unless it is set
        plain["VALID"] = 0
    for step in range(40):
        for name, values in zeros.items():
            unwired[name] = values
        for instance in (plain, unwired):
            instance.step() if step else instance.fmu.exitInitializationMode()
    assert zeros
    assert [unwired[name] for name in outputs_of(path)] == [plain[n] for n in outputs_of(path)]


@pytest.mark.parametrize("version", [3])
def test_fmi_3_takes_empty_calls_logs_only_if_asked_and_ends_at_an_error(
    export, instance_of, capsys
):
    instance = instance_of(export("contact"), logs=False).start()
    fmu, state = instance.fmu, instance.state("get")
    fmu.fmi3GetBinary(fmu.component, None, 0, None, None, 0)
    fmu.fmi3SetBinary(fmu.component, None, 0, None, None, 0)
    fmu.fmi3GetClock(fmu.component, None, 0, None)
    fmu.fmi3GetString(fmu.component, None, 0, None, 0)
    instance.step()
    with pytest.raises(FMICallException):
        instance["STICK"] = [2] * 6
    assert capsys.readouterr().out == ""
    fmu.setDebugLogging(True, [])
    with pytest.raises(FMICallException):
        instance.step()
    assert "cannot step after termination" in capsys.readouterr().out
    instance.state("set", state)
    fmu.doStep(0.0, 0.035)


def test_a_step_is_any_whole_number_of_cycles_however_it_was_rounded(export, instance_of):
    instance = instance_of(export("contact", "free-flight")).start()
    for step in (0.035, 0.07 + 1e-12, float(np.float32(0.035)), 3 * 0.035, 350.0, 1000.035 - 1000):
        instance.fmu.doStep(instance.time, step)
        instance.time += step
    history = msfcsim.run("contact", "free-flight", steps=10008, every=10008)
    assert instance["RD2D1D1"] == rows(history, "RD2D1D1", (3,))[-1].tolist()


@pytest.mark.parametrize(
    ("act", "words"),
    [
        (lambda i: i.fmu.doStep(0.0, -0.035), "give a finite one, from 0"),
        (lambda i: i.fmu.doStep(0.0, np.nan), "give a finite one, from 0"),
        (lambda i: i.fmu.doStep(0.07, 0.035), "the model is at 0 s"),
        (lambda i: i.__setitem__("MASS2_0", 5), "MASS2_0 is fixed once"),
        (lambda i: i.__setitem__("STICK", [2] * 6), "at most 1"),
        (lambda i: i.__setitem__("AFUEL", 5), "AFUEL is neither a parameter nor an input"),
        (lambda i: i.fmu.getBoolean([1]), "no variable of this type"),
        (lambda i: i.fmu.getBoolean([99999]), "no variable of this type"),
        (lambda i: i.fmu.enterInitializationMode(), "after initialization"),
        (lambda i: (i.fmu.terminate(), i.step()), "cannot step after termination"),
        (lambda i: (i.fmu.reset(), i.step()), "cannot step before initialization"),
    ],
)
def test_a_wrong_call_is_an_error_that_says_why(export, instance_of, capsys, act, words):
    instance = instance_of(export("contact")).start()
    with pytest.raises(FMICallException):
        act(instance)
    assert words in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (
            ["contact", "free-flight", "--set", "PEAK=1"],
            "PEAK is not part of this scenario's model",
        ),
        (["contact", "--set", "TD=10"], "the stick delay"),
        (["omv", "--set", "W=0.001"], "OMV finds its rate from ORBIT"),
    ],
)
def test_what_run_refuses_is_refused(cli, tmp_path, arguments, words):
    done = cli("fmu", *arguments, "--out", tmp_path / "model.fmu")
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert words in done.err


def test_a_scenario_s_text_stays_text(export, tmp_path):
    scenario = tmp_path / "a&b.toml"
    scenario.write_text('format = 1\ndescription = "<b>\\"x\\" & \\u0001 é</b>"\nsteps = 7\n')
    description = fmpy.read_model_description(export("omv", scenario))
    assert description.modelName == "omv a&b"
    assert description.description.endswith('<b>"x" & ? é</b>')
    assert float(description.defaultExperiment.stopTime) == 0.7


def test_the_binary_has_every_function_of_the_standard(version):
    header = HEADERS / f"fmi{version}Functions.h"
    # 2.0 wants only the functions of the interfaces that an FMU has; 3.0 wants all
    others = r"(?s)Functions for FMI2 for Model Exchange.*?for Co-Simulation"
    declared = re.sub(others, "", header.read_text())
    names = set(re.findall(rf"_Export +fmi{version}\w+TYPE +(\w+)", declared))
    binary = ctypes.CDLL(str(library.built(library.FMU_BINARY)))
    assert len(names) > 30
    assert {name for name in names if not hasattr(binary, name)} == set()
