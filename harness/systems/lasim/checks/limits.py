"""Starting again, and the edges of what the program accepts."""

from collections.abc import Mapping

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.engines.elements import element_name
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, Pair, each

from ..definition import DEFINITION, OrbitElementsError
from .bench import ARCSEC, Array, scrambled, started


def _joined(values: Mapping[str, Array]) -> Array:
    return np.concatenate([value.ravel() for value in values.values()])


def _names(values: Mapping[str, Array]) -> list[str]:
    return [
        element_name(name, k) for name, value in values.items() for k in np.ndindex(value.shape)
    ]


def restart(case: Case, engine: str) -> dict[str, Pair]:
    """A used program that is started again, against a fresh one that starts itself."""
    settings = scrambled(np.random.default_rng(case.inputs["seed"])) | {"OFFSET": [0.3, -0.4]}
    used, fresh = started(engine, settings), engines.load(DEFINITION, engine)
    for name, value in settings.items():
        fresh[name] = value
    used.advance(5)
    used.call("LASINI")
    still = {name: used[name].copy() for name in ("RATE", "TORQUE", "LENS", "PRISMS")}
    states = []
    for program in (used, fresh):
        program.advance(3)
        states.append(program.values())
    # What a host changes between the start and the first cycle is not started afresh
    used.call("LASINI")
    used["PEAK_PSI"] = 1.0
    used.advance(1)
    kept = Pair(used["PEAK_PSI"], 1.0)
    return {
        "at rest": Pair(_joined(still), 0, _names(still)),
        "every variable": Pair(_joined(states[0]), _joined(states[1]), _names(states[0])),
        "kept": kept,
    }


def guards(case: Case, engine: str) -> dict[str, Pair]:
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
        "refused": Pair(refused, STORED, each("{}", case.inputs["orbits"])),
        "spread in a low orbit": Pair(
            [low["THETAPA"] > 6 * ARCSEC, low["SPREAD"]],
            [1, np.pi / 2],
            ("lead beyond the prisms", "SPREAD"),
        ),
    }
