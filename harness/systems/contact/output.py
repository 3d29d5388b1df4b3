"""What a step of `ContactDynamics` returns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError
from msfcsim.port.contact.rotate import qfa

Reals = NDArray[np.float32]
Doubles = NDArray[np.float64]

# In metres and newtons
FOOT = 0.3048
POUND = 4.4482216152605

# What an output copies, in rows of three: six for the ports, then six for each vehicle
_ROWS = (
    *("RD2D1D1", "RD2D1D1D", "OMV2V1V2", "D1D2"),
    *("R1L", "R1LD", "OMV1", "V1L"),
    *("R2L", "R2LD", "OMV2", "V2L"),
)


def _quaternion(turn: Reals) -> Reals:
    quaternion = np.zeros(4, np.float32)
    qfa(quaternion, turn.T)
    return quaternion


@dataclass(frozen=True, eq=False)
class Vehicle:
    """One vehicle's centre of mass and attitude, in the local vertical frame LVF."""

    position_lvf_ft: Reals
    velocity_lvf_ft_s: Reals
    """For an observer fixed in LVF."""
    rate_rad_s: Reals
    """The inertial angular velocity, in body axes."""
    lvf_from_body: Reals
    """The matrix that takes a vector's components from the body to LVF."""

    @property
    def position_lvf_m(self) -> Doubles:
        return np.multiply(self.position_lvf_ft, FOOT, dtype=float)

    @property
    def velocity_lvf_m_s(self) -> Doubles:
        return np.multiply(self.velocity_lvf_ft_s, FOOT, dtype=float)

    @property
    def quaternion_xyzw(self) -> Reals:
        """The turn `lvf_from_body`, scalar last, as SciPy's `Rotation.from_quat` takes it."""
        return _quaternion(self.lvf_from_body)


@dataclass(slots=True, eq=False)
class MechanismState:
    """The built-in spring or end effector. A spring has None for the last three."""

    force_d1_lb: Reals
    """On the target at its port, for the next step."""
    moment_d1_ft_lb: Reals
    depth_ft: float
    """How far the spring, or the deepest shoulder, is pressed in; negative when clear."""
    contacts: int
    contact_time_s: float
    peak_force_lb: float
    snared: bool | None = None
    shoulders_in_grooves: int | None = None
    shoulders_on_collar: int | None = None

    @property
    def force_d1_n(self) -> Doubles:
        return np.multiply(self.force_d1_lb, POUND, dtype=float)

    @property
    def moment_d1_n_m(self) -> Doubles:
        return np.multiply(self.moment_d1_ft_lb, FOOT * POUND, dtype=float)

    @property
    def depth_m(self) -> float:
        return self.depth_ft * FOOT

    @property
    def peak_force_n(self) -> float:
        return self.peak_force_lb * POUND


class _Extras:
    """What an output has besides its fields."""

    __slots__ = ("_mechanism", "_rows")
    _mechanism: MechanismState
    _rows: Reals


@dataclass(slots=True, eq=False)
class ContactOutput(_Extras):
    """The chaser's docking port, D2, as the target's port, D1, sees it.

    `chaser`, `target` and `mechanism` give each vehicle's own motion and a built-in mechanism's
    state. Whatever is in feet or pounds is also there in SI, as `position_d1_m` is. All of it is a
    copy, so later steps leave it as it is.
    """

    time_s: float
    """Since the start."""
    position_d1_ft: Reals
    """From the target's port to the chaser's, in D1: RD2D1D1."""
    velocity_d1_ft_s: Reals
    """Its rate of change for an observer fixed in D1: RD2D1D1D."""
    rate_v2_rad_s: Reals
    """The chaser's angular velocity less the target's, in the chaser's body axes: OMV2V1V2."""
    d1_from_d2: Reals
    """The matrix that takes a vector's components from D2 to D1: D1D2."""

    @property
    def position_d1_m(self) -> Doubles:
        """`position_d1_ft`, in metres."""
        return np.multiply(self.position_d1_ft, FOOT, dtype=float)

    @property
    def velocity_d1_m_s(self) -> Doubles:
        """`velocity_d1_ft_s`, in metres a second."""
        return np.multiply(self.velocity_d1_ft_s, FOOT, dtype=float)

    @property
    def quaternion_xyzw(self) -> Reals:
        """The turn `d1_from_d2`, scalar last, as SciPy's `Rotation.from_quat` takes it."""
        return _quaternion(self.d1_from_d2)

    @property
    def target(self) -> Vehicle:
        """Its position and velocity in the local vertical frame, its attitude and its rate."""
        return self._vehicle(6)

    @property
    def chaser(self) -> Vehicle:
        """Its position and velocity in the local vertical frame, its attitude and its rate."""
        return self._vehicle(12)

    @property
    def mechanism(self) -> MechanismState | None:
        """The load, depth and record of the built-in MODEL, if there is one."""
        return getattr(self, "_mechanism", None)

    def _vehicle(self, first: int) -> Vehicle:
        if not hasattr(self, "_rows"):
            raise InputError(
                "this output holds only the ports' relative motion; take one from a new step"
            )
        rows = self._rows[first:]
        # The columns of V1L or V2L are the rows of the reverse turn
        return Vehicle(rows[0], rows[1], rows[2], rows[3:6])


def reader(state: State, model: State) -> Callable[[], ContactOutput]:
    """A function that copies the latest output of a program and its mechanism."""
    time = _cell(state, "T")
    reals = np.ndarray(len(state.memory) // 4, np.float32, state.memory)
    places = np.concatenate(
        [state.offset_of(name) // 4 + np.arange(state.view(name).size) for name in _ROWS]
    ).reshape(-1, 3)
    places[3:6] = places[3:6].T.copy()  # D1D2 is stored by columns
    blank = object.__new__

    def read() -> ContactOutput:
        # A call of __init__, or a copy of each array, would cost as much as the model's step
        output = blank(ContactOutput)
        output._rows = rows = reals[places]  # type: ignore[misc]  # mypy misses a base's slots
        output.time_s = time[0]
        output.position_d1_ft = rows[0]
        output.velocity_d1_ft_s = rows[1]
        output.rate_v2_rad_s = rows[2]
        output.d1_from_d2 = rows[3:6]
        return output

    if "DEPTH" not in model:
        return read
    force, moment = state.view("FPORT").__copy__, state.view("MPORT").__copy__
    figures = ("DEPTH", "NTOUCH", "TTOUCH", "PEAK", "SNARED", "NGROOV", "NCOLL")
    cells = [_cell(model, name) for name in figures if name in model]

    def read_with_mechanism() -> ContactOutput:
        output = read()
        mechanism = MechanismState(force(), moment(), *[cell[0] for cell in cells])
        output._mechanism = mechanism  # type: ignore[misc]
        if mechanism.snared is not None:
            mechanism.snared = bool(mechanism.snared)
        return output

    return read_with_mechanism


def _cell(state: State, name: str) -> "memoryview[Any]":
    """A scalar as a one-element sequence, which is the quickest to read."""
    return state.view(name).reshape(1).data
