"""The goals and the control law, coded again with SciPy's rotations, on seeded states."""

from typing import Any

import numpy as np
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, numbered
from msfcsim.port.video.model import (
    control,
    navigator,
    thrusters,
)
from msfcsim.port.video.model.goals import modgol

from .bench import MATED, Bench, X, Y, capped, length, unit
from .filters import heun_step, quaternion_rates


def _scatter(bench: Bench) -> tuple[Rotation, Rotation]:
    """Put the chaser near or far, in sight or not. Return its attitude and the target's."""
    m, rng = bench.m, bench.rng
    estimate = bench.attitude()
    chaser = estimate * MATED * Rotation.from_rotvec(rng.normal(0, rng.choice([0.3, 1.5]), 3))
    m.qc[:] = m.state[9:13] = chaser.as_quat()
    m.estate[:] = *rng.normal(0, rng.choice([7, 20, 80]), 3), *rng.normal(0, 0.5, 3)
    m.esta[:] = *estimate.as_quat(), *rng.normal(0, rng.choice([300, 3000]), 3)
    m.p[:] = bench.covariance(np.full(6, rng.choice([0.3, 8])))
    m.frames, m.centre = rng.choice([0, 1, 1, 2, 9]), rng.random() < 0.3
    m.blind = rng.choice([0, 0, 0, 1.2, m.patience, m.patience + 3, m.search, m.search + 3])
    m.sight[:] = unit(rng.normal(size=3))
    return chaser, estimate


def _on_circle(position: Array, towards: Array, radius: float) -> Array:
    """Where a tangent from the chaser touches, or 30 degrees round if that is further."""
    angle = max(np.arccos(min(radius / length(position), 1)), np.pi / 6)
    turn = Rotation.from_rotvec(angle * unit(np.cross(position, towards)))
    return np.asarray(turn.apply(radius * unit(position)))


def goals(case: Case, engine: str) -> dict[str, Pair]:
    """RPY, SETGOL and MODGOL of section VI, and our own stand-off and search."""
    bench = Bench(case, engine)
    m = bench.m
    for _ in bench.trials():
        chaser, estimate = _scatter(bench)
        position, velocity = m.estate[:3], m.estate[3:]
        is_lost, distance = not m.frames or m.blind > m.search, length(position)
        doubt = 2 * np.sqrt(np.trace(m.p[:3, :3])) if distance > m.near else 0
        navigator.set_goals(m)

        soon = Rotation.from_quat((m.esta + m.cycle * quaternion_rates(m.esta, m.inertia))[:4])
        aim = soon.apply(m.hdt * X) - position - m.cycle * velocity
        p = chaser.inv().apply(m.sight if m.centre and m.frames and not m.blind else aim)
        r = (chaser.inv() * soon).apply(-Y)
        errors = np.arctan2([-r[2], p[2], -p[1]], [r[1], abs(p[0]), p[0]]) * [not is_lost, 1, 1]
        swing = np.sin(np.array([0, 0.17, 0.11]) * max(m.blind - m.patience, 0))
        bench.note(
            "RPYERR",
            m.rpyerr,
            errors - min(doubt / 2 / distance, np.radians(m.scan)) * swing,
            ("roll", "pitch", "yaw"),
        )

        askew = min((estimate * MATED * chaser.inv()).magnitude(), np.pi / 2)
        reach, safe = m.hdt + m.hdc + doubt + m.margin * np.sin(askew) ** 2, m.clear + doubt
        later = heun_step(m.esta, m.inertia, min(m.lead * distance, m.maxlead))
        goal = Rotation.from_quat(later).apply(X) * max(reach, safe if m.blind > m.patience else 0)
        passes = length(np.cross(position, goal)) / length(goal - position)
        is_detour = not is_lost and position @ goal < 0 and passes < safe
        if is_lost:
            goal = _on_circle(position, velocity, m.clear + 1.5 * doubt)
        elif is_detour:
            goal = _on_circle(position, goal, max(length(goal), safe))
        bench.note("GOAL", [*m.goal, m.detour], [*goal, is_detour], (*XYZ, "detour"))
    return bench.pairs


def dead_astern(case: Case, engine: str) -> dict[str, Pair]:
    """With the target right in the way, a detour still makes for a tangent to the circle."""
    bench = Bench(case, engine)
    m = bench.m
    for trial in bench.trials():
        axis = np.eye(3)[trial % 3] * (-1) ** trial
        m.estate[:3], m.p[:] = -50 * axis, 0
        goal = np.array(modgol(m, tuple(25 * axis))[0])
        bench.note(
            "tangent",
            [length(goal), goal @ (goal - m.estate[:3])],
            [25, 0],
            ("radius", "radius . path"),
        )
    return bench.pairs


def control_law(case: Case, engine: str) -> dict[str, Pair]:
    """The force and torque of the pulses, with thrusters too strong to limit them."""
    bench = Bench(case, engine)
    m, rng = bench.m, bench.rng
    for _ in bench.trials():
        chaser, estimate = _scatter(bench)
        m.goal[:] = goal = m.estate[:3] + rng.normal(0, rng.choice([0.5, 10, 100]), 3)
        m.rpyerr[:], m.state[6:9] = rng.normal(0, 0.15, 3), rng.normal(0, 50, 3)
        m.detour, m.follow = (rng.random(2) < (0.2, 0.8)).tolist()
        control.steer(m)

        sweep, creep = np.zeros(3), np.zeros(3)
        if m.frames and m.blind <= m.search and not m.detour:
            creep = m.creep * unit(goal)
            if m.follow:
                rate = estimate.apply(estimate.inv().apply(m.esta[4:]) / m.inertia)
                sweep = capped(np.cross(rate, goal), m.vmax)
        ahead = min(m.lead * length(m.estate[:3]), m.maxlead, m.tau[0])
        error = goal - ahead * sweep - m.estate[:3]
        approach = capped(error / m.tau[0], min(m.vmax, np.sqrt(2 * m.brake * length(error))))
        change = chaser.inv().apply(sweep + approach - creep - m.estate[3:])
        wanted = capped(-m.rpyerr / m.tau[2], np.radians(m.slew)) * (m.inercv + m.fuel * m.fuldis)
        torque = (wanted - chaser.inv().apply(m.state[6:9])) / m.cycle
        bench.note(
            "load",
            _delivered(m),
            [(m.mempty + m.fuel) * change / m.tau[1], torque],
            ("force", "torque"),
            XYZ,
        )
    return bench.pairs


def pulses(case: Case, engine: str) -> dict[str, Pair]:
    """A load is delivered whole; or its torque is clipped, and its force scaled down to fit."""
    bench = Bench(case, engine)
    m, rng = bench.m, bench.rng
    for _ in bench.trials():
        force, torque = rng.normal(size=(2, 3)) * rng.choice([10, 100, 400], (2, 3))
        shortest, m.pulse = m.pulse, 0.0
        thrusters.select(m, tuple(force), tuple(torque))
        given, whole = _delivered(m), m.ontime.copy()
        # Turning may have all of the roll thrusters' time, and half of the side thrusters'
        most = m.arm * np.array([2 * m.thrust[2], m.thrust[1], m.thrust[1]])
        bench.note("torque", given[1], np.clip(torque, -most, most), XYZ)
        share = length(given[0]) / length(force)
        bench.note("force", given[0], min(share, 1) * force, XYZ)
        bench.note("full", max(share, whole[:10].max() / m.cycle), 1)
        m.pulse = rng.choice([shortest, *whole[whole > 0]])
        thrusters.select(m, tuple(force), tuple(torque))
        bench.note(
            "shortest", m.ontime, np.where(whole < m.pulse, 0, whole), numbered("thruster {}", 14)
        )
    return bench.pairs


def _delivered(m: Any) -> list[Array]:
    return [m.ontime @ table.reshape(14, 3) / m.cycle for table in (m.forces, m.torques)]
