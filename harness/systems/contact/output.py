"""What a step of `ContactDynamics` returns."""

import numpy as np
from numpy.typing import NDArray

from msfcsim.port.contact.rotate import qfa

Reals = NDArray[np.float32]


class ContactOutput:
    """The chaser's docking port, D2, as the target's port, D1, sees it.

    It is a copy of COMMON /RELATIVE/, so later steps leave it as it is.
    """

    __slots__ = ("_relative", "time_s")

    def __init__(self, time_s: float, relative: Reals) -> None:
        self.time_s = time_s
        self._relative = relative

    @property
    def position_d1_ft(self) -> Reals:
        """From the target's port to the chaser's, in D1: RD2D1D1."""
        return self._relative[0:3]

    @property
    def velocity_d1_ft_s(self) -> Reals:
        """Its rate of change for an observer fixed in D1: RD2D1D1D."""
        return self._relative[3:6]

    @property
    def rate_v2_rad_s(self) -> Reals:
        """The chaser's angular velocity less the target's, in the chaser's body axes: OMV2V1V2."""
        return self._relative[6:9]

    @property
    def d1_from_d2(self) -> Reals:
        """The matrix that takes a vector's components from D2 to D1: D1D2."""
        return self._relative[9:].reshape(3, 3).T

    @property
    def quaternion_xyzw(self) -> Reals:
        """The same turn, scalar last, as SciPy's `Rotation.from_quat` takes it."""
        quaternion = np.zeros(4, np.float32)
        qfa(quaternion, self.d1_from_d2.T)
        return quaternion

    def __repr__(self) -> str:
        return (
            f"<ContactOutput at {self.time_s:g} s: position_d1_ft={self.position_d1_ft}, "
            f"velocity_d1_ft_s={self.velocity_d1_ft_s}, rate_v2_rad_s={self.rate_v2_rad_s}>"
        )
