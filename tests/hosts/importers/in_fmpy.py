"""For tools/importers.py: FMPy, to a scenario's end in short, long and varying steps."""

import itertools
import json
import sys
from pathlib import Path

import fmpy
import numpy as np

WAYS = {
    "0.01 s": [0.01],
    "0.1 s": [0.1],
    "varying": np.random.default_rng(3).uniform(0, 0.3, 97).tolist(),
}


def reals(fmu, description):
    for variable in description.modelVariables:
        if variable.type == "Real":
            yield variable.name, fmu.getReal([variable.valueReference])[0]
        elif variable.type == "Float64":
            shape = variable.shape or ()
            values = fmu.getFloat64([variable.valueReference], int(np.prod(shape)))
            for index, value in zip(np.ndindex(shape), values, strict=True):
                subscripts = ",".join(str(k + 1) for k in index)
                yield f"{variable.name}[{subscripts}]" if index else variable.name, value


ends = {}
for path, (way, steps) in itertools.product(sys.argv[2:], WAYS.items()):
    description = fmpy.read_model_description(path, validate=False)
    fmu = fmpy.instantiate_fmu(fmpy.extract(path, Path(path).with_suffix("")), description)
    time, stop = 0.0, float(description.defaultExperiment.stopTime)
    if description.fmiVersion == "2.0":
        fmu.setupExperiment()
    fmu.enterInitializationMode()
    fmu.exitInitializationMode()
    for step in itertools.cycle(steps):
        fmu.doStep(time, min(step, stop - time))
        time += step
        if time >= stop:
            break
    ends[f"{Path(path).name} at {way}"] = dict(reals(fmu, description))
    fmu.freeInstance()
Path(sys.argv[1]).write_text(json.dumps(ends))
