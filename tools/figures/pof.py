"""The tables of the docs that set this loop beside the report's."""

from collections.abc import Iterator
from typing import Any

from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.pof.compensators import AXES, WEIGHTS, design_of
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
    summary = start.finish().summary()
    rates, dampings = zip(*(design_of(start.values, k).dominant for k in range(3)), strict=True)
    poles, ratios = [f"{rate:.2f}" for rate in rates], [f"{ratio:.2f}" for ratio in dampings]
    times = _row(summary, "settle_{}_s", ".1f")
    yield ("Figure", *_HEADER)
    yield ("The design's slowest pole, rad/s", *_beside(poles, ("0.658", "0.641", "0.389")))
    yield ("Its damping", *_beside(ratios, ("0.687", "0.7045", "0.463")))
    yield ("Settling time to 1%, s", *_beside(times, ("11", "12", "22")))
    yield (
        "Margins at the line of sight, as printed",
        "3 dB, 40 deg",
        "3 dB, 40 deg",
        "35 dB, 45 deg",
    )
    for label, cut in (
        ("Ours, as a continuous loop", "continuous_"),
        ("Ours, as flown: sampled, with sensor and motor lags", "sight_"),
        ("Ours, as flown, cut at the torque", ""),
    ):
        yield (label, *(_margins(summary, cut, axis) for axis in AXES))


def _margins(summary: dict[str, Any], cut: str, axis: str) -> str:
    gain, phase = summary[f"{cut}gain_margin_{axis}_db"], summary[f"{cut}phase_margin_{axis}_deg"]
    return f"{gain:.1f} dB, {phase:.0f} deg"


def causes(*changes: str) -> Iterator[tuple[str, ...]]:
    """Each change is NAME=VALUE. One of an axis's weights goes to elevation and cross elevation."""
    yield ("Change", *_HEADER[:2], "Frequency error tolerated", "Elevation's rms, arcsec")
    for change in ("none", *changes):
        name, _, value = change.partition("=")
        targets = [f"{name}(1)", f"{name}(2)"] if name in WEIGHTS else [name]
        settings = dict.fromkeys(targets, float(value)) if value else {}
        summary = Simulation(find(SYSTEM, "margins").amend({**settings, "CREW": "low"})).summary()
        yield (
            change,
            *(_margins(summary, "sight_", axis) for axis in AXES[:2]),
            f"{summary['frequency_tolerance_percent']}%",
            f"{summary['predicted_rms_elevation_arcsec']:.2f}",
        )
