"""Linear analysis of a run's own loop: the plant of its settings, and the program's matrices."""

from dataclasses import dataclass

import numpy as np

from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.running.settings import Values
from msfcsim.port.pof.model.bodies import VEHICLES
from msfcsim.port.pof.model.loop import Loop
from msfcsim.port.pof.model.margins import frequency_tolerance, margins
from msfcsim.port.pof.model.plant import Plant, plant

from .startup import AXES, boom_of, quads_of

# For how many periods each controller holds its torques
_HOLDS = {"orbiter": 4, "station": 1}


def plant_of(values: Values, errors: tuple[float, ...] = (0.0, 0.0, 0.0)) -> Plant:
    boom = boom_of(values).detuned(tuple(values["MODEERR"])).detuned(errors)
    return plant(VEHICLES[values["BASE"]], boom, values["CREW"])


@dataclass(frozen=True)
class Analysis:
    """It leaves out what is not linear: the jets, the torque limits and the error sources."""

    program: State
    values: Values

    def loop(self, errors: tuple[float, ...] = (0.0, 0.0, 0.0), crew: bool = False) -> Loop:
        quads = [quad.astype(float) for quad in quads_of(self.program)]
        return Loop.of(plant_of(self.values, errors), quads, _HOLDS[self.values["BASE"]], crew)

    def rms(self) -> Array | None:
        """Of the pointing errors under crew motion, arcsec; None if the loop is unstable."""
        if not self.loop().is_stable:
            return None
        return np.asarray(self.loop(crew=True).rms() * self.values["CREWGAIN"])

    def margins(self) -> dict[str, float | bool | None]:
        """Figures for the summary. An unstable loop has no margins."""
        loop = self.loop()
        figures: dict[str, float | bool | None] = {}
        for k, axis in enumerate(AXES):
            up, down, phase = margins(loop, k)
            figures[f"gain_margin_{axis}_db"] = up
            figures[f"gain_reduction_margin_{axis}_db"] = down
            figures[f"phase_margin_{axis}_deg"] = phase
        if not loop.is_stable:
            return {"stable": False} | dict.fromkeys([*figures, "frequency_tolerance_percent"])
        percent = round(100 * frequency_tolerance(self.loop))
        return {"stable": True, **figures, "frequency_tolerance_percent": percent}
