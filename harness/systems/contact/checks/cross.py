"""Seeded random runs and states, on which the engines must agree."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.scenario import Scenario, find
from msfcsim.harness.running.settings import Event

from ..definition import DEFINITION
from ..settings import CATALOGUE
from ..system import SYSTEM

Generator = np.random.Generator

_STEPS = 480
_EVERY = 6
_ALONE = ("THRUST1", "TORQUE1", "THRUST2", "TORQUE2")


def cross_scenarios() -> Iterator[Scenario]:
    """Random vehicles with sticks, loads and switches that keep changing; then each mechanism."""
    runs = {"raw-words": (), "raw-words-fixed": tuple(DEFINITION.fixes), "units": ("rate-lag",)}
    for seed, (name, fixes) in enumerate(runs.items()):
        rng = np.random.default_rng(seed)
        inputs = _units if name == "units" else _words
        events = [
            Event(change, step=step)
            for step in range(0, _STEPS, _EVERY)
            for change in CATALOGUE.changes(_switches(rng) | inputs(rng))
        ]
        changes = CATALOGUE.changes(_vehicles(rng))
        yield Scenario(SYSTEM, f"random-{name}", "", changes, tuple(events), fixes, _STEPS)
    yield find(SYSTEM, "spring-sensor")
    # A hurried capture, with one shoulder or another at the edge of its groove
    hurried = {"R2L(1)": 7.55, "R2LD(1)": -0.5, "EUL2_0(1)": 188.0, "TCLOSE": 0.5, "VCARR": 0.6}
    yield find(SYSTEM, "capture").amend(hurried, steps=_STEPS)


def _vehicles(rng: Generator) -> dict[str, Any]:
    def turn() -> Any:
        return Rotation.from_quat(rng.normal(size=4)).as_matrix()

    values: dict[str, Any] = {"TD": rng.uniform(0.04, 0.3), "KREST": rng.integers(-300, 300, 6)}
    values |= {name: rng.uniform(-180, 180) for name in ("RLA2K", "RLA3K", "RNU20")}
    values |= {"S1V1": turn(), "RS1V1V1": rng.normal(0, 2, 3)}
    for n in "12":
        axes = turn()
        values[f"AIV{n}"] = axes @ np.diag(rng.uniform(2000, 4000, 3)) @ axes.T
        values |= {f"MASS{n}": rng.uniform(100, 400), f"D{n}V{n}": turn()}
        scales = {"R#L": 10, "R#LD": 0.1, "OMV#": 0.3, "EUL#_0": 90, "RD#V#V#": 3}
        values |= {name.replace("#", n): rng.normal(0, size, 3) for name, size in scales.items()}
    return values


def _switches(rng: Generator) -> dict[str, Any]:
    chances = {"IAUTOP": 0.3, "ISTBSL": 0.2, "ISDA": 0.1, "ISDB": 0.1}
    return {
        **{name: int(rng.random() < chance) for name, chance in chances.items()},
        **{name: rng.integers(0, 2, 3) for name in ("I2", "IJONS", "IJOFS")},
        **{name: rng.integers(0, 25, 3) for name in ("IJETON", "IJETOF")},
        "ISAMP": rng.choice([1, 1, 2, 3]),
    }


def _words(rng: Generator) -> dict[str, Any]:
    sticks = rng.integers(-1200, 1200, 6) * rng.integers(0, 2, 6)
    return {
        "KDAT": [*sticks, rng.choice([0, 0, -2047])],
        "KIN": [*rng.integers(-600, 600, 6), rng.integers(2), int(rng.random() < 0.1), 3, 0],
    }


def _units(rng: Generator) -> dict[str, Any]:
    sticks = rng.uniform(-1, 1, 6) * rng.integers(0, 2, 6)
    return {
        "WORDS": rng.random() < 0.5,
        "FORCE": rng.normal(0, 10, 3),
        "MOMENT": rng.normal(0, 10, 3),
        **{name: rng.normal(0, 10, 3) * rng.integers(2) for name in _ALONE},
        "TRANSLATE": sticks[:3],
        "ROTATE": sticks[3:],
        "HOLD": rng.random() < 0.2,
    }


def randomise(program: LoadedProgram, routine: str, rng: Generator) -> dict[str, Any]:
    """Put the program in a random state, and choose the arguments that must not be arbitrary."""
    for name, variable in program.layout.variables.items():
        if variable.is_alias or name == "IERR":
            continue
        if variable.dtype.kind == "f":
            program.view(name)[...] = rng.normal(0, 2, variable.shape)
        else:
            program.view(name)[...] = rng.integers(0, 2, variable.shape)
    for name, value in (_guarded(routine, rng) | _sensor(rng) | _control(program, rng)).items():
        program.view(name)[...] = value
    _on_the_edge(program, routine, rng)
    return _arguments(program, routine, rng)


def _guarded(routine: str, rng: Generator) -> dict[str, Any]:
    """What the guards test. It is at or past a limit only in a routine that has that guard."""

    def pick(good: Any, edges: list[Any], *routines: str) -> Any:
        return rng.choice(edges) if routine in routines and rng.random() < 0.3 else good

    delay = rng.integers(0, 4)
    return {
        "NNN": rng.choice([-1, 0, 1, 1, 1, 1, 1, 2]),
        "NST": pick(13, [12, 14], "DYNAMIC", "CHASE", "TARGET", "CARRY", "HOSTCY"),
        "T": rng.choice([0.0, 1.0, rng.uniform(-50, 50)]),
        "DT": 0.25,
        "TD": pick(rng.uniform(0, 2), [-0.25, -0.2, 19.9, 20.0], "STARTT", "HOSTIN", "DYNAMIC"),
        "GMEK": rng.uniform(0, 1e4),
        "NDC": pick(delay, [-1, 79, 80], "CNTRLC", "DYNAMIC"),
        "IS": pick(rng.integers(0, delay + 2), [-1, 0, 0], "CNTRLC"),
        "ISAMP": pick(rng.choice([1, 1, 1, 3]), [0, 1, 1], "CNTRLC", "HOSTCY"),
        "JPASS": pick(rng.integers(0, 1000), [31, 63], "HOSTCY", "HOSTEN"),
        "IJETON": pick(rng.integers(0, 25, 3), [-1, 25], "JETBAD", "LOGIC"),
        "IJETOF": rng.integers(0, 25, 3),
        "STICK": pick(rng.uniform(-1, 1, 6), [-1, 1, 1.001, np.nan], "STICKS", "HOSTEN"),
        "FHOST": pick(rng.normal(0, 2, 3), [np.nan, -np.inf], "LOADS"),
        "MPORT": pick(rng.normal(0, 2, 3), [np.nan, 0], "LOADS", "HOSTEN"),
        **{name: pick(rng.normal(0, 2, 3), [0, 0, 0, np.inf], "LOADS") for name in _ALONE},
        "MASS2": pick(rng.uniform(1, 3), [0, 1], "HOSTCY"),
    }


def _sensor(rng: Generator) -> dict[str, Any]:
    """Words at the edges of the dead band and of 16 bits."""
    words = [-32768, -32768, -101, -100, -99, 0, 99, 100, 101, 32767, 32767]
    return {
        "KIN": [*rng.choice(words, 6), rng.integers(9), rng.choice([0, 0, 0, -2, 1]), 5, 7],
        "KOFF": rng.choice([-32768, -1, 0, 0, 0, 1, 32767], 8),
        "KREST": rng.integers(-300, 300, 6),
        "THRESH": rng.choice([100, 101], 6),
        "IFLAG": rng.random() < 0.8,
        "WMAX": rng.uniform(1000, 40000),
    }


def _control(program: LoadedProgram, rng: Generator) -> dict[str, Any]:
    """Commands of each sign, and jets that are starting, stopping and resting."""
    return {
        **{name: rng.integers(-1, 2) for name in ("EAX", "EAY", "EAZ", "EMX", "EMY", "EMZ")},
        **{name: rng.random() < 0.2 for name in ("ISDA", "ISDB", "ISTBSL")},
        "KDAT": rng.integers(-2047, 2048, 7),
        "YIN": 1 / 2047,
        "NOISE1": rng.uniform(0, 2),
        **{name: program[name] * rng.integers(0, 2) for name in ("JET", "JETN")},
        "JTIME": rng.integers(0, 50, 24),
        "RTIME": program["RTIME"] * rng.integers(0, 2, 24),
        "SUMRTL": program["SUMRT"] + rng.integers(-1, 2, 24),
    }


def _on_the_edge(program: LoadedProgram, routine: str, rng: Generator) -> None:
    """Words, rates and errors where a threshold or a limit decides the result."""
    if routine == "FMTRAN":
        program.view("KOFF")[:3] = rng.permutation([-1, 0, 1])
        program.view("KIN")[:3] = rng.choice([-32768, 32767])
    if routine == "AUDIT":
        # Sums on either side of each limit
        program["DT"] = 10.0 ** rng.integers(-8, -4)
        program["SLIP"] = rng.normal(0, rng.choice([2e-5, 2e-4]), (13, 2))
        program["MOVED"] = rng.uniform(0, 0.01, (4, 2))
        program["ALLSLP"] = rng.normal(0, rng.choice([1e-5, 2e-4]), (13, 2))
        program["ALLMOV"] = rng.uniform(0, 0.03, (13, 2))
    if routine == "JETDMP":
        program["RTD"] = 1.0
        for axis, band in zip("XYZ", rng.permutation([0.25, 0.5, 0.75]), strict=True):
            program[f"W{axis}DB"] = band
            program[f"WV{axis}2A"] = rng.choice([-1.0, -0.75, -0.5, -0.25, 0.25, 0.5, 0.75, 1.0])
        program["FXDAMP"] = rng.random() < 0.3
    if routine == "CNTRLC" and rng.random() < 0.7:
        # No command, errors on either side of their limit, and rates that nearly balance them
        for name in ("ISTBSL", "IAUTOP", "SCX", "SCY", "SCZ", "RSQ3", "PSQ3", "YSQ3", "DT2"):
            program[name] = 0
        program["NNN"], program["RTD"], program["JPASS"] = 1, 1000.0, 0
        turn = rng.uniform(-0.004, 0.004, 3)
        program["P31"], program["P32"], program["P33"], program["P34"] = *turn, 1.0
        errors = np.clip(-2000 * turn / np.sqrt(1 + turn @ turn), -5, 5)
        wanted = np.array([17, 22, 22]) * rng.choice([-1, 1], 3) * rng.choice([0.9999, 1.0001], 3)
        program["OMV2"] = (errors * np.array([67.5, 45, 45]) - wanted) / [169500, 110625, 110625]


def _arguments(program: LoadedProgram, routine: str, rng: Generator) -> dict[str, Any]:
    band, zone = rng.uniform(0, 2), program["NOISE1"]
    either = {"V": rng.choice([-band, band, rng.normal(0, 2)]), "BAND": band}
    jets = {f"N{k}": jet for k, jet in enumerate(rng.permutation(24)[:4] + 1, 1)}
    sticks = rng.choice([-zone, zone, 0.5 * zone, -0.5 * zone, 0.0, rng.normal(0, 2)], 3)
    carried = rng.normal(0, 2, 13)
    chosen: dict[str, dict[str, Any]] = {
        "AUDIT": {"N": rng.integers(1, 3)},
        "CARRY": {"YC": carried, "Y": np.where(rng.random(13) < 0.8, carried, 1.0)},
        "CONINI": {"N": rng.choice([0, 1, 7, 79])},
        "RATCOM": {
            **dict(zip(("ROLL", "PITCH", "YAW"), sticks, strict=True)),
            "SW": rng.choice([-1.0, -0.5001, -0.5001, -0.5, 0.6]),
        },
        "IOVER": either,
        "IREACH": either,
        "NWORD": {
            "V": rng.choice([-1, 1]) * rng.choice([0.49, 0.5, 32766.4, 32767.5, 4e4, np.nan])
        },
        "FMSET": jets | {"J": rng.integers(1, 7)},
        "PUSH": {
            "YD": rng.choice([-0.0, 1.0], 13),
            **{name: rng.normal(0, 2, 3) * (rng.random(3) < 0.3) for name in ("FORCE", "TORQUE")},
        },
        "JETOR": {"ON": 2 ** np.arange(24) * rng.integers(0, 2, 24)},
        "JETSET": jets | {"ON": rng.integers(2)},
        "STUCK": {"ON": rng.integers(2), "N": rng.choice([-1, 0, 1, 24, 25])},
        "SENSE": {"I": rng.integers(1, 7)},
        # Small whole numbers tie on the diagonal
        "QFA": {"A": rng.choice([rng.integers(-1, 2, (3, 3)), rng.normal(0, 1, (3, 3))])},
    }
    return chosen.get(routine, {})
