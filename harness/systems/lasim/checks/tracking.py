"""The loops together: the start, the slew, the steady states and the summary."""

from typing import Any

import numpy as np
from numpy import cos, sin
from scipy.optimize import brentq

from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, XYZ, Pair, each, matrix, timed

from . import bodies
from .bench import ARCSEC, FREEDOMS, GIMBALS, XY, scrambled, simulation, unit


def starting_attitude(case: Case, engine: str) -> dict[str, Pair]:
    """Section 2.6.1.2's matrices."""
    run = simulation(engine, scrambled(np.random.default_rng(case.inputs["seed"])))
    v, program = run.values, run.program
    upward = -unit(program["SIGHT"])
    c1 = unit(np.cross(program["VEL"], upward))
    nominal = np.column_stack([c1, np.cross(-upward, c1), -upward])
    (sx, sy), (cx, cy) = (f(np.radians(v["OFFSET"] / 60)) for f in (sin, cos))
    off = np.array([(cy, sx * sy, -cx * sy), (0, cx, sx), (sy, -sx * cy, cx * cy)])
    (s1, s2), (c1, c2) = (f(np.radians(v["GIMBAL"])) for f in (sin, cos))
    t2b = np.array([(c2, 0, s2), (s1 * s2, c1, -s1 * c2), (-c1 * s2, s1, c1 * c2)])
    gyros = np.radians([v["BETA0"], v["ALPHA0"]]).T.ravel()
    return {
        "T2I": Pair(program["T2I"], nominal @ off, matrix(3, 3)),
        "B2I": Pair(program["B2I"], nominal @ off @ t2b.T, matrix(3, 3)),
        "LOS": Pair(program["LOS"], off[2], XYZ),
        "THETA": Pair(program["THETA"], off[2, :2] / off[2, 2], XY),
        "gyros": Pair(program["ANGLE"][3:9], gyros, FREEDOMS[3:9]),
    }


def slew_rate(case: Case, engine: str) -> dict[str, Any]:
    program = case.simulate(engine).program
    return {"rate_arcsec_s": bodies.telescope_rate(program["ANGLE"], program["RATE"])[0] / ARCSEC}


def resolver_offset(case: Case, engine: str) -> dict[str, Pair]:
    """The gimbals stop where the resolvers read zero."""
    run = case.simulate(engine)
    nulls = [
        brentq(lambda psi, b, m: psi + b + m * sin(32 * psi * ARCSEC), -1000, 1000, errors)
        for errors in zip(run.values["RBIAS"], run.values["RSINE"], strict=True)
    ]
    summary = run.summary()
    gimbals = [summary[f"final_{which}_gimbal_arcsec"] for which in ("outer", "inner")]
    return {"gimbals": Pair(gimbals, nulls, GIMBALS)}


def steady_lag(case: Case, engine: str) -> dict[str, Pair]:
    """In orbit the telescope trails by the angle at which the pickoff balances the rate gyro."""
    run = case.simulate(engine)
    v, program = run.values, run.program
    rate = np.linalg.norm(np.cross(program["SIGHT"], program["DSIGHT"])) / program["DISTANCE"] ** 2
    lag = np.degrees(rate) * v["KRATE"] / v["KPICK"] / ARCSEC
    return {"lag": Pair(run.summary()["final_boresight_arcsec"], lag)}


def steady_torque(case: Case, engine: str) -> dict[str, Pair]:
    """The body stands off by the angle at which its control law returns the torque."""
    run = case.simulate(engine)
    v, angle = run.values, run.program["ANGLE"]
    expected = v["MEXT"] / [-v["G1"], -v["G1"], v["G1Z"]]
    return {
        "outer gimbal, inner gimbal and roll": Pair(angle[[10, 9, 2]], expected, (*GIMBALS, "roll"))
    }


def scores(case: Case, engine: str) -> dict[str, Pair]:
    """The summary against the history, in a run with one fine step a cycle."""
    run = case.start(engine)
    rows = run.record([*run.wiring.columns, "LOS", "T2I", "SIGHT"])
    error, boresight = np.linalg.norm(rows.array("THETA"), axis=1), rows.array("THETAZ")
    gimbals = np.array([rows.array("PSI1"), rows.array("PSI2")])
    expected = {
        "fine_entry_s": rows.times[np.argmax(boresight < 60 * ARCSEC)],
        "lock_s": rows.times[np.flatnonzero(error > 0.1 * ARCSEC)[-1] + 1],
        "final_error_arcsec": error[-1] / ARCSEC,
        "peak_error_arcsec": error.max() / ARCSEC,
        "peak_boresight_arcsec": boresight.max() / ARCSEC,
        "peak_gimbal_deg": np.degrees(np.abs(gimbals).max()),
        "pointing_error_arcsec": np.linalg.norm(rows.array("MISS")[-1]) / ARCSEC,
    }
    summary = run.summary()
    seen = np.einsum("nji,nj->ni", rows.array("T2I"), unit(rows.array("SIGHT")))
    pairs = {name: Pair(summary[name], value) for name, value in expected.items()}
    return pairs | {"LOS": Pair(rows.array("LOS")[::20], seen[::20], timed(rows.times[::20]), XYZ)}


def first_times(case: Case, engine: str) -> dict[str, Pair]:
    """ENTRY and LOCK, at the start and after one cycle, for each starting offset."""
    times = []
    for offset in case.inputs["offsets_arcmin"]:
        run = simulation(engine, {"OFFSET": [offset, 0], "MOVING": False}, steps=1)
        times += [run.program["ENTRY"], run.program["LOCK"]]
        run.finish()
        times += [run.program["ENTRY"], run.program["LOCK"]]
    offsets = each("offset {} arcmin", case.inputs["offsets_arcmin"])
    return {"times": Pair(times, STORED, offsets, ("step 0", "step 1"), ("ENTRY", "LOCK"))}
