"""Starting again, and the edges of what the program accepts."""

from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.verify.case import Case, Pair

from ..definition import DEFINITION, OrbitElementsError
from .bench import ARCSEC, scrambled, started


def restart(case: Case, engine: str) -> dict[str, Pair]:
    """A used program that is started again, against a fresh one that starts itself."""
    settings = scrambled(np.random.default_rng(case.inputs["seed"])) | {"OFFSET": [0.3, -0.4]}
    used, fresh = started(engine, settings), engines.load(DEFINITION, engine)
    for name, value in settings.items():
        fresh[name] = value
    used.advance(5)
    used.call("LASINI")
    at_rest = np.concatenate([used[name] for name in ("RATE", "TORQUE", "LENS", "PRISMS")])
    states = []
    for program in (used, fresh):
        program.advance(3)
        states.append(np.concatenate([value.ravel() for value in program.values().values()]))
    # What a host changes between the start and the first cycle is not started afresh
    used.call("LASINI")
    used["PEAK_PSI"] = 1.0
    used.advance(1)
    kept = Pair(used["PEAK_PSI"], 1.0)
    return {"at rest": Pair(at_rest, 0), "every variable": Pair(*states), "kept": kept}


def guards(case: Case, engine: str) -> dict[str, Any]:
    refused = []
    for elements in case.inputs["orbits"]:
        program = engines.load(DEFINITION, engine)
        for name, value in elements.items():
            program[name] = value
        try:
            program.advance(1)
        except OrbitElementsError:
            refused.append(1)
        else:
            refused.append(0)
    low = started(engine, {"SMA": 7.0e6})
    return {
        "refused": refused,
        "spread in a low orbit": Pair([low["THETAPA"] > 6 * ARCSEC, low["SPREAD"]], [1, np.pi / 2]),
    }
