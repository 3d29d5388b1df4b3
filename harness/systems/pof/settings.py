"""What a scenario can set."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from msfcsim.harness.engines.state import State
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.pof.common import Common
from msfcsim.port.pof.model.flight import Flight

# The shapes of FSCONT's three matrices, and the settings that supply them
QUADS = {"QUAD1": (7, 16), "QUAD2": (7, 16), "QUAD3": (5, 10)}


def _write_seed(program: State, seed: int) -> None:
    # RAN's first number from a small seed is nearly zero, which would bias a campaign over seeds
    # 1, 2, 3 and so on. So the seed is scrambled before it stands in for the time of day.
    program["ISECS"] = int(np.random.SeedSequence(seed).generate_state(1)[0]) // 2


def _write_base(program: State, base: str) -> None:
    program["STATION"] = base == "station"


def _error_sources() -> Iterator[Setting]:
    sensors = {
        "Line of sight": ("arcsec", "SFLOS", "BLOS", "SGLOS", "QLOS"),
        "Interferometer": ("m", "SFINT", "BINT", "SGINT", "QINT"),
        "Gyro": ("arcsec/s", "SFRG", "BRG", "SIGRG", "QRG"),
    }
    stems = []
    for sensor, (unit, scale, bias, noise, quantum) in sensors.items():
        stems += [
            Setting(scale, f"{sensor} scale factor error", low=-1, high=1),
            Setting(bias, f"{sensor} bias", unit),
            Setting(noise, f"{sensor} noise", unit, low=0),
            Setting(quantum, f"{sensor} quantum", unit, low=0),
        ]
    stems += [
        Setting("SFTM", "Motor scale factor error", low=-1, high=1),
        Setting("QTM", "Motor quantum", "N m", low=0),
        Setting("SIGTM", "Bearing roughness", "N m", low=0),
        Setting("CCOG", "Half the cogging torque", "N m", low=0),
        Setting("CRIP", "Ripple, as a share of the torque", low=0, high=1),
        Setting("C1", "Slope of the first Dahl friction", "1/(N m rad)", low=0),
        Setting("C2", "Slope of the second Dahl friction", "1/(N m rad)", low=0),
    ]
    for suffix, run in (("U", "sensitivity"), ("N", "Monte Carlo")):
        for stem in stems:
            setting = replace(stem, name=stem.name + suffix, meaning=f"{stem.meaning}, {run} run")
            # The printed file has no line for this one
            yield replace(setting, origin="assumed") if setting.name == "QTMU" else setting


# The names of the namelist PAR, in DPOF3CE.DAT
NAMELIST = (
    Setting(
        "LMCRLO", "A Monte Carlo run, on the names ending in N; if not, a sensitivity run, on U"
    ),
    Setting("LROLL", "Error sources on in roll"),
    Setting("LELEV", "Error sources on in elevation"),
    Setting("LXELEV", "Error sources on in cross elevation"),
    *_error_sources(),
    Setting("T01", "Limit of the first Dahl friction", "N m", low=0),
    Setting("T02", "Limit of the second Dahl friction", "N m", low=0),
    Setting("WB", "Bandwidth of the roughness", "rad/s", positive=True),
    Setting("FCOG", "Cycles of cogging in a turn", low=0),
    Setting("FRIP", "Cycles of ripple in a turn", low=0),
    Setting(
        "TDUMAX",
        "Torque limits, in the assumed order roll, elevation, cross elevation",
        "N m",
        positive=True,
    ),
    Setting("ALPHA", "Misalignment of the gimbal axes", "rad", low=-1, high=1),
)

AUTOPILOT = (
    Setting("DB1", "The autopilot's deadband", "deg", default=0.1, positive=True, live=True),
    Setting("RLIMIT", "The autopilot's rate limit", "deg/s", default=0.02, low=0.002, live=True),
)

_DESIGN = (
    Setting(
        "BOOMHZ",
        "The boom's first bending frequency, with its root clamped",
        "Hz",
        "assumed",
        default=0.064,
        low=0.001,
        high=100,
    ),
    Setting(
        "OVERTONES",
        "The second and third, as multiples of it; the defaults are beam theory's",
        origin="assumed",
        default=(23.64, 76.16),
        low=1,
        high=1000,
    ),
    Setting("TWISTHZ", "Its torsion frequency", "Hz", "assumed", default=1.0, low=0.001, high=100),
    Setting("BOOMZETA", "Its damping ratio", origin="assumed", default=0.005, low=1e-5, high=1),
    Setting(
        "PENALTY",
        "The design's ALPHA, on the pointing error",
        "N m/rad",
        default=(4e4, 4e4, 1.04e6),
        positive=True,
    ),
    Setting("EFFORT", "The design's R, on the control", default=(1.0,) * 3, positive=True),
    Setting("RHO", "Disturbance over sensor noise", default=(5e6, 5e6, 1e5), positive=True),
    Setting(
        "KP", "Gain of the inner loop", "N m/rad", "assumed", default=(1.0,) * 3, positive=True
    ),
    Setting("KR", "Its rate gain", "s", "assumed", default=(0.0,) * 3, low=0),
    *(
        Setting(
            name,
            f"Your own {axis} compensator, in place of the design",
            origin="assumed",
            default=np.zeros(QUADS[name]),
        )
        for name, axis in zip(QUADS, ("elevation", "cross-elevation", "roll"), strict=True)
    ),
)

# What only a scenario's own plant has
PLANT = (
    Setting("CREW", "Level of crew motion", default="none", choices=("none", "low", "high")),
    Setting(
        "CREWGAIN",
        "From DIST's noise to the crew filters; the default gives white noise of unit intensity",
        origin="assumed",
        low=0,
    ),
    Setting("COMMAND", "The orbiter's roll, pitch and yaw", "deg", low=-30, high=30, live=True),
    Setting("PITCHJET", "Thrust of each of the station's four pitch jets", "N", live=True),
    Setting(
        "OFFSET",
        "Where the gimbals start, from the nominal pose",
        "deg",
        "assumed",
        default=(0.0,) * 3,
        low=-30,
        high=30,
    ),
    Setting(
        "MODEERR",
        "Fraction by which each of the plant's bending frequencies is off the design's",
        origin="assumed",
        default=(0.0,) * 3,
        low=-0.95,
        high=10,
    ),
    Setting(
        "MARGINS", "Add margins to the summary, and Bode plots", origin="assumed", default=False
    ),
)

CATALOGUE = Catalogue(
    Common,
    Flight,
    settings=(
        Setting(
            "BASE",
            "What carries the instrument, and so which controller runs",
            default="orbiter",
            choices=("orbiter", "station"),
            write=_write_base,
        ),
        Setting("SEED", "Of all noise", origin="assumed", default=1, low=0, write=_write_seed),
        *PLANT,
        *AUTOPILOT,
        *_DESIGN,
        *NAMELIST,
    ),
)
