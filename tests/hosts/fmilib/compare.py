"""Run check.sh's importer on every FMU, and expect FMPy's bits in every real output."""

import subprocess
import sys
from pathlib import Path

import fmpy
import numpy as np

from msfcsim.harness.cli import main

STEPS = 100
OPTIONS = {
    "contact": ["free-flight", "--set", "ROTATE=1,0,0"],
    "lasim": ["crew"],
    "omv": ["table6"],
    "pof": ["--set", "U(4)=1e-6", "--set", "U(11)=1"],
    "video": ["--set", "U=0.0008,0.0001,-0.0008", "--set", "V=0,0.0001,0"],
}

work = Path(sys.argv[1])
for system, options in OPTIONS.items():
    for version in "23":
        path, folder = work / f"{system}{version}.fmu", work / f"{system}{version}"
        assert main(["fmu", system, *options, "--fmi", version, "--out", str(path)]) == 0
        folder.mkdir()
        printed = subprocess.check_output([work / "step", path, folder, str(STEPS)], text=True)

        description = fmpy.read_model_description(path)
        period = float(description.defaultExperiment.stepSize)
        last = fmpy.simulate_fmu(str(path), stop_time=STEPS * period, output_interval=period)[-1]
        outputs = [v for v in description.modelVariables if v.causality == "output"]
        expected = np.concatenate(
            [np.ravel(last[v.name]) for v in outputs if v.type in ("Real", "Float64")]
        )
        assert expected.any()
        assert [float(word) for word in printed.split()] == expected.tolist(), path.name
        print(f"FMI Library gives FMPy's {len(expected)} outputs")
