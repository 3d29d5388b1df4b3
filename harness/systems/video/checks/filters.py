"""The two Kalman filters, against the report's matrix equations and against their own sigmas."""

import numpy as np
from scipy.linalg import block_diag, expm, solve_discrete_are
from scipy.spatial.transform import Rotation

from msfcsim.harness.engines.state import Array, State
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import MOTION, XYZ, Pair, matrix
from msfcsim.port.video.model import attitude_filter, flight, navigator, position_filter, target
from msfcsim.port.video.model.attitude_filter import atmcov, jacobian
from msfcsim.port.video.model.state import Model

from .bench import TUMBLE, Bench, differences, length, unit
from .views import View

_ESTIMATES = ("position", "velocity", "attitude", "momentum")
_AXES = {"ESTATE": MOTION, "P": matrix(6, 6), "ESTA": TUMBLE, "PA": matrix(7, 7)}


def quaternion_rates(x: Array, inertia: Array) -> Array:
    """Of the seven states. Off the unit sphere, the report's cosines grow as the length squared."""
    q, momentum = x[:4], x[4:]
    half = (q @ q) * Rotation.from_quat(q).inv().apply(momentum) / inertia / 2
    return np.array([*(q[3] * half + np.cross(q[:3], half)), -q[:3] @ half, 0, 0, 0])


def heun_step(x: Array, inertia: Array, time: float) -> Array:
    """The quaternion after so long, by equations 3 to 6."""
    first = time * quaternion_rates(x, inertia)[:4]
    second = time * quaternion_rates(np.array([*unit(x[:4] + first), *x[4:]]), inertia)[:4]
    return unit(x[:4] + (first + second) / 2)


def _equation_22(q: Array) -> Array:
    q1, q2, q3, q4 = q
    t = [[q4, -q3, q2, q1], [q3, q4, -q1, q2], [-q2, q1, q4, q3], [-q1, -q2, -q3, q4]]
    return np.asarray(block_diag(np.array(t), np.eye(3)))


def _equation_19(distance: float) -> Array:
    return (1.129e-9 * distance**3 + 1e-4) * np.diag([1, 1, 1, 0.01])


def _equation_32(distance: float) -> Array:
    return np.diag([8e-7 * (distance - 5) ** 4 + 0.005, *[7.36e-7 * distance**3 + 0.016] * 2])


def jacobian_f(case: Case, engine: str) -> dict[str, Pair]:
    """The attitude filter's F, for inertias and momenta near 1."""
    model, rng = State(Model), np.random.default_rng(case.inputs["seed"])
    computed, expected = np.zeros((2, case.inputs["states"], 7, 7))
    for f, reference in zip(computed, expected, strict=True):
        model["INERTIA"] = rng.uniform(0.5, 2, 3)
        model["ESTA"] = [*Rotation.from_quat(rng.normal(size=4)).as_quat(), *rng.normal(size=3)]
        jacobian(model.namespace, f)
        reference[:] = differences(
            lambda x: quaternion_rates(x, model["INERTIA"]), model["ESTA"], np.full(7, 1e-5)
        )
    return {"F": Pair(computed, expected, "state", matrix(7, 7))}


def equation_20(case: Case, engine: str) -> dict[str, float]:
    return {"attitude_error_deg": np.degrees(np.sqrt(atmcov(case.inputs["range_m"])[0]))}


def prediction(case: Case, engine: str) -> dict[str, Pair]:
    """A cycle without a frame: equations 2 to 7, and a coast with pulses in the middle of it."""
    bench = Bench(case, engine)
    m, rng = bench.m, bench.rng
    for trial in bench.trials():
        m.frames, m.qpos[:], m.inertia[:] = trial % 3, (0.03, 0.002), rng.uniform(5, 20, 3)
        m.estate[:], m.p[:] = x, p = rng.normal(size=6), bench.covariance(np.ones(6))
        m.esta[:] = xa = np.array([*bench.attitude().as_quat(), *rng.normal(size=3)])
        m.pa[:] = pa = bench.covariance(np.ones(7))
        pulses = rng.normal(size=(14, 3)) * rng.choice([0, 0.002, 0.3], (14, 1))
        first, half_turn = bench.attitude(), Rotation.from_rotvec(rng.normal(0, 0.1, 3))
        m.pulses[:], m.qc[:] = pulses.ravel(), first.as_quat()
        navigator.predict(m, tuple((first * half_turn * half_turn).as_quat()))

        half = expm(np.eye(6, k=3) * m.cycle / 2)
        phi, kicks = half @ half, half[:, 3:] @ (first * half_turn).apply(pulses).T
        noise = m.threrr**2 * kicks @ kicks.T + np.diag(np.repeat(m.qpos, 3))
        bench.note("ESTATE", m.estate, phi @ x + kicks.sum(axis=1), MOTION)
        bench.note("P", m.p, phi @ p @ phi.T + noise, _AXES["P"])
        if m.frames:
            f = m.cycle * differences(
                lambda x: quaternion_rates(x, m.inertia), xa, np.full(7, 1e-5)
            )
            phi = np.eye(7) + f + f @ f / 2
            pa = phi @ pa @ phi.T + np.diag(np.repeat([m.qatt, m.qmom], [4, 3]))
            xa = np.array([*heun_step(xa, m.inertia, m.cycle), *xa[4:]])
        bench.note("ESTA", m.esta, xa, TUMBLE)
        bench.note("PA", m.pa, pa, _AXES["PA"])
    return bench.pairs


def correction(case: Case, engine: str) -> dict[str, Pair]:
    """A frame is refused, taken in by equations 19 to 33, or made the attitude filter's start."""
    bench = Bench(case, engine)
    c, m, rng = bench.c, bench.m, bench.rng
    for _ in bench.trials():
        view = View.random(bench.simulation.program, rng, rng.uniform(5, 120), 60)
        c.at[:], c.cvpos[:], c.acv[:], (c.u[:], c.v[:]) = view.at, view.cvpos, view.acv, view.image
        chaser, seen = Rotation.from_matrix(view.acv.T), Rotation.from_matrix(view.at.T)
        estimate = seen * Rotation.from_rotvec(rng.normal(0, 0.05, 3))
        m.qc[:], m.inertia[:], m.sigrate = chaser.as_quat(), rng.uniform(5, 20, 3), 1e4
        m.estate[:] = x = np.array([*view.cvpos, 0, 0, 0]) + rng.normal(size=6)
        m.esta[:] = xa = np.array([*rng.choice([-1, 1]) * estimate.as_quat(), *rng.normal(size=3)])
        m.p[:], m.pa[:] = p, pa = bench.covariance([1] * 6), bench.covariance([0.02] * 4 + [1] * 3)
        m.frames, m.strays, m.maxblind = frames, strays, longest = rng.integers(3, size=3).tolist()
        c.valid, m.attfil = is_valid, has_filter = (rng.random(2) < 0.85).tolist()
        m.blind, m.centre, c.ifail = 0.5, True, rng.integers(2)
        # Put the gate just to one side of the pose, or the other
        t = _equation_22(xa[:4])
        spreads = np.sqrt(np.diag(t.T @ pa @ t)[:3] + _equation_19(length(x[:3]))[0, 0])
        is_stray = rng.random() < 0.5
        sigmas = max(abs((estimate.inv() * seen).as_rotvec()) / 2 / spreads)
        m.gate = sigmas * (0.999 if is_stray else 1.001)
        navigator.correct(c, m)

        is_gated = is_valid and frames and has_filter
        if is_gated:
            strays = strays + 1 if is_stray else 0
        is_taken = is_valid and not (is_gated and 0 < strays < m.restart)
        if is_taken:
            r = view.acv.T @ _equation_32(length(x[:3])) @ view.acv
            gain = p[:, :3] @ np.linalg.inv(r + p[:3, :3])
            x, p = x + gain @ (c.cvpos - x[:3]), p - gain @ p[:3]
            r = _equation_19(length(x[:3]))
            if frames and has_filter and not strays:
                pa = t.T @ pa @ t
                gain = pa[:, :4] @ np.linalg.inv(r + pa[:4, :4])
                change = gain @ ((estimate.inv() * seen).as_quat(canonical=True) - [0, 0, 0, 1])
                xa = xa + t @ change
                xa[:4], pa = unit(xa[:4]), t @ (pa - gain @ pa[:4]) @ t.T
            else:
                q = seen.as_quat() * np.sign(seen.as_quat() @ m.esta[:4])
                xa = np.array([*q, *(xa[4:] if has_filter and not strays else np.zeros(3))])
                spin = view.at.T * m.inertia * np.radians(m.sigrate / 3600)
                pa = _equation_22(q) @ block_diag(r, spin @ spin.T) @ _equation_22(q).T
            rays = np.array([np.full(3, view.foclen), -view.image[0], view.image[1]]).T
            bench.note("SIGHT", m.sight, chaser.apply(unit(unit(rays[0]) + unit(rays[2]))), XYZ)
        blind = 0 if is_taken else 0.5 + m.cycle
        refused = not is_taken if is_valid else c.ifail
        counts = frames + is_taken, 0 if is_taken else strays, refused, blind, max(blind, longest)
        bench.note(
            "counts",
            [m.frames, m.strays, m.refused, m.blind, m.maxblind],
            counts,
            ("FRAMES", "STRAYS", "REFUSED", "BLIND", "MAXBLIND"),
        )
        for name, value in {"ESTATE": x, "P": p, "ESTA": xa, "PA": pa}.items():
            bench.note(name, getattr(m, name.lower()), value, _AXES[name])
    return bench.pairs


def riccati(case: Case, engine: str) -> dict[str, Pair]:
    """At a fixed range, the position filter settles on the solution of Riccati's equation."""
    m, still = case.start(engine).wiring.model.namespace, (0.0, 0.0, 0.0, 1.0)
    m.estate[:] = 20, 0, 0, 0, 0, 0
    for _ in range(case.inputs["cycles"]):
        position_filter.incorp(m, (20.0, 0.0, 0.0), still)
        position_filter.propes(m, still)
    phi, noise = expm(np.eye(6, k=3) * m.cycle), np.diag(np.repeat(m.qpos, 3))
    return {
        "P": Pair(
            m.p, solve_discrete_are(phi.T, np.eye(6, 3), noise, _equation_32(20)), matrix(6, 6)
        )
    }


def consistency(case: Case, engine: str) -> dict[str, Pair]:
    """Given just the noise that they expect, both filters have errors of one sigma."""
    bench = Bench(case, engine)
    m, rng, ratios = bench.m, bench.rng, []
    angle, place = 2 * np.sqrt(_equation_19(20)[0, 0]), np.sqrt(np.diag(_equation_32(20)))
    for _ in bench.trials():
        m.qt0[:], chaser = bench.attitude().as_quat(), bench.attitude()
        m.state[:6] = 20, 0, 0, 0, 0, 0
        m.estate[:] = m.state[:6] + np.repeat(m.handover, 3) * rng.normal(size=6)
        for step in range(case.inputs["cycles"]):
            m.qt[:] = target.trgatt(m, step * m.cycle)
            seen = Rotation.from_quat(m.qt) * Rotation.from_rotvec(rng.normal(0, angle, 3))
            if step:
                navigator.predict(m, tuple(m.qc))
            take = attitude_filter.incrpa if step else attitude_filter.acquire
            take(m, tuple(seen.as_quat()), 20.0)
            measured = m.state[:3] + chaser.apply(rng.normal(0, place))
            position_filter.incorp(m, tuple(measured), tuple(chaser.as_quat()))
            m.frames += 1
        flight.score(m)
        errors, sigmas = (
            [getattr(m, kind + name) for name in ("pos", "vel", "att", "mom")]
            for kind in ("err", "sig")
        )
        ratios.append(np.divide(errors, sigmas))
    return {"ratio": Pair(np.sqrt(np.mean(np.square(ratios), axis=(0, 2))), np.ones(4), _ESTIMATES)}


def scoring(case: Case, engine: str) -> dict[str, Pair]:
    """Errors that are put into the estimates come out in the frames that the columns name."""
    bench = Bench(case, engine)
    m, rng = bench.m, bench.rng
    for trial in bench.trials():
        chaser, true, errors = bench.attitude(), bench.attitude(), rng.normal(0, 0.5, (4, 3))
        errors[2] *= trial > 0
        m.state[:6], m.state[9:13], m.qt[:] = rng.normal(size=6), chaser.as_quat(), true.as_quat()
        m.estate[:] = m.state[:6] + chaser.apply(errors[:2]).ravel()
        m.esta[:4] = (true * Rotation.from_rotvec(errors[2])).as_quat() * rng.choice([-1, 1])
        m.esta[4:] = true.apply(m.inertia * m.tumble * np.radians(m.rate / 3600) + errors[3])
        p, pa = bench.covariance(np.ones(6)), bench.covariance(np.ones(7))
        t = block_diag(chaser.as_matrix(), chaser.as_matrix())
        ta = block_diag(_equation_22(m.esta[:4])[:4, :4], true.as_matrix())
        m.p[:], m.pa[:] = t @ p @ t.T, ta @ pa @ ta.T
        flight.score(m)
        bench.note(
            "errors", [m.errpos, m.errvel, np.radians(m.erratt), m.errmom], errors, _ESTIMATES, XYZ
        )
        sigmas = np.sqrt([*np.diag(p), *np.delete(np.diag(pa), 3)])
        bench.note(
            "sigmas",
            [m.sigpos, m.sigvel, np.radians(m.sigatt) / 2, m.sigmom],
            sigmas,
            _ESTIMATES,
            XYZ,
        )
    return bench.pairs
