"""Every difference equation, against SciPy and against the report's formulas."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial
from scipy import signal

from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import Pair, each

from .bench import Array, scrambled, simulation

Settings = Mapping[str, Any]


def lens_transfer(v: Settings) -> tuple[Polynomial, Polynomial]:
    """Equation 2.3-3 in factors, where the port has Table 2.3-1's sums."""
    s = Polynomial([0, 1])
    g = v["K1"] * v["FA3"] * v["FA"]
    t6 = v["FA"] * v["FC"] + v["T4"]
    lens = (s**2 + v["K2"]) * (1 + v["FB"] * s) * (s + v["K4"]) * (1 + t6 * s)
    return (
        v["K0"] * g * (1 + v["T2"] * s) * (1 + v["T4"] * s) * (s + v["K4"]),
        (1 + v["T1"] * s) * (lens + g * v["K3"] * s * (1 + v["T4"] * s)),
    )


def designs(v: Settings) -> dict[str, tuple[Array, Array]]:
    """The numerator and denominator of each filter, by SciPy's bilinear transform."""
    wg, wp = v["WGYRO"], v["WPRISM"]
    analog: dict[str, Any] = {
        "LENS": tuple(side.coef[::-1] for side in lens_transfer(v)),
        "LAG": ([1], [v["TLAG"], 1]),
        "GYRO": ([np.degrees(v["KRATE"]) * wg**2], [1, 2 * v["ZGYRO"] * wg, wg**2]),
        "STIFF": ([v["G1"]], [v["TAU2"], 1]),
        "DAMP": ([v["G1"] * v["TAU1"], 0], [v["TAU2"], 1]),
        "ROLL": ([v["G1Z"]], [v["TAU2"], 1, 0]),
        "ROLL_DAMP": ([v["G1Z"] * v["TAU1"]], [v["TAU2"], 1]),
        "HCMD": ([-1], [1, 0]),
        "OUTER": ([v["KWTA"] * v["TAU3"], v["KWTA"]], [v["TAU4"], 1]),
        "INNER": ([v["KWTB"] * v["TAU3"], v["KWTB"]], [v["TAU4"], 1]),
        "PRISM": ([wp**2], [1, 2 * v["ZPRISM"] * wp, wp**2]),
    }
    return {
        name: signal.bilinear(b, a, fs=(v["NFINE"] if name == "LENS" else 1) / v["HC"])
        for name, (b, a) in analog.items()
    }


# Table 2.3-1: the multiples of a_k / T^k in c_i, and of b_k / T^k in d_i. The print leaves out
# the sign of d1's 128
TABLE_2_3_1 = np.array(
    [
        (1, 2, 4, 8, 16, 32, 64),
        (6, 8, 8, 0, -32, -128, -384),
        (15, 10, -4, -24, -16, 160, 960),
        (20, 0, -16, 0, 64, 0, -1280),
        (15, -10, -4, 24, -16, -160, 960),
        (6, -8, 8, 0, -32, 128, -384),
        (1, -2, 4, -8, 16, -32, 64),
    ]
)


def printed_lens(v: Settings, table: Array = TABLE_2_3_1) -> tuple[Array, Array]:
    powers = (v["NFINE"] / v["HC"]) ** np.arange(7)
    a, b = (side.coef for side in lens_transfer(v))
    c, d = table[:, :4] @ (a * powers[:4]), table @ (b * powers)
    return c / d[0], d / d[0]


def _printed(v: Settings) -> dict[str, tuple[Any, Any]]:
    """Tables 2.1-2, 2.3-1, 2.4-1 and 2.5-1, with the misprints that the docs list put right."""
    t, tau1, tau2, tau3, tau4 = (v[name] for name in ("HC", "TAU1", "TAU2", "TAU3", "TAU4"))
    two, four, lag = t + 2 * tau2, t + 2 * tau4, t + 2 * v["TLAG"]
    d11, d41 = (2 * tau2 - t) / two, (2 * tau4 - t) / four
    lead = np.array([2 * tau3 + t, t - 2 * tau3]) / four
    w, z = v["WGYRO"], v["ZGYRO"]
    tc0 = 4 / t**2 + 4 * z * w / t + w**2
    tc1, tc2 = (-8 / t**2 + 2 * w**2) / tc0, (4 / t**2 - 4 * z * w / t + w**2) / tc0
    td0 = 180 * w**2 * v["KRATE"] / np.pi / tc0
    w, z = v["WPRISM"], v["ZPRISM"]
    lam = 4 / t**2 + 4 * z * w / t + w**2
    beta, gamma = 4 / (t**2 * lam), 4 * z * w / (t * lam)
    return {
        "LENS": printed_lens(v),
        "LAG": ([t / lag] * 2, [1, (t - 2 * v["TLAG"]) / lag]),
        "GYRO": ([td0, 2 * td0, td0], [1, tc1, tc2]),
        "STIFF": ([v["G1"] * t / two] * 2, [1, -d11]),
        "DAMP": (np.array([1, -1]) * 2 * tau1 * v["G1"] / two, [1, -d11]),
        "ROLL": (
            np.array([1, 2, 1]) * t**2 * v["G1Z"] / (2 * two),
            [1, -4 * tau2 / two, -(t - 2 * tau2) / two],
        ),
        "ROLL_DAMP": ([t * v["G1Z"] * tau1 / two] * 2, [1, -d11]),
        "HCMD": ([-t / 2] * 2, [1, -1]),
        "OUTER": (v["KWTA"] * lead, [1, -d41]),
        "INNER": (v["KWTB"] * lead, [1, -d41]),
        "PRISM": (np.array([1, 2, 1]) * w**2 / lam, [1, 2 * w**2 / lam - 2 * beta, 1 - 2 * gamma]),
    }


def _compare(case: Case, engine: str, reference: Any) -> dict[str, Pair]:
    """On the default settings, and on scrambled ones with other steps."""
    other = scrambled(np.random.default_rng(case.inputs["seed"])) | {"HC": 0.012, "NFINE": 4}
    runs = [simulation(engine, settings) for settings in ({}, other)]
    references = [reference(run.values) for run in runs]
    axes = ("default settings", "random settings"), ("numerator", "denominator")
    pairs = {}
    for name in references[0]:
        ours = [run.program[f"{name}_FILTER"].T for run in runs]
        delays = each("delay {}", range(len(ours[0][0])))
        pairs[name] = Pair(ours, [filters[name] for filters in references], *axes, delays)
    return pairs


def scipy_filters(case: Case, engine: str) -> dict[str, Pair]:
    return _compare(case, engine, designs)


def printed_filters(case: Case, engine: str) -> dict[str, Pair]:
    return _compare(case, engine, _printed)
