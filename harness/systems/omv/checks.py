"""OMV's independent references, and the inputs for its cross-checks."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from msfcsim.harness import engines
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.running.scenario import Scenario
from msfcsim.harness.running.settings import Event
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import MOTION, QUATERNION, XYZ, Pair, timed
from msfcsim.port.omv.svx import UL

from .definition import DEFINITION
from .settings import CATALOGUE
from .system import SYSTEM

Array = np.ndarray[Any, Any]


def _hill(position: Array, velocity: Array, thrust: Array, rate: float, time: float) -> Array:
    """Position and velocity from the matrix exponential of Hill's equations."""
    a = np.zeros((9, 9))
    a[:6, 3:] = np.eye(6)
    a[3, 5], a[4, 1], a[5, 3], a[5, 2] = -2 * rate, -(rate**2), 2 * rate, 3 * rate**2
    return np.asarray(expm(a * time) @ np.concatenate([position, velocity, thrust]))[:6]


def hill_coast(case: Case, engine: str) -> dict[str, Pair]:
    """ADAM's integration and its closed form, from seeded starts in three dimensions."""
    rng = np.random.default_rng(case.inputs["seed"])
    integrated, closed, expected = [], [], []
    for _ in range(case.inputs["starts"]):
        program = engines.load(DEFINITION, engine, case.inputs["fixes"])
        position, velocity = rng.uniform(-50, 50, 3), rng.uniform(-0.1, 0.1, 3)
        rate, cycles = rng.uniform(0.0009, 0.0012), case.inputs["cycles"]
        program["POS"], program["VEL"], program["OMEGA"] = position, velocity, rate
        program["CYCLE"] = case.inputs["cycle_s"]
        for _ in range(cycles):
            program.call("ADMCYC")
        integrated += [*program["X"], *program["V"]]
        closed += [*program["XE"], *program["VE"]]
        expected += [*_hill(position, velocity, np.zeros(3), rate, cycles * program["CYCLE"])]
    return {
        "SOLVE": Pair(integrated, expected, "start", MOTION),
        "EXACT": Pair(closed, expected, "start", MOTION),
    }


def hill_thrust(case: Case, engine: str) -> dict[str, Pair]:
    """OMV thrusting on all three body axes at a fixed, general attitude."""
    simulation = case.simulate(engine)
    program, values = simulation.program, simulation.values
    roll, pitch, yaw = values["EUL"]
    attitude = Rotation.from_euler("YZX", [pitch, yaw, roll])
    thrust = attitude.apply(values["ACC"] * case.inputs["signs"])
    expected = _hill(values["POS"], values["VEL"], thrust, program["OMEGA"], simulation.time)
    return {
        "position": Pair(program["X"], expected[:3], XYZ),
        "velocity": Pair(program["V"], expected[3:], XYZ),
        "attitude": Pair(program["Q"], attitude.as_quat(), QUATERNION),
    }


def turning_base(case: Case, engine: str) -> dict[str, Pair]:
    """The report's tests of SVX: the base circles a mock-up that yaws and moves along X."""
    simulation = case.start(engine)
    values, rows = simulation.values, simulation.record(["CMD"])
    yaw, x, y, z, pitch, roll = rows.array("CMD")[:, :6].T / UL
    rate = np.radians(case.inputs["yaw_deg"]) / values["CYCLE"]
    speed = case.inputs["advance_m"] / values["CYCLE"]
    times = timed(rows.times)
    # On the floor as a complex plane, the arm runs from the base to the mock-up
    reach, heading = values["CC"] + values["LL"], np.exp(1j * rate * rows.times)
    if values["MODE"]:
        base = reach + 1j * values["SVXAA"] + speed * rows.times - reach * heading
        turn = Pair(
            [np.cos(yaw), np.sin(yaw)], [heading.real, heading.imag], ("cosine", "sine"), times
        )
        height = values["HH"]
    else:
        base, height = speed - 1j * rate * reach * heading, 0
        turn = Pair(yaw, 0 * yaw + rate, times)
    return {
        "base": Pair([x, y], [base.real, base.imag], XYZ[:2], times),
        "yaw": turn,
        "level": Pair(
            [z - height, pitch, roll], np.zeros((3, len(rows))), ("height", "pitch", "roll"), times
        ),
    }


def cross_scenarios() -> Iterator[Scenario]:
    """Seeded flights in both command modes, with and without the fixes."""
    for seed, (mode, fixes) in enumerate([(1, ()), (0, tuple(DEFINITION.fixes))]):
        rng = np.random.default_rng(seed)
        start = {name: rng.uniform(-1, 1, 3) for name in ("POS", "VEL", "EUL")}
        events = [
            Event(CATALOGUE.change("BITS", "".join(rng.choice(["0", "1"], 12))), step=step)
            for step in range(0, 200, 20)
        ]
        yield Scenario(
            SYSTEM,
            f"random-{'position' if mode else 'rate-fixed'}",
            changes=CATALOGUE.changes({**start, "MODE": mode, "STEP": 7, "WWB": 2.0}),
            events=tuple(events),
            fixes=fixes,
            steps=200,
        )


def randomise(program: LoadedProgram, routine: str, rng: np.random.Generator) -> dict[str, Any]:
    """Put the program in a random state, and choose the arguments that must not be arbitrary."""
    for name, variable in program.layout.variables.items():
        if variable.dtype.kind == "f":
            program[name] = rng.normal(0, 2, variable.shape)
        elif name != "IERR":
            program[name] = rng.integers(0, 2, variable.shape)
    program["E"] = rng.uniform(5, 7, 3)
    program["STEP"], program["TIME"] = rng.choice([0, 1, 4, 10, 10, 11]), rng.integers(-1, 2)
    program["NSEG"] = rng.choice([-1, 0, 0, 9, 27, 28])
    program["CORNR"], program["CORNS"] = rng.integers(-700, 700, (2, 2, 2))
    floor = rng.normal(0, 300, (3, 10))  # with the end mark anywhere, or nowhere
    floor[0] = np.where(np.arange(10) == rng.integers(12), rng.choice([-100, -101]), abs(floor[0]))
    rate = rng.choice([0.0, 0.001, 1.3, -0.4])
    step = np.float32(program["HFULL"] + rng.integers(2))
    tiny = rng.choice([0.0, 1e-20, np.nextafter(1e-20, 1)])  # where QTRPY finds no axis, and beyond
    scalar = rng.choice([-1.001, 1.001, rng.normal()])  # just past where it clamps Q(4)
    chosen: dict[str, dict[str, Any]] = {
        "SOLVE": {"N": program["STEP"], "W": rate, "H": step},
        "INNIT": {"W": rate, "H": step},
        "WIDEN": {"H": step},
        "EXACT": {"W": rate},
        "F": {"J": rng.integers(1, 7), "I": rng.integers(1, 14)},
        "FUDGE": {"SL": rng.integers(0, 2, 6)},
        "SVX": {"MODE": rng.integers(0, 3)},
        "JFIX": {"RR": rng.choice([np.nan, 2.0**31, -0.5, 0.0, rng.normal(0, 1e4)])},
        "PLOT": {"CMD": rng.integers(-200_000, 200_000, 7)},
        "DRWFLR": {"V": floor},
        "IPIXEL": {"R": rng.choice([np.nan, 2.0**31, -(2.0**31), rng.normal(0, 300)])},
        "QTRPY": {"Q": [*rng.normal(0, 1, 3), scalar] if rng.random() < 0.6 else [0, tiny, 0, 0.5]},
    }
    return chosen.get(routine, {})
