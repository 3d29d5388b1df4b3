"""The FMUs, as FMPy and the standard's own headers find them."""

import ctypes
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import fmpy
import numpy as np
import pytest
from fmpy.fmi1 import FMICallException
from fmpy.validation import validate_fmu

import msfcsim
from msfcsim import legacy
from msfcsim.harness.base.units import convert
from msfcsim.harness.engines.values import element_name
from msfcsim.harness.export import library

HEADERS = Path(fmpy.__file__).with_name("c-code")


@pytest.fixture(params=[2, 3])
def version(request):
    return request.param


@pytest.fixture
def export(cli, tmp_path, version):
    def export(*arguments):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}.fmu"
        done = cli("fmu", *arguments, "--fmi", version, "--out", path)
        assert done.status == 0, done.err
        return str(path)

    return export


class Instance:
    """One that takes whole FORTRAN variables by name, in either version."""

    def __init__(self, path):
        self.folder = Path(path).with_suffix("")
        if not self.folder.exists():
            fmpy.extract(path, self.folder)
        self.description = description = fmpy.read_model_description(path)
        self.is_old = description.fmiVersion == "2.0"
        self.time, self.period = 0.0, float(description.defaultExperiment.stepSize)
        self.fmu = fmpy.instantiate_fmu(str(self.folder), description)
        self.variables = {}
        for variable in description.modelVariables:
            self.variables.setdefault(variable.name.partition("[")[0], []).append(variable)

    def begin(self):
        if self.is_old:
            self.fmu.setupExperiment()
        self.fmu.enterInitializationMode()
        return self

    def start(self):
        self.begin().fmu.exitInitializationMode()
        return self

    def step(self, cycles=1):
        self.fmu.doStep(self.time, cycles * self.period)
        self.time += cycles * self.period

    def __getitem__(self, name):
        values = []
        for variable in self.variables[name]:
            count = {} if self.is_old else {"nValues": int(np.prod(variable.shape))}
            values += getattr(self.fmu, f"get{variable.type}")([variable.valueReference], **count)
        return values

    def __setitem__(self, name, values):
        variables = self.variables[name]
        kind, references = variables[0].type, [v.valueReference for v in variables]
        values = np.ravel(values).astype(float if kind in ("Real", "Float64") else int)
        getattr(self.fmu, f"set{kind}")(references, values.tolist())


def rows(history, name, shape):
    """A variable's history, with each matrix by rows."""
    return history[[element_name(name, index) for index in np.ndindex(shape)]].to_numpy(float)


def outputs_of(path):
    variables = fmpy.read_model_description(path).modelVariables
    return list(dict.fromkeys(v.name.split("[")[0] for v in variables if v.causality == "output"))


def test_fmpy_finds_nothing_wrong(export, hosted):
    path = export(hosted)
    assert validate_fmu(path) == []
    variables = fmpy.read_model_description(path).modelVariables
    assert all(variable.description for variable in variables)
    assert {v.causality for v in variables} == {"independent", "parameter", "input", "output"}
    assert Path(export(hosted)).read_bytes() == Path(path).read_bytes()


def test_an_importer_may_set_every_start_value_back(export, hosted):
    path = export(hosted)
    variables = fmpy.read_model_description(path).modelVariables
    starts = {v.name: v.start for v in variables if v.start is not None}
    period = float(fmpy.read_model_description(path).defaultExperiment.stepSize)
    plain, again = (
        fmpy.simulate_fmu(path, stop_time=8 * period, start_values=given) for given in ({}, starts)
    )
    assert len(plain) == 9
    assert plain.tobytes() == again.tobytes()


def test_a_unit_converts_as_pint_converts_it(export, hosted):
    for unit in fmpy.read_model_description(export(hosted)).unitDefinitions:
        base = unit.baseUnit
        powers = {"kg": base.kg, "m": base.m, "s": base.s, "rad": base.rad}
        si = " ".join(f"{name}^{power}" for name, power in powers.items() if power) or "count"
        assert base.factor == pytest.approx(convert("", 1.0, unit.name, si), rel=1e-14)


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
def test_fmpy_simulates_the_bits_of_run_with_inputs_that_change(export, system):
    arguments, scenario = FLOWN[system]
    path, steps = export(system, *arguments), 60
    instance = Instance(path)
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


def test_mprove_gives_the_bits_of_a_docking_s_frames(export):
    """The flight makes each guess in Python, so they are recorded with no call of MPROVE."""
    scenario = {"base": "survey", "steps": 12}
    frame = {"FOCLEN": (), "U": (3,), "V": (3,), "ACV": (3, 3), "VALID": ()}
    pose = {"AT": (3, 3), "CVPOS": (3,)}
    guesses = msfcsim.run("video", scenario, settings={"NCALLS": 0}, columns=[*frame, *pose])
    history = msfcsim.run("video", scenario, columns=[*pose, "VALID"])
    assert history["VALID"].iloc[1:].all()
    instance = Instance(export("video")).start()
    instance["GUESS"] = True
    for step in range(1, 13):
        for name, shape in (frame | pose).items():
            instance[name + "_0" * (name in pose)] = rows(guesses, name, shape)[step]
        instance.step()
        for name, shape in pose.items():
            assert instance[name] == rows(history, name, shape)[step].tolist()
            assert instance[name] != rows(guesses, name, shape)[step].tolist()


def test_outputs_follow_parameters_in_initialization_and_reset_forgets_them(export):
    instance = Instance(export("contact", "--set", "R2L=20,0,0")).begin()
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


def test_a_fixed_parameter_keeps_its_value(export):
    instance = Instance(export("omv", "table6", "--set", "POS=1,2,3")).start()
    for _ in range(2):
        instance.step(5)
        assert instance["POS"] == [1, 2, 3]
    history = msfcsim.run("omv", "table6", settings={"POS": (1, 2, 3)}, steps=10)
    assert instance["X"] == rows(history, "X", (3,))[-1].tolist()


def test_many_instances_in_threads_share_nothing(export):
    path = export("contact", "free-flight")
    instances = [Instance(path) for _ in range(12)]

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


def test_a_state_goes_back_and_goes_to_another_instance_as_bytes(export):
    path = export("omv", "table6")
    first, second, other = Instance(path).start(), Instance(path), Instance(export("omv")).start()

    def state_of(instance, action, *arguments):
        """The two versions differ in their capitals."""
        name = max(name for name in dir(instance.fmu) if name.lower() == f"{action}fmustate")
        return getattr(instance.fmu, name)(*arguments)

    first.step(10)
    state, time = state_of(first, "get"), first.time
    first.step(7)
    end = first["S"]
    saved = state_of(first, "serialize", state)
    for instance, kept in ((first, state), (second, state_of(second, "deserialize", saved))):
        state_of(instance, "set", kept)
        instance.time = time
        instance.step(7)
        assert instance["S"] == end
        state_of(instance, "free", kept)
    for instance, bad in ((other, saved), (second, saved[:-1])):
        with pytest.raises(FMICallException):
            state_of(instance, "deserialize", bad)


def test_a_step_is_any_whole_number_of_cycles_however_it_was_rounded(export):
    instance = Instance(export("contact", "free-flight")).start()
    for step in (0.035, 0.07 + 1e-12, float(np.float32(0.035)), 3 * 0.035, 350.0, 1000.035 - 1000):
        instance.fmu.doStep(instance.time, step)
        instance.time += step
    history = msfcsim.run("contact", "free-flight", steps=10008, every=10008)
    assert instance["RD2D1D1"] == rows(history, "RD2D1D1", (3,))[-1].tolist()


@pytest.mark.parametrize(
    ("act", "words"),
    [
        (
            lambda i: i.fmu.doStep(0.0, 0.05),
            "not a whole number of cycles; give a multiple of 0.035",
        ),
        (lambda i: i.fmu.doStep(0.0, 0.0), "not a whole number of cycles"),
        (lambda i: i.fmu.doStep(0.0, np.nan), "not a whole number of cycles"),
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
def test_a_wrong_call_is_an_error_that_says_why(export, capsys, act, words):
    instance = Instance(export("contact")).start()
    with pytest.raises(FMICallException):
        act(instance)
    assert words in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["contact", "spring"], "MODEL = spring cannot go into an FMU"),
        (["contact", "manoeuvre"], "timed changes of TRANSLATE, ROTATE, HOLD"),
        (["contact", "--set", "PEAK=1"], "PEAK cannot go into an FMU"),
        (["contact", "--set", "TD=10"], "the stick delay"),
        (["omv", "table3"], "PROGRAM = adam"),
        (["pof", "crew-low"], "CREW = low"),
        (["video", "survey"], "TASK = survey"),
        (["lasim"], "lasim runs only in Python"),
    ],
)
def test_what_cannot_go_in_is_refused_by_name(cli, tmp_path, arguments, words):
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


def test_the_functions_are_declared_as_the_standard_declares_them(run, version):
    header, source = HEADERS / f"fmi{version}Functions.h", legacy.FOLDER / "library"
    # A definition that disagrees with the header's prototype does not compile
    options = ("-fsyntax-only", "-include", header, f"-I{source / 'include'}")
    run("cc", *options, source / "fmi" / f"fmi{version}.c")
    # 2.0 wants only the functions of the interfaces that an FMU has; 3.0 wants all
    others = r"(?s)Functions for FMI2 for Model Exchange.*?for Co-Simulation"
    declared = re.sub(others, "", header.read_text())
    names = set(re.findall(rf"_Export +fmi{version}\w+TYPE +(\w+)", declared))
    binary = ctypes.CDLL(str(library.built(library.FMU_BINARY)))
    assert len(names) > 30
    assert {name for name in names if not hasattr(binary, name)} == set()
