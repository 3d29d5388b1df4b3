"""What a step of `ContactDynamics` returns."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from msfcsim.harness.engines.state import State
from msfcsim.port.contact.rotate import qfa

Reals = NDArray[np.float32]


@dataclass(slots=True, eq=False)
class ContactOutput:
    """The chaser's docking port, D2, as the target's port, D1, sees it.

    It is a copy of COMMON /RELATIVE/, so later steps leave it as it is.
    """

    time_s: float
    position_d1_ft: Reals
    """From the target's port to the chaser's, in D1: RD2D1D1."""
    velocity_d1_ft_s: Reals
    """Its rate of change for an observer fixed in D1: RD2D1D1D."""
    rate_v2_rad_s: Reals
    """The chaser's angular velocity less the target's, in the chaser's body axes: OMV2V1V2."""
    d1_from_d2: Reals
    """The matrix that takes a vector's components from D2 to D1: D1D2."""

    @property
    def quaternion_xyzw(self) -> Reals:
        """The same turn, scalar last, as SciPy's `Rotation.from_quat` takes it."""
        quaternion = np.zeros(4, np.float32)
        qfa(quaternion, self.d1_from_d2.T)
        return quaternion


def reader(state: State) -> Callable[[], ContactOutput]:
    """A function that copies a program's latest output."""
    time = state.view("T").reshape(1).data
    position, velocity, rate, turn = (
        state.view(name).__copy__ for name in ("RD2D1D1", "RD2D1D1D", "OMV2V1V2", "D1D2")
    )
    blank = object.__new__

    def read() -> ContactOutput:
        # A call of __init__ would cost as much as the model's step
        output = blank(ContactOutput)
        output.time_s = time[0]
        output.position_d1_ft = position()
        output.velocity_d1_ft_s = velocity()
        output.rate_v2_rad_s = rate()
        output.d1_from_d2 = turn()
        return output

    return read
