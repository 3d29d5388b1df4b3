"""The equations of motion, their solution and their integration."""

from collections.abc import Iterator, Mapping
from math import factorial
from typing import Any

import numpy as np
from numpy import cos, sin
from scipy.integrate import solve_ivp

from msfcsim.harness.running.history import Rows
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, XYZ, Pair, each, matrix

from . import bodies
from .bench import FREEDOMS, Array, scrambled, simulation


def _tumbling(case: Case, engine: str, fixes: tuple[str, ...] = ()) -> Iterator[Simulation]:
    """Scrambled vehicles with every rate large, and their accelerations solved for."""
    rng = np.random.default_rng(case.inputs["seed"])
    for _ in range(case.inputs["states"]):
        run = simulation(engine, scrambled(rng), fixes=fixes)
        run.program["RATE"], run.program["TORQUE"] = rng.normal(0, 0.3, 11), rng.normal(0, 50, 11)
        run.program.call("FORM_EQUATIONS")
        run.program.call("SOLVE_REDUCED")
        yield run


def reduced_solution(case: Case, engine: str) -> dict[str, Pair]:
    programs = [run.program for run in _tumbling(case, engine)]
    direct = [np.linalg.solve(program["A"], program["B"]) for program in programs]
    return {"ACCEL": Pair([program["ACCEL"] for program in programs], direct, "state", FREEDOMS)}


def _torques(v: Mapping[str, Any], angle: Array, rate: Array, accel: Array) -> Array:
    """The torques that give these accelerations, by Euler's and Lagrange's equations."""
    unit, offsets = np.eye(11), np.array([-2, -1, 1, 2]) * 1e-3
    weights = np.array([1, -8, 8, -1]) / 12e-3

    def energy(angles: Array, rates: Array) -> Array:
        return bodies.lagrangian(v, *np.broadcast_arrays(angles, rates))

    def momenta(time: float) -> Array:
        # The Lagrangian is quadratic in the rates, so this difference is exact
        angles, rates = angle + time * rate, rate + time * accel
        return np.asarray((energy(angles, rates + unit) - energy(angles, rates - unit)) / 2)

    torques = weights @ [momenta(time) for time in offsets]
    torques -= weights @ [energy(angle + offset * unit, rate) for offset in offsets]
    torques[:3] += np.cross(rate[:3], momenta(0)[:3])
    return np.asarray(torques)


def lagrange(case: Case, engine: str) -> dict[str, Pair]:
    """With the fix, all eleven. Without, the telescope's two see the inner gimbal as the world."""
    pairs = {}
    for name, fixes in (("as printed", ()), ("with hinge-force", ("hinge-force",))):
        needed, given = [], []
        for run in _tumbling(case, engine, fixes):
            v, state = run.values, [run.program[name] for name in ("ANGLE", "RATE", "ACCEL")]
            torques = _torques(v, *state)
            if not fixes:
                torques[9:] = _torques({**v, "HINGE": np.zeros(3), "MBODY": v["MRING"]}, *state)[9:]
            needed.append(torques)
            given.append(run.program["TORQUE"])
        pairs[name] = Pair(needed, given, "state", FREEDOMS)
    return pairs


def _second_gyro(v: Mapping[str, Any], angle: Array, rate: Array) -> tuple[list[float], ...]:
    """Equations 2.1-27 and 2.1-28: their rows of A, and their right-hand sides less the motors."""
    (p, q, r), (dbeta, dalpha) = rate[:3], rate[5:7]
    (sb, sa), (cb, ca) = sin(angle[5:7]), cos(angle[5:7])
    # The report's Ba, Ca and Aa; and its Bb + Bg, Cb + Bg and Ab + Ag
    (ba, c_a, aa), (b, c, a) = v["IOUTER"], v["IINNER"]
    n, j, h = v["NG"], v["JMR"], v["HCMG"][1]
    ox, oy, oz = p * ca + q * sa, -p * sa + q * ca, r + dalpha
    wx, wy, wz = ox + dbeta, oy * cb + oz * sb, -oy * sb + oz * cb
    both = ba + a * sb**2 + b * cb**2
    inner = [(c + n * j) * ca, (c + n * j) * sa, 0, c + n**2 * j]
    outer = [-(a - b) * sa * sb * cb, (a - b) * ca * sb * cb, both + n * j, both + n**2 * j]
    b6 = -(c + n * j) * dalpha * oy + ((a - b) * wy + h) * wz
    b7 = (
        j * (ox + n * dbeta) * oy
        + a * sb * (cb * ox * dalpha + sb * oy * dbeta - oz * dbeta * cb)
        - b * cb * (sb * ox * dalpha - cb * oy * dbeta - oz * dbeta * sb)
        - wx * h * cb
        - (aa - c_a) * ox * oy
        + (b - c) * wx * wz * sb
        - (a - c) * wx * wy * cb
    )
    return inner, outer, [b6, b7]


def _telescope(v: Mapping[str, Any], angle: Array) -> tuple[list[float], ...]:
    """Table 2.1-6: the rows of A for the inner and the outer gimbal."""
    (s2, s1), (c2, c1) = sin(angle[9:]), cos(angle[9:])
    extra = v["DELTA"] ** 2 * v["MRING"] * v["MTEL"] / (v["MRING"] + v["MTEL"])
    a, b, c = v["ITEL"] + extra * np.array([1, 1, 0])
    whole = a * c2**2 + c * s2**2 + v["IRING"][0]
    return [0, b * c1, b * s1, b], [whole, (a - c) * s1 * s2 * c2, (c - a) * c1 * s2 * c2, whole]


def printed_equations(case: Case, engine: str) -> dict[str, Pair]:
    computed, printed = [], []
    for run in _tumbling(case, engine):
        v, program = run.values, run.program
        inner, outer, sides = _second_gyro(v, program["ANGLE"], program["RATE"])
        printed.append(np.concatenate([inner, outer, *_telescope(v, program["ANGLE"]), sides]))
        rows = [program["A"][k, [0, 1, 2, k]] for k in (5, 6, 9, 10)]
        computed.append(np.concatenate([*rows, (program["B"] - program["TORQUE"])[5:7]]))
    names = [f"A({k},{j})" for k in (6, 7, 10, 11) for j in (1, 2, 3, k)] + ["B(6)", "B(7)"]
    return {"A and B": Pair(computed, printed, "state", names)}


def integration(case: Case, engine: str) -> dict[str, Pair]:
    """One step of MOVE, against SciPy on the same equations; and the torque that it holds."""
    rng = np.random.default_rng(case.inputs["seed"])
    settings = scrambled(rng) | {"HC": case.inputs["step_s"], "FREQ": 3.0}
    run, slave = simulation(engine, settings), simulation(engine, settings).program
    v, program, step = run.values, run.program, settings["HC"]
    program["RATE"], program["TORQUE"] = rng.normal(0, 0.3, 11), rng.normal(0, 50, 11)
    program["TIME"] = 0.7
    program.call("DISTURB")
    slave["TORQUE"] = program["TORQUE"]
    outside = v["MEXT"] + v["AMP"] * sin(2 * np.pi * v["FREQ"] * (0.7 + step / 2))

    def slope(_: float, state: Array) -> Array:
        slave["ANGLE"], slave["RATE"] = state[:11], state[11:]
        slave.call("FORM_EQUATIONS")
        return np.concatenate([state[11:], np.linalg.solve(slave["A"], slave["B"])])

    start = np.concatenate([program["ANGLE"], program["RATE"]])
    end = solve_ivp(slope, (0, step), start, "DOP853", rtol=1e-13, atol=1e-14).y[:, -1]
    program.call("MOVE")
    return {
        "outside torque": Pair(program["TORQUE"][:3], outside, XYZ),
        "ANGLE": Pair(program["ANGLE"], end[:11], FREEDOMS),
        "RATE": Pair(program["RATE"], end[11:], FREEDOMS),
        **_attitude(engine, settings | {"HC": 0.02}, rng),
    }


def _attitude(
    engine: str, settings: Mapping[str, Any], rng: np.random.Generator
) -> dict[str, Pair]:
    """At a constant rate, a Runge-Kutta step is five terms of the exponential series."""
    program = simulation(engine, settings).program
    program["RATE"] = rng.normal(0, 1, 11)

    def own_rate() -> Array:
        angle, rate = program["ANGLE"], program["RATE"]
        return np.asarray(
            bodies.telescope_frame(angle).inv().apply(bodies.telescope_rate(angle, rate))
        )

    start, before = program["T2I"].copy(), own_rate()
    program.call("MOVE")
    skew = np.cross(np.eye(3), (before + own_rate()) / 2)
    terms = [np.linalg.matrix_power(skew * settings["HC"], k) / factorial(k) for k in range(5)]
    end = start @ np.sum(terms, 0)
    return {
        "T2I": Pair(program["T2I"], end, matrix(3, 3)),
        "DT2I": Pair(program["DT2I"], start @ skew, matrix(3, 3)),
        "B2I": Pair(
            program["B2I"],
            end @ bodies.telescope_frame(program["ANGLE"]).as_matrix().T,
            matrix(3, 3),
        ),
    }


def _inertial_momentum(run: Simulation) -> tuple[Rows, Array]:
    rows = run.record(("ANGLE", "RATE", "B2I"), every=max(run.steps // 600, 1))
    in_body = bodies.total_momentum(run.values, rows.array("ANGLE"), rows.array("RATE"))
    return rows, np.einsum("nij,nj->ni", rows.array("B2I"), in_body)


def momentum_drift(run: Simulation) -> float:
    """The most that the inertial momentum vector moves in a run, in N m s."""
    _, h = _inertial_momentum(run)
    return float(np.linalg.norm(h - h[0], axis=1).max())


def impulse(case: Case, engine: str) -> dict[str, Pair]:
    """With every loop at work, the momentum changes by the integral of the outside torque."""
    settings = scrambled(np.random.default_rng(case.inputs["seed"])) | {"FREQ": 0.4}
    run = simulation(engine, settings, case.inputs["steps"])
    rows, h = _inertial_momentum(run)
    middles = (rows.times[1:] + rows.times[:-1]) / 2
    torque = settings["MEXT"] + np.outer(sin(2 * np.pi * 0.4 * middles), settings["AMP"])
    attitude = (rows.array("B2I")[1:] + rows.array("B2I")[:-1]) / 2
    given = np.einsum("nij,nj,n->i", attitude, torque, np.diff(rows.times))
    return {"momentum gained": Pair(h[-1] - h[0], given, XYZ)}


def momentum(case: Case, engine: str) -> dict[str, Any]:
    """The drift at each step, and the factor by which each halving of the step cuts it."""
    assert case.scenario
    runs = [Simulation(case.scenario.amend({"HC": hc}), engine) for hc in case.inputs["steps_s"]]
    drifts = np.array([momentum_drift(run) for run in runs])
    halved = each("step halved to {} s", case.inputs["steps_s"][1:])
    return {"drift": drifts[0], "fall": Pair(drifts[:-1] / drifts[1:], STORED, halved)}
