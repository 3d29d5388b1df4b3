"""The controller for a host's own multibody simulation: sensors in, torques and jets out."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from msfcsim.harness.engines.elements import finite
from msfcsim.harness.errors import InputError
from msfcsim.harness.running.steppable import Steppable
from msfcsim.harness.running.values import Values
from msfcsim.port.pof.model.flight import PERIOD

from .definition import DEFINITION
from .settings import CATALOGUE, PLANT
from .startup import quads_of, start

Singles = NDArray[np.float32]

_ZEROS = (0.0, 0.0, 0.0)
_IDENTITY = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True, eq=False)
class PinholeOutput:
    """What to apply until `time_s`. Triples run over elevation, cross elevation and roll."""

    time_s: float  # since the start
    outputs: Singles  # R(1) to R(26)

    @property
    def gimbal_torque_n_m(self) -> Singles:
        """What the three drive units apply."""
        return self.outputs[0:3]

    @property
    def jet_thrust_n(self) -> Singles:
        """Of the vernier jets F5R, F5L, R5R, L5L, R5D and L5D."""
        return self.outputs[4:10]

    @property
    def rms_error_arcsec(self) -> Singles:
        """POSTP's figure for the two lines of sight and the roll gimbal, since the start."""
        return self.outputs[16:19]

    @property
    def gyro_noise_rad_s(self) -> Singles:
        """White noise for the host to shape, and pass back. It is zero with the errors off."""
        return self.outputs[20:23]


class PinholeController(Steppable[PinholeOutput]):
    """The Pinhole Occulter's gimbal and vernier-jet controller, run 0.025 s a call.

    `settings` takes the names that a scenario takes, but for the plant's: the error sources, SEED,
    DB1, the design's weights, your own matrices as QUAD1 to QUAD3, or BASE="station" for SSPOF3's
    controller. `data_file` is a DPOF3CE.DAT, which `settings` then amends. Changing the design
    loads SciPy.

    A setting that would have no effect gives a warning. The error sources act only on an axis whose
    LELEV, LXELEV or LROLL is true. LMCRLO true takes those whose names end in N, and false those
    that end in U. The station's controller has no jets and no error sources.
    """

    period_s = PERIOD

    def __init__(
        self,
        *,
        settings: Mapping[str, Any] | None = None,
        data_file: str | os.PathLike[str] | None = None,
        engine: str | None = None,
        fixes: Iterable[str] = (),
    ) -> None:
        changes = given = CATALOGUE.changes(settings)
        if data_file is not None:
            from .decks import read_changes

            changes = read_changes(Path(data_file)) + given
        values = Values(CATALOGUE, changes)
        for name in sorted(values.given & {setting.name for setting in PLANT}):
            raise InputError(f"{name} belongs to a scenario's plant, not the controller; omit it")
        super().__init__(DEFINITION, changes, engine, fixes)
        start(self._loaded, values)
        values.write_variables(self._loaded)
        self._cycle = self._loaded.bound("POFCYC")
        self._start = self.snapshot()
        self._warn_of_the_ignored(PinholeController, CATALOGUE, given)

    @property
    def time_s(self) -> float:
        """The time since the start."""
        return round(int(self._loaded.view("NCYCLE")) * PERIOD, 3)

    @property
    def compensators(self) -> dict[str, Singles]:
        """A copy of FSCONT's matrices, as the settings that would supply them."""
        return {f"QUAD{k}": quad.copy() for k, quad in enumerate(quads_of(self._loaded), 1)}

    @property
    def output(self) -> PinholeOutput:
        """The latest result; before the first step, zeros."""
        return PinholeOutput(self.time_s, self._loaded.view("R").copy())

    def step(
        self,
        *,
        gyro_rad_s: ArrayLike = _ZEROS,
        platform_rad: ArrayLike = _ZEROS[:2],
        tip_m: ArrayLike = _ZEROS[:2],
        target_rad: ArrayLike = _ZEROS[:2],
        gimbal_rad: ArrayLike = _ZEROS,
        gimbal_rad_s: ArrayLike = _ZEROS,
        body_to_inertial: ArrayLike = _IDENTITY,
        command_deg: ArrayLike = _ZEROS,
        shaped_noise_rad_s: ArrayLike = _ZEROS,
    ) -> PinholeOutput:
        """Run one period. Pairs are elevation and cross elevation; triples add roll.

        `gyro_rad_s` and `platform_rad` are the platform's inertial rate and attitude, and `tip_m`
        is the mask's deflection. `target_rad` is where the target lies from the line of sight:
        minus the pointing error. Roll is held on `gimbal_rad[2]`. The other gimbal angles, the
        gimbal rates and the shaped gyro noise matter only with the error sources on.

        `body_to_inertial` is the orbiter's attitude matrix, and `command_deg` the roll, pitch and
        yaw for it to turn through from where it started. The station's controller reads neither.
        """
        gyro = _checked("gyro_rad_s", gyro_rad_s, "rad/s", 3)
        platform = _checked("platform_rad", platform_rad, "rad", 2)
        tip = _checked("tip_m", tip_m, "m", 2)
        target = _checked("target_rad", target_rad, "rad", 2)
        gimbal = _checked("gimbal_rad", gimbal_rad, "rad", 3)
        slew = _checked("gimbal_rad_s", gimbal_rad_s, "rad/s", 3)
        frame = _checked("body_to_inertial", body_to_inertial, "", 3, 3)
        command = _checked("command_deg", command_deg, "deg", 3)
        shaped = _checked("shaped_noise_rad_s", shaped_noise_rad_s, "rad/s", 3)
        if np.abs(frame @ frame.T - _IDENTITY).max() > 1e-3 or np.linalg.det(frame) < 0:
            raise InputError("body_to_inertial is not a rotation; give an orthonormal matrix")

        view = self._loaded.view
        u = view("U")
        u[0:9:4], u[1:6:4], u[2:7:4], u[3:8:4] = gyro, platform, tip, target
        u[10:13], u[13:16], u[16:19] = command, shaped, slew
        view("THETA")[0, 2:5], view("CTRANS")[:] = gimbal, frame
        self._cycle()
        self._loaded.check()
        return self.output

    def _trial_flight(self) -> Iterator[object]:
        rng = np.random.default_rng(0)
        # From below the sensors' quanta to beyond the torque limits and the jets' deadbands
        for size in np.logspace(-8, -0.5, 12):
            drift = size * rng.uniform(-1, 1, 3)
            for k in range(24):
                a, b, c, d, e, f, g = size * rng.uniform(-1, 1, (7, 3))
                turn = np.cross(np.eye(3), drift * k / 240)
                output = self.step(
                    gyro_rad_s=a,
                    platform_rad=b[:2],
                    tip_m=c[:2],
                    target_rad=d[:2],
                    gimbal_rad=e,
                    gimbal_rad_s=f,
                    body_to_inertial=np.linalg.solve(np.eye(3) - turn, np.eye(3) + turn),
                    command_deg=100 * drift,
                    shaped_noise_rad_s=g,
                )
                yield output.outputs.tobytes()


def _checked(name: str, value: ArrayLike, unit: str, *shape: int) -> Singles:
    return finite(name, value, unit, *shape, kind="REAL*4")
