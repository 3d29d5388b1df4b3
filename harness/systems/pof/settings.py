"""What a scenario can set."""

from collections.abc import Iterator

import numpy as np

from msfcsim.harness.engines.state import State
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.pof.common import Common
from msfcsim.port.pof.model.flight import Model

# The shapes of FSCONT's three matrices, and the settings that supply them
QUADS = {"QUAD1": (7, 16), "QUAD2": (7, 16), "QUAD3": (5, 10)}


def _write_seed(program: State, seed: int) -> None:
    # RAN's first number from a small seed is nearly zero, which would bias a campaign over seeds
    # 1, 2, 3 and so on. So the seed is scrambled before it stands in for the time of day.
    program["ISECS"] = int(np.random.SeedSequence(seed).generate_state(1)[0]) // 2


def _write_base(program: State, base: str) -> None:
    program["STATION"] = base == "station"


def _error_sources() -> Iterator[Setting]:
    sensors = (
        ("SFLOS", "BLOS", "SGLOS", "QLOS"),
        ("SFINT", "BINT", "SGINT", "QINT"),
        ("SFRG", "BRG", "SIGRG", "QRG"),
    )
    for run in "UN":
        for scale, bias, noise, quantum in sensors:
            yield Setting(scale + run, low=-1, high=1)
            yield Setting(bias + run)
            yield from (Setting(stem + run, low=0) for stem in (noise, quantum))
        yield Setting("SFTM" + run, low=-1, high=1)
        # The printed file has no line for QTMU
        yield Setting("QTM" + run, origin="assumed" if run == "U" else "printed", low=0)
        yield from (Setting(stem + run, low=0) for stem in ("SIGTM", "CCOG"))
        yield Setting("CRIP" + run, low=0, high=1)
        yield from (Setting(stem + run, low=0) for stem in ("C1", "C2"))


# The names of the namelist PAR, in DPOF3CE.DAT
NAMELIST = (
    *map(Setting, ("LMCRLO", "LROLL", "LELEV", "LXELEV")),
    *_error_sources(),
    Setting("T01", low=0),
    Setting("T02", low=0),
    Setting("WB", positive=True),
    Setting("FCOG", low=0),
    Setting("FRIP", low=0),
    Setting("TDUMAX", positive=True),
    Setting("ALPHA", low=-1, high=1),
)

AUTOPILOT = (Setting("DB1", positive=True), Setting("RLIMIT", low=0.002))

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
        "The boom's second and third bending frequencies, as multiples of BOOMHZ",
        note="from beam theory",
        origin="assumed",
        default=(23.64, 76.16),
        low=1,
        high=1000,
    ),
    Setting(
        "TWISTHZ", "The boom's torsion frequency", "Hz", "assumed", default=1.0, low=0.001, high=100
    ),
    Setting(
        "BOOMZETA", "The boom's damping ratio", origin="assumed", default=0.005, low=1e-5, high=1
    ),
    Setting(
        "PENALTY",
        "The design's ALPHA, on the pointing error",
        "N m/rad",
        default=(4e4, 4e4, 1.04e6),
        positive=True,
    ),
    Setting("EFFORT", "The design's R, on the control", default=(1.0,) * 3, positive=True),
    Setting(
        "RHO", "The design's disturbance over sensor noise", default=(5e6, 5e6, 1e5), positive=True
    ),
    Setting(
        "KP", "Gain of the inner loop", "N m/rad", "assumed", default=(1.0,) * 3, positive=True
    ),
    Setting("KR", "Rate gain of the inner loop", "s", "assumed", default=(0.0,) * 3, low=0),
    *(
        Setting(
            name,
            f"Your own {axis} compensator, in place of the design; or single elements of it",
            origin="assumed",
            default=np.zeros(QUADS[name]),
        )
        for name, axis in zip(QUADS, ("elevation", "cross-elevation", "roll"), strict=True)
    ),
)

# What only a scenario's own plant has
PLANT = (
    Setting("CREW", "Level of crew motion", default="none", choices=("none", "low", "high")),
    Setting("CREWGAIN", origin="assumed", low=0, note="it gives white noise of unit intensity"),
    Setting("COMMAND", low=-30, high=30),
    Setting("PITCHJET"),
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
    Setting(
        "LOOP",
        "Who drives the gimbals: the report's compensators if closed, or your TCMD if open",
        origin="assumed",
        default="closed",
        choices=("closed", "open"),
    ),
    Setting("TCMD", origin="assumed", low=-1e30, high=1e30),
)

CATALOGUE = Catalogue(
    Common,
    Model,
    settings=(
        Setting(
            "BASE",
            "What carries the instrument, and so which controller runs",
            default="orbiter",
            choices=("orbiter", "station"),
            write=_write_base,
        ),
        Setting("SEED", "Seed of all noise", origin="assumed", default=1, low=0, write=_write_seed),
        *PLANT,
        *AUTOPILOT,
        *_DESIGN,
        *NAMELIST,
    ),
)
