"""How the controllers fly the plant in a scenario."""

from typing import Any

import numpy as np

from msfcsim import golden
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import State
from msfcsim.harness.running.system import System, Unreached, Wiring
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import matvec
from msfcsim.port.pof.model import open_loop
from msfcsim.port.pof.model.bodies import VEHICLES
from msfcsim.port.pof.model.flight import HOLD_FROM, PERIOD, SETTLED, STATES, Model, advance, sense

from .analysis import Analysis, continuous_margins, plant_of
from .compensators import AXES
from .decks import read_folder
from .definition import DEFINITION
from .settings import CATALOGUE
from .startup import start

_COLUMNS = ("POINT", "TIP", "TORQUE", "FORCE", "COMMAND", "ANGLE", "RATE", "R")
_HOST_COLUMNS = ("TCMD", "GYRO", "PLATFORM", "LASER", "SIGHT")


def _wire(program: LoadedProgram, values: Values) -> Wiring:
    model = program.model(Model)
    start(program, values, model)
    _load_plant(model, values)

    def summary() -> dict[str, Any]:
        return _summary(program, values, model)

    if values["LOOP"] == "closed":
        return Wiring(PERIOD, "POFCYC", _COLUMNS, summary, model, sense, advance)
    open_loop.measure(program.namespace, model.namespace)
    columns = (*_COLUMNS, *_HOST_COLUMNS)
    return Wiring(PERIOD, "POFCYC", columns, summary, model, open_loop.obey, open_loop.report)


def _load_plant(model: State, values: Values) -> None:
    plant = plant_of(values)
    model["UPDATE"] = np.hstack([plant.a, plant.b])
    for name, rows in plant.outputs.items():
        first = (model.offset_of(name) - model.offset_of("OUTPUT")) // rows.itemsize
        model["READOUT"][first : first + len(rows)] = rows
    model["NOMINAL"] = VEHICLES[values["BASE"]].elevation
    model["STATE"][:STATES] = plant.offset @ np.radians(values["OFFSET"])
    matvec(model["READOUT"], model["STATE"][:STATES], model["OUTPUT"])
    # Rounding leaves a trace of one axis's offset in the others
    model["WITHIN"] = np.where(values["OFFSET"], SETTLED * np.abs(model["POINT"]), 0.0)


def _summary(program: State, values: Values, model: State) -> dict[str, Any]:
    """None stands for a figure that the run is too short to give.

    A host's own law is unknown here, so an open loop has no predictions and no margins.
    """
    steps, is_closed = model["STEPS"], values["LOOP"] == "closed"
    analysis = Analysis.of(program, values)

    def by_axis(what: str, sizes: Any) -> dict[str, Any]:
        sizes = [None] * 3 if sizes is None else sizes
        return {f"{what}_{axis}_arcsec": size for axis, size in zip(AXES, sizes, strict=True)}

    def so_far(size: float) -> float | Unreached:
        return size if steps else Unreached(size)

    summary = by_axis("rms", map(so_far, np.sqrt(model["SQUARES"] / max(steps, 1))))
    if is_closed and values["CREW"] != "none":
        rms = analysis.rms()
        summary |= by_axis("predicted_rms", None if rms is None else rms * values["CREWGAIN"])
    summary |= by_axis("peak", map(so_far, model["PEAK"]))
    summary["peak_torque_n_m"] = so_far(model["MAXTORQUE"])
    summary["peak_rate_deg_s"] = so_far(model["MAXRATE"])
    if np.any(values["OFFSET"]):
        for axis, band, last in zip(AXES, model["WITHIN"], model["OUTSIDE"].tolist(), strict=True):
            is_settled = band and last < steps
            summary[f"settle_{axis}_s"] = round((last + 1) * PERIOD, 3) if is_settled else None
    if values["BASE"] == "orbiter":
        late = model["UNSETTLED"]
        summary["settle_s"] = round((late + 1 if late else 0) * PERIOD, 3) if late < steps else None
        summary["hold_error_deg"] = model["HOLD"] if steps >= HOLD_FROM else None
        summary["jet_time_s"] = round(model["BURNS"] * PERIOD, 3)
        summary["firings"] = model["FIRINGS"]
    if is_closed and values["MARGINS"]:
        summary |= analysis.margins() | continuous_margins(program, values)
    return summary


SYSTEM = System(
    DEFINITION,
    CATALOGUE,
    _wire,
    golden.FOLDER / "pof",
    default_scenario="vernier",
    read_deck=read_folder,
)
