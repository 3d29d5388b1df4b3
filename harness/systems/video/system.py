"""How a docking or a survey is run from a scenario."""

from typing import Any

import numpy as np

from msfcsim import golden
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.system import System, Wiring
from msfcsim.harness.running.values import Values
from msfcsim.port.video.model import camera, flight, open_loop, start, state, survey

from .definition import DEFINITION
from .settings import CATALOGUE

OUTCOMES = {
    state.FLYING: "out of time",
    state.DOCKED: "docked",
    state.BAD_CONTACT: "bad contact",
    state.COLLISION: "collision",
    state.NO_FUEL: "out of fuel",
}

_APART = (state.FLYING, state.NO_FUEL)
_UNTIL_CONTACT = "flight_time_s, fuel_kg, closing_speed_m_s, misalignment_deg, miss_m"

_FLIGHT_COLUMNS = (
    *("STATE", "QT", "ESTATE", "ESTA", "GOAL", "DETOUR", "RPYERR", "ONTIME"),
    *("VALID", "FRAMES", "FOCLEN", "U", "V", "CVPOS", "GAP", "MISS", "CLOSING", "MISALIGN"),
    *("ERRPOS", "SIGPOS", "ERRVEL", "SIGVEL", "ERRATT", "SIGATT", "ERRMOM", "SIGMOM"),
)
_HOST_COLUMNS = ("FCMD", "TCMD", "QC", "GYRO")


def _wire(program: LoadedProgram, values: Values) -> Wiring:
    if "FOCLEN" in values.given:
        raise InputError("FOCLEN follows the range in a run; set LENSES instead")
    model = program.model(state.Model)
    values.write(program, model)
    start.seed(model.namespace, values["SEED"])
    start.place_target(model.namespace, tuple(values["ANGLES"]), values["AXIS"], values["ORBIT"])
    return (_survey if values["TASK"] == "survey" else _dock)(program, model, values)


def _dock(program: LoadedProgram, model: State, values: Values) -> Wiring:
    if values["HDT"] <= values["LENGTH"] / 2:
        raise InputError("the port is inside the target; make HDT more than half of LENGTH")
    start.start_flight(model.namespace, values["RANGE"], values["CONE"])
    if model["DONE"]:
        raise InputError(
            f"at a RANGE of {values['RANGE']:g} m the vehicles touch; start further off"
        )

    def summary() -> dict[str, Any]:
        return {
            "docked": model["OUTCOME"] == state.DOCKED,
            "crashed": model["OUTCOME"] in (state.BAD_CONTACT, state.COLLISION),
            "outcome": OUTCOMES[model["OUTCOME"]],
            "flight_time_s": model["TEND"],
            "fuel_kg": model["MEMPTY"] + model["FUEL"] - model["STATE"][state.MASS],
            "closing_speed_m_s": model["CLOSING"],
            "misalignment_deg": model["MISALIGN"],
            "miss_m": model["MISS"],
            "range_m": np.linalg.norm(model["STATE"][:3]),
            "frames_used": model["FRAMES"],
            "frames_refused": model["REFUSED"],
            "longest_blind_s": model["MAXBLIND"],
            "cut_short": _UNTIL_CONTACT if model["OUTCOME"] in _APART else None,
        }

    columns: tuple[str, ...] = _FLIGHT_COLUMNS
    hooks = flight.fly, flight.navigate
    if values["LOOP"] == "open":
        columns += _HOST_COLUMNS
        hooks = open_loop.obey, open_loop.report
        open_loop.brief(model.namespace)
    return Wiring(model["CYCLE"], "VIDCYC", columns, summary, model, *hooks, final=["outcome"])


def _survey(program: LoadedProgram, model: State, values: Values) -> Wiring:
    if values["LOOP"] == "open":
        raise InputError("nothing is steered in a survey; leave out LOOP, or set TASK to dock")
    start.start_survey(program.namespace, model.namespace, values["RANGE"], values["OFFSET"])

    def rms(squares: float) -> float | None:
        return np.sqrt(squares / model["FRAMES"]) if model["FRAMES"] else None

    def summary() -> dict[str, Any]:
        return {
            "x_error_m": rms(model["SUMPOS"][0]),
            "yz_error_m": rms(model["SUMPOS"][1:].mean()),
            "attitude_error_deg": rms(model["SUMATT"].mean()),
            "frames_used": model["FRAMES"],
            "frames_refused": model["REFUSED"],
        }

    columns = ("VALID", "U", "V", "CVPOS", "ERRPOS", "ERRATT")
    return Wiring(model["CYCLE"], "VIDCYC", columns, summary, model, camera.flash, survey.tally)


SYSTEM = System(DEFINITION, CATALOGUE, _wire, golden.FOLDER / "video", default_scenario="dock")
