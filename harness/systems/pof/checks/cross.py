"""The inputs on which the engines are compared."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.scenario import Scenario, find

from ..definition import DEFINITION
from ..system import SYSTEM
from .autopilot_reference import random_choice, random_point

# Sizes, which the routines take to be positive
_POSITIVE = ("SUM1", "WB", "DT", "T01", "T02", "TDUMAX", "DB1", "RLIMIT", "ACC", "WMIN")


def cross_scenarios() -> Iterator[Scenario]:
    """Short, busy runs of both controllers, with the fixes off and on."""
    fixes = tuple(DEFINITION.fixes)
    # A narrow deadband and a small turn bring a whole manoeuvre within seconds
    turn = {"COMMAND": (-0.06, 0.05, -0.04), "DB1": 0.01, "CREW": "high"}
    offset = {"OFFSET": (0.1, -0.1, 10.0), "CREW": "low"}
    runs = {
        "orbiter": find(SYSTEM, "errors").amend(turn, steps=500),
        "orbiter-fixed": find(SYSTEM, "dispersed").amend({**turn, "SEED": 7}, fixes, steps=500),
        "station": find(SYSTEM, "station-jets").amend(offset, steps=200),
        "station-fixed": find(SYSTEM, "station-jets").amend(offset, fixes, steps=200),
        "open-loop": find(SYSTEM, "errors").amend({"LOOP": "open", "TCMD": (3, -40, 1)}, steps=40),
    }
    for name, scenario in runs.items():
        yield replace(scenario, name=name)


def randomise(program: LoadedProgram, routine: str, rng: np.random.Generator) -> dict[str, Any]:
    """Put the program in a random state, and choose the arguments that must not be arbitrary."""
    printed = program["ANGINC"].copy()
    _scramble(program, rng)
    init = rng.choice([-2, -1, 0, 0, 1, 1, 1, 1, 1, 2])
    chosen: dict[str, Any] = {
        "INIT": init,
        "TIME": rng.choice([-0.5, 0.0, 0.5, 1.0]),
        "ISEED": rng.integers(-(2**31), 2**31),
        "ENABLE": rng.random() < 0.8,
        "IFLAG": rng.choice([0, 0, 0, 1, -1]),
    }
    if routine == "OPHPL":
        if init > 0:
            program.call("OPHPL", INIT=-1)
        points = np.array([random_point(axis, rng) for axis in range(3)])
        points[rng.integers(3), rng.integers(3)] *= rng.choice([1] * 7 + [np.nan])
        chosen |= dict(zip(("AE", "WE", "UDACC", "RJCMD"), points.T, strict=True))
    elif routine == "FCS":
        chosen["DESATT"] = rng.normal(0, 2, 3) * rng.choice([1] * 7 + [np.nan])
    elif routine == "JETSELECT":
        chosen["RJCMD"], program["ANGINC"] = random_choice(printed, rng)
        program["ORJCMD"] = np.trunc(chosen["RJCMD"]) + (rng.random(3) < 0.15)
        chosen["JETON"] = rng.integers(0, 3, 6)
    elif routine == "UCNTROL" and rng.random() < 0.7:
        _ask_for_torques(program, rng)
    elif routine == "POFINI":
        for name in ("DB1", "RLIMIT"):
            program[name] *= rng.integers(0, 2, 3)
    elif routine == "POSTP":
        chosen |= {"J": rng.integers(1, 11), "I": rng.integers(-1, 2, 10)}
    elif routine == "DAHL":
        # At the limit and at rest; just past it, with a step that comes back within; and anywhere
        cases = np.array([(-1.5, 0.0, 1.0), (1.505, 1.0, 1e3), *rng.normal(0, 1, (2, 3))])
        chosen |= dict(zip(("TF", "RATE", "K1"), cases[rng.integers(4)], strict=True), K2=1.5)
    elif routine == "QUANT":
        chosen["Q"] = rng.choice([0.0, 0.25, 0.25, 1.0, rng.normal()])
        counts = [0.5, -2.5, 0.499, -1.499, 2.0**31, 2.0**31 - 128, -3e9, np.nan, rng.normal(0, 9)]
        chosen["Y"] = rng.choice(counts) * (chosen["Q"] or 1.0)
    names = {argument.name for argument in program.signatures[routine].arguments}
    return {name: value for name, value in chosen.items() if name in names}


def _scramble(program: LoadedProgram, rng: np.random.Generator) -> None:
    for name, variable in program.layout.variables.items():
        if variable.dtype.kind == "f":
            values = rng.normal(0, 2, variable.shape)
            program.view(name)[...] = np.abs(values) if name in _POSITIVE else values
        elif name != "IERR":
            program.view(name)[...] = rng.integers(0, 2, variable.shape)
    for name in ("ISEED", "JSEED", "ISECS", "KSEED"):
        program.view(name)[...] = rng.integers(-(2**31), 2**31, program.view(name).shape)
    for name, choices in {
        "IFIRST": [0, 1, 1, 1, 2],
        "I100": [1, 2, 3, 3, 4],
        "I125": [0, 1, 2, 2, 3],
        "KJSL": [0, 4, 5, 6],
        "MREPEAT": [5],
        "NDIM": [4, 10, 16],
        "NCYCLE": [0, 1, 977],
    }.items():
        program[name] = rng.choice(choices)


def _ask_for_torques(program: LoadedProgram, rng: np.random.Generator) -> None:
    """Make the compensators give torques at their limits, and just to each side."""
    program["IFIRST"] = 1
    for axis, row in enumerate((6, 6, 4), 1):
        program[f"X{axis}(1)"] = rng.choice([-1, 1])
        program[f"EFGH{axis}"][row] = 0
        sizes = [9.881, 9.879] if axis == 3 and program["FXROLL"] else [26.37, 26.371, 26.369]
        program[f"EFGH{axis}"][row, 0] = rng.choice(sizes)
