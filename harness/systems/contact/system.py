"""How the contact dynamics model is run from a scenario."""

from typing import Any

import numpy as np

from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.running.settings import Values
from msfcsim.harness.running.system import Rig, System

from .settings import CATALOGUE

_COLUMNS = (
    *("RD2D1D1", "RD2D1D1D", "OMV2V1V2", "D1D2", "R1L", "R1LD", "OMV1", "R2L", "R2LD", "OMV2"),
    *("F1CS1", "T1CS1", "FJX", "FJY", "FJZ", "MX", "MY", "MZ", "RSQ3", "PSQ3", "YSQ3", "AFUEL"),
)


def _rig(program: Machine, values: Values) -> Rig:
    values.write(program)
    program.call("HOSTIN")
    # Again, since STARTT sets the control system's switches
    values.write(program)

    def summary() -> dict[str, Any]:
        return {"range_ft": np.linalg.norm(program["RD2D1D1"]), "fuel_lb": program["AFUEL"]}

    return Rig(step_s=program["DT"], cycle="HOSTCY", columns=_COLUMNS, summary=summary)


SYSTEM = System(CATALOGUE, _rig, default_scenario="free-flight")
