"""Tumbling, against Euler's equations and NASA's check cases."""

from typing import NamedTuple

import numpy as np
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, timed

_VEHICLES = ("target", "chaser")
CONSERVED = ("momentum", "energy")


class Drift(NamedTuple):
    """Relative changes since the start, indexed by CONSERVED, step, start and vehicle."""

    model: Array
    unrounded: Array


def tumble(case: Case, engine: str) -> dict[str, Pair]:
    """The momentum vector, which stays fixed in space, and the rates from Euler's equations."""
    simulation = case.start(engine)
    rows = simulation.record(["HTV1", "HTV2", "OMV1", "OMV2", "V1E", "V2E"], case.inputs["every"])
    turns, misses = [], []
    for n in "12":
        momentum = rows.array(f"HTV{n}").astype(float)
        inertial = np.einsum("kij,ki->kj", rows.array(f"V{n}E"), momentum)
        turns.append((inertial - inertial[0]) / np.linalg.norm(inertial[0]))
        start = np.radians(simulation.values[f"OMV{n}_0"])
        exact = _euler(simulation.values[f"AIV{n}_0"], start, rows.times)
        misses.append((rows.array(f"OMV{n}") - exact) / np.linalg.norm(start))
    axes = _VEHICLES, timed(rows.times), XYZ
    return {"direction": Pair(turns, 0.0, *axes), "rates": Pair(misses, 0.0, *axes)}


def _euler(inertia: Array, start: Array, times: Array) -> Array:
    inverse = np.linalg.inv(inertia)

    def change(_: float, rate: Array) -> Array:
        return np.asarray(inverse @ np.cross(inertia @ rate, rate))

    solution = solve_ivp(change, (0, times[-1]), start, "DOP853", times, rtol=1e-10, atol=1e-12)
    return np.asarray(solution.y.T)


def published_attitude(case: Case, engine: str) -> dict[str, Pair]:
    """How far (deg) the chaser ends from an attitude that is given in a turning frame."""
    simulation, given = case.simulate(engine), case.inputs
    frame = Rotation.from_rotvec(
        np.multiply(given.get("frame_rate_rad_s", [0, 0, 0]), simulation.time)
    )
    published = frame * Rotation.from_euler("ZYX", given["yaw_pitch_roll"], given["degrees"])
    miss = published.inv() * Rotation.from_quat(simulation.program["QV2E"].astype(float))
    return {"attitude_deg": Pair(np.degrees(miss.magnitude()), 0.0)}


def tumble_drift(case: Case, engine: str) -> dict[str, Pair]:
    """For each vehicle, the part of the last step's drift that the integrator does not explain."""
    drift = drifts(case, engine)
    pairs = {}
    for name, rest in zip(CONSERVED, drift.model[:, -1] - drift.unrounded[:, -1], strict=True):
        pairs[f"{name}_bias"] = Pair(rest.mean(axis=0), 0.0, _VEHICLES)
        pairs[f"{name}_scatter"] = Pair(np.sqrt(np.mean(rest**2, axis=0)), 0.0, _VEHICLES)
    return pairs


def drifts(case: Case, engine: str) -> Drift:
    """Both vehicles' tumbles about seeded axes, in the model and in double precision."""
    assert case.scenario
    axes = np.random.default_rng(case.inputs["seed"]).normal(size=(case.inputs["starts"], 3))
    rates = case.inputs["rate_rad_s"] * axes / np.linalg.norm(axes, axis=1, keepdims=True)
    runs = []
    for rate in np.degrees(rates):
        simulation = Simulation(case.scenario.amend({"OMV1": rate, "OMV2": rate}), engine)
        rows = simulation.record(["HTV1", "HTV2"])
        runs.append(np.stack([rows.array("HTV1"), rows.array("HTV2")], axis=1))
    values = simulation.values
    moments = np.array([np.diag(values["AIV1_0"]), np.diag(values["AIV2_0"])], float)
    unrounded = _adams_bashforth(moments, rates[:, None] * moments, values["DT"], simulation.steps)
    return Drift(_drift(moments, np.stack(runs, axis=1)), _drift(moments, unrounded))


def _adams_bashforth(moments: Array, start: Array, step: float, steps: int) -> Array:
    """Momenta about the principal axes. The first step is Euler's, as in the listing."""
    history = np.empty((steps + 1, *start.shape))
    history[0], before = start, np.cross(start, start / moments)
    for k in range(steps):
        change = np.cross(history[k], history[k] / moments)
        history[k + 1], before = history[k] + step * (1.5 * change - 0.5 * before), change
    return history


def _drift(moments: Array, momenta: Array) -> Array:
    squares = np.square(momenta, dtype=float)
    kept = np.array([np.sqrt(squares.sum(axis=-1)), (squares / moments).sum(axis=-1)])
    return np.asarray(kept / kept[:, :1] - 1)
