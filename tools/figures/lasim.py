"""The measured tables of LASIM's docs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from msfcsim.harness import engines
from msfcsim.harness.running.scenario import find
from msfcsim.harness.running.simulation import Simulation
from msfcsim.harness.systems.lasim.checks import (
    bandwidth,
    lens_rate,
    orbit_integration,
    slew_rate,
    stability_limit,
)
from msfcsim.harness.systems.lasim.checks.bench import ARCSEC
from msfcsim.harness.systems.lasim.checks.dynamics import momentum_drift
from msfcsim.harness.systems.lasim.definition import DEFINITION
from msfcsim.harness.systems.lasim.system import SYSTEM
from msfcsim.harness.verify.case import built_in_cases
from msfcsim.harness.verify.pairs import Pair

Rows = Iterator[tuple[str, ...]]


def _start(scenario: str, **settings: Any) -> Simulation:
    return Simulation(find(SYSTEM, scenario).amend(settings))


def entry() -> Rows:
    """The time of entry to the fine field, for each reading of what the report leaves open."""
    yield "Line of sight", "Settings", "KRATE = 38.4", "KRATE = 48"
    for name, shown, scenario, settings in (
        ("Held", "`nominal`", "nominal", {}),
        ("Moving towards the telescope's axis", "`MOVING=true`", "nominal", {"MOVING": True}),
        ("Moving away from it", "`chase`", "chase", {}),
    ):
        runs = (_start(scenario, KRATE=gain, **settings).finish() for gain in (38.4, 48))
        yield name, shown, *(f"{run.summary()['fine_entry_s']:.1f} s" for run in runs)


def designs() -> Rows:
    """Section 3.2's three designs: alone on the linear sensor, and in the whole system."""
    yield "Design", "Run as", "First overshoot", "Stays within 1 arcsec from"
    for name in ("first", "slow", "damped"):
        whole = _start(f"design-{name}")
        gains = {gain: whole.values[gain] for gain in ("VCOARSE", "KPICK", "KRATE")}
        alone = Simulation(find(SYSTEM, "two-axis").amend(gains, duration=20))
        for label, run in (("The loop alone", alone), ("The whole system", whole)):
            rows = run.record(["LOS", "THETAZ"])
            outer = rows.array("LOS")[:, 1] / ARCSEC
            overshoot = max(0.0, *(-np.sign(outer[0]) * outer[: _second_crossing(outer)]))
            last = np.flatnonzero(rows.array("THETAZ") > ARCSEC)[-1]
            time = f"{rows.times[last + 1]:.1f} s" if last < len(outer) - 500 else "never"
            yield name, label, f"{overshoot:.0f} arcsec", time


def _second_crossing(error: Any) -> int:
    crossings = np.flatnonzero(np.diff(np.sign(error)))
    return int(crossings[1]) if len(crossings) > 1 else len(error)


def drift() -> Rows:
    yield "HC (s)", "Drift (N m s)"
    for step in (0.01, 0.005, 0.0025):
        yield f"{step:g}", f"{momentum_drift(_start('nominal', HC=step)):.1e}"


def measured() -> Rows:
    """What the probes of some loose cases return, which the table of checks does not show."""
    cases = {case.name: case for case in built_in_cases(SYSTEM)}
    engine = engines.choose(DEFINITION, None)
    yield "Case", "Quantity", "Expected", "Measured"
    for name, probe, key, quantity, digits in (
        ("slew-rate", slew_rate, "rate_arcsec_s", "The telescope's slew (arcsec/s)", 1),
        ("fine-rate", lens_rate, "rate_arcsec_s", "The fine loop's least rate (arcsec/s)", 0),
        ("fine-bandwidth", bandwidth, "bandwidth_hz", "Its bandwidth, as fitted (Hz)", 0),
        ("fine-stability", stability_limit, "slope", "Its steepest stable SLOPE", 2),
        ("orbit-integration", orbit_integration, "order", "The orbit's order of convergence", 2),
    ):
        found = probe(cases[name], engine)[key]
        values = np.ravel(found.computed if isinstance(found, Pair) else found)
        shown = ", ".join(f"{value:.{digits}f}" for value in values)
        yield name, quantity, cases[name].expected[key].texts[0], shown
