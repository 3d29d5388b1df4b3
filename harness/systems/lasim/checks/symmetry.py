"""Whole runs that must agree, because one is the other turned round or seen in a mirror."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair

from .bench import ARCSEC, ELEMENTS, GIMBALS, XY, Array, scrambled, simulation


def _end(case: Case, engine: str, settings: Mapping[str, Any], *names: str) -> list[Array]:
    program = simulation(engine, settings, case.inputs["steps"]).finish().program
    return [np.copy(program[name]) for name in names]


def _acquiring(case: Case) -> dict[str, Any]:
    return scrambled(np.random.default_rng(case.inputs["seed"])) | {"OFFSET": [0.5, -0.4]}


def rotation(case: Case, engine: str) -> dict[str, Pair]:
    """Moving the station and the orbit together in longitude changes nothing on board."""
    settings, names = _acquiring(case), ("THETA", "MISS", "ANGLE", "RATE", "PRISMS")
    moved = {name: settings[name] + case.inputs["degrees"] for name in ("STALON", "SATLON")}
    first, second = (_end(case, engine, settings | change, *names) for change in ({}, moved))
    return {
        name: Pair(a / ARCSEC, b / ARCSEC, ELEMENTS[name])
        for name, a, b in zip(names, first, second, strict=True)
    }


def mirror(case: Case, engine: str) -> dict[str, Pair]:
    """The orbit mirrored in the equator, and the vehicle in its own X-Z plane."""
    orbit: dict[str, Any] = _acquiring(case) | {"PROGRAM": "orbit"}
    southern = {
        **{name: -orbit[name] for name in ("STALAT", "SATLAT")},
        "NORTH": False,
        "ARGP": orbit["ARGP"] + 180,
        "ZONAL": orbit["ZONAL"] * (1, -1, 1),
    }
    names = "SIGHT", "LEAD"
    (sight, lead), south = (_end(case, engine, orbit | each, *names) for each in ({}, southern))

    # Three spinning rotors have a handedness, so they are stopped, with their gimbals at null
    vehicle = _acquiring(case) | {"MOVING": False, "HCMG": 0, "ALPHA0": 0, "BETA0": 0, "KSL": 0}
    torque, outer = np.array([-1, 1, -1]), np.array([-1, 1])
    signs = {"MEXT": torque, "AMP": torque, "IPROD": torque, "HINGE": -torque}
    signs |= {"OFFSET": outer, "GIMBAL": outer}
    image = {name: np.multiply(vehicle[name], sign) for name, sign in signs.items()}
    names = "THETA", "RATE"
    (theta, rate), seen = (_end(case, engine, vehicle | each, *names) for each in ({}, image))
    return {
        "SIGHT, km": Pair(south[0] / 1000, sight * (1, 1, -1) / 1000, XYZ),
        "LEAD": Pair(south[1] / ARCSEC, lead * (1, 1, -1) / ARCSEC, XYZ),
        "THETA": Pair(seen[0] / ARCSEC, theta * -outer / ARCSEC, XY),
        "body's rate": Pair(seen[1][:3] / ARCSEC, rate[:3] * torque / ARCSEC, XYZ),
        "gimbals' rates": Pair(seen[1][[10, 9]] / ARCSEC, rate[[10, 9]] * outer / ARCSEC, GIMBALS),
    }
