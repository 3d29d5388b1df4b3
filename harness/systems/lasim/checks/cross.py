"""The inputs on which the port and jit engines are compared."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.scenario import Scenario

from ..system import SYSTEM
from .bench import ARCSEC, scrambled, unit

_CURVE = ((0.5, 0.56), (2.0, 0.7), (9.0, 0.95))


def cross_scenarios() -> Iterator[Scenario]:
    """Seeded runs through each field, with the fix and without, and the orbit alone."""
    runs: dict[str, tuple[dict[str, Any], list[str]]] = {
        "acquire": ({"OFFSET": [0.9, -0.8], "MOVING": False}, []),
        "airy-fixed": ({"OFFSET": [0.1, 0.2], "CURVE": "airy"}, ["hinge-force"]),
        "dark": ({"OFFSET": [25.0, 25.0], "SMA": 1.0e7}, []),
        "orbit": ({"PROGRAM": "orbit", "NORTH": False}, []),
        "own-curve": ({"OFFSET": [0.1, -0.2], "OWNCURVE": _CURVE}, []),
        "linear": ({"OFFSET": [0.1, -3.0], "SENSOR": "linear"}, []),
        "open-loop": ({"LOOP": "open", "TCMD": [2.0, -30.0], "MCMD": [50.0, -300.0, 9.0]}, []),
    }
    for seed, (name, (settings, fixes)) in enumerate(runs.items()):
        rng = np.random.default_rng(seed)
        yield Scenario(SYSTEM, name, steps=100).amend(scrambled(rng) | settings, fixes)


def randomise(program: LoadedProgram, routine: str, rng: np.random.Generator) -> dict[str, Any]:
    """Start on scrambled settings, then upset the state by amounts large and small."""
    for name, value in scrambled(rng).items():
        program[name] = value
    for name in ("NORTH", "MOVING", "AIRY", "FXHINGE"):
        program[name] = bool(rng.integers(2))
    program["OWNCURVE"][: len(_CURVE)] = np.multiply(_CURVE, rng.random() < 0.3)
    program.call("LASINI")
    size = 10 ** rng.uniform(-7, 0)
    for name, variable in program.layout.variables.items():
        if name.endswith("_PAST") or name in ("RATE", "LAST_RATE", "LENS", "PRISMS", "HCMD"):
            program[name] += rng.normal(0, size, variable.shape)
    program["TORQUE"] = rng.normal(0, rng.choice([10, 10, 10, 1e8]), 11)
    program.call("FORM_EQUATIONS")
    program["LOS"] = unit(np.append(rng.normal(0, 10 ** rng.uniform(-1, 3.5), 2) * ARCSEC, 1))
    program["FIELD"], program["NCYCLE"] = rng.integers(3), rng.integers(-1, 3)
    program["DSIGHT"] *= rng.choice([1, 3])
    program["SATLAT"] *= rng.choice([1, 1, 1, 5])
    program["ECC"] *= rng.choice([1, 1, 1, 3])
    program["LINEAR"] = bool(rng.random() < 0.3)
    program["TCMD"], program["MCMD"] = rng.normal(0, 20, 2), rng.normal(0, 200, 3)
    return {}
