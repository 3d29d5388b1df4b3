"""How the contact dynamics model is run from a scenario."""

from functools import partial
from typing import Any

import numpy as np

from msfcsim import golden
from msfcsim.harness.engines.machine import Machine
from msfcsim.harness.engines.state import State
from msfcsim.harness.running.settings import Values
from msfcsim.harness.running.system import Rig, System

from .assembly import assemble
from .definition import DEFINITION
from .settings import CATALOGUE

_COLUMNS = (
    *("RD2D1D1", "RD2D1D1D", "OMV2V1V2", "D1D2", "R1L", "R1LD", "OMV1", "R2L", "R2LD", "OMV2"),
    *("F1CS1", "T1CS1", "FJX", "FJY", "FJZ", "MX", "MY", "MZ", "RSQ3", "PSQ3", "YSQ3", "AFUEL"),
)
_MODEL_COLUMNS = ("DEPTH", "SNARED", "NGROOV", "NCOLL")


def _rig(program: Machine, values: Values) -> Rig:
    model, hook = assemble(program, values)
    return Rig(
        step_s=program["DT"],
        cycle="HOSTCY",
        columns=[*_COLUMNS, *(name for name in _MODEL_COLUMNS if name in model)],
        summary=partial(_summary, program, model),
        model=model,
        after=hook,
    )


def _summary(program: Machine, model: State) -> dict[str, Any]:
    def size(name: str) -> float:
        return float(np.linalg.norm(program[name].astype(float)))

    turn = program["D1D2"].astype(float)
    angle = np.arctan2(np.linalg.norm(turn - turn.T) / np.sqrt(2), np.trace(turn) - 1)
    summary = {
        "range_ft": size("RD2D1D1"),
        "speed_ft_s": size("RD2D1D1D"),
        "misalignment_deg": np.degrees(angle),
        "chaser_rate_deg_s": np.degrees(size("OMV2")),
        "fuel_lb": program["AFUEL"],
        "firings": program["NFT"],
    }
    if "PEAK" in model:
        summary["contacts"] = model["NTOUCH"]
        summary["contact_time_s"] = model["TTOUCH"]
        summary["peak_force_lb"] = model["PEAK"]
    if "KS" in model:
        summary["exit_speed_in_s"] = -12.0 * float(program["RD2D1D1D(1)"])
    if "SNARED" in model:
        summary["snared"] = model["SNARED"]
        summary["shoulders_in_grooves"] = model["NGROOV"]
        summary["shoulders_on_collar"] = model["NCOLL"]
    return summary


SYSTEM = System(DEFINITION, CATALOGUE, _rig, golden.FOLDER / "contact", default_scenario="spring")
