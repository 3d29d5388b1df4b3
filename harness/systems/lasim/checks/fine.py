"""The optics, the fine sensor and the fine loop."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.polynomial import polynomial
from scipy import signal
from scipy.integrate import quad
from scipy.optimize import brentq
from scipy.special import roots_legendre

from msfcsim.harness.engines.loaded import LoadedProgram
from msfcsim.harness.verify.case import Case
from msfcsim.harness.verify.pairs import STORED, Pair, each

from .bench import ARCSEC, FOCAL, XY, Array, scrambled, simulation, started, unit
from .filters import designs


def look(program: LoadedProgram, x: float, y: float) -> None:
    """Put the beacon where the tangents of its angles are these, in arcsec."""
    program["LOS"] = unit(np.array([x * ARCSEC, y * ARCSEC, 1]))


def follow(program: LoadedProgram, path: Array) -> Array:
    """Where the lens looks, in arcsec, as the fine loop alone follows a path of the beacon."""
    seen = []
    for x, y in path:
        look(program, x, y)
        program.call("TRACK")
        seen.append(program["LENS"] / FOCAL / ARCSEC)
    return np.array(seen)


def _fraction(w: float) -> float:
    """The light on one side of an edge, from the transfer function of a round aperture."""

    def integrand(f: float) -> float:
        contrast = 2 / np.pi * (np.arccos(f) - f * np.sqrt(1 - f * f))
        return float(contrast * 2 * w * np.sinc(2 * w * f / np.pi))

    return float(0.5 + quad(integrand, 0, 1, limit=500)[0] / np.pi)


def airy_curve(case: Case, engine: str) -> dict[str, Pair]:
    run = simulation(engine, {"CURVE": "airy", "WAVELENGTH": 514.5, "ET": 3e10})
    program, per_w = run.program, 514.5e-9 / (np.pi * FOCAL / 1500) / ARCSEC

    def fractions(w: float) -> Array:
        look(program, -w * per_w, w * per_w / 2)
        program.call("FINE_SENSOR")
        return np.asarray((program["VOLTS"] / (3e10 * run.values["KOPT"]) + 1) / 2)

    near, edges = (0.5, 1, 2), case.inputs["edges"]
    expected = [(_fraction(w), _fraction(-w / 2)) for w in edges]
    return {
        "fraction": Pair([fractions(w)[0] for w in near], STORED, each("edge {}", near)),
        "curve": Pair([fractions(w) for w in edges], expected, each("edge {}", edges), XY),
    }


def airy_tail(case: Case, engine: str) -> dict[str, Pair]:
    """The light beyond a distant edge, scaled so that the rings' ripple is of size one."""
    program, edges = started(engine, {"CURVE": "airy"}), np.array(case.inputs["edges"])
    per_w = program["WAVELENGTH"] * 1e-9 / (np.pi * FOCAL / 1500) / ARCSEC
    shares = []
    for w in edges:
        look(program, -w * per_w, 0)
        program.call("FINE_SENSOR")
        shares.append(program["VOLTS"][0] / (program["ET"] * program["KOPT"]))
    # The integral of `_fraction`, over the angle whose cosine is the frequency, where it is smooth
    pieces, (nodes, weights) = 100, roots_legendre(20)
    angle = np.ravel(np.arange(pieces)[:, None] + (nodes + 1) / 2) * np.pi / 2 / pieces
    weights = np.tile(weights, pieces) / pieces
    contrast = 2 / np.pi * (angle - np.cos(angle) * np.sin(angle))
    expected = np.sin(2 * np.outer(edges, np.cos(angle))) @ (contrast * np.tan(angle) * weights) / 2
    scale = np.abs(2 * edges) ** 2.5
    return {
        "tail": Pair(
            (np.sign(edges) - shares) * scale,
            (np.sign(edges) - expected) * scale,
            each("edge {}", edges),
        )
    }


def own_curve(case: Case, engine: str) -> dict[str, Pair]:
    """A user's table against NumPy's interpolation, and the odd symmetry of the two sides."""
    ours, theirs = [], []
    for table in case.inputs["tables"]:
        program = started(engine, {"OWNCURVE": table})
        angles, shares = np.transpose([(0, 0.5), *table])
        for arcsec in case.inputs["arcsec"]:
            look(program, -arcsec, arcsec)
            program.call("FINE_SENSOR")
            ours.append(program["VOLTS"] / (program["ET"] * program["KOPT"]))
            theirs.append((2 * np.interp(arcsec, angles, shares) - 1) * np.array([1, -1]))
    return {"share": Pair(ours, theirs, "table", each("{} arcsec", case.inputs["arcsec"]), XY)}


def fields(case: Case, engine: str) -> dict[str, Pair]:
    """The lit sensor and equations 2.2-9 and 2.2-10, with the beacon at angles in arcmin."""
    angles = np.radians(case.inputs["angles"]) / 60
    bearings = np.arange(len(angles)) + 1
    across = np.stack([np.cos(bearings), np.sin(bearings)], 1)
    programs = [started(engine, {}) for _ in angles]
    for program, angle, direction in zip(programs, angles, across, strict=True):
        program["LOS"] = np.append(np.sin(angle) * direction, np.cos(angle))
        program["LENS"] = [0.02, -0.03]
        program.call("TRACK")
    field, volts, thetaz, image, theta, lens = (
        np.array([program[name] for program in programs])
        for name in ("FIELD", "VOLTS", "THETAZ", "IMAGE", "THETA", "LENS")
    )
    tangents = np.tan(angles)[:, None] * across
    names = each("{} arcmin", case.inputs["angles"])
    return {
        "field": Pair(field, STORED, names),
        "fine sensor lit": Pair(volts.any(1).astype(int), STORED, names),
        "THETAZ": Pair(thetaz, angles, names),
        "IMAGE": Pair(image, 28 / 6 * (np.array([0.02, -0.03]) - FOCAL * tangents), names, XY),
        "THETA": Pair(theta, tangents - lens / FOCAL, names, XY),
    }


def _closed_loop(v: Mapping[str, Any], lens: Any, slope: float) -> tuple[Array, Array]:
    """From the beacon's angle to the lens's, with the sensor seeing the lens a step late."""
    forward = lens[0] * v["KOPT"] * v["ET"] * slope / (FOCAL * ARCSEC)
    return forward, polynomial.polyadd(lens[1], np.append(0, forward))


def fine_response(case: Case, engine: str) -> dict[str, Pair]:
    """Seeded motions too small to leave the straight part of the curve."""
    rng, size = np.random.default_rng(case.inputs["seed"]), case.inputs["size_arcsec"]
    run = simulation(engine, scrambled(rng))
    v, path = run.values, rng.normal(0, 1, (case.inputs["steps"], 2)) + np.array([2, -1])
    expected = signal.lfilter(*_closed_loop(v, designs(v)["LENS"], v["SLOPE"]), path, axis=0)
    return {
        "LENS": Pair(follow(run.program, path * size) / size, expected, "step", XY),
        "THETA": Pair(run.program["THETA"] / ARCSEC / size, path[-1] - expected[-1], XY),
    }


def bandwidth(case: Case, engine: str) -> dict[str, Any]:
    """Where the spectrum of the response to a small pulse falls by 3 dB."""
    program, pulse = started(engine, {}), np.zeros((500, 2))
    pulse[0] = 1e-3
    gain = np.abs(np.fft.rfft(follow(program, pulse)[:, 0], 10000)) / 1e-3
    frequency = np.fft.rfftfreq(10000, program["HC"] / program["NFINE"])
    return {"bandwidth_hz": frequency[np.argmax(gain < np.sqrt(0.5))]}


def stability_limit(case: Case, engine: str) -> dict[str, Any]:
    """The slope at which SciPy's filter puts a pole on the unit circle, and runs either side."""
    v = simulation(engine, {}).values
    lens = designs(v)["LENS"]
    edge = brentq(lambda k: np.abs(np.roots(_closed_loop(v, lens, k)[1])).max() - 1, 0.3, 2)

    def growth(slope: float) -> float:
        error = follow(started(engine, {"SLOPE": slope}), np.full((400, 2), 1e-4))[:, 0]
        return float(np.log(np.ptp(error[300:]) / np.ptp(error[200:300])))

    low, high = growth(edge * 0.99), growth(edge * 1.01)
    measured = edge * (0.99 + 0.02 * low / (low - high))
    return {"slope": measured, "against the roots": Pair(measured, edge)}


def lens_rate(case: Case, engine: str) -> dict[str, Any]:
    """The least rate that the sensor's whole output gives the lens, from 2 to 60 Hz."""
    program = started(engine, {})
    hertz = np.linspace(2, 60, 300)
    c, d = program["LENS_FILTER"].T
    _, gain = signal.freqz(c, d, hertz, fs=program["NFINE"] / program["HC"])
    swing = np.abs(gain) * program["KOPT"] * program["ET"] / FOCAL / ARCSEC
    return {"rate_arcsec_s": np.min(2 * np.pi * hertz * swing)}
