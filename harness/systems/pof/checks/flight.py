"""The plant as a run flies it: its response, what it gives the controller, and the summary."""

import numpy as np
from scipy import signal
from scipy.linalg import block_diag
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, matrix
from msfcsim.port.pof.model import filters, flight
from msfcsim.port.pof.model.bodies import VEHICLES
from msfcsim.port.pof.model.boom import Boom

from ..compensators import AXES
from ..system import SYSTEM
from .structure import mechanics

_PERIOD = 0.025

Linear = tuple[Array, Array, Array]  # A, B and C


def _filter(chain: filters.Filter, copies: int) -> Linear:
    a, b, c, _ = signal.tf2ss(chain.numerator[::-1], chain.denominator[::-1])
    return block_diag(*[a] * copies), block_diag(*[b] * copies), block_diag(*[c] * copies)


def _then(first: Linear, second: Linear) -> Linear:
    """The first drives the second."""
    a = block_diag(first[0], second[0])
    a[len(first[0]) :, : len(first[0])] = second[1] @ first[2]
    b = np.pad(first[1], ((0, len(second[0])), (0, 0)))
    return a, b, np.pad(second[2], ((0, 0), (len(first[0]), 0)))


def _response(system: Linear, inputs: Array) -> Array:
    """From rest, at the end of each period."""
    times = np.arange(len(inputs) + 1) * _PERIOD
    direct = np.zeros((len(system[2]), inputs.shape[1]))
    held = np.pad(inputs, ((0, 1), (0, 0)))
    return np.asarray(signal.lsim((*system, direct), held, times, interp=False)[1][1:])


def _expected(run: Simulation, inputs: dict[str, Array]) -> dict[str, Array]:
    """The responses to each input add, and so does the offset, which nothing disturbs."""
    v = run.values
    bending = v["BOOMHZ"] * np.r_[1, v["OVERTONES"]] * (1 + v["MODEERR"])
    body = mechanics(VEHICLES[v["BASE"]], Boom(tuple(bending), (v["TWISTHZ"],), v["BOOMZETA"]))
    drives = {"torque": _filter(filters.MOTOR, 3), "crew": _filter(filters.CREW[v["CREW"]], 3)}
    start = np.zeros(len(body.a))
    start[6:9] = np.radians(v["OFFSET"])

    def seen(rows: Array, sensor: filters.Filter | None = None) -> Array:
        total = rows @ start
        for name, b in body.inputs.items():
            path = _then(drives[name], (body.a, b, rows)) if name in drives else (body.a, b, rows)
            path = _then(path, _filter(sensor, len(rows))) if sensor else path
            total = total + _response(path, inputs[name])
        return np.asarray(total)

    out = body.outputs
    gyro = seen(out["platform"] @ body.a, filters.GYRO)
    return {
        "gyro": gyro,
        "platform": seen(out["platform"][:2]),
        "laser": seen(out["tip"], filters.OPTICS),
        "target": -seen(out["pointing"][:2], filters.OPTICS),
        "SHAPED": _response(_filter(filters.GYRO_NOISE, 3), inputs["noise"]),
        "GIMBAL": seen(out["gimbal"]),
        "SLEW": seen(out["gimbal"] @ body.a),
        "ANGLE": np.degrees(seen(out["base"])),
        "RATE": np.degrees(seen(out["base"] @ body.a)),
        "POINT": np.degrees(seen(out["pointing"])) * 3600,
        "TIP": seen(out["tip"]),
        "TORQUE": _response(drives["torque"], inputs["torque"]),
        "FORCE": _response(drives["crew"], inputs["crew"]),
    }


def plant_response(case: Case, engine: str) -> dict[str, Pair]:
    """Each output under seeded inputs, as a share of its largest value."""
    run, rng = case.start(engine), np.random.default_rng(case.inputs["seed"])
    program, model = run.states
    outputs = rng.normal(0, 50, (run.steps, 26)).astype(np.float32)
    crew = rng.normal(0, 1, (run.steps, 3)).astype(np.float32).astype(float)
    pitch = rng.normal(0, 500, (run.steps, 1))
    sensors = {"gyro": [0, 4, 8], "platform": [1, 5], "laser": [2, 6], "target": [3, 7]}
    inputs = {"torque": outputs[:, :3], "verniers": outputs[:, 4:10], "noise": outputs[:, 20:23]}
    expected = _expected(run, inputs | {"crew": crew * run.values["CREWGAIN"], "pitch_jets": pitch})
    found: dict[str, list[Array]] = {name: [] for name in expected}
    for step in range(run.steps):
        program["R"], program["FDIST"], model["PITCHJET"] = (
            outputs[step],
            crew[step],
            pitch[step, 0],
        )
        flight.advance(program.namespace, model.namespace)
        for name, rows in found.items():
            rows.append(model["SENSED"][sensors[name]] if name in sensors else model[name].copy())
    sizes = {name: np.abs(rows).max(axis=0) for name, rows in expected.items()}
    axes = dict.fromkeys(("ANGLE", "RATE", "FORCE"), XYZ)  # the rest are by gimbal
    return {
        name: Pair(
            found[name] / size, expected[name] / size, "step", axes.get(name, AXES[: len(size)])
        )
        for name, size in sizes.items()
    }


def wiring(case: Case, engine: str) -> dict[str, Pair]:
    """What the controller is given, while large thrusts swing the base about."""
    run, rng = case.start(engine), np.random.default_rng(case.inputs["seed"])
    program, model = run.states
    attitude = Rotation.identity()
    program["R"][4:10], program["R"][20:23] = rng.normal(0, 3e4, 6), (1, 2, 3)
    for _ in range(run.steps):
        before = model["ANGLE"].copy()
        flight.advance(program.namespace, model.namespace)
        attitude *= Rotation.from_rotvec(model["ANGLE"] - before, degrees=True)
    flight.sense(program.namespace, model.namespace)
    given = np.r_[model["SENSED"], 0, model["COMMAND"], model["SHAPED"], model["SLEW"]]
    hinges = np.zeros((3, 6))
    hinges[0, 2:5] = model["GIMBAL"] - (np.pi / 2, 0, 0)
    u = program.layout.variables["U"]
    inputs = [f"U({k + 1}): {u.describe((k,))[0]}" for k in range(len(given))]
    return {
        "U": Pair(program["U"], given.astype(np.float32), inputs),
        "THETA": Pair(program["THETA"], hinges.astype(np.float32), matrix(3, 6)),
        "CTRANS": Pair(program["CTRANS"], attitude.as_matrix(), matrix(3, 3)),
    }


def _settled(times: Array, is_outside: Array) -> float:
    return float(times[np.flatnonzero(is_outside)[-1] + 1])


def scores(case: Case, engine: str) -> dict[str, Pair]:
    """The summary, from the run's own history. The count of steps starts just short of 300 s."""
    run = case.start(engine)
    rows = run.record(["POINT", "TORQUE", "RATE", "ANGLE", "COMMAND", "R"])
    point, thrust = np.abs(rows.array("POINT")), rows.array("R")[:, 4:10] > 0
    error = np.abs(rows.array("ANGLE") - rows.array("COMMAND")).max(axis=1)
    expected = {
        "peak_torque_n_m": np.abs(rows.array("TORQUE")).max(),
        "peak_rate_deg_s": np.abs(rows.array("RATE")).max(),
        "settle_s": _settled(rows.times, error > 0.12),
        "jet_time_s": thrust.sum() * _PERIOD,
        "firings": (thrust[1:] & ~thrust[:-1]).sum(),
    }
    for axis, sizes in zip(AXES, point.T, strict=True):
        expected[f"rms_{axis}_arcsec"] = np.sqrt(np.mean(sizes[1:] ** 2))
        expected[f"peak_{axis}_arcsec"] = sizes[1:].max()
        expected[f"settle_{axis}_s"] = _settled(rows.times, sizes > sizes[0] / 100)
    summary = run.summary()
    pairs = {name: Pair(summary[name], value) for name, value in expected.items()}

    # A turn that is under way at 300 s, so that the worst error from then on is the first
    late = Simulation(find(SYSTEM, "vernier").amend(steps=12), engine)
    late.wiring.model["STEPS"] = 300 * 40 - 6
    rows = late.record(["ANGLE", "COMMAND"])
    worst = np.abs(rows.array("ANGLE") - rows.array("COMMAND"))[6:].max()
    return pairs | {"hold_error_deg": Pair(late.summary()["hold_error_deg"], worst)}


def open_loop(case: Case, engine: str) -> dict[str, Pair]:
    """A host's readings and torques, beside those of the compensators that it replaces."""
    run, rng = case.start(engine), np.random.default_rng(case.inputs["seed"])
    program, model = run.states
    # Nothing that a closed loop left in the compensators may matter
    for name in ("EFGH1", "EFGH2", "EFGH3", "X1", "X2", "X3", "XC1", "XC2", "XC3"):
        program[name] = rng.normal(0, 1, program[name].shape)
    program["U(10)"] = 0.001
    run.advance(1)
    commands = rng.normal(0, 5, (run.steps - 1, 3)).astype(np.float32)
    given, read, motors, driven, sent = [], [], [], [], []
    for model["TCMD"] in commands:
        gyro, sight = model["GYRO"], model["SIGHT"]
        axes = [(gyro[k], model["PLATFORM"][k], model["LASER"][k], sight[k]) for k in range(2)]
        given.append([*axes[0], *axes[1], gyro[2], sight[2]])
        run.advance(1)
        read.append(np.concatenate([program[f"Y{k}"] for k in (1, 2, 3)]))
        motors.append([program[f"R{k}"] for k in (1, 2, 3)])
        driven.append(model["STATE"][flight.STATES :][:3].copy())
        sent.append(program["R"][:3].copy())
    readings = [f"Y{k}({i + 1})" for k in (1, 2, 3) for i in range(len(program[f"Y{k}"]))]
    return {
        "readings": Pair(given, read, "command", readings),
        "commands": Pair(motors, commands, "command", AXES),
        "torques": Pair(driven, sent, "command", AXES),
        "new in every step": Pair(np.diff(driven, axis=0) != 0, True, "change", AXES),
    }
