"""Fixtures for the tests of the C library and the FMUs."""

import shlex
import subprocess
from pathlib import Path

import fmpy
import numpy as np
import pytest


@pytest.fixture
def run(tmp_path):
    """Run a command outside the checkout, and give what it printed."""

    def run(*command, text=None):
        done = subprocess.run(command, input=text, capture_output=True, text=True, cwd=tmp_path)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
        return done.stdout

    return run


@pytest.fixture
def flags(cli):
    return lambda *options: shlex.split(cli("flags", *options).out)


@pytest.fixture(params=[2, 3])
def version(request):
    return request.param


@pytest.fixture(scope="session")
def exported():
    """The FMUs that have been made so far, by their arguments."""
    return {}


@pytest.fixture
def export(cli, tmp_path_factory, exported, version):
    def export(*arguments):
        arguments = (*map(str, arguments), "--fmi", version)
        if arguments not in exported:
            path = tmp_path_factory.mktemp("fmu") / "model.fmu"
            done = cli("fmu", *arguments, "--out", path)
            assert done.status == 0, done.err
            exported[arguments] = str(path)
        return exported[arguments]

    return export


class Instance:
    """One that takes whole FORTRAN variables by name, in either version."""

    def __init__(self, path, logs=True):
        self.folder = Path(path).with_suffix("")
        if not self.folder.exists():
            fmpy.extract(path, self.folder)
        self.description = description = fmpy.read_model_description(path, validate=False)
        self.is_old = description.fmiVersion == "2.0"
        self.time, self.period = 0.0, float(description.defaultExperiment.stepSize)
        self.fmu = fmpy.instantiate_fmu(str(self.folder), description, debug_logging=logs)
        self.variables = {}
        for variable in description.modelVariables:
            self.variables.setdefault(variable.name.partition("[")[0], []).append(variable)

    def begin(self, **times):
        if self.is_old:
            self.fmu.setupExperiment(**times)
            self.fmu.enterInitializationMode()
        else:
            self.fmu.enterInitializationMode(**times)
        self.time = times.get("startTime", 0.0)
        return self

    def start(self, **times):
        self.begin(**times).fmu.exitInitializationMode()
        return self

    def step(self, cycles=1):
        self.fmu.doStep(self.time, cycles * self.period)
        self.time += cycles * self.period

    def state(self, action, *arguments):
        """The two versions differ in their capitals."""
        name = max(name for name in dir(self.fmu) if name.lower() == f"{action}fmustate")
        return getattr(self.fmu, name)(*arguments)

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


@pytest.fixture
def instance_of():
    return Instance
