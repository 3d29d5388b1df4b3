"""The orbit generator."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.polynomial import legendre
from scipy.integrate import solve_ivp
from scipy.spatial.transform import Rotation

from msfcsim.harness.errors import unwarned
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import MOTION, STORED, XYZ, Pair, each, timed

from .bench import Array, scrambled, simulation, unit


def propagate(v: Mapping[str, Any], state: Array, time: float) -> Array:
    """SciPy's integration of a potential in Legendre polynomials, differentiated numerically."""
    j, h, d = v["ZONAL"]
    zonals = np.array([-1, 0, 2 * j / 3, 2 * h / 5, -8 * d / 35])  # J0 to J4, as now written

    def slope(_: float, y: Array) -> Array:
        points = y[:3] + 1e-10j * np.eye(3)
        radius = np.sqrt(np.sum(points**2, 1))
        series = zonals[:, None] * (v["ERE"] / radius) ** np.arange(5)[:, None]
        potential = -v["MU"] / radius * legendre.legval(points[:, 2] / radius, series, tensor=False)
        return np.concatenate([y[3:], potential.imag / 1e-10])

    return np.asarray(solve_ivp(slope, (0, time), state, "DOP853", rtol=1e-13, atol=1e-9).y[:, -1])


def state_of(run: Simulation) -> Array:
    return np.concatenate([run.program["POS"], run.program["VEL"]])


def orbit_integration(case: Case, engine: str) -> dict[str, Pair]:
    """The end of the run at the shortest step, and the order that the steps' errors show."""
    assert case.scenario
    with unwarned():  # of the long steps
        steps = case.inputs["steps_s"]
        runs = [Simulation(case.scenario.amend({"DTORB": dt}), engine) for dt in steps]
    start = state_of(runs[0])
    ends = np.array([state_of(run.finish()) for run in runs])
    expected = propagate(runs[0].values, start, runs[0].time)
    errors = np.linalg.norm((ends - expected)[:, :3], axis=1)
    return {
        "position": Pair(ends[-1, :3], expected[:3], XYZ),
        "velocity": Pair(ends[-1, 3:], expected[3:], XYZ),
        "order": Pair(
            np.log2(errors[:-1] / errors[1:]), STORED, each("step halved to {} s", steps[1:])
        ),
    }


def orbit_elements(case: Case, engine: str) -> dict[str, Pair]:
    """The elements, worked back from the starting state; and EPOCH against an integration."""
    rng = np.random.default_rng(case.inputs["seed"])
    found, given, later, integrated = [], [], [], []
    for inclination, eccentricity, north in case.inputs["orbits"]:
        settings = scrambled(rng) | {"INC": inclination, "ECC": eccentricity, "NORTH": north}
        settings["ZONAL"] = 0.0
        run = simulation(engine, settings | {"EPOCH": 0.0})
        v, (r, u) = run.values, np.split(state_of(run), 2)
        normal = unit(np.cross(r, u))
        node = unit(np.cross([0, 0, 1], normal))
        perigee = np.cross(u, np.cross(r, u)) / v["MU"] - unit(r)
        angles = [
            np.arccos(normal[2]),
            np.arctan2(np.cross(node, perigee) @ normal, node @ perigee),
            np.arcsin(unit(r)[2]),
            np.arctan2(r[1], r[0]),
        ]
        size = 1 / (2 / np.linalg.norm(r) - u @ u / v["MU"])
        rising = np.cross(normal, r)[2] > 0
        found.append([size / v["SMA"], np.linalg.norm(perigee), rising, *np.degrees(angles)])
        given.append([1, *(v[n] for n in ("ECC", "NORTH", "INC", "ARGP", "SATLAT", "SATLON"))])
        later.append(state_of(simulation(engine, settings)))
        integrated.append(propagate(v, state_of(run), settings["EPOCH"]))
    elements = ("SMA, as a ratio", "ECC", "NORTH", "INC", "ARGP", "SATLAT", "SATLON")
    return {
        "elements": Pair(found, given, "orbit", elements),
        "EPOCH": Pair(later, integrated, "orbit", MOTION),
    }


def station_at(v: Mapping[str, Any], time: Any) -> Array:
    """Where a ray at the station's latitude meets the turning ellipsoid."""
    latitude = np.radians(v["STALAT"])
    ray = np.array([np.cos(latitude), 0, np.sin(latitude)])
    ray /= np.linalg.norm(ray / [v["ERE"], v["ERE"], v["ERP"]])
    longitude = np.radians(v["STALON"]) + v["OMEGAE"] * (v["EPOCH"] + np.asarray(time))
    return np.asarray(Rotation.from_rotvec(np.multiply.outer(longitude, [0, 0, 1])).apply(ray))


def station(case: Case, engine: str) -> dict[str, Pair]:
    settings = scrambled(np.random.default_rng(case.inputs["seed"]))
    with unwarned():  # of the long step
        run = simulation(engine, settings | {"PROGRAM": "orbit", "DTORB": 900.0}, steps=8)
    rows = run.record()
    before, place, after = (station_at(run.values, rows.times + dt) for dt in (-0.5, 0, 0.5))
    sight, times = place - rows.array("POS"), timed(rows.times)
    return {
        "SIGHT": Pair(rows.array("SIGHT"), sight, times, XYZ),
        "DSIGHT": Pair(rows.array("DSIGHT"), after - before - rows.array("VEL"), times, XYZ),
        "DISTANCE": Pair(rows.array("DISTANCE"), np.linalg.norm(sight, axis=1), times),
        "ELEVATION": Pair(
            rows.array("ELEVATION"), np.arcsin(-np.sum(unit(sight) * unit(place), 1)), times
        ),
    }
