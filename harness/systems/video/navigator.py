"""The two Kalman filters and the goals for a host: images and attitude in, estimates out."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from msfcsim.harness.engines.elements import as_numbers, finite
from msfcsim.harness.engines.state import State
from msfcsim.harness.errors import InputError, quote
from msfcsim.harness.running.steppable import Steppable
from msfcsim.harness.running.values import Values
from msfcsim.port.fortran import role
from msfcsim.port.video.model import computer, navigator, search
from msfcsim.port.video.model.attitude_filter import estimated_rate
from msfcsim.port.video.model.quaternions import Quat, quat
from msfcsim.port.video.model.state import THRUSTERS

from .definition import DEFINITION
from .host import check_image_unit
from .settings import CATALOGUE

Doubles = NDArray[np.float64]

# What it takes of MPROVE's COMMON. The rest is the frame, which `step` fills
_OPTICS = ("FOCLEN", "HC", "HT", "NCALLS")
_ARGUMENTS = {"ESTATE": "position_m and velocity_m_s", "QC": "chaser_quaternion_xyzw"}
_RESULTS = (role.output, role.work)


@dataclass(frozen=True, eq=False)
class NavigatorOutput:
    """What the chaser knows at `time_s`, and its goals for the next cycle.

    Vectors are in the primary frame, which is centred on the target and does not rotate. Until
    `frames_used` is above 0, the target's attitude and rate are placeholders.
    """

    time_s: float  # since the start
    position_m: Doubles  # the chaser's
    velocity_m_s: Doubles  # the chaser's
    chaser_covariance: Doubles  # of those two, 6 by 6
    target_quaternion_xyzw: Doubles  # turns the target's vectors into the primary frame
    target_momentum_kg_m2_s: Doubles  # its angular momentum
    target_covariance: Doubles  # of those two, 7 by 7
    target_rate_body_rad_s: Doubles  # about the target's own axes
    goal_m: Doubles  # where the chaser's centre is to go
    roll_pitch_yaw_error_rad: Doubles  # the chaser's attitude less its goal, about its own axes
    detour: bool  # the goal leads round the target
    searching: bool  # there is no attitude to steer by, so the goal circles the target
    frame_used: bool  # the latest image gave a pose that the filters took
    frames_used: int  # so far
    frames_refused: int  # so far
    blind_s: float  # since the last frame that was used


class VideoNavigator(Steppable[NavigatorOutput]):
    """MPROVE, the report's two Kalman filters and its goals, run one video frame a call.

    It starts from the chaser's attitude, and from a rough position and velocity relative to the
    target, whose sigmas are the setting HANDOVER. It needs nothing of the target's attitude.
    Quaternions have the scalar last, and turn a vehicle's vectors into the primary frame: any
    frame that is centred on the target and does not rotate.

    `settings` takes a scenario's names for the time between frames (CYCLE), the camera and the
    lamps (FOCLEN, HC, HT), the vehicles (INERTIA, HDT, HDC, THRERR), the filters and the goals.
    """

    def __init__(
        self,
        *,
        position_m: ArrayLike,
        chaser_quaternion_xyzw: ArrayLike,
        velocity_m_s: ArrayLike = (0.0, 0.0, 0.0),
        settings: Mapping[str, Any] | None = None,
        engine: str | None = None,
        fixes: Iterable[str] = (),
    ) -> None:
        super().__init__(DEFINITION, CATALOGUE.changes(settings), engine, fixes)
        self._model = model = State(computer.Computer)
        values = Values(CATALOGUE, self._changes)
        for name in sorted(values.given):
            _check_is_onboard(name, model)
        values.write(self._loaded, model)
        model["QC"] = _attitude(chaser_quaternion_xyzw)
        model["ESTATE"][:3] = position = finite("position_m", position_m, "m", 3)
        model["ESTATE"][3:] = finite("velocity_m_s", velocity_m_s, "m/s", 3)
        if not np.linalg.norm(position):
            raise InputError("position_m is the target's centre; give the chaser's place from it")
        navigator.start_filters(model.namespace)
        values.write_variables(self._loaded, model)
        _focal_length("FOCLEN", self._loaded["FOCLEN"])
        navigator.set_goals(model.namespace)
        self._cycle = self._loaded.bound("VIDCYC")
        self._start = self.snapshot()

    @property
    def period_s(self) -> float:
        """The time between calls of `step`: the setting CYCLE."""
        return float(self._model["CYCLE"])

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return round(int(self._model["STEPS"]) * self.period_s, 9)

    @property
    def output(self) -> NavigatorOutput:
        """The latest result; before the first step, what was handed over."""
        m = self._model.namespace
        return NavigatorOutput(
            time_s=self.time_s,
            position_m=m.estate[:3].copy(),
            velocity_m_s=m.estate[3:].copy(),
            chaser_covariance=m.p.copy(),
            target_quaternion_xyzw=m.esta[:4].copy(),
            target_momentum_kg_m2_s=m.esta[4:].copy(),
            target_covariance=m.pa.copy(),
            target_rate_body_rad_s=np.array(estimated_rate(m, quat(m.esta, 0))),
            goal_m=m.goal.copy(),
            roll_pitch_yaw_error_rad=m.rpyerr.copy(),
            detour=bool(m.detour),
            searching=search.lost(m),
            frame_used=self._loaded["VALID"],
            frames_used=m.frames,
            frames_refused=m.refused,
            blind_s=float(m.blind),
        )

    def step(
        self,
        image_uv: ArrayLike | None,
        *,
        chaser_quaternion_xyzw: ArrayLike,
        delta_v_body_m_s: ArrayLike = (0.0, 0.0, 0.0),
        focal_length: float | None = None,
    ) -> NavigatorOutput:
        """Advance by `period_s`, and take in the image and the attitude of that moment.

        `image_uv` has a row for each lamp of HT, or is None unless all three show. The camera looks
        along the chaser's +X, with U along -Y and V along +Z, in the unit of the focal length. An
        image that gives no believable pose is no error: `frame_used` is then false.

        `delta_v_body_m_s` is the velocity that the thrusters should have added since the last
        call, in the chaser's frame. Give a row for each pulse, up to 14, if their errors are
        independent. `focal_length` changes the lens, from this image on.
        """
        qc = _attitude(chaser_quaternion_xyzw)
        pulses = _pulses(delta_v_body_m_s)
        if image_uv is not None:
            image = finite("image_uv", image_uv, "m", 3, 2, kind="REAL*4")
            if focal_length is not None:
                check_image_unit(image_uv, focal_length)
        if focal_length is not None:
            self._loaded["FOCLEN"] = _focal_length("focal_length", focal_length)

        c, m = self._loaded.namespace, self._model.namespace
        m.attitude[:], m.pulses[:], m.seen = qc, pulses, image_uv is not None
        c.u[:], c.v[:] = image.T if m.seen else (0, 0)
        with np.errstate(all="ignore"):
            computer.take_frame(c, m)
            self._cycle()
            computer.use_frame(c, m)
        return self.output

    def _arguments(self) -> dict[str, Any]:
        start = self._start.values
        place = {"position_m": start["ESTATE"][:3], "chaser_quaternion_xyzw": start["QC"]}
        return super()._arguments() | place


def _check_is_onboard(name: str, model: State) -> None:
    if name in _ARGUMENTS:
        raise InputError(f"{name} is not a setting here; give {_ARGUMENTS[name]}")
    if name in _OPTICS or (name in model and model.variable(name).role not in _RESULTS):
        return
    raise InputError(
        f"the navigator does not read {name}: it belongs to a scenario's true flight, or is "
        "worked out at each step; omit it"
    )


def _attitude(value: ArrayLike) -> Quat:
    q = finite("chaser_quaternion_xyzw", value, "", 4)
    length = np.linalg.norm(q)
    if abs(length - 1) > 1e-3:
        raise InputError(f"chaser_quaternion_xyzw has length {length:g}; give a unit quaternion")
    # One that is a unit to rounding keeps its bits
    return quat(q if abs(length - 1) < 1e-12 else q / length, 0)


def _pulses(value: ArrayLike) -> Doubles:
    name = "delta_v_body_m_s"
    value = as_numbers(name, value, "m/s")
    shape = value.shape
    rows = shape[:1] if len(shape) == 2 else ()
    given = np.zeros(0) if shape == (0,) else finite(name, value, None, *rows, 3).ravel()
    if len(given) > 3 * THRUSTERS:
        raise InputError(f"delta_v_body_m_s has over {THRUSTERS} rows; add some of them together")
    return np.pad(given, (0, 3 * THRUSTERS - len(given)))


def _focal_length(name: str, value: Any) -> Doubles:
    length = finite(name, value, "m")
    if length <= 0:
        raise InputError(f"{name} is {quote(length.item())}; it must be greater than 0")
    return length
