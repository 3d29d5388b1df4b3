"""The tables of the docs that set this loop beside the report's."""

from collections.abc import Iterator
from typing import Any

from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.pof.compensators import AXES, design_of
from msfcsim.harness.systems.pof.system import SYSTEM

_HEADER = ("Elevation", "Cross elevation", "Roll")
# The report's rms errors and its peaks, arcsec
_PRINTED = {
    "crew-low": (("1.0", "1.85", "2.6"), ("2.5", "5.0", "5.0")),
    "crew-high": (("1.4", "2.4", "2.7"), ("3.5", "5.5", "5.5")),
    "station": (("1.0", "0.82", "not printed"), ("1.8", "0.9", "not printed")),
}


def _row(summary: dict[str, Any], key: str, spec: str) -> list[str]:
    return [format(summary[key.format(axis)], spec) for axis in AXES]


def _beside(ours: list[str], printed: tuple[str, ...]) -> list[str]:
    return [f"{a} ({b})" for a, b in zip(ours, printed, strict=True)]


def rms() -> Iterator[tuple[str, ...]]:
    yield ("Scenario", "Figure", *_HEADER)
    for name in (*_PRINTED, "errors"):
        summary = Simulation(find(SYSTEM, name)).finish().summary()
        if name not in _PRINTED:
            yield (name, "rms", *_row(summary, "rms_{}_arcsec", ".1f"))
            continue
        sizes, peaks = _PRINTED[name]
        yield (name, "rms", *_beside(_row(summary, "rms_{}_arcsec", ".2f"), sizes))
        yield ("", "rms by covariance", *_row(summary, "predicted_rms_{}_arcsec", ".2f"))
        yield ("", "peak", *_beside(_row(summary, "peak_{}_arcsec", ".1f"), peaks))


def stability() -> Iterator[tuple[str, ...]]:
    start = Simulation(find(SYSTEM, "margins"))
    summary = start.summary()
    rates, dampings = zip(*(design_of(start.values, k).dominant for k in range(3)), strict=True)
    poles, ratios = [f"{rate:.2f}" for rate in rates], [f"{ratio:.2f}" for ratio in dampings]
    up, phase = (
        _row(summary, f"sight_{key}", ".0f") for key in ("gain_margin_{}_db", "phase_margin_{}_deg")
    )
    yield ("Figure", *_HEADER)
    yield ("The design's slowest pole, rad/s", *_beside(poles, ("0.658", "0.641", "0.389")))
    yield ("Its damping", *_beside(ratios, ("0.687", "0.7045", "0.463")))
    yield ("Gain margin at the line of sight, dB", *_beside(up, ("3", "3", "35")))
    yield ("Phase margin there, deg", *_beside(phase, ("40", "40", "45")))
    yield ("Gain margin at the torque, dB", *_row(summary, "gain_margin_{}_db", ".0f"))
    yield ("Phase margin there, deg", *_row(summary, "phase_margin_{}_deg", ".0f"))


def booms(*frequencies: str) -> Iterator[tuple[str, ...]]:
    yield ("BOOMHZ", "Frequency error tolerated", "Elevation: sight margins", "Its rms, arcsec")
    for hertz in frequencies:
        scenario = find(SYSTEM, "margins").amend({"BOOMHZ": float(hertz), "CREW": "low"})
        summary = Simulation(scenario).summary()
        error, size = (
            summary["frequency_tolerance_percent"],
            summary["predicted_rms_elevation_arcsec"],
        )
        up = summary["sight_gain_margin_elevation_db"]
        phase = summary["sight_phase_margin_elevation_deg"]
        yield (hertz, f"{error}%", f"{up:.0f} dB, {phase:.0f} deg", f"{size:.2f}")
