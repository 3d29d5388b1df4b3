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
    _assumed("SEED", "Of the start, the camera's noise and the thrust errors", default=1, low=0),
    _assumed("AXIS", "The target's tumble axis", default="pitch", choices=tuple(TUMBLE_AXES)),
    Setting("RATE", "Its tumble rate", "deg/h", low=-1e5, high=1e5),
    _assumed("ANGLES", "Its starting yaw, pitch and roll", "deg", default=(0.0, 0.0, 0.0)),
    Setting(
        "RANGE",
        "At the start, between centres; in a survey, from the camera to the aid",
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
    _assumed(
        "HANDOVER",
        "Sigmas of the first position and velocity",
        "m, m/s",
        default=(10.0, 0.1),
        low=0,
        high=1e4,
    ),
    Setting("ORBIT", "Altitude", "km", default=300.0, positive=True, high=1e6),
    Setting("CYCLE", "Time between frames", "s", low=0.01, high=60),
)

_CAMERA = (
    Setting("NCALLS", "Calls of MPROVE for each frame", low=0, high=100, live=True),
    _assumed("HT", "The lamps, a column each; the second is on the post", "m", check=_check_lamps),
    _assumed("HC", "The camera's place on the chaser", "m"),
    _assumed("LENSES", "Focal lengths, far and near", "m", positive=True, high=100),
    Setting("SWITCH", "Range from the camera to the aid at which the lens changes", "m", low=0),
    _assumed("SENSOR", "Width and height of the image", "m", positive=True, live=True),
    _assumed("MAXVIEW", "A pose further off the post is refused", "deg", positive=True, high=90),
    Setting("NOISE", "Sigma of each image coordinate", "m", "fitted", low=0, high=1, live=True),
    Setting(
        "OFFSET", "A survey's aim off the aid, in pitch and in yaw", "rad", "fitted", 0.06, -1, 1
    ),
)

_VEHICLES = (
    _assumed("LENGTH", "Of the target, a cylinder", "m", positive=True),
    _assumed("DIAMETER", "Of the target", "m", positive=True),
    _assumed("INERTIA", "Its principal inertias", "kg m^2", positive=True),
    _assumed("HDT", "From its centre to the port, along +X", "m", positive=True),
    _assumed("HDC", "From the chaser's centre to the probe's tip, along +X", "m", positive=True),
    _assumed("HULL", "The chaser's radius", "m", low=0),
    _assumed("MEMPTY", "Its mass without fuel", "kg", positive=True),
    _assumed("FUEL", "Its fuel at the start", "kg", positive=True),
    _assumed("INERCV", "Its principal inertias without fuel", "kg m^2", positive=True),
    _assumed("FULDIS", "What a kilogram of fuel adds to them", "m^2", low=0),
    _assumed("THRUST", "Of one axial, side and roll thruster", "N", positive=True),
    _assumed("ARM", "Lever of the side and roll thrusters", "m", positive=True, high=100),
    _assumed("ISP", "Specific impulse", "s", low=1),
    _assumed("PULSE", "Shortest pulse", "s", low=0),
    _assumed("THRERR", "Sigma of each pulse's size, as a fraction", low=0, high=1, live=True),
)

_FILTERS = (
    _assumed("QPOS", "Variances added to position and velocity in a cycle", "m^2, m^2/s^2", low=0),
    Setting("QATT", "Variance added to each element of the quaternion in a cycle", low=0, high=1),
    Setting("QMOM", "And of the momentum; a doubtful reading", "(kg m^2/s)^2", low=0),
    _assumed(
        "SIGRATE", "Sigma of the tumble rate before the first frame", "deg/h", low=0, high=1e6
    ),
    _assumed("GATE", "A pose more sigmas from the estimated attitude is refused", positive=True),
    _assumed("RESTART", "So many such poses in a row restart the attitude filter", low=1),
)

_GUIDANCE = (
    Setting("LEAD", "SETGOL's look-ahead for each metre of range", "s/m", low=0),
    Setting("MAXLEAD", "Its longest look-ahead", "s", low=0),
    Setting("NEAR", "Range within which it drops the two-sigma margin", "m", low=0),
    Setting("MARGIN", "Its greatest margin for misalignment", "m", low=0),
    _assumed("CLEAR", "MODGOL goes round if the path comes nearer the centre", "m", low=0),
    _assumed("PATIENCE", "Time without a pose after which the goal keeps CLEAR", "s", low=0),
    _assumed("SEARCH", "And after which the chaser circles the target to find the aid", "s", low=0),
    _assumed("SCAN", "The most that the camera swings to find it", "deg", low=0, high=80),
    _assumed(
        "VMAX", "Greatest speed towards the goal, and with it", "m/s", positive=True, live=True
    ),
    _assumed("BRAKE", "Deceleration that the approach plans on", "m/s^2", positive=True),
    _assumed("CREEP", "Closing speed at the goal", "m/s", low=0, live=True),
    _assumed("SLEW", "Greatest rate of turn", "deg/s", positive=True),
    _assumed("TAU", "Time constants of position, velocity and attitude", "s", positive=True),
    _assumed("MAXMISS", "To dock: the most that the probe is off the port's centre", "m", low=0),
    _assumed("MAXSPEED", "To dock: the probe's greatest speed against the port", "m/s", low=0),
    _assumed("MAXANGLE", "To dock: the greatest misalignment, roll included", "deg", low=0),
)

CATALOGUE = Catalogue(
    Common, Model, settings=(*_START, *_CAMERA, *_VEHICLES, *_FILTERS, *_GUIDANCE)
)
