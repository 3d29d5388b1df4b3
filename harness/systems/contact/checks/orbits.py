"""Free flight, against closed forms and an independent solver."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.special import ellipk

from msfcsim.harness.engines.state import Array
from msfcsim.harness.errors import unwarned
from msfcsim.harness.running.values import Values
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import XYZ, Pair, timed

_FT_PER_KM = 1000 / 0.3048


def _orbit(values: Values) -> tuple[float, float]:
    """The radius (ft) and rate (rad/s), from the settings alone."""
    radius = values["REAK"] + 1.852 * values["ALTK"]
    return radius * _FT_PER_KM, np.sqrt(values["GMEK"] / radius**3)


def hill(case: Case, engine: str) -> dict[str, Pair]:
    """Each vehicle's position against Hill's solution, as a share of its greatest excursion."""
    simulation = case.start(engine)
    rows, values = simulation.record(["R1L", "R2L"], case.inputs["every"]), simulation.values
    _, w = _orbit(values)
    angle = w * rows.times
    sin, cos = np.sin(angle), np.cos(angle)
    pairs = {}
    for name in ("R1L", "R2L"):
        (x, y, z), (u, v, s) = values[f"{name}_0"], values[f"{name}D_0"] / w
        ahead = x + (4 * sin - 3 * angle) * u + 6 * (sin - angle) * z - 2 * (1 - cos) * s
        up = (4 - 3 * cos) * z + 2 * (1 - cos) * u + sin * s
        exact = np.column_stack([ahead, cos * y + sin * v, up])
        size = np.abs(exact).max()
        pairs[name] = Pair(rows.array(name) / size, exact / size, timed(rows.times), XYZ)
    return pairs


def two_body(case: Case, engine: str) -> dict[str, Pair]:
    """The chaser under inverse-square gravity; each axis as a share of its own excursion."""
    simulation = case.start(engine)
    with unwarned():  # the case measures what rounding does
        rows, values = simulation.record(["R2L"], case.inputs["every"]), simulation.values
    radius, w = _orbit(values)

    def gravity(_: float, state: Array) -> Array:
        return np.append(state[3:], -state[:3] / np.linalg.norm(state[:3]) ** 3)

    # In orbit radii and radians, and in the inertial frame that the local vertical starts in
    up = np.array([0.0, 0.0, 1.0])
    position = up + values["R2L_0"] / radius
    velocity = values["R2LD_0"] / (radius * w) + np.cross([0.0, 1.0, 0.0], position)
    angle = w * rows.times
    start = np.append(position, velocity)
    x, y, z = solve_ivp(gravity, (0, angle[-1]), start, "DOP853", angle, rtol=1e-13, atol=1e-15).y[
        :3
    ]
    sin, cos = np.sin(angle), np.cos(angle)
    exact = radius * np.array([x * cos - z * sin, y, x * sin + z * cos - 1])
    sizes = np.abs(exact).max(axis=1)
    return {
        axis: Pair(rows.array("R2L")[:, k] / sizes[k], exact[k] / sizes[k], timed(rows.times))
        for k, axis in enumerate("XYZ")
    }


def libration(case: Case, engine: str) -> dict[str, Pair]:
    """The period of each vehicle's swing in pitch, which is a pendulum's in twice the angle."""
    simulation = case.start(engine)
    with unwarned():  # the case measures what rounding does
        rows = simulation.record(["V1L(1,3)", "V2L(1,3)"], case.inputs["every"])
    values = simulation.values
    _, w = _orbit(values)
    pairs = {}
    for n, name in (("1", "target"), ("2", "chaser")):
        swing = rows.column(f"V{n}L(1,3)").astype(float)
        k = np.flatnonzero(swing[:-1] * swing[1:] < 0)
        level = rows.times[k] + np.diff(rows.times)[k] * swing[k] / (swing[k] - swing[k + 1])
        roll, pitch, yaw = np.diag(values[f"AIV{n}_0"])
        amplitude = np.radians(values[f"EUL{n}_0"][1])
        period = 4 * ellipk(np.sin(amplitude) ** 2) / (w * np.sqrt(3 * (roll - yaw) / pitch))
        pairs[name] = Pair(level[2] - level[0] if len(level) > 2 else np.nan, period)
    return pairs
