"""The camera, what hides the lamps from it, and which of its frames are refused."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, grid, matrix
from msfcsim.port.video.model import (
    camera,
    navigator,
    target,
)

from .bench import LAMPS, MATED, UV, Bench, Stream, X, Y, length, unit
from .views import View


def _is_hidden(m: Any, a: Array, b: Array) -> bool:
    """By a walk from one point to the other."""
    x, y, z = np.linspace(a, b, 3000).T
    return bool(((abs(x) < m.length / 2) & (np.hypot(y, z) < m.diameter / 2)).any())


def hiding(case: Case, engine: str) -> dict[str, Pair]:
    """Rays past the target's side and ends, some of them along or square to its axis."""
    bench = Bench(case, engine)
    m, rng = bench.m, bench.rng
    for trial in bench.trials():
        a, b = rng.uniform(-1, 1, (2, 3)) * [7, 3, 3]
        if trial % 5 == 1:
            b[0] = a[0]
        elif trial % 5 == 2:
            b[1:] = a[1:]
        elif trial % 5 == 3:
            # Graze the side, or the plane of an end
            a[2] = b[2] = m.diameter / 2 + rng.choice([-0.005, 0.005])
        elif trial % 10 == 4:
            a[0] = m.length / 2 + rng.choice([-0.02, 0.02])
            b[0] = rng.choice([a[0], 7])
            a, b = rng.permutation([a, b]) * rng.choice([-1, 1])
        bench.note("hidden", target.hides(m, tuple(a), tuple(b)), _is_hidden(m, a, b))
    return bench.pairs


def frames(case: Case, engine: str) -> dict[str, Pair]:
    """A pinhole's image with the generator's noise, of the lamps in sight; and the lens."""
    bench = Bench(case, engine)
    c, m, rng = bench.c, bench.m, bench.rng
    for trial in bench.trials():
        view = View.random(bench.simulation.program, rng, rng.uniform(4, 30), 130)
        if trial % 8 == 0:
            view = replace(view, acv=np.diag([-1, -1, 1]) @ view.acv)
        m.state[:3] = m.estate[:3] = view.cvpos
        m.state[9:13] = Rotation.from_matrix(view.acv.T).as_quat()
        m.qt[:] = m.esta[:4] = Rotation.from_matrix(view.at.T).as_quat()
        image = view.image + m.noise * Stream(m.random).normals(6).reshape(3, 2).T
        m.sensor[:] = 2 * abs(image).max(axis=1) * rng.choice([0.999, 1.001, 1.001, 2], 2)
        camera.flash(c, m)

        eye = view.at @ (view.cvpos + view.acv.T @ view.hc)
        is_ahead = (view.ht.T - eye) @ view.at @ view.acv[0] > 0
        is_clear = np.logical_not([_is_hidden(m, eye, lamp) for lamp in view.ht.T])
        shows = is_ahead & is_clear & (abs(image.T) < m.sensor / 2).all(axis=1)
        bench.note("image", [c.u, c.v], image * shows, UV, LAMPS)
        bench.note(
            "frame",
            [c.valid, *c.acv.ravel()],
            [shows.all(), *view.acv.ravel()],
            ["VALID", *grid(["ACV"], matrix(3, 3))],
        )
        distance = length(eye - (view.ht[:, 0] + view.ht[:, 2]) / 2)
        camera.choose_lens(c, m, navigator.aid_range(c, m))
        bench.note("range", navigator.aid_range(c, m), distance)
        bench.note("lens", c.foclen, m.lenses[int(distance <= m.switch)])
    return bench.pairs


def refusals(case: Case, engine: str) -> dict[str, Pair]:
    """A pose just either side of the steepest view, and of the worst fit to its image."""
    bench = Bench(case, engine)
    c, m, rng = bench.c, bench.m, bench.rng
    for _ in bench.trials():
        view = View.random(bench.simulation.program, rng, rng.uniform(4, 30), 70)
        c.at[:], c.cvpos[:], c.valid, c.acv[:] = view.at, view.cvpos, True, view.acv
        m.qc[:] = Rotation.from_matrix(view.acv.T).as_quat()
        image, slip = view.image, 0.02 * view.foclen / 30
        image[rng.integers(2), rng.integers(3)] += slip * rng.choice([-1, 1])
        c.u[:], c.v[:] = image
        eye = view.at @ (view.cvpos + view.acv.T @ view.hc) - (view.ht[:, 0] + view.ht[:, 2]) / 2
        room = rng.choice([0.998, 1.002, 1.002], 2)
        m.maxview = np.degrees(np.arccos(unit(eye)[0])) * room[0]
        m.misfit = slip / np.ptp(image, axis=1).max() * room[1]
        navigator.screen(c, m)
        bench.note(
            "taken", [c.valid, m.refused], [min(room) > 1, min(room) < 1], ("VALID", "REFUSED")
        )
    return bench.pairs


def surveying(case: Case, engine: str) -> dict[str, Pair]:
    """A survey's camera is where it was asked to be, and its summary is that of its frames."""
    simulation = case.start(engine)
    c, m = (state.namespace for state in simulation.states)
    rows, values = simulation.record(["CVPOS", "AT"])[1:], simulation.values
    chaser, true = Rotation.from_quat(m.state[9:13]), Rotation.from_quat(m.qt)
    eye = true.inv().apply(m.state[:3] + chaser.apply(c.hc)) - (c.ht[:, 0] + c.ht[:, 2]) / 2
    squares = chaser.inv().apply(rows.array("CVPOS") - m.state[:3]) ** 2
    turns = Rotation.from_matrix(rows.array("AT") @ true.as_matrix()).as_rotvec(degrees=True)
    means = squares[:, 0].mean(), squares[:, 1:].mean(), (turns**2).mean(), len(rows) ** 2
    names = "x_error_m", "yz_error_m", "attitude_error_deg", "frames_used"
    aim = ((true * MATED).inv() * chaser).as_euler("ZYX")
    return {
        "camera": Pair(
            [*eye, *aim],
            [*values["RANGE"] * X, *values["OFFSET"] * (X + Y)],
            (*XYZ, "yaw", "pitch", "roll"),
        ),
        "summary": Pair([simulation.summary()[name] for name in names], np.sqrt(means), names),
    }
