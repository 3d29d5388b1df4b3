"""What the probes share: units, and programs started with unusual settings."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from scipy import constants

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.pairs import XYZ, each, grid, numbered

from ..settings import CATALOGUE
from ..system import SYSTEM

Array = np.ndarray[Any, Any]

ARCSEC: float = constants.arcsec
FOCAL = 609.601  # cm

XY = XYZ[:2]
GIMBALS = ("outer gimbal", "inner gimbal")
GYROS = each("{} gyro", XYZ)
PRISMS = numbered("prism {}", 2)
# The eleven degrees of freedom, as ANGLE, RATE and TORQUE hold them
FREEDOMS = each("body {}", XYZ) + grid([*GYROS, "telescope"], GIMBALS[::-1])
ELEMENTS = {"ANGLE": FREEDOMS, "RATE": FREEDOMS, "THETA": XY, "MISS": XY, "PRISMS": PRISMS}

# Scaling these would make the orbit or the steps unreasonable, or do nothing
_FIXED = ("HC", "DTORB", "SMA", "MU", "ERE", "ERP", "OMEGAE", "OWNCURVE", "TCMD", "MCMD")

# The size of the settings whose default is zero, or too small to matter
_SIZES = {
    "OFFSET": 15,
    "GIMBAL": 25,
    "ALPHA0": 50,
    "BETA0": 40,
    "MEXT": 50,
    "AMP": 80,
    "RBIAS": 85,
    "RSINE": 60,
    "IPROD": 9000,
    "HINGE": 3,
    "DELTA": 0.3,
    "SATLAT": 15,
    "ARGP": 180,
    "EPOCH": 40000,
}


def scrambled(rng: np.random.Generator) -> dict[str, Any]:
    """Settings of which no two are equal and none is zero, so that no mistake can hide."""
    settings: dict[str, Any] = {"ECC": rng.uniform(0.1, 0.3)}
    for name, setting in CATALOGUE.settings.items():
        default = np.asarray(setting.default)
        if name in _SIZES:
            signs = rng.choice([-1, 1], default.shape)
            settings[name] = _SIZES[name] * signs * rng.uniform(0.3, 1, default.shape)
        elif default.dtype.kind == "f" and name not in (*_FIXED, *settings):
            settings[name] = default * rng.uniform(0.85, 1.15, default.shape)
    return settings


def simulation(
    engine: str, settings: Mapping[str, Any], steps: int = 0, fixes: Iterable[str] = ()
) -> Simulation:
    """A run from the default settings, with these changes."""
    return Simulation(find(SYSTEM, {"steps": steps}).amend(settings, fixes), engine)


def started(engine: str, settings: Mapping[str, Any], fixes: Iterable[str] = ()) -> LoadedProgram:
    return simulation(engine, settings, fixes=fixes).program


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True))
