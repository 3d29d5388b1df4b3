"""The design against optimal control's identities, and the analysis against poles and runs."""

from collections.abc import Callable
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy import signal
from scipy.optimize import brentq

from msfcsim.harness.engines.state import Array
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, Pair, each, grid, matrix, numbered
from msfcsim.port.pof.model.bodies import ORBITER
from msfcsim.port.pof.model.boom import Boom
from msfcsim.port.pof.model.continuous import ContinuousLoop
from msfcsim.port.pof.model.design import Weights, design, one_axis
from msfcsim.port.pof.model.loop import Loop
from msfcsim.port.pof.model.margins import frequency_tolerance, margins, response
from msfcsim.port.pof.model.structure import structure

from ..analysis import Analysis, continuous_loops, continuous_margins, plant_of
from ..compensators import AXES


def _through(a: Array, b: Array, c: Array, rate: float) -> Array:
    return np.asarray(c @ np.linalg.solve(1j * rate * np.eye(len(a)) - a, b))


def _square(matrix: Array) -> Array:
    return np.asarray(matrix @ matrix.conj().T)


def optimality(case: Case, engine: str) -> dict[str, Pair]:
    """Kalman's two identities of the return difference, which only the optimal gains satisfy.

    The estimator's says that its innovations are white, with the size of the sensors' noise.
    """
    beam = Boom(tuple(case.inputs["bending_hz"]), (case.inputs["torsion_hz"],), 0.02)
    reduced, w = replace(beam, bending=beam.bending[:2]), Weights(**case.inputs["weights"])
    ratios: dict[str, list[Any]] = {"regulator": [], "estimator": [], "poles": [], "sampled": []}
    names: dict[str, list[str]] = {name: [] for name in ratios}
    rates = each("{} rad/s", case.inputs["rates_rad_s"])
    for axis in range(3):
        made = design(axis, beam, w)
        a, motor, crew, error, c = one_axis(axis, ORBITER, reduced)
        n = len(a)
        inside, ko, kc = made.continuous[:n, :n], made.continuous[:n, n:], made.continuous[n:, :n]
        # The torque is KP (u - angle - KR rate), where u is -KC times the estimate
        inner, kc, b = -w.kp * (w.kr * c[:1] + c[1:2]), -kc / w.kp, w.kp * motor
        closed = np.block([[a + motor @ made.continuous[n:, n:] @ c, -b @ kc], [ko @ c, inside]])
        a = a + motor @ inner
        for rate in case.inputs["rates_rad_s"]:
            cost = w.r + abs(w.alpha * _through(a, b, error, rate).item()) ** 2
            ratios["regulator"].append(w.r * abs(1 + _through(a, b, kc, rate).item()) ** 2 / cost)
            noise = _through(a, np.diag(w.rho * np.linalg.norm(crew, axis=1)), c, rate)
            unit = np.eye(len(c))
            whitened = np.linalg.solve(unit + _through(a, ko, c, rate), np.hstack([unit, noise]))
            ratios["estimator"] += [*np.linalg.eigvalsh(_square(whitened))]
        # The closed loop has the regulator's poles and the estimator's, and no others
        poles = np.linalg.eigvals(closed)
        claimed = np.r_[made.regulator_poles, made.estimator_poles]
        slowest = poles[np.abs(poles).argmin()]
        ratios["poles"] += [*np.sort(abs(claimed)) / np.sort(abs(poles))]
        ratios["poles"] += [*np.divide(made.dominant, (abs(slowest), -np.cos(np.angle(slowest))))]
        # FSCONT's matrix holds its inputs for a period. The commanded state XC enters as X - XC
        direct = np.hstack([w.kp * kc, made.continuous[n:, n:]])
        whole = inside, np.hstack([b @ kc, ko]), -w.kp * kc, direct
        e, f, g, h, _ = signal.cont2discrete(whole, 0.025)
        quad = np.block([[e, f], [g, h]])
        ratios["sampled"] += [*np.ravel(1 + (made.quad - quad) / np.abs(quad).max(axis=0))]
        own = [AXES[axis]]
        names["regulator"] += grid(own, rates)
        names["estimator"] += grid(own, rates, numbered("eigenvalue {}", len(c)))
        names["poles"] += grid(own, [*numbered("pole {}", len(poles)), "bandwidth", "damping"])
        names["sampled"] += grid(own, matrix(*quad.shape))
    return {name: Pair(values, 1.0, names[name]) for name, values in ratios.items()}


def axis_model(case: Case, engine: str) -> dict[str, Pair]:
    """With a base too heavy to move, one axis alone responds as the whole structure does."""
    heavy = ORBITER.bodies[0]._replace(mass=1e13, moments=(1e16,) * 3)
    vehicle = ORBITER._replace(bodies=(heavy, *ORBITER.bodies[1:]))
    beam = Boom(tuple(case.inputs["bending_hz"]), (case.inputs["torsion_hz"],), 0.02)
    body, ratios, names = structure(vehicle, beam), [], []
    for axis in range(3):
        a, motor, _, error, c = one_axis(axis, vehicle, beam)
        rate = case.inputs["rate_rad_s"]
        angle, point = body.platform[axis], body.pointing[axis]
        rows = [angle @ body.a, *([angle, body.tip[axis]] if axis < 2 else []), point, point]
        whole = _through(body.a, body.torque[:, [axis]], np.array(rows), rate)
        ratios += [*np.ravel(_through(a, motor, np.vstack([c, error]), rate) / whole)]
        bending = ["platform's angle", "mask's deflection"] if axis < 2 else []
        names += grid([AXES[axis]], ["rate", *bending, "measured error", "true error"])
    return {"size": Pair(np.real(ratios), 1.0, names), "phase": Pair(np.imag(ratios), 0.0, names)}


def linear_loop(case: Case, engine: str) -> dict[str, Pair]:
    """The analysis's loop beside a run, from the same offset and with the same crew's noise."""
    run = case.start(engine)
    analysis, plant = Analysis.of(run.program, run.values), plant_of(run.values)
    loop, gain = analysis.loop(crew=True), run.values["CREWGAIN"]
    start = run.wiring.model["STATE"][plant.driven]
    rows = run.record(["POINT", "FDIST"])
    x = np.pad(start, (0, len(loop.a) - len(start)))
    points = []
    for step, noise in enumerate(rows.array("FDIST")[1:]):
        if step % loop.hold == 0:
            torque = loop.torque @ x
        x = loop.a @ x + loop.b @ torque + loop.g @ (gain * noise.astype(float))
        points.append(loop.pointing @ x)

    # A variance is the sum of the squared responses to one draw, at each place in a hold
    variance, draws = np.zeros(3), np.zeros((len(x), 3 * loop.hold))
    for step in range(case.inputs["summed_steps"]):
        if step % loop.hold == 0:
            torque = loop.torque @ draws
        draws = loop.a @ draws + loop.b @ torque
        if step < loop.hold:
            draws[:, 3 * step : 3 * step + 3] += loop.g
        variance += ((loop.pointing @ draws) ** 2).sum(axis=1) / loop.hold
    summary = run.summary()
    predicted = [summary[f"predicted_rms_{axis}_arcsec"] for axis in AXES]
    return {
        "POINT": Pair(points, rows.array("POINT")[1:], "step", AXES),
        "rms": Pair(predicted, gain * np.sqrt(variance), AXES),
    }


def _scaled(whole: Any, part: Any, factor: complex) -> Any:
    """The loop, with what `part` lacks of it multiplied by `factor`."""
    a = part.a + factor * (whole.a - part.a)
    return replace(whole, a=a, torque=part.torque + factor * (whole.torque - part.torque))


def _excess(whole: Any, part: Any, factor: complex) -> float:
    """How far that loop's worst pole is past the edge of stability."""
    loop = _scaled(whole, part, factor)
    if isinstance(loop, ContinuousLoop):
        return float(np.linalg.eigvals(loop.a + loop.b @ loop.torque).real.max())
    return float(np.abs(np.linalg.eigvals(loop.closed(loop.hold))).max() - 1)


def _edges(whole: Any, part: Any, gain_db: Any, phase_deg: Any) -> list[float]:
    """The gain and the lag, each near the one given, at which the loop turns unstable."""

    def edge(factor: Callable[[float], complex], near: float) -> float:
        return float(
            brentq(lambda x: _excess(whole, part, factor(x)), near - 1, near + 1, xtol=1e-5)
        )

    return [
        edge(lambda decibels: 10 ** (decibels / 20), gain_db),
        edge(lambda degrees: np.exp(-1j * np.radians(degrees)), phase_deg),
    ]


def margins_by_poles(case: Case, engine: str) -> dict[str, Pair]:
    """Each margin, and the gain or lag that puts a pole of the closed loop on the edge."""
    run = case.start(engine)
    linear = Analysis.of(run.program, run.values)
    continuous, whole = continuous_margins(run.program, run.values), linear.loop()
    pairs = {}
    for k, axis in enumerate(AXES):
        at_torque, at_sight = (margins(gain)[::2] for gain in linear.responses(k)[1:])
        names = f"continuous_gain_margin_{axis}_db", f"continuous_phase_margin_{axis}_deg"
        unsampled = [continuous[name] for name in names]
        idle = replace(whole, torque=np.where(np.arange(3)[:, None] == k, 0, whole.torque))
        cuts: dict[str, Any] = {
            "torque": (at_torque, (whole, idle)),
            "sight": (at_sight, (whole, linear.loop(blind=k))),
            "continuous": (unsampled, continuous_loops(run.values, k)),
        }
        for cut, (claimed, (loop, part)) in cuts.items():
            pairs[f"{axis}, {cut}"] = Pair(
                claimed, _edges(loop, part, *claimed), ("gain margin", "phase margin")
            )
            sides = [_scaled(loop, part, 10 ** ((claimed[0] + more) / 20)) for more in (-0.1, 0.1)]
            pairs[f"{axis}, {cut}, stable"] = Pair(
                [side.is_stable for side in sides], [1, 0], ("0.1 dB inside", "0.1 dB outside")
            )
    return pairs


def known_margins(case: Case, engine: str) -> dict[str, Pair]:
    """Loops whose margins have a closed form, and tolerances whose edge is known."""
    # 2 (s + 1)^2 / s^3 is -4 at 1 rad/s. Its size is 1 where w^3 = 2 (1 + w^2)
    s = 1j * np.geomspace(0.1, 100, 4001)
    triple: Any = margins(2 * (s + 1) ** 2 / s**3, is_sampled=False)
    crossover = np.roots([1, -2, 0, -2]).real.max()
    # A sampled integrator, K / (z - 1), is -K/2 at Nyquist's frequency
    z = np.exp(1j * np.linspace(0.01, np.pi, 4001))
    single: Any = margins(0.5 / (z - 1))
    barely: Any = margins(1.9 / (z - 1))
    # Two such integrators, coupled, turn unstable where 2 I less their gains is singular
    gains, unit = np.array([[0.5, 0.6, 0], [0.6, 1.0, 0], [0, 0, 1.0]]), np.eye(3)
    coupled: Any = margins(response(Loop(unit, unit, unit, -gains, unit, 1), 0)[1])
    limit = 2 / (0.5 + 0.6**2 / (2 - 1.0))

    def tolerated(edges: Array) -> float:
        def loop_with(errors: tuple[float, ...]) -> Any:
            return SimpleNamespace(is_stable=not (errors / edges > 1).all())

        return frequency_tolerance(loop_with)

    found = triple.gain_down_db, single.gain_up_db, barely.gain_up_db, coupled.gain_up_db
    # A loop with positive feedback of a half crosses only the positive axis
    missing = triple.gain_up_db, single.gain_down_db, barely.gain_down_db, *margins(0.5 + 0 * z)
    triple_name, single_name, barely_name = "2 (s + 1)^2 / s^3", "0.5 / (z - 1)", "1.9 / (z - 1)"
    absent = [
        f"{triple_name}, gain up",
        f"{single_name}, gain down",
        f"{barely_name}, gain down",
        *grid(["positive feedback"], ["gain up", "gain down", "phase"]),
    ]
    corners = case.inputs["unstable_beyond"]
    return {
        "gain": Pair(
            found,
            20 * np.log10([4, 4, 2 / 1.9, limit]),
            (triple_name, single_name, barely_name, "two coupled loops"),
        ),
        "phase": Pair(
            [triple.phase_deg, single.phase_deg],
            np.degrees([2 * np.arctan(crossover) - np.pi / 2, np.arccos(0.25)]),
            (triple_name, single_name),
        ),
        "missing": Pair([margin is None for margin in missing], True, absent),
        "tolerance": Pair(
            [tolerated(np.array(edges)) for edges in corners],
            STORED,
            each("unstable beyond ({})", corners),
        ),
    }
