"""The two control laws, against the report's tables applied to whole signals at once."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy import cos, sin
from scipy import signal

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair

from .bench import ARCSEC, ELEMENTS, FOCAL, GIMBALS, GYROS, Array, scrambled, simulation
from .filters import designs


def _play(
    program: LoadedProgram, inputs: Mapping[str, Array], routines: tuple[str, ...], *outputs: str
) -> list[Array]:
    """Call the routines on each row of the inputs. Time is the last axis of each result."""
    rows = []
    for values in zip(*inputs.values(), strict=True):
        for name, value in zip(inputs, values, strict=True):
            program[name] = value
        for routine in routines:
            program.call(routine)
        rows.append([program[name].copy() for name in outputs])
    return [np.array(column).T for column in zip(*rows, strict=True)]


def _limit(x: Any, most: float) -> Array:
    return np.asarray(np.sign(x) * np.minimum(np.abs(x), most))


def _swelling(rng: np.random.Generator, steps: int, width: int, low: float, high: float) -> Array:
    """Noise that grows from `low` to `high`, so that each limit is idle and then at work."""
    return np.asarray(rng.normal(0, 1, (steps, width)) * np.geomspace(low, high, steps)[:, None])


def telescope_law(case: Case, engine: str) -> dict[str, Pair]:
    """Table 2.4-2, whose signs are for a line of sight from the ground to the spacecraft."""
    rng, steps = np.random.default_rng(case.inputs["seed"]), case.inputs["steps"]
    sensor = case.inputs["sensor"]
    run = simulation(engine, scrambled(rng) | {"VRATE": 0.6, "KAKM": 12.0, "SENSOR": sensor})
    v, design = run.values, designs(run.values)
    inputs = {
        "ANGLE": rng.normal(0, 0.5, (steps, 11)),
        "RATE": _swelling(rng, steps, 11, 1e-5, 1e-3),
        "LENS": rng.normal(0, 0.1, (steps, 2)),
        "LOS": rng.normal(0, 1e-3, (steps, 3)),
        "FIELD": np.repeat(rng.integers(0, 3, steps // 4), 4),
    }
    if sensor == "linear":
        inputs["LOS"] = inputs["LOS"] / 3 + (0, 0, 0.9)
    (torque,) = _play(run.program, inputs, ("CONTROL_TELESCOPE",), "TORQUE")

    (*_, psi2, psi1), (p, q, r, *_, dpsi2, dpsi1) = inputs["ANGLE"].T, inputs["RATE"].T
    (lx, ly, lz), (tx, ty) = -inputs["LOS"].T, inputs["LENS"].T
    coarse, fine = v["VCOARSE"] * np.sign([ly, -lx]), v["KPICK"] * np.array([-ty, tx]) / FOCAL
    position = np.where(inputs["FIELD"] == 2, fine, np.where(inputs["FIELD"] == 1, coarse, 0))
    if sensor == "linear":
        position = _limit(v["KPICK"] * np.array([ly, -lx]) / -lz, v["VCOARSE"])
    rate = [
        (p + dpsi1) * cos(psi2) + (q * sin(psi1) - r * cos(psi1)) * sin(psi2),
        q * cos(psi1) + r * sin(psi1) + dpsi2,
    ]
    measured = _limit(signal.lfilter(*design["GYRO"], rate), v["VRATE"])
    error = signal.lfilter(*design["LAG"], position) - measured
    return {
        "torque": Pair(torque[[10, 9]], _limit(2 * v["KAKM"] * error, v["MTMAX"]), GIMBALS, "step")
    }


def _momentum(h: Array, alpha: Array, beta: Array) -> Array:
    (sa1, sa2, sa3), (ca1, ca2, ca3) = sin(alpha), cos(alpha)
    (sb1, sb2, sb3), (cb1, cb2, cb3) = sin(beta), cos(beta)
    return np.array(
        [
            h[0] * cb1 * ca1 - h[1] * cb2 * sa2 + h[2] * sb3,
            h[0] * sb1 + h[1] * cb2 * ca2 - h[2] * cb3 * sa3,
            -h[0] * cb1 * sa1 + h[1] * sb2 + h[2] * cb3 * ca3,
        ]
    )


def _steering(error: Array, alpha: Array, beta: Array) -> tuple[Array, Array]:
    (sa1, sa2, sa3), (ca1, ca2, ca3) = sin(alpha), cos(alpha)
    (sb1, sb2, sb3), (cb1, cb2, cb3) = sin(beta), cos(beta)
    x, y, z = error
    outer = [-sa1 * x - ca1 * z, -ca2 * x - sa2 * y, -ca3 * y - sa3 * z]
    inner = [
        -ca1 * sb1 * x + cb1 * y + sb1 * sa1 * z,
        sb2 * sa2 * x - ca2 * sb2 * y + cb2 * z,
        cb3 * x + sb3 * sa3 * y - ca3 * sb3 * z,
    ]
    return np.array(outer), np.array(inner)


def spacecraft_law(case: Case, engine: str) -> dict[str, Pair]:
    """Table 2.1-4, with each gyro written out, and the resolvers of equations 3.3-1 and 3.3-2."""
    rng, steps = np.random.default_rng(case.inputs["seed"]), case.inputs["steps"]
    run = simulation(engine, scrambled(rng) | {"GIMBAL": [0.02, -0.03], "CMGPLM": 70.0})
    v, design = run.values, designs(run.values)
    start = run.program["ANGLE"].copy()
    angle = start + _swelling(rng, steps, 11, 1e-6, 1e-2) * np.repeat([1, 5, 0.2], [3, 6, 2])
    rate = _swelling(rng, steps, 11, 1e-4, 5e-2)
    routines = ("SUM_MOMENTUM", "CONTROL_SPACECRAFT", "STEER_GYROS")
    inputs = {"ANGLE": angle, "RATE": rate}
    demand, command, torque = _play(run.program, inputs, routines, "DEMAND", "HCMD", "TORQUE")

    def resolved(psi: Array) -> Array:
        return np.asarray(psi + ARCSEC * (v["RBIAS"] + v["RSINE"] * sin(32 * psi))).T

    # The filters start settled, so they act on the change since the start
    first, roll = resolved(np.radians([v["GIMBAL"]])), -rate.T[2:3]
    change = resolved(angle[:, [10, 9]]) - first
    position = [v["G1"] * first + signal.lfilter(*design["STIFF"], change)]
    position += [signal.lfilter(*design["ROLL"], roll)]
    damping = [signal.lfilter(*design["DAMP"], change), signal.lfilter(*design["ROLL_DAMP"], roll)]
    wanted = _limit(_limit(np.vstack(position), v["CMGPLM"]) + np.vstack(damping), v["CMGCLM"])
    h = _momentum(v["HCMG"], np.radians(v["ALPHA0"]), np.radians(v["BETA0"]))[:, None]
    h = h + signal.lfilter(*design["HCMD"], wanted)

    alpha, beta, dalpha, dbeta = (each.T[k:9:2] for each in (angle, rate) for k in (4, 3))
    outer, inner = _steering(h - _momentum(v["HCMG"], alpha, beta), alpha, beta)

    def motor(name: str, steered: Array, own: Array, other: Array) -> Array:
        error = _limit(57.3 * v["KSL"] * steered, v["RATMAX"]) - v["GCMG2"] * own
        late = signal.lfilter([0, 1], [1], other)
        drive = signal.lfilter(*design[name], error) + v["GCC"] * late
        return np.asarray(v["GCMG3"] * _limit(drive, v["MOTMAX"]))

    return {
        "demand": Pair(demand, wanted, XYZ, "step"),
        "momentum": Pair(command, h, XYZ, "step"),
        "outer torque": Pair(torque[4:9:2], motor("OUTER", outer, dalpha, dbeta), GYROS, "step"),
        "inner torque": Pair(torque[3:9:2], motor("INNER", inner, dbeta, -dalpha), GYROS, "step"),
    }


def open_loop(case: Case, engine: str) -> dict[str, Pair]:
    """A host that runs the built-in laws on what it is given, beside the closed loop."""
    settings = scrambled(np.random.default_rng(case.inputs["seed"])) | {"OFFSET": [0.8, -0.7]}
    closed, opened = (
        simulation(engine, settings | {"LOOP": loop}, case.inputs["steps"])
        for loop in ("closed", "open")
    )
    built_in, host = closed.program, opened.program
    given, read = [], []
    while not closed.is_over:
        given.append(host["RESOLVED"].copy())
        closed.advance(1)
        read.append(built_in["STIFF_PAST"][0, 0].copy())
        host["TCMD"] = 2.0 * host["KAKM"] * (host["VPOS"] - host["VGYRO"])
        host["MCMD"] = built_in["DEMAND"]
        opened.advance(1)
    pairs = {
        name: Pair(host[name], built_in[name], ELEMENTS[name])
        for name in ("ANGLE", "RATE", "THETA", "MISS")
    }
    return pairs | {"RESOLVED": Pair(given, read, "step", GIMBALS)}
