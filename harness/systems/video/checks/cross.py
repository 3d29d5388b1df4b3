"""The inputs for the cross-checks."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.settings import Event
from msfcsim.port.video.minv6 import CONDMX

from ..settings import CATALOGUE
from ..system import SYSTEM
from .views import Array, View


def cross_scenarios() -> Iterator[Scenario]:
    """A plain docking, a search, a detour round the target, and frames that MPROVE refuses."""
    yield Scenario(SYSTEM, "dock", changes=CATALOGUE.changes({"CONE": 45}), steps=200)
    yield Scenario(SYSTEM, "search", changes=CATALOGUE.changes({"GATE": 2}), steps=200)
    hidden = {"AXIS": "yaw", "RATE": 6000, "ANGLES": (40, -25, 110), "CONE": 0, "RANGE": 200}
    yield Scenario(SYSTEM, "hidden", changes=CATALOGUE.changes(hidden), steps=200)
    noisy = {"TASK": "survey", "RANGE": 1.5, "NOISE": 2e-3, "SENSOR": 0.014}
    events = tuple(Event(CATALOGUE.change("NCALLS", n), step=20 * n + 20) for n in range(5))
    yield Scenario(SYSTEM, "noisy", changes=CATALOGUE.changes(noisy), events=events, steps=120)


def randomise(program: LoadedProgram, routine: str, rng: np.random.Generator) -> dict[str, Any]:
    """Put the program in a random state, and choose the arguments that must not be arbitrary."""
    program["FOCLEN"], program["HC"] = rng.uniform(0.01, 2), rng.normal(0, 1, 3)
    program["HT"] = program["HT"] + rng.normal(0, 0.2, (3, 3))
    program["NCALLS"], program["IFAIL"] = rng.integers(0, 4), rng.integers(0, 3)
    View.random(program, rng, 10 ** rng.uniform(0.5, 2.5), 80).show(program)
    program["VALID"] = rng.random() < 0.85
    _spoil(program, rng)
    frame = {name: program[name] for name in ("U", "V", "ACV", "AT", "CVPOS")}
    # Small whole numbers make ties, and exact zeros
    ties = rng.random() < 0.5
    if routine == "MINV6":
        matrix = rng.integers(-3, 4, (6, 6)) if ties else rng.normal(0, 2, (6, 6))
        return {"A": _at_the_limit(rng) if rng.random() < 0.3 else matrix}
    chosen: dict[str, dict[str, Any]] = {
        "MPROVE": frame,
        "PREDIC": {name: frame[name] for name in ("ACV", "AT", "CVPOS")},
        "TOQUAT": {"A": rng.integers(-1, 2, (3, 3)) if ties else frame["AT"]},
        "SQR1": {"X": rng.choice([0.0, -0.0, np.nan, 1e-30, -1e-7, *rng.normal(0, 2, 3)])},
    }
    return chosen.get(routine, {})


def _spoil(program: LoadedProgram, rng: np.random.Generator) -> None:
    """More often than not, take the frame to one of MPROVE's guards, or to its edge."""
    lamp = rng.integers(3)
    match rng.integers(10):
        case 0:
            program["HT"][:, 1] = (program["HT"][:, 0] + program["HT"][:, 2]) / 2
        case 1:
            program["U"][lamp] = rng.choice([np.nan, np.inf, 1e30, 1e12])
        case 2:
            program["V"] = rng.normal(0, 1, 3)  # more than half a turn away
        case 3 | 4 | 5:
            # One lamp just behind the plane of the camera, in it, or just ahead
            program["ACV"] = program["AT"] = np.eye(3)
            program["HC"][0] = program["CVPOS"][0] = 0
            program["HT"][0, lamp] = rng.choice([-1e-3, 0.0, 1e-3])


def _at_the_limit(rng: np.random.Generator) -> Array:
    """A diagonal matrix whose condition number is MINV6's limit, or a shade either side."""
    # With five ones and s, the sums are 5 + s and 5 + 1/s
    s = np.float32((float(CONDMX) - 26) / 5)
    near = s + np.spacing(s) * np.arange(-8, 9, dtype=np.float32)
    exact = near[(5 + near) * (5 + 1 / near) == CONDMX][0]
    diagonal = np.array([1, 1, 1, 1, 1, exact + rng.choice([-0.25, 0, 0.25])])
    return np.diag(diagonal / 2 ** rng.choice([0, 20]))
