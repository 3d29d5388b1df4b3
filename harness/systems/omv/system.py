"""How OMV and ADAM are run from a scenario."""

from typing import Any

import numpy as np

from msfcsim import golden
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.system import System, Wiring
from msfcsim.harness.running.values import Values

from . import printout
from .decks import read_folder
from .definition import DEFINITION
from .settings import CATALOGUE


def _wire(program: LoadedProgram, values: Values) -> Wiring:
    values.write(program)
    if values["PROGRAM"] == "svx":
        return _svx(program, values)
    if "STATE" in values.given:
        raise InputError('STATE is for SVX alone; set PROGRAM to "svx", or give POS, VEL and EUL')
    return _adam(program) if values["PROGRAM"] == "adam" else _omv(program, values)


def _omv(program: LoadedProgram, values: Values) -> Wiring:
    if "OMEGA" in values.given:
        raise InputError("OMEGA (W) is ADAM's; OMV finds its rate from ORBIT, so set that instead")
    program.call("OMVINI")

    def summary() -> dict[str, Any]:
        return {
            "position_m": program["X"],
            "velocity_m_s": program["V"],
            "quaternion_xyzw": program["Q"],
            "command": program["CMD"],
        }

    return Wiring(
        step_s=program["CYCLE"],
        cycle="OMVCYC",
        columns=("S", "CMD", "X", "V", "E", "A", "W"),
        summary=summary,
        printout=printout.omv,
    )


def _svx(program: LoadedProgram, values: Values) -> Wiring:
    program["S"] = values["STATE"]
    program.call("SVXCYC")
    return Wiring(program["CYCLE"], "SVXCYC", ("S", "CMD"), lambda: {"command": program["CMD"]})


def _adam(program: LoadedProgram) -> Wiring:
    program.call("ADMINI")

    def summary() -> dict[str, Any]:
        return {
            "position_m": program["X"],
            "closed_form_position_m": program["XE"],
            "error_m": np.linalg.norm(program["X"] - program["XE"]),
        }

    return Wiring(
        step_s=program["CYCLE"],
        cycle="ADMCYC",
        columns=("T", "X", "V", "XE", "VE"),
        summary=summary,
        printout=printout.adam,
    )


SYSTEM = System(
    DEFINITION,
    CATALOGUE,
    _wire,
    golden.FOLDER / "omv",
    default_scenario="table6",
    read_deck=read_folder,
)
