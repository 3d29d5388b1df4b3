"""Point-ahead."""

from typing import Any

import numpy as np
from numpy import cos, sin
from scipy import signal
from scipy.constants import speed_of_light

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, timed

from .bench import ARCSEC, FOCAL, PRISMS, XY, Array, scrambled, simulation, unit
from .filters import designs
from .orbit import station_at


def point_ahead_day(case: Case, engine: str) -> dict[str, Any]:
    """Against a circle that starts at its node, on an earth with no harmonics."""
    run = case.start(engine)
    rows, v = run.record(every=24), run.values
    tilt, node = np.radians([v["INC"], v["SATLON"]])
    plane = np.array(
        [(cos(node), sin(node), 0), (-sin(node) * cos(tilt), cos(node) * cos(tilt), sin(tilt))]
    )

    def sight(time: Array) -> Array:
        u = np.sqrt(v["MU"] / v["SMA"] ** 3) * time
        return np.asarray(station_at(v, time) - v["SMA"] * np.stack([cos(u), sin(u)], 1) @ plane)

    across = np.cross(sight(rows.times + 0.5) - sight(rows.times - 0.5), unit(sight(rows.times)))
    expected = 2 * np.linalg.norm(across, axis=1) / speed_of_light / ARCSEC
    summary = run.summary()
    return {
        "THETAPA": Pair(rows.array("THETAPA") / ARCSEC, expected, timed(rows.times)),
        "least": summary["least_point_ahead_arcsec"],
        "peak": summary["peak_point_ahead_arcsec"],
    }


def beam(program: LoadedProgram) -> Array:
    """The outgoing beam in the inertial frame. Each prism bends it by 5 arcmin, its own way."""
    first, second = program["PRISMS"]
    bent = 300 * ARCSEC * np.array([cos(second) - cos(first), sin(first) - sin(second)])
    return np.asarray(program["T2I"] @ unit(np.append((program["LENS"] + 6 * bent) / FOCAL, 1)))


def beam_lead(case: Case, engine: str) -> dict[str, Pair]:
    """The beam against the station's travel while light comes and goes, seen from the craft."""
    run = case.simulate(engine)
    program = run.program
    delay = np.array([-1, 1]) * program["DISTANCE"] / speed_of_light
    craft = program["POS"] + np.outer(delay, program["VEL"])
    was, will_be = unit(station_at(run.values, run.time + delay) - craft)
    lead = beam(program) - unit(program["SIGHT"])
    return {"lead": Pair(lead / ARCSEC, (will_be - was) / ARCSEC, XYZ)}


def prism_servos(case: Case, engine: str) -> dict[str, Pair]:
    """The prisms' first swing, and the pointing error on the way, with the telescope rolled."""
    rng = np.random.default_rng(case.inputs["seed"])
    run = simulation(engine, scrambled(rng) | {"OFFSET": 0.0, "ECC": 0.0})
    program, roll = run.program, case.inputs["roll_rad"]
    sun = program["T2I"].T @ program["SUN"]
    program["T2I"] = program["T2I"] @ [
        (cos(roll), -sin(roll), 0),
        (sin(roll), cos(roll), 0),
        (0, 0, 1),
    ]
    program["LENS"] = [0.01, -0.02]
    x, y, _ = program["T2I"].T @ program["LEAD"]
    spread = np.arcsin(np.hypot(x, y) * FOCAL / 6 / (600 * ARCSEC))
    commands = np.tile(np.arctan2(x, y) + np.array([spread, -spread]), (case.inputs["steps"], 1))
    prisms, misses, expected = [], [], []
    for _ in commands:
        program.call("TURN_PRISMS")
        program.call("FIND_MISS")
        prisms.append(program["PRISMS"].copy())
        misses.append(program["MISS"] / ARCSEC)
        miss = unit(program["SIGHT"]) + program["LEAD"] - beam(program)
        expected.append((program["T2I"].T @ miss)[:2] / ARCSEC)
    return {
        "SUN": Pair(sun, np.array([-1, 1, 0]) / np.sqrt(2), XYZ),
        "PRISMS": Pair(
            prisms, signal.lfilter(*designs(run.values)["PRISM"], commands, axis=0), "step", PRISMS
        ),
        "MISS": Pair(misses, expected, "step", XY),
    }
