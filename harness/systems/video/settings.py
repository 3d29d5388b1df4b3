"""What a scenario can set."""

from functools import partial
from typing import Any

import numpy as np

from msfcsim.harness.errors import InputError
from msfcsim.harness.running.settings import Catalogue, Setting
from msfcsim.port.video.common import Common
from msfcsim.port.video.model.start import TUMBLE_AXES
from msfcsim.port.video.model.state import Model

_assumed = partial(Setting, origin="assumed")


def _check_lamps(lamps: Any) -> None:
    first, tip, last = np.asarray(lamps).T
    area = np.linalg.norm(np.cross(tip - first, last - first))
    if area <= 1e-4 * np.linalg.norm(tip - first) * np.linalg.norm(last - first):
        raise InputError("the lamps of HT lie in a line, which fixes no pose; move the second")


_START = (
    _assumed(
        "TASK", "A docking, or frames from one pose", default="dock", choices=("dock", "survey")
    ),
    _assumed("SEED", "Seed of the start, the image noise and the thrust errors", default=1, low=0),
    _assumed("AXIS", "The target's tumble axis", default="pitch", choices=tuple(TUMBLE_AXES)),
    Setting("RATE", low=-1e5, high=1e5),
    _assumed("ANGLES", "The target's starting yaw, pitch and roll", "deg", default=(0.0, 0.0, 0.0)),
    Setting(
        "RANGE",
        "Range at the start, between centres; in a survey, from the camera to the aid",
        "m",
        default=300.0,
        positive=True,
        high=1e4,
    ),
    _assumed(
        "CONE",
        "The most that the start is off the docking axis; 180 is any direction",
        "deg",
        default=180.0,
        low=0,
        high=180,
    ),
    _assumed("HANDOVER", low=0, high=1e4),
    Setting("ORBIT", "The target's altitude", "km", default=300.0, positive=True, high=1e6),
    Setting("CYCLE", low=0.01, high=60),
)

_CAMERA = (
    Setting("NCALLS", low=0, high=100),
    _assumed("HT", check=_check_lamps),
    _assumed("HC"),
    _assumed("LENSES", positive=True, high=100),
    Setting("SWITCH", low=0),
    _assumed("SENSOR", positive=True),
    _assumed("MAXVIEW", positive=True, high=90),
    _assumed("MISFIT", positive=True),
    Setting("NOISE", origin="fitted", low=0, high=1),
    Setting(
        "OFFSET", "A survey's aim off the aid, in pitch and in yaw", "rad", "fitted", 0.06, -1, 1
    ),
)

_VEHICLES = (
    *(_assumed(name, positive=True) for name in ("LENGTH", "DIAMETER", "INERTIA", "HDT", "HDC")),
    _assumed("HULL", low=0),
    *(_assumed(name, positive=True) for name in ("MEMPTY", "FUEL", "INERCV")),
    _assumed("FULDIS", low=0),
    _assumed("THRUST", positive=True),
    _assumed("ARM", positive=True, high=100),
    _assumed("ISP", low=1),
    _assumed("PULSE", low=0),
    _assumed("THRERR", low=0, high=1),
)

_FILTERS = (
    Setting("ATTFIL"),
    _assumed("QPOS", low=0),
    Setting("QATT", low=0, high=1),
    Setting("QMOM", low=0, note="the scan of this value is hard to read"),
    _assumed("SIGRATE", low=0, high=1e6),
    _assumed("GATE", positive=True),
    _assumed("RESTART", low=1),
)

_GUIDANCE = (
    *(Setting(name, low=0) for name in ("LEAD", "MAXLEAD", "NEAR", "MARGIN")),
    *(_assumed(name, low=0) for name in ("CLEAR", "PATIENCE", "SEARCH")),
    _assumed("SCAN", low=0, high=80),
    *(_assumed(name, positive=True) for name in ("VMAX", "BRAKE")),
    Setting("CENTRE"),
    _assumed("FOLLOW"),
    _assumed("CREEP", low=0),
    *(_assumed(name, positive=True) for name in ("SLEW", "TAU")),
    *(_assumed(name, low=0) for name in ("MAXMISS", "MAXSPEED", "MAXANGLE")),
)

_HOST = (
    _assumed(
        "LOOP",
        "Who steers the chaser: the built-in law if closed, or your FCMD and TCMD if open",
        default="closed",
        choices=("closed", "open"),
    ),
    _assumed("FCMD"),
    _assumed("TCMD"),
)

CATALOGUE = Catalogue(
    Common, Model, settings=(*_START, *_CAMERA, *_VEHICLES, *_FILTERS, *_GUIDANCE, *_HOST)
)
