"""Linear analysis of a run's own loop: the plant of its settings, and the program's matrices."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.running.values import Values
from msfcsim.port.pof.model.bodies import BOOM_LENGTH, ROLL, VEHICLES
from msfcsim.port.pof.model.boom import Boom
from msfcsim.port.pof.model.continuous import ContinuousLoop
from msfcsim.port.pof.model.design import Design
from msfcsim.port.pof.model.loop import Loop
from msfcsim.port.pof.model.margins import Margins, frequency_tolerance, margins, response
from msfcsim.port.pof.model.plant import Plant, plant

from .compensators import AXES, boom_of, design_of
from .settings import QUADS
from .startup import quads_of

# For how many periods each controller holds its torques
_HOLDS = {"orbiter": 4, "station": 1}

# Where a continuous loop's crossings are looked for, rad/s
_RATES = np.geomspace(0.01, 3000, 8000)


def plant_of(values: Values) -> Plant:
    return plant(VEHICLES[values["BASE"]], _boom(values), values["CREW"])


def _boom(values: Values) -> Boom:
    return boom_of(values).detuned(tuple(values["MODEERR"]))


def _hide_the_error(quad: Array, axis: int) -> None:
    """Change a compensator's last columns so that its measurements hold no pointing error.

    The platform's angle is that error less the mask's deflection over the boom's length. Left
    whole, it would keep the loop closed.
    """
    quad[:, -1] = 0
    if axis != ROLL:
        quad[:, -2] -= quad[:, -3] / BOOM_LENGTH
        quad[:, -3] = 0


def _at_sight(whole: Array, others: Array) -> Array:
    """The gain at the line of sight, from those at the torque with and without that line."""
    return np.asarray((whole - others) / (1 + others))


def _named(cut: str, axis: str, found: Margins) -> dict[str, float | None]:
    return {
        f"{cut}gain_margin_{axis}_db": found.gain_up_db,
        f"{cut}gain_reduction_margin_{axis}_db": found.gain_down_db,
        f"{cut}phase_margin_{axis}_deg": found.phase_deg,
    }


def continuous_loops(values: Values, axis: int) -> tuple[ContinuousLoop, ContinuousLoop]:
    """An axis's design round the run's structure: whole, and blind to the pointing error."""
    return _loops(axis, design_of(values, axis), values["BASE"], _boom(values))


def _loops(
    axis: int, design: Design, base: str, boom: Boom
) -> tuple[ContinuousLoop, ContinuousLoop]:
    blind = design.continuous.copy()
    _hide_the_error(blind, axis)
    structure = axis, VEHICLES[base], boom
    return ContinuousLoop.of(*structure, design.continuous), ContinuousLoop.of(*structure, blind)


@lru_cache(maxsize=16)
def _margins_at_sight(axis: int, design: Design, base: str, boom: Boom) -> Margins:
    """They are kept, since a campaign mostly flies one loop."""
    loops = _loops(axis, design, base, boom)
    if not loops[0].is_stable:
        return Margins(None, None, None)
    return margins(_at_sight(*(loop.response(_RATES) for loop in loops)), is_sampled=False)


def continuous_margins(program: State, values: Values) -> dict[str, float | None]:
    """At the line of sight. An axis has none if it is unstable, or does not fly the design."""
    figures: dict[str, float | None] = {}
    for k, (name, quad) in enumerate(zip(QUADS, quads_of(program), strict=True)):
        found = Margins(None, None, None)
        if name not in values.given and _is_close(quad, (design := design_of(values, k)).quad):
            found = _margins_at_sight(k, design, values["BASE"], _boom(values))
        figures |= _named("continuous_", AXES[k], found)
    return figures


def _is_close(quad: Array, designed: Array) -> bool:
    """The stored design is in single precision, and was solved on another machine."""
    return bool((np.abs(quad - designed) <= 1e-4 * np.abs(designed).max(axis=0)).all())


@dataclass(frozen=True)
class Analysis:
    """It leaves out what is not linear: the jets, the torque limits and the error sources.

    Its costly figures are kept, since a campaign mostly flies one loop.
    """

    base: str
    boom: Boom
    crew: str
    quads: tuple[Any, ...]

    @classmethod
    def of(cls, program: State, values: Values) -> "Analysis":
        quads = tuple(tuple(map(tuple, quad.tolist())) for quad in quads_of(program))
        return cls(values["BASE"], _boom(values), values["CREW"], quads)

    def loop(
        self,
        errors: tuple[float, ...] = (0.0, 0.0, 0.0),
        blind: int | None = None,
        crew: bool = False,
    ) -> Loop:
        """`blind` is an axis whose compensator is not given its pointing error."""
        quads = [np.array(quad) for quad in self.quads]
        if blind is not None:
            _hide_the_error(quads[blind], blind)
        flown = plant(VEHICLES[self.base], self.boom.detuned(errors), self.crew)
        return Loop.of(flown, quads, _HOLDS[self.base], crew=crew)

    def responses(self, axis: int) -> tuple[Array, Array, Array]:
        """Frequencies in rad/s, and the gain round the loop when cut at the torque and the sight.

        The second cut is DESIGN.COM's AOL_LOS: the rate and the deflection stay closed. They and
        the sight act through one held torque, so the two rates cost no approximation.
        """
        rates, whole = response(self.loop(), axis)
        _, others = response(self.loop(blind=axis), axis)
        return rates, whole, _at_sight(whole, others)

    @lru_cache(maxsize=16)  # noqa: B019 (an analysis is a value)
    def rms(self) -> Array | None:
        """Of the pointing errors at a CREWGAIN of 1, arcsec; None if the loop is unstable."""
        return self.loop(crew=True).rms() if self.loop().is_stable else None

    @lru_cache(maxsize=16)  # noqa: B019
    def margins(self) -> dict[str, float | bool | None]:
        """Figures for the summary. An unstable loop has no margins."""
        loop = self.loop()
        figures: dict[str, float | bool | None] = {}
        for k, axis in enumerate(AXES):
            for cut, gain in zip(("", "sight_"), self.responses(k)[1:], strict=True):
                figures |= _named(cut, axis, margins(gain))
        if not loop.is_stable:
            return {"stable": False} | dict.fromkeys([*figures, "frequency_tolerance_percent"])
        percent = round(100 * frequency_tolerance(self.loop))
        return {"stable": True, **figures, "frequency_tolerance_percent": percent}
