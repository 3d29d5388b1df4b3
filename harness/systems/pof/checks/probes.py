"""The controller's routines against their definitions, and the model against printed numbers."""

from functools import cache
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.running.values import Values
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, Pair, each, numbered
from msfcsim.port.pof.model import boom, filters
from msfcsim.port.pof.model.bodies import ORBITER, ROLL

from ..compensators import AXES, design_of
from ..definition import DEFINITION
from ..settings import CATALOGUE
from ..system import SYSTEM
from . import autopilot_reference as reference

_ROLL_PITCH_YAW = ("roll", "pitch", "yaw")


def _run(program: LoadedProgram, routine: str, *arguments: Any) -> Any:
    """Call without the checks and copies, which would take longer than these routines do."""
    return program.invoke(program.signatures[routine], list(arguments))


def generator(case: Case, engine: str) -> dict[str, Any]:
    program, seed = engines.load(DEFINITION, engine), 1
    for _ in range(10_000):
        _, seed = _run(program, "RAN", seed)
    return {"state": seed % 2**32, "value": float(program.call("RAN", ISEED=3)["RAN"])}


def crew_filters(case: Case, engine: str) -> dict[str, Pair]:
    high, low = filters.CREW["high"], filters.CREW["low"]
    return {
        "high": Pair(
            [high.numerator[1], *high.denominator[:2]],
            STORED,
            ("numerator, s", "denominator, constant", "denominator, s"),
        ),
        "low": Pair(
            [low.numerator[1], low.denominator[1]], STORED, ("numerator, s", "denominator, s")
        ),
    }


def crew_frequency(case: Case, engine: str) -> dict[str, Any]:
    return {"square": filters.CREW["low"].denominator[0]}


def crew_band(case: Case, engine: str) -> dict[str, Pair]:
    """The crew filter's response at rest, at its centre and at its two half-power points."""
    gain, damping, centre = (case.inputs[name] for name in ("gain", "damping", "centre_rad_s"))
    a, b, c = filters.crew_motion(gain, damping, centre).matrices(1)
    upper = damping + np.hypot(damping, 1)
    rates = centre * np.array([0, 1 / upper, 1, upper])
    response = np.ravel(c @ np.linalg.solve(1j * rates[:, None, None] * np.eye(2) - a, b[None]))
    places = ("zero frequency", "lower edge", "centre", "upper edge")
    return {
        "in phase": Pair(response.real / gain, [0, 0.5, 1, 0.5], places),
        "in quadrature": Pair(response.imag / gain, [0, 0.5, 0, -0.5], places),
    }


def boom_inertia(case: Case, engine: str) -> dict[str, Any]:
    distances, masses = boom.mass_points()
    return {"inertia": masses @ distances**2}


def jet_geometry(case: Case, engine: str) -> dict[str, Pair]:
    """The rate that each jet gives the bare orbiter in a pass, against the listing's table."""
    torques = np.array([np.cross(*jet) for jet in ORBITER.verniers]).T * case.inputs["thrust_n"]
    rates = np.degrees(np.linalg.solve(ORBITER.bodies[0].inertia, torques)).T * 0.08
    table = engines.load(DEFINITION, engine)["ANGINC"]
    return {
        "rate": Pair(rates, table, "jet", _ROLL_PITCH_YAW),
        "sign": Pair(np.sign(rates), np.sign(table), "jet", _ROLL_PITCH_YAW),
    }


def rigid_poles(case: Case, engine: str) -> dict[str, Pair]:
    poles = [design_of(Values(CATALOGUE), axis, boom.RIGID).dominant for axis in range(ROLL)]
    bandwidths, dampings = np.transpose(poles)
    return {
        "bandwidth": Pair(bandwidths, STORED, AXES[:ROLL]),
        "damping": Pair(dampings, STORED, AXES[:ROLL]),
    }


def rms_ratios(case: Case, engine: str) -> dict[str, Any]:
    ratios = {}
    for level in ("low", "high"):
        summary = Simulation(find(SYSTEM, f"crew-{level}"), engine).summary()
        elevation, cross = (summary[f"predicted_rms_{axis}_arcsec"] for axis in AXES[:2])
        ratios[level] = cross / elevation
    return ratios


def covariance(case: Case, engine: str) -> dict[str, Pair]:
    summary = case.simulate(engine).summary()
    names = {axis: f"rms_{axis}_arcsec" for axis in AXES}
    return {axis: Pair(summary[n], summary[f"predicted_{n}"]) for axis, n in names.items()}


def friction(case: Case, engine: str) -> dict[str, Pair]:
    """Dahl's equation from rest at a steady rate, which integrates to a hyperbola."""
    program = engines.load(DEFINITION, engine)
    program["DT"] = 0.025
    slope, limit, rate = (np.float32(case.inputs[name]) for name in ("slope", "limit", "rate"))
    torques = [np.float32(0)]
    for _ in range(case.inputs["steps"]):
        torques.append(np.float32(_run(program, "DAHL", slope, limit, rate, 0, torques[-1])))
    turned = slope * limit * abs(rate) * 0.025 * np.arange(len(torques))
    expected = np.sign(rate) * limit * turned / (1 + turned)
    return {
        "torque": Pair(
            torques[100::100], expected[100::100], each("step {}", range(100, len(torques), 100))
        )
    }


@cache
def phase_points(seed: int, calls: int) -> tuple[Array, Array]:
    """For each call and axis: a point; and its region, its command and the S11 that it leaves."""
    rng = np.random.default_rng(seed)
    points = [reference.random_point(k % 3, rng) for k in range(3 * calls)]
    results = [(0, np.float32(0), np.float32(0))]
    for k, point in enumerate(points):
        results.append(reference.phase_plane(k % 3, point, results[-1][2]))
    return np.reshape(points, (calls, 3, 4)), np.array(results[1:]).reshape(calls, 3, 3)


def phase_plane(case: Case, engine: str) -> dict[str, Pair]:
    points, expected = phase_points(case.inputs["seed"], case.inputs["calls"])
    program = engines.load(DEFINITION, engine)
    program.call("OPHPL", INIT=-1)
    regions, commands, lines = [], [], []
    for three in points:
        angle, rate, stray, command = three.T.copy()
        _run(program, "OPHPL", 1, angle, rate, stray, command)
        regions.append(program.view("REGION").copy())
        commands.append(command)
        lines.append(float(program.view("S11")))
    return {
        "region": Pair(regions, expected[..., 0], "call", _ROLL_PITCH_YAW),
        "command": Pair(commands, expected[..., 1], "call", _ROLL_PITCH_YAW),
        "S11": Pair(lines, expected[:, -1, 2], "call"),
    }


def jet_choice(case: Case, engine: str) -> dict[str, Pair]:
    rng = np.random.default_rng(case.inputs["seed"])
    program = engines.load(DEFINITION, engine)
    printed = program["ANGINC"].copy()
    program.call("JETSELECT", INIT=-1)
    chosen, expected = [], []
    for _ in range(case.inputs["calls"]):
        command, table = reference.random_choice(printed, rng)
        # The last choice is five passes old, so it chooses afresh
        program.view("ANGINC")[:], program.view("KJSL")[...] = table, 5
        chosen.append(np.zeros(6, np.int32))
        _run(program, "JETSELECT", 1, command, chosen[-1], np.zeros(3, np.float32))
        expected.append(reference.jets_for(command, table))
    return {"jets": Pair(chosen, expected, "call", numbered("jet {}", 6))}
