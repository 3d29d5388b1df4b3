"""The true motion and how it ends, against mechanics and geometry."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.linalg import expm
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import MOTION, QUATERNION, XYZ, Pair, each, grid, matrix, numbered
from msfcsim.port.video.model import contact, open_loop, state
from msfcsim.port.video.model.chaser import proptr

from .bench import MATED, Bench, Stream, X, Y, Z, capped, length, unit

_GRAVITY, _MU, _EARTH_RADIUS = 9.80665, 3.986004418e14, 6378137.0


def coast(case: Case, engine: str) -> dict[str, Pair]:
    """The true motion without thrust, against Hill's equations in the frame that turns."""
    simulation = case.start(engine)
    model = simulation.wiring.model
    n, position = model["OMEGA"], model["STATE"][:3].copy()
    time = simulation.finish().time
    # X is up and Z is ahead, so the frame turns about -Y
    spin = np.array([0, -n, 0])
    a = np.zeros((6, 6))
    a[:3, 3:] = np.eye(3)
    a[3, 0], a[3, 5], a[4, 1], a[5, 3] = 3 * n**2, 2 * n, -(n**2), -2 * n
    local = expm(a * time) @ np.concatenate([position, -np.cross(spin, position)])
    frame = Rotation.from_rotvec(spin * time)
    return {
        "position": Pair(model["STATE"][:3], frame.apply(local[:3]), XYZ),
        "velocity": Pair(
            model["STATE"][3:6], frame.apply(local[3:] + np.cross(spin, local[:3])), XYZ
        ),
    }


def two_orbits(case: Case, engine: str) -> dict[str, Pair]:
    """Unlike Hill's equations, Newton's take neither the orbital rate nor the gradient as given."""
    simulation = case.start(engine)
    m, radius = simulation.wiring.model.namespace, _EARTH_RADIUS + 1000 * simulation.values["ORBIT"]
    m.state[:6] = offset = case.inputs["offset"]
    for _ in range(case.inputs["steps"]):
        proptr(m, 5.0, (0.0, 0.0, 0.0), (0.0, 0.0, 0.0), 0.0)

    def rates(_: float, s: Array) -> list[float]:
        return [*s[3:], *(-_MU * s[:3] / length(s[:3]) ** 3)]

    centre = np.array([radius, 0, 0, 0, 0, np.sqrt(_MU / radius)])
    ours, theirs = (
        solve_ivp(rates, (0, m.t), first, "DOP853", rtol=1e-13, atol=1e-9).y[:, -1]
        for first in (centre + offset, centre)
    )
    return {"position": Pair(m.state[:3], (ours - theirs)[:3], XYZ)}


def burn(case: Case, engine: str) -> dict[str, Pair]:
    """A cycle of a host's commands: Euler's and the rocket's equations, by SciPy, in body axes."""
    bench = Bench(case, engine)
    c, m, rng = bench.c, bench.m, bench.rng
    # Each pair's first thruster. Its second is opposed to it
    places = np.repeat([0 * X, X, -X, X, -X, Y, -Y], 2, axis=0) * m.arm
    sizes = np.repeat(m.thrust, [1, 4, 2])[:, None] * [X, Y, Y, Z, Z, Z, Z]
    forces = np.kron(sizes, [[1], [-1]])

    def rates(_: float, s: Array, levels: Array) -> list[float]:
        turn, inertia = Rotation.from_quat(s[9:13]), m.inercv + (s[13] - m.mempty) * m.fuldis
        rate, q = s[6:9] / inertia, s[9:13]
        return [
            *s[3:6],
            *turn.apply(levels @ forces) / s[13],
            *levels @ np.cross(places, forces) - np.cross(rate, s[6:9]),
            *(q[3] * rate + np.cross(q[:3], rate)) / 2,
            -q[:3] @ rate / 2,
            -levels @ np.linalg.norm(forces, axis=1) / (m.isp * _GRAVITY),
        ]

    for _ in bench.trials():
        m.omega, m.state[3:9] = 0.0, rng.normal(0, np.repeat([1, 100], 3))
        m.fcmd[:], m.tcmd[:] = rng.normal(0, [300, 80, 80]), rng.normal(0, 50, 3)
        s, stream, mass = m.state.copy(), Stream(m.random), m.state[13]
        s[6:9] = Rotation.from_quat(s[9:13]).inv().apply(s[6:9])
        open_loop.obey(c, m)
        open_loop.report(c, m)

        strengths = np.zeros(14)
        strengths[m.ontime > 0] = np.maximum(1 + m.threrr * stream.normals(sum(m.ontime > 0)), 0)
        # A pulse is centred in the cycle, and spread over any step of 0.2 s or less that it meets
        edges = np.linspace(-m.cycle / 2, m.cycle / 2, int(np.ceil(m.cycle / 0.2)) + 1)
        lit = np.diff(np.clip(edges[:, None], -m.ontime / 2, m.ontime / 2), axis=0)
        for levels in strengths * lit / np.diff(edges)[0]:
            s = solve_ivp(
                rates, (0.0, m.cycle / len(lit)), s, args=(levels,), rtol=1e-11, atol=1e-11
            ).y[:, -1]
        bench.note(
            "state",
            np.delete(m.state, [6, 7, 8]),
            np.delete(s, [6, 7, 8]),
            (*MOTION, *QUATERNION, "mass"),
        )
        bench.note("gyros", m.gyro, s[6:9] / (m.inercv + (s[13] - m.mempty) * m.fuldis), XYZ)
        bench.note(
            "pulses", m.pulses, m.ontime[:, None] * forces / mass, numbered("thruster {}", 14), XYZ
        )
        tumble = Rotation.from_rotvec(np.radians(m.rate / 3600) * m.cycle * Z)
        bench.note("target", m.qt, (Rotation.from_quat(m.qt0) * tumble).as_quat(), QUATERNION)
    return bench.pairs


def dry_tank(case: Case, engine: str) -> dict[str, Pair]:
    """The thrust stops in the step that empties the tank, and the flight ends there."""
    simulation = case.start(engine)
    m = simulation.wiring.model.namespace
    m.omega = 0.0
    simulation.finish()
    step = m.cycle / 7
    flow = m.thrust[0] / (m.isp * _GRAVITY)
    time, full = np.ceil(m.fuel / flow / step) * step, m.mempty + m.fuel
    speed = m.isp * _GRAVITY * np.log(full / (full - flow * time))
    found = m.tend, length(m.state[3:6]), m.state[13], m.outcome
    return {
        "end": Pair(
            found, [time, speed, m.mempty, state.NO_FUEL], ("time", "speed", "mass", "outcome")
        )
    }


def touching(case: Case, engine: str) -> dict[str, Pair]:
    """The probe against the port, with its speed by differences, and what counts as docked."""
    bench = Bench(case, engine)
    m, rng = bench.m, bench.rng

    def to_cylinder(point: Array) -> float:
        radial = capped(point * [0, 1, 1], m.diameter / 2)
        return length(point - radial - np.clip(point[0], -m.length / 2, m.length / 2) * X)

    for trial in bench.trials():
        true, is_near = bench.attitude(), trial % 2
        chaser = true * MATED * Rotation.from_rotvec(rng.normal(0, 0.08 if is_near else 2, 3))
        tip = (
            m.hdt * X + rng.normal(0, rng.choice([0.12, 0.4]), 3)
            if is_near
            else rng.normal(0, 4, 3)
        )
        velocity, rate = rng.normal(0, 0.09, 3), rng.normal(0, 0.01, 3)
        m.qt[:], m.gap = true.as_quat(), (before := rng.choice([0.005, 0.005, 0.005, 0, -0.1]))
        place = true.apply(tip) - chaser.apply(m.hdc * X)
        momentum = chaser.apply(rate * (m.inercv + m.fuel * m.fuldis))
        m.state[:13] = *place, *velocity, *momentum, *chaser.as_quat()
        centre = true.inv().apply(place)
        to_hull = min(to_cylinder(centre), length(centre - np.clip(centre[0], 0, m.hdt) * X) - 0.5)
        if not is_near:
            m.hull = max(to_hull, 0) + rng.choice([-1e-4, 1e-4])
        contact.dokchk(m)

        ahead, behind = (
            (true * Rotation.from_rotvec(time * np.radians(m.rate / 3600) * m.tumble))
            .inv()
            .apply(
                place
                + time * velocity
                + (chaser * Rotation.from_rotvec(time * rate)).apply(m.hdc * X)
            )
            for time in (1e-3, -1e-3)
        )
        speed, miss = (ahead - behind) / 2e-3, length(tip[1:])
        angle = np.degrees((true * MATED * chaser.inv()).magnitude())
        outcome = state.FLYING
        if to_hull <= m.hull or to_cylinder(tip) < 1e-12:
            outcome = state.COLLISION
        elif 0 < tip[0] <= m.hdt and miss <= 0.5:
            limits = length(speed) / m.maxspeed, miss / m.maxmiss, angle / m.maxangle
            outcome = state.DOCKED if before > 0 and max(limits) <= 1 else state.BAD_CONTACT
        bench.note(
            "measures",
            [m.gap, m.miss, m.closing, m.misalign],
            [tip[0] - m.hdt, miss, -speed[0], angle],
            ("GAP", "MISS", "CLOSING", "MISALIGN"),
        )
        bench.note(
            "outcome", [m.outcome, m.done], [outcome, outcome != state.FLYING], ("OUTCOME", "DONE")
        )
    return bench.pairs


def starts(case: Case, engine: str) -> dict[str, Pair]:
    """The start that each seed gives, and the first covariances."""
    bench = Bench(case, engine)
    assert case.scenario
    for seed in bench.trials():
        simulation = Simulation(case.scenario.amend({"SEED": seed}), engine)
        m, values = simulation.wiring.model.namespace, simulation.values
        words = np.random.SeedSequence(seed).generate_state(2).astype(int)
        stream = Stream(words % [2147483562, 2147483398] + 1)
        # On a sphere, area is uniform in the height along an axis, and in the angle about it
        height = 1 - stream.uniform() * (1 - np.cos(np.radians(values["CONE"])))
        bearing = np.sqrt(1 - height**2) * np.exp(2j * np.pi * stream.uniform())
        true = Rotation.from_euler("ZYX", values["ANGLES"], degrees=True)
        place = values["RANGE"] * true.apply([height, bearing.real, bearing.imag])
        sigmas = np.repeat(m.handover, 3)
        estimate = np.array([*place, 0, 0, 0]) + sigmas * stream.normals(6)
        chaser, roll = Rotation.from_quat(m.qc), np.exp(2j * np.pi * stream.uniform())
        bench.note(
            "place",
            [*m.state[:3], *m.estate],
            [*place, *estimate],
            each("true position {}", XYZ) + each("estimated {}", MOTION),
        )
        bench.note("aim", chaser.apply(X), -unit(estimate[:3]), XYZ)
        bench.note("roll", abs(np.exp(1j * chaser.as_euler("ZYX")[2]) - roll), 0)
        spin = m.inertia * np.radians(m.sigrate / 3600)
        bench.note("P", m.p, np.diag(sigmas**2), matrix(6, 6))
        bench.note("PA", m.pa, np.diag([*[1 / 4] * 4, *spin**2]), matrix(7, 7))
    return bench.pairs


def turned_flight(case: Case, engine: str) -> dict[str, Pair]:
    """Without gravity, no direction is special: turn the start, and the whole flight turns."""
    bench = Bench(case, engine)
    turn, ends = bench.attitude(), []
    for frame in (Rotation.identity(), turn):
        simulation = case.start(engine)
        m = simulation.wiring.model.namespace
        m.omega = 0.0
        for vector in (m.state[:3], m.estate[:3], m.estate[3:]):
            vector[:] = frame.apply(vector)
        for q in (m.state[9:13], m.qc, m.qt0, m.qt, m.esta[:4]):
            q[:] = (frame * Rotation.from_quat(q)).as_quat()
        simulation.finish()
        vectors = m.state[:3], m.estate[:3], m.goal, m.esta[4:] / m.inertia[1]
        ends.append([*frame.inv().apply(vectors).ravel(), m.state[13], m.misalign, m.frames])
    names = grid(("position", "estimated position", "goal", "momentum"), XYZ)
    return {"end": Pair(ends[0], ends[1], [*names, "mass", "MISALIGN", "FRAMES"])}
