"""OMV for a host simulation: controller in, state vector and floor command out."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from msfcsim.harness.base import units
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.running.steppable import Steppable
from msfcsim.harness.running.values import Values
from msfcsim.port.omv.svx import UL

from .controller import bits_of, check_bits, write_bits
from .definition import DEFINITION
from .settings import CATALOGUE


@dataclass(frozen=True, eq=False)
class OMVOutput:
    """One cycle's result. LVF is the local vertical frame: X ahead, Y orbit normal, Z up."""

    time_s: float  # since the start
    state_vector: NDArray[np.float64]  # S(1) to S(14)
    command_words: NDArray[np.int32]  # CMD(1) to CMD(7)

    @property
    def position_lvf_m(self) -> NDArray[np.float64]:
        """From the target to the vehicle."""
        return self.state_vector[0:3]

    @property
    def velocity_lvf_m_s(self) -> NDArray[np.float64]:
        """For an observer fixed in LVF."""
        return self.state_vector[3:6]

    @property
    def angular_momentum_lvf_kg_m2_s(self) -> NDArray[np.float64]:
        """About the vehicle's centre of mass."""
        return self.state_vector[6:9]

    @property
    def quaternion_xyzw(self) -> NDArray[np.float64]:
        """Turns body-frame vectors into the local vertical frame; scalar last."""
        return self.state_vector[9:13]

    @property
    def base_floor_m(self) -> NDArray[np.float64]:
        """The base's X and Y and the pivot's height; in rate mode, their rates."""
        return self.command_words[1:4] / UL

    @property
    def roll_pitch_yaw_rad(self) -> NDArray[np.float64]:
        """The mock-up's commanded angles; in rate mode, their rates."""
        return self.command_words[[5, 4, 0]] / UL


class OMV(Steppable[OMVOutput]):
    """The vehicle, flown one major cycle a call.

    `settings` takes the names that a scenario takes, such as ACC, WWB, CYCLE, MODE and ORBIT.
    The defaults are the report's data files, which start at rest at the origin. A setting that
    would have no effect, such as one that is only for drawing, gives a warning.
    """

    def __init__(
        self,
        *,
        position_lvf_m: ArrayLike | None = None,
        velocity_lvf_m_s: ArrayLike | None = None,
        roll_pitch_yaw_rad: ArrayLike | None = None,
        settings: Mapping[str, Any] | None = None,
        engine: str | None = None,
        fixes: Iterable[str] = (),
    ) -> None:
        start = {"POS": position_lvf_m, "VEL": velocity_lvf_m_s, "EUL": roll_pitch_yaw_rad}
        super().__init__(DEFINITION, CATALOGUE.changes(settings, **start), engine, fixes)
        values = Values(CATALOGUE, self._changes)
        values.write(self._loaded)
        self._loaded.call("OMVINI")
        values.write_variables(self._loaded)
        self._cycle = self._loaded.bound("OMVCYC")
        self._start = self.snapshot()
        self._warn_of_the_ignored(OMV, CATALOGUE, self._changes)

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return self.output.time_s

    @property
    def output(self) -> OMVOutput:
        """The latest result; before the first step, cycle 0."""
        view = self._loaded.view
        return OMVOutput(float(view("TIME") * view("CYCLE")), view("S").copy(), view("CMD").copy())

    def step(
        self, translate: Sequence[int] = (0, 0, 0), rotate: Sequence[int] = (0, 0, 0)
    ) -> OMVOutput:
        """Fly one cycle with the sticks at -1, 0 or 1 along, and about, body X, Y and Z."""
        sticks = units.magnitude("translate", translate, ""), units.magnitude("rotate", rotate, "")
        try:
            (x, y, z), (roll, pitch, yaw) = sticks
            bits = bits_of((x, y, z, roll, pitch, yaw))
        except (KeyError, TypeError, ValueError):
            raise InputError(
                f"the sticks are at {quote(translate)} and {quote(rotate)}; "
                "give three values each, from -1, 0 and 1"
            ) from None
        return self.step_bits(bits)

    def step_bits(self, bits: str) -> OMVOutput:
        """Fly one cycle on a line of HNDSGL.DAT, such as "100000000010"."""
        check_bits(bits)
        write_bits(self._loaded, bits)
        self._cycle()
        self._loaded.check()
        return self.output

    def _trial_flight(self) -> Iterator[object]:
        for sticks in np.random.default_rng(0).integers(-1, 2, (20, 2, 3)).tolist():
            output = self.step(*sticks)
            yield output.time_s, output.state_vector.tobytes(), output.command_words.tobytes()
