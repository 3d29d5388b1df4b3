"""The tables of docs/pof.md that set this loop beside the report's."""

from collections.abc import Iterator
from typing import Any

from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation

from .startup import AXES, design_of
from .system import SYSTEM

_HEADER = ("Elevation", "Cross elevation", "Roll")
_PRINTED_RMS = {
    "crew-low": ("1.0", "1.85", "2.6"),
    "crew-high": ("1.4", "2.4", "2.7"),
    "station": ("1.0", "0.82", "not printed"),
}


def _row(summary: dict[str, Any], key: str, spec: str) -> list[str]:
    return [format(summary[key.format(axis)], spec) for axis in AXES]


def rms() -> Iterator[tuple[str, ...]]:
    yield ("Scenario", "From", *_HEADER)
    for name in (*_PRINTED_RMS, "errors"):
        summary = Simulation(find(SYSTEM, name)).finish().summary()
        if name not in _PRINTED_RMS:
            yield (name, "the run", *_row(summary, "rms_{}_arcsec", ".1f"))
            continue
        yield (name, "the run", *_row(summary, "rms_{}_arcsec", ".2f"))
        yield ("", "covariance", *_row(summary, "predicted_rms_{}_arcsec", ".2f"))
        yield ("", "the report", *_PRINTED_RMS[name])


def stability() -> Iterator[tuple[str, ...]]:
    start = Simulation(find(SYSTEM, "margins"))
    summary = start.summary()
    rates, dampings = zip(*(design_of(start.values, k).dominant for k in range(3)), strict=True)
    yield ("Figure", "From", *_HEADER)
    yield ("Slowest pole, rad/s", "the design", *(f"{rate:.2f}" for rate in rates))
    yield ("", "the report", "0.658", "0.641", "0.389")
    yield ("Its damping", "the design", *(f"{damping:.2f}" for damping in dampings))
    yield ("", "the report", "0.687", "0.7045", "0.463")
    yield ("Gain margin, dB", "this loop", *_row(summary, "gain_margin_{}_db", ".0f"))
    yield ("", "the report", "3", "3", "35")
    yield ("Phase margin, deg", "this loop", *_row(summary, "phase_margin_{}_deg", ".0f"))
    yield ("", "the report", "40", "40", "45")


def booms(*frequencies: str) -> Iterator[tuple[str, ...]]:
    yield ("BOOMHZ", "Frequency error tolerated", "Elevation rms, low crew motion, arcsec")
    for hertz in frequencies:
        scenario = find(SYSTEM, "margins").amend({"BOOMHZ": float(hertz), "CREW": "low"})
        summary = Simulation(scenario).summary()
        error, size = (
            summary["frequency_tolerance_percent"],
            summary["predicted_rms_elevation_arcsec"],
        )
        yield (hertz, f"{error}%", f"{size:.2f}")
